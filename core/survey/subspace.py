"""The scene's signal subspace: HySime's, with the cases that HySime does not cover."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..paper.hysime import Subspace, band_noise, noise_floor
from ..progress import Progress
from ..solvers.blas import gram, matmul
from ..solvers.eigen import leading_eigenvectors
from ..translation import tr
from .statistics import SceneStatistics

_FEW_PER_BAND = 5
_WEAK_DIRECTIONS = 5
_PLATEAU_LENGTH = 12
_PLATEAU_DROP = 1.3
_RARE_DIRECTIONS = 6
_RARE_MARGIN = 2.0


def estimate_subspace(
    statistics: SceneStatistics, dimension: int | None, progress: Progress
) -> Subspace:
    """The subspace of the given dimension, or of the one that the data suggest."""
    moment, count = statistics.moment, statistics.summed_count
    bands = len(moment)
    if dimension is not None and dimension > min(bands, count):
        raise DanserError(
            tr(
                "SUBSPACE_DIMENSION is {dimension}, but the scene has {bands} usable bands and "
                "{pixels} pixels, so set it to {most} or less."
            ).format(dimension=dimension, bands=bands, pixels=count, most=min(bands, count))
        )
    powers = np.linalg.eigvalsh(moment)[::-1]
    floor = noise_floor(moment)
    if count > 2 * bands:
        plateau = _plateau_start(powers)
        if not (plateau and _outweighs_noise(powers[plateau + _PLATEAU_LENGTH], statistics)):
            noise, estimate = _with_weak_directions(statistics)
            source = tr("HySime's estimate")
            plateau = _plateau_start(powers[:estimate])
        if plateau:
            noise, estimate = np.full(bands, powers[plateau]), plateau
            source = tr("HySime's estimate, less the directions of correlated noise")
    # Few pixels leave HySime too little to regress on, and shared noise no plateau to show by.
    if count <= _FEW_PER_BAND * bands:
        simple = _threshold_singular_values(powers, count, floor)
        if count <= 2 * bands or simple[1] < estimate - _WEAK_DIRECTIONS:
            noise, estimate = simple
            source = tr("from the singular values, as the pixels are too few for HySime")
    if dimension is not None:
        estimate, source = dimension, tr("as set")
    progress.debug(
        tr("The signal subspace has dimension {dimension} ({source}).").format(
            dimension=estimate, source=source
        )
    )
    return Subspace(leading_eigenvectors(moment, estimate), float(np.mean(noise) + floor))


def measured_noise(statistics: SceneStatistics, subspace: Subspace) -> float:
    """The noise's variance without the floor that keeps a clean scene's dimension finite."""
    floor = noise_floor(statistics.moment)
    return float(max(subspace.noise_variance - floor, floor / 1000))


def _outweighs_noise(power: float, statistics: SceneStatistics) -> bool:
    """Whether HySime takes this power for signal in any direction, which spares running it."""
    noise = band_noise(statistics.moment, statistics.summed_count)
    return bool(power > 2 * (noise.max() + noise_floor(statistics.moment)))


def _with_weak_directions(statistics: SceneStatistics) -> tuple[Array, int]:
    """HySime, and directions that it passes over but noise cannot explain, as of dark materials."""
    noise, dimension = statistics.hysime
    distinct = _count_above_noise(statistics.whitened_powers, statistics.summed_count)
    # More than a few mean that the noise is not as modelled.
    return noise, distinct if dimension < distinct <= dimension + _WEAK_DIRECTIONS else dimension


def needs_every_pixel(statistics: SceneStatistics) -> bool:
    """Whether the summed pixels hint at a direction that only all of them would establish."""
    summed = statistics.summed_count
    if not 2 * len(statistics.origin) < summed < statistics.pixel_count:
        return False
    dimension, powers = statistics.hysime[1], statistics.whitened_powers
    established = max(dimension, _count_above_noise(powers, summed))
    # HySime overrates the noise, so a hint is judged against the powers' own level.
    hinted = _count_above_noise(powers / max(np.median(powers), 1e-30), summed)
    expected = min(hinted, _count_above_noise(powers, statistics.pixel_count))
    return established < expected <= dimension + _WEAK_DIRECTIONS


def _count_above_noise(powers: Array, pixel_count: int) -> int:
    return int(np.sum(powers > 1.03 * (1 + np.sqrt(len(powers) / pixel_count)) ** 2))


def _plateau_start(powers: Array) -> int:
    """Where descending powers level off, or 0.

    HySime takes noise that neighbouring bands share for signal, but materials never give a long
    run of nearly equal powers.
    """
    level = powers[:-_PLATEAU_LENGTH] < _PLATEAU_DROP * powers[_PLATEAU_LENGTH:]
    return int(level.argmax()) if level.any() else 0


def _threshold_singular_values(powers: Array, count: int, floor: float) -> tuple[Array, int]:
    """Noise and dimension, taking the smaller half of the singular values for white noise."""
    bands = len(powers)
    short, long = sorted((bands, count))
    powers = np.maximum(powers[:short], 0)
    if short < 8:
        return np.zeros(bands), max(1, int(np.sum(powers > 2 * floor)))
    # The Marchenko-Pastur law's median is close to 1 - ratio / 3.
    noise = np.median(powers) * count / long / (1 - short / long / 3)
    largest_of_noise = 1.2 * (noise + floor) * (1 + np.sqrt(bands / count)) ** 2
    return np.full(bands, noise), max(1, int(np.sum(powers > largest_of_noise)))


def with_rare_directions(subspace: Subspace, outliers: Array) -> Array:
    """The subspace's basis, and the few directions in which its most unusual pixels leave it.

    A material on 200 pixels of a million is too weak for the scene's moments, but not for these.
    """
    bands, count = outliers.shape
    beyond = outliers - subspace.project(outliers)
    # Both products have the same powers, and the smaller is quicker.
    products = gram(beyond if bands <= count else beyond.T)
    powers = np.pad(np.linalg.eigvalsh(products)[::-1], (0, bands - len(products)))
    # Real noise is not white, so the run of powers sets the level if it is the higher.
    usual = powers[min(2 * _RARE_DIRECTIONS, bands - 1)]
    largest_of_noise = max(subspace.noise_variance * (count**0.5 + bands**0.5) ** 2, usual)
    rare = int(np.sum(powers[:_RARE_DIRECTIONS] > _RARE_MARGIN * largest_of_noise))
    if not rare:
        return subspace.basis
    axes = leading_eigenvectors(products, rare)
    if bands > count:
        axes = matmul(beyond, axes) / np.sqrt(powers[:rare])
    return np.hstack([subspace.basis, axes])
