"""Several scenes with one model, and areas and outlines of their materials, without QGIS."""

from __future__ import annotations

import os
from collections.abc import Iterable

from ..core.errors import DanserError, explaining_memory
from ..core.io.images.scene_source import SceneSource
from ..core.io.outputs.staging import PathLike
from ..core.jobs.apply import Application, run_application
from ..core.jobs.outline import run_outlining
from ..core.jobs.steps.inputs_and_outputs import Outputs, ScenesOutputs
from ..core.jobs.steps.results import AppliedResult, OutlineResult, ScenesResult, ZoneShare
from ..core.jobs.summarise import ZoneRequest, run_summary
from ..core.jobs.unmix_scenes import run_scenes
from ..core.progress import Progress
from ..core.settings import (
    MaterialSettings,
    OutlineSettings,
    PruningSettings,
    SubspaceSettings,
    UnmixingSettings,
)
from ..core.translation import tr
from .files import as_inputs, as_outputs, as_source


@explaining_memory()
def unmix_scenes(
    images: Iterable[PathLike | SceneSource],
    library: PathLike,
    output: PathLike | ScenesOutputs,
    *,
    class_field: str | None = None,
    library_scale: float | None = None,
    select: str = "",
    reject: str = "",
    material_settings: MaterialSettings = MaterialSettings(),
    subspace: SubspaceSettings = SubspaceSettings(),
    pruning: PruningSettings | None = PruningSettings(),
    unmixing: UnmixingSettings = UnmixingSettings(),
    threads: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> ScenesResult:
    """Map all images with one model into a folder, as ``danser:unmixscenes`` does."""
    is_one = isinstance(images, (str, os.PathLike, SceneSource))
    if is_one or not (sources := list(map(as_source, images))):
        raise DanserError(tr("Give the images as a list that holds at least one image."))
    inputs = as_inputs(sources[0], library, locals())
    outputs = output if isinstance(output, ScenesOutputs) else ScenesOutputs(os.fspath(output))
    return run_scenes(sources, inputs, pruning, unmixing, outputs, progress or Progress())


@explaining_memory()
def apply_model(
    image: PathLike | SceneSource,
    result: PathLike,
    output: PathLike | Outputs,
    *,
    dominant_minimum: float | None = None,
    smoothing: float | None = None,
    threads: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> AppliedResult:
    """Map an image with the model in an earlier ``result``, as ``danser:apply`` does."""
    options = dominant_minimum, smoothing, threads, scheduler
    request = Application(as_source(image), os.fspath(result), *options)
    return run_application(request, as_outputs(output), progress or Progress())


@explaining_memory()
def summarise_zones(
    abundances: PathLike,
    zones: PathLike,
    output: PathLike,
    *,
    zone_field: str | None = None,
    uncertainty: PathLike | None = None,
    zones_output: PathLike | None = None,
    progress: Progress | None = None,
) -> tuple[ZoneShare, ...]:
    """Write each material's mean and area in each zone, as ``danser:summarise`` does."""
    request = ZoneRequest(
        os.fspath(abundances),
        os.fspath(zones),
        os.fspath(output),
        zone_field,
        os.fspath(uncertainty) if uncertainty else None,
        os.fspath(zones_output) if zones_output else None,
    )
    return run_summary(request, progress or Progress())


@explaining_memory()
def outline_material(
    abundances: PathLike,
    material: str,
    output: PathLike,
    *,
    threshold: float = OutlineSettings.threshold,
    min_area: float = OutlineSettings.min_area,
    progress: Progress | None = None,
) -> OutlineResult:
    """Write polygons where a material reaches the threshold, as ``danser:outline`` does."""
    settings, progress = OutlineSettings(threshold, min_area), progress or Progress()
    return run_outlining(os.fspath(abundances), material, settings, os.fspath(output), progress)
