"""Pruning and unmixing of arrays. Bands come first, as GDAL reads them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Array
from ..core.errors import DanserError, explaining_memory
from ..core.jobs.steps.checks.doubtful_names import warn_of_names
from ..core.jobs.steps.fitting import find_model
from ..core.jobs.steps.layers import DOMINANT, Extras, Layers, SceneMaps, collect_maps, map_pixels
from ..core.jobs.steps.scene_model import Unmixing
from ..core.jobs.steps.selecting import Request, finish_pruning, select
from ..core.jobs.steps.smoothing import Smoother, with_fit_of
from ..core.method.pruning import Pruning
from ..core.mixture.model import Model, Unknown
from ..core.progress import Progress
from ..core.settings import (
    MaterialSettings,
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
    cube = _as_cube(image)
    library = _check_library(cube, spectra, materials, wavelengths, progress)
    request = Request(*library, subspace, material_settings, pruning)
    pixels, _ = _valid_pixels(cube)
    statistics = SceneStatistics.from_pixels(as_mixed(pixels, material_settings.mixing))
    return finish_pruning(select(statistics, request, progress), progress).ranking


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
    cube = _as_cube(image)
    if unmixing.smoothing and cube.ndim != 3:
        raise DanserError(
            tr("Smoothing needs neighbours, so give the image as bands by rows by columns.")
        )
    library = _check_library(cube, spectra, materials, wavelengths, progress)
    request = Request(*library, subspace, material_settings, pruning)
    progress.part(0, 0.35, tr("Reading the pixels"))
    pixels, valid = _valid_pixels(cube)
    statistics = SceneStatistics.from_pixels(as_mixed(pixels, material_settings.mixing))
    fitted = find_model(statistics, request, unmixing, progress.part(0.35, 0.5))
    model, extras = fitted.fit.model, Extras(True, residual, smoothing=unmixing.smoothing)
    mapping = progress.part(0.5, 1, tr("Mapping the abundances"))
    layers = _map(model, extras, pixels, valid, mapping)
    maps = collect_maps(model, layers, fitted.selection.required, progress)
    warn_of_names(fitted, progress)
    progress.advance(1)
    return _as_arrays(fitted, maps)


def _as_cube(image: ArrayLike) -> Array:
    return np.ma.filled(np.ma.asarray(image, np.float32), np.nan)


def _valid_pixels(cube: Array) -> tuple[Array, Array]:
    """As columns, and a mask of where they lie."""
    valid = np.isfinite(cube).all(axis=0) & cube.any(axis=0)
    if not valid.any():
        raise DanserError(
            tr(
                "Every pixel is all zero or has a missing value in some band. Leave out the bands "
                "that hold no data."
            )
        )
    return cube.reshape(len(cube), -1) if valid.all() else cube[:, valid], valid


def _map(model: Model, extras: Extras, pixels: Array, valid: Array, progress: Progress) -> Layers:
    layers, totals = map_pixels(model, extras, pixels, valid, progress)
    if extras.smoothing:
        maps, sums = Smoother(model, extras).smooth(layers, np.s_[:, :], progress.check)
        layers[DOMINANT : DOMINANT + len(maps)] = maps
        totals = with_fit_of(totals, sums)
    return Layers(totals, extras, layers.__getitem__)


def _as_arrays(fitted: Unmixing, maps: SceneMaps) -> Unmixed:
    found = fitted.describe(maps)
    indices, endmembers = fitted.spectra_in_use(maps.materials)
    abundances, rmse, count = np.array(maps.abundances), np.asarray(maps.rmse), len(found)
    return Unmixed(
        materials=maps.materials,
        abundances=abundances[:count],
        rmse=rmse,
        brightness=np.asarray(maps.brightness),
        endmembers=endmembers,
        indices=indices,
        pruning=fitted.selection.pruning,
        unidentified=abundances[count:].sum(axis=0) + 0 * rmse,
        uncertainty=np.array(maps.deviations[:count]),
        residual=np.array(maps.residuals) if maps.residuals else None,
        confidence=tuple(each.confidence for each in found),
        rivals=tuple(each.rivals for each in found),
        unknowns=fitted.fit.model.unknowns(),
    )


def _check_library(
    cube: Array,
    spectra: ArrayLike,
    materials: Sequence[str] | None,
    wavelengths: ArrayLike | None,
    progress: Progress,
) -> tuple[Array, tuple[str, ...], Array]:
    columns = np.ma.filled(np.ma.asarray(spectra, np.float64), np.nan)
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
        message = tr(
            "The number of spectra ({count}) differs from the number of names ({names}). Give one "
            "name for each spectrum."
        )
        raise DanserError(message.format(count=count, names=len(names)))
    if wavelengths is None:
        message = tr(
            "No wavelengths were given, so the bands are taken to span {low} to {high} nm."
        )
        progress.info(message.format(low=_USUAL_RANGE[0], high=_USUAL_RANGE[1]))
        return columns, names, np.linspace(*_USUAL_RANGE, len(cube))
    centres = np.asarray(wavelengths, np.float64)
    if centres.shape != (len(cube),) or not np.all((centres > 100) & np.isfinite(centres)):
        message = tr("The image has {count} bands, so give one wavelength in nm for each of them.")
        raise DanserError(message.format(count=len(cube)))
    return columns, names, centres
