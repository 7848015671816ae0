"""The Processing algorithms' jobs, from paths to paths, without QGIS."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Array
from ..core.errors import explaining_memory
from ..core.io.images.scene_source import SceneSource
from ..core.io.libraries import read_library
from ..core.io.outputs.staging import PathLike
from ..core.jobs.prune import run_pruning
from ..core.jobs.steps.inputs_and_outputs import Inputs, Outputs
from ..core.jobs.steps.results import PruningResult, UnmixingResult
from ..core.jobs.unmix import run_unmixing
from ..core.progress import Progress
from ..core.settings import MaterialSettings, PruningSettings, SubspaceSettings, UnmixingSettings
from ..core.spectra.common_bands import match_bands
from ..core.spectra.library import Bands, Library

_INPUT_OPTIONS = (
    *("class_field", "library_scale", "select", "reject"),
    *("subspace", "material_settings", "threads", "scheduler"),
)


@explaining_memory()
def load_library(
    path: PathLike,
    centres: ArrayLike,
    widths: ArrayLike | None = None,
    *,
    scale: float | None = None,
    progress: Progress | None = None,
) -> tuple[Library, Array]:
    """A library resampled to those of the bands (in nm) that it covers, and a mask of them."""
    progress = progress or Progress()
    bands = Bands(np.asarray(centres, float), None if widths is None else np.asarray(widths, float))
    spectra = read_library(os.fspath(path), progress.part(0, 0.9), scale)
    return match_bands(spectra, bands, progress.part(0.9, 1))


@explaining_memory()
def prune_files(
    image: PathLike | SceneSource,
    library: PathLike,
    output: PathLike | Outputs,
    *,
    class_field: str | None = None,
    library_scale: float | None = None,
    subspace: SubspaceSettings = SubspaceSettings(),
    pruning: PruningSettings = PruningSettings(),
    threads: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
    material_settings: MaterialSettings = MaterialSettings(),
    select: str = "",
    reject: str = "",
) -> PruningResult:
    """Write the pruned library, as ``danser:prune`` does."""
    inputs = as_inputs(image, library, locals())
    return run_pruning(inputs, pruning, as_outputs(output), progress or Progress())


@explaining_memory()
def unmix_files(
    image: PathLike | SceneSource,
    library: PathLike,
    output: PathLike | Outputs,
    *,
    class_field: str | None = None,
    library_scale: float | None = None,
    subspace: SubspaceSettings = SubspaceSettings(),
    pruning: PruningSettings | None = PruningSettings(),
    unmixing: UnmixingSettings = UnmixingSettings(),
    threads: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
    material_settings: MaterialSettings = MaterialSettings(),
    select: str = "",
    reject: str = "",
) -> UnmixingResult:
    """Write the maps, as ``danser:pruneandunmix`` does, or ``danser:unmix`` with no ``pruning``."""
    inputs = as_inputs(image, library, locals())
    return run_unmixing(inputs, pruning, unmixing, as_outputs(output), progress or Progress())


def as_inputs(
    image: PathLike | SceneSource, library: PathLike, arguments: Mapping[str, Any]
) -> Inputs:
    """The other fields are the public function's ``arguments`` of the same names."""
    options = {name: arguments[name] for name in _INPUT_OPTIONS}
    return Inputs(as_source(image), os.fspath(library), **options)


def as_source(image: PathLike | SceneSource) -> SceneSource:
    return image if isinstance(image, SceneSource) else SceneSource(os.fspath(image))


def as_outputs(output: PathLike | Outputs) -> Outputs:
    return output if isinstance(output, Outputs) else Outputs(os.fspath(output))
