"""Pruning and unmixing of arrays. Bands come first, as GDAL reads them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Array
from ..core.errors import DanserError
from ..core.jobs.ranking import rank_materials, spectra_of
from ..core.jobs.scales import compare_scales
from ..core.method import pruning as core_pruning
from ..core.method.methods import fit_model
from ..core.method.pruning import Pruning
from ..core.method.scene_statistics import SceneStatistics
from ..core.method.subspace import estimate_subspace
from ..core.progress import Progress
from ..core.settings import PruningSettings, SubspaceSettings, UnmixingSettings
from ..core.translation import tr


@dataclass(frozen=True, eq=False)
class Unmixed:
    """The ``materials`` found, most abundant first, and a map of each in ``abundances``.

    The maps, like ``rmse`` and ``brightness``, have the image's shape and NaN for nodata.
    ``endmembers`` are the adjusted spectra, which came from the library's columns ``indices``.
    """

    materials: tuple[str, ...]
    abundances: Array
    rmse: Array
    brightness: Array
    endmembers: Array
    indices: Array
    pruning: Pruning | None


def prune(
    image: ArrayLike,
    spectra: ArrayLike,
    materials: Sequence[str] | None = None,
    *,
    subspace: SubspaceSettings = SubspaceSettings(),
    pruning: PruningSettings = PruningSettings(),
    progress: Progress | None = None,
) -> Pruning:
    """Rank the library's spectra by how well the image supports them, and keep some.

    ``image`` is bands by pixels, or bands by rows by columns. ``spectra`` is bands by spectra, on
    the same bands. Both are reflectance from 0 to 1. ``materials`` names each spectrum's material.
    """
    progress = progress or Progress()
    return _Problem(image, spectra, materials, subspace, progress).prune(pruning, progress)


def unmix(
    image: ArrayLike,
    spectra: ArrayLike,
    materials: Sequence[str] | None = None,
    *,
    subspace: SubspaceSettings = SubspaceSettings(),
    pruning: PruningSettings | None = PruningSettings(),
    unmixing: UnmixingSettings = UnmixingSettings(),
    progress: Progress | None = None,
) -> Unmixed:
    """Prune the library, unless ``pruning`` is None, and unmix. The arrays are as for ``prune``."""
    progress = progress or Progress()
    problem = _Problem(image, spectra, materials, subspace, progress)
    pruned = problem.prune(pruning, progress.part(0, 0.2)) if pruning else None
    kept = pruned.kept if pruned else np.ones(len(problem.materials), bool)
    model = fit_model(
        problem.spectra[:, kept],
        tuple(compress(problem.materials, kept)),
        problem.statistics,
        problem.subspace,
        subspace,
        unmixing,
        progress.part(0.2, 0.5),
        pruned.epsilon if pruned else None,
    )
    result = model.unmix(problem.pixels)
    found = rank_materials(model, np.nansum(result.fractions, axis=1, dtype=np.float64))
    names = tuple(model.materials[k] for k in found)
    used = spectra_of(model, names)
    progress.advance(1)
    return Unmixed(
        materials=names,
        abundances=problem.as_maps(result.fractions[found]),
        rmse=problem.as_maps(result.rmse),
        brightness=problem.as_maps(result.brightness),
        endmembers=model.fit.spectra[:, used],
        indices=np.flatnonzero(kept)[model.fit.indices[used]],
        pruning=pruned,
    )


class _Problem:
    """The checked arrays, and the image's statistics and subspace."""

    def __init__(
        self,
        image: ArrayLike,
        spectra: ArrayLike,
        materials: Sequence[str] | None,
        settings: SubspaceSettings,
        progress: Progress,
    ) -> None:
        cube = np.ma.filled(np.ma.asarray(image, np.float32), np.nan)
        self.spectra = np.ma.filled(np.ma.asarray(spectra, np.float64), np.nan)
        _check_arrays(cube, self.spectra)
        self.materials = _material_names(materials, self.spectra.shape[1])
        self._valid = np.isfinite(cube).all(axis=0) & cube.any(axis=0)
        if not self._valid.any():
            raise DanserError(
                tr("Every pixel is zero or has a gap, so leave out the bands that hold no data.")
            )
        self.pixels = cube.reshape(len(cube), -1) if self._valid.all() else cube[:, self._valid]
        self._settings = settings
        self.statistics = SceneStatistics.from_pixels(self.pixels)
        self.subspace = estimate_subspace(self.statistics, settings.dimension, progress)
        compare_scales(self.statistics.sample, self.spectra, progress)

    def prune(self, settings: PruningSettings, progress: Progress) -> Pruning:
        survey = self.spectra, self.materials, self.statistics, self.subspace
        return core_pruning.prune(*survey, self._settings, settings, progress)

    def as_maps(self, values: Array) -> Array:
        maps = np.full((*values.shape[:-1], *self._valid.shape), np.nan, np.float32)
        maps[..., self._valid] = values
        return maps


def _check_arrays(cube: Array, spectra: Array) -> None:
    if cube.ndim < 2 or spectra.ndim != 2 or len(cube) != len(spectra) or not spectra.size:
        message = tr(
            "The image has shape {image} and the spectra {spectra}, so put the same bands on the "
            "first axis of both."
        )
        raise DanserError(message.format(image=cube.shape, spectra=spectra.shape))
    if not np.isfinite(spectra).all():
        raise DanserError(tr("The spectra have gaps, so leave out those bands or those spectra."))


def _material_names(materials: Sequence[str] | None, count: int) -> tuple[str, ...]:
    names = tuple(map(str, range(count) if materials is None else materials))
    if len(names) != count:
        message = tr("The spectra number {count} and the names {names}, so give one name for each.")
        raise DanserError(message.format(count=count, names=len(names)))
    return names
