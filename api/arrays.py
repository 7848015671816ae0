"""Pruning and unmixing of arrays. Bands come first, as GDAL reads them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Array
from ..core.errors import DanserError, explaining_memory
from ..core.jobs.steps import selecting
from ..core.jobs.steps.layers import DOMINANT, Extras, Layers, map_pixels
from ..core.jobs.steps.smoothing import Smoother, with_fit_of
from ..core.method.pruning import Pruning
from ..core.mixture.model import Model, Unknown
from ..core.progress import Progress
from ..core.settings import (
    MaterialSettings,
    Mixing,
    PruningSettings,
    SubspaceSettings,
    UnmixingSettings,
)
from ..core.spectra.albedo import as_mixed
from ..core.survey.statistics import SceneStatistics
from ..core.translation import tr

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

_USUAL_RANGE = (400, 2500)


@dataclass(frozen=True, eq=False)
class Unmixed:
    """The ``materials`` found, most abundant first, and a map of each in ``abundances``.

    All maps have the image's shape and NaN for nodata. ``unidentified`` is the share that no
    material accounts for, and ``uncertainty`` the abundances' standard deviations. ``residual``
    is there if it was asked for. ``endmembers`` are the adjusted spectra, which came from the
    library's columns ``indices``. ``confidence`` and ``rivals`` follow the materials.
    ``unknowns`` are the spectra behind ``unidentified``.
    """

    materials: tuple[str, ...]
    abundances: Array
    rmse: Array
    brightness: Array
    endmembers: Array
    indices: Array
    pruning: Pruning | None
    unidentified: Array | None = None
    uncertainty: Array | None = None
    residual: Array | None = None
    confidence: tuple[float, ...] = ()
    rivals: tuple[tuple[str, ...], ...] = ()
    unknowns: tuple[Unknown, ...] = ()


@explaining_memory()
def prune(
    image: ArrayLike,
    spectra: ArrayLike,
    materials: Sequence[str] | None = None,
    *,
    subspace: SubspaceSettings = SubspaceSettings(),
    pruning: PruningSettings = PruningSettings(),
    progress: Progress | None = None,
    wavelengths: ArrayLike | None = None,
    material_settings: MaterialSettings = MaterialSettings(),
) -> Pruning:
    """Rank the library's spectra by how well the image supports them, and keep some.

    ``image`` is bands by pixels, or bands by rows by columns. ``spectra`` is bands by spectra, on
    the same bands. Both are reflectance from 0 to 1. ``materials`` names each spectrum's material.
    ``wavelengths`` are in nm; without them, the bands are taken to run evenly from 400 to 2500.
    """
    progress = progress or Progress()
    pixels = _ImageArray(image, Extras())
    library = _check_library(pixels, spectra, materials, wavelengths, progress)
    request = selecting.Request(*library, subspace, material_settings, pruning)
    selection = selecting.select(selecting.survey(pixels, request, progress), request, progress)
    return selecting.finish_pruning(selection, progress).ranking


@explaining_memory()
def unmix(
    image: ArrayLike,
    spectra: ArrayLike,
    materials: Sequence[str] | None = None,
    *,
    subspace: SubspaceSettings = SubspaceSettings(),
    pruning: PruningSettings | None = PruningSettings(),
    unmixing: UnmixingSettings = UnmixingSettings(),
    progress: Progress | None = None,
    wavelengths: ArrayLike | None = None,
    material_settings: MaterialSettings = MaterialSettings(),
    residual: bool = False,
) -> Unmixed:
    """Prune the library, unless ``pruning`` is None, and unmix. The arrays are as for ``prune``."""
    progress = progress or Progress()
    pixels = _ImageArray(image, Extras(True, residual, smoothing=unmixing.smoothing))
    if unmixing.smoothing and pixels.cube.ndim != 3:
        raise DanserError(
            tr("Smoothing needs neighbours, so give the image as bands by rows by columns.")
        )
    library = _check_library(pixels, spectra, materials, wavelengths, progress)
    request = selecting.Request(*library, subspace, material_settings, pruning)
    job = selecting.unmix(pixels, request, unmixing, progress)
    maps, count = job.maps, len(job.maps.materials)
    indices, endmembers = job.spectra_in_use(request.materials)
    abundances, rmse = np.array(maps.abundances), np.asarray(maps.rmse)
    progress.advance(1)
    return Unmixed(
        materials=maps.materials,
        abundances=abundances[:count],
        rmse=rmse,
        brightness=np.asarray(maps.brightness),
        endmembers=endmembers,
        indices=indices,
        pruning=job.selection.pruning,
        unidentified=abundances[count:].sum(axis=0) + 0 * rmse,
        uncertainty=np.array(maps.deviations[:count]),
        residual=np.array(maps.residuals) if residual else None,
        confidence=tuple(name.confidence for name in job.names()),
        rivals=tuple(name.rivals for name in job.names()),
        unknowns=job.fit.model.unknowns(),
    )


class _ImageArray:
    """The two passes over an image that is in memory."""

    def __init__(self, image: ArrayLike, extras: Extras) -> None:
        self.cube = np.ma.filled(np.ma.asarray(image, np.float32), np.nan)
        self._extras = extras

    def survey(self, mixing: Mixing, progress: Progress) -> SceneStatistics:
        cube = self.cube
        self._valid = np.isfinite(cube).all(axis=0) & cube.any(axis=0)
        if not self._valid.any():
            raise DanserError(
                tr("Every pixel is zero or has a gap, so leave out the bands that hold no data.")
            )
        self._pixels = cube.reshape(len(cube), -1) if self._valid.all() else cube[:, self._valid]
        return SceneStatistics.from_pixels(as_mixed(self._pixels, mixing))

    def map(self, model: Model, progress: Progress) -> Layers:
        layers, totals = map_pixels(model, self._extras, self._pixels, self._valid, progress)
        if self._extras.smoothing:
            smoother = Smoother(model, self._extras)
            layers[DOMINANT : smoother.layer_count], sums = smoother.smooth(layers, np.s_[:, :])
            totals = with_fit_of(totals, sums)
        return Layers(totals, self._extras, layers.__getitem__)


def _check_library(
    image: _ImageArray,
    spectra: ArrayLike,
    materials: Sequence[str] | None,
    wavelengths: ArrayLike | None,
    progress: Progress,
) -> tuple[Array, tuple[str, ...], Array]:
    cube, columns = image.cube, np.ma.filled(np.ma.asarray(spectra, np.float64), np.nan)
    if cube.ndim < 2 or columns.ndim != 2 or len(cube) != len(columns) or not columns.size:
        message = tr(
            "The image has shape {image} and the spectra {spectra}, so put the same bands on the "
            "first axis of both."
        )
        raise DanserError(message.format(image=cube.shape, spectra=columns.shape))
    if not np.isfinite(columns).all():
        raise DanserError(tr("The spectra have gaps, so leave out those bands or those spectra."))
    count = columns.shape[1]
    names = tuple(map(str, range(count) if materials is None else materials))
    if len(names) != count:
        message = tr("The spectra number {count} and the names {names}, so give one name for each.")
        raise DanserError(message.format(count=count, names=len(names)))
    if wavelengths is None:
        message = tr(
            "No wavelengths were given, so the bands are taken to span {low} to {high} nm."
        )
        progress.info(message.format(low=_USUAL_RANGE[0], high=_USUAL_RANGE[1]))
        return columns, names, np.linspace(*_USUAL_RANGE, len(cube))
    centres = np.asarray(wavelengths, np.float64)
    if centres.shape != (len(cube),) or not np.all((centres > 100) & np.isfinite(centres)):
        message = tr("The image has {count} bands, so give as many wavelengths, in nm.")
        raise DanserError(message.format(count=len(cube)))
    return columns, names, centres
