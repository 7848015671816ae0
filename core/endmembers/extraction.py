"""A scene's distinct materials: the corners of the cone that its surveyed pixels fill."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..progress import Progress
from ..solvers.blas import matmul, squared_norms
from ..survey.statistics import SceneStatistics
from ..survey.subspace import estimate_subspace, with_rare_directions
from ..translation import tr
from . import cone

FEWEST_BANDS = 3
MOST_ESTIMATED = 20
LEAST_ANGLE = 0.02  # in radians, between a material and the nearest mixture of the others
_LEAST_SPREAD = 0.2  # the same, as a share of the scene's spread, where materials vary
_NEIGHBOURS = 5  # most of them must agree, so a material needs three pixels
_SCATTER = 3.0  # pure pixels lie within this many times their usual misfit
_SPARE = 8  # corners that are tried beyond those wanted
_ROUNDING = 1e-4  # in radians


@dataclass(frozen=True, eq=False)
class ExtractedSpectra:
    """The commonest first. ``spectra`` and their ``purest`` pixels are bands by materials.

    Each spectrum is the mean of ``pixel_counts`` pixels, and leads in ``shares`` of the scene.
    ``angles`` are in radians, to the nearest mixture of the other spectra.
    """

    spectra: Array
    purest: Array
    pixel_counts: Array
    shares: Array
    angles: Array


def check_count(count: int | None, band_count: int) -> None:
    """Refuse what no scene on these bands could give."""
    if band_count < FEWEST_BANDS:
        message = tr(
            "Telling materials apart takes at least {least} usable bands, and the image has "
            "{bands}, so choose an image with more bands or leave fewer out."
        )
        raise DanserError(message.format(least=FEWEST_BANDS, bands=band_count))
    if count is not None and count > band_count:
        message = tr(
            "COUNT is {count}, but {bands} usable bands can separate at most {bands} materials, "
            "so lower it, or clear it to have it estimated."
        )
        raise DanserError(message.format(count=count, bands=band_count))


def extract_endmembers(
    statistics: SceneStatistics,
    centres: Array,
    count: int | None,
    progress: Progress,
    surroundings: Callable[[Array], Array] | None = None,
) -> ExtractedSpectra:
    """``count`` materials, or as many as stand out. ``centres`` are the bands' wavelengths.

    ``surroundings`` gives the pixels that lie around surveyed ones. The survey may hold only the
    edge of a small patch, and they bring in its middle.
    """
    check_count(count, len(centres))
    subspace = estimate_subspace(statistics, None, progress)
    signals = with_rare_directions(subspace, statistics.outliers).shape[1]
    most, dimension = count or min(signals, MOST_ESTIMATED), max(signals, count or 0, FEWEST_BANDS)

    pixels = _joined(statistics.sample, statistics.outliers)
    cloud = _Cloud(pixels, centres, dimension, progress.part(0, 0.15))
    corners = _outermost(cloud, most + _SPARE, progress.part(0.15, 0.35))
    if surroundings:
        pixels = _joined(pixels, surroundings(pixels[:, cloud.medoids(corners)]))
        cloud = _Cloud(pixels, centres, dimension, progress.part(0.4, 0.55))
        corners = _outermost(cloud, most + _SPARE, progress.part(0.55, 0.75))
    _check_variety(len(corners), count)

    sample = cloud.points[:, : statistics.sample.shape[1]]
    corners = _most_needed(cloud, corners, most, progress.part(0.75, 0.95))
    if count is None:
        corners = _distinct(cloud, corners, LEAST_ANGLE)
        # Directions that no material accounts for show that materials vary, which makes corners.
        if len(corners) < signals:
            spread = cone.distances(sample.mean(axis=1, keepdims=True), sample)
            angle = max(LEAST_ANGLE, _LEAST_SPREAD * np.mean(spread**2) ** 0.5)
            corners = _distinct(cloud, corners, angle)
        _check_variety(len(corners), None)
    members = _pure_pixels(cloud, corners, np.sqrt(subspace.noise_variance * dimension))
    return _averaged(pixels, cloud.points, sample, members)


class _Cloud:
    """The pixels as ``points``, and what is ``typical`` of each one's nearest ``neighbours``.

    A lone odd pixel takes on the look of its neighbours, and so is no corner. Odd pixels that are
    each other's neighbours without being alike, as at a cloud's edge, have much ``scatter``.
    """

    def __init__(self, pixels: Array, centres: Array, dimension: int, progress: Progress) -> None:
        self.points, self.lengths = cone.as_points(pixels, centres, dimension)
        total, step, found = pixels.shape[1], 256, []
        # In a table of a few spectra, each one counts.
        count = _NEIGHBOURS if total >= 10 * _NEIGHBOURS else 1
        for start in range(0, total, step):
            progress.advance(start / total)
            cosines = matmul(self.points.T, self.points[:, start : start + step]).T
            found.append(np.argpartition(cosines, -count, axis=1)[:, -count:].copy())
        self.neighbours = np.vstack(found)
        groups = self.points[:, self.neighbours]
        self.typical = np.median(groups, axis=2)
        self.scatter = np.median(np.linalg.norm(groups - self.typical[..., None], axis=0), axis=1)

    def medoids(self, corners: list[int]) -> list[int]:
        """The real pixel that is most like each typical point."""
        groups = zip(self.neighbours[corners], self.typical.T[corners])
        return [group[_most_alike(self.points[:, group], typical)] for group, typical in groups]


def _joined(pixels: Array, more: Array) -> Array:
    """With no pixel twice, or it would vouch for itself."""
    known = {pixel.tobytes() for pixel in pixels.T}
    places = {pixel.tobytes(): place for place, pixel in enumerate(more.T)}
    return np.hstack(
        [pixels, more[:, [place for key, place in places.items() if key not in known]]]
    )


def _outermost(cloud: _Cloud, count: int, progress: Progress) -> list[int]:
    """One after another, the points that mixtures of those before explain worst."""
    points, corners = cloud.typical, list[int]()
    distances = cone.distances(points.mean(axis=1, keepdims=True), points)
    while len(corners) < count and (is_new := distances > _ROUNDING).any():
        progress.advance(len(corners) / count)
        corners.append(int(np.where(is_new, distances - cloud.scatter, -np.inf).argmax()))
        distances = cone.distances(points[:, corners], points)
    return corners


def _check_variety(found: int, count: int | None) -> None:
    if found < 2:
        raise DanserError(
            tr(
                "All pixels have the same spectrum, apart from brightness, so there are no "
                "materials to tell apart. Choose another image, or a larger part of this one."
            )
        )
    if count is not None and found < count:
        message = tr(
            "COUNT is {count}, but all pixels are mixtures of only {found} spectra, so lower it, "
            "or clear it to have it estimated."
        )
        raise DanserError(message.format(count=count, found=found))


def _most_needed(cloud: _Cloud, corners: list[int], count: int, progress: Progress) -> list[int]:
    """Drop those that are missed least. Area counts only by its root, to spare rare materials."""
    corners = list(corners)
    while len(corners) > count:
        progress.check()
        spectra = cloud.typical[:, corners]
        areas = squared_norms(cone.abundances(spectra, cloud.typical).T)
        losses = (cone.apartness(spectra) ** 2 - cloud.scatter[corners] ** 2) * np.sqrt(areas)
        del corners[int(losses.argmin())]
    return corners


def _distinct(cloud: _Cloud, corners: list[int], angle: float) -> list[int]:
    """Those that stand out by the angle, and by more than their own pixels lie apart."""
    corners = list(corners)
    while len(corners) > 1:
        needed = np.maximum(angle, 2 * cloud.scatter[corners])
        margins = cone.apartness(cloud.typical[:, corners]) / needed
        if margins.min() >= 1:
            break
        del corners[int(margins.argmin())]
    return corners


def _pure_pixels(cloud: _Cloud, corners: list[int], noise: float) -> list[Array]:
    """For each corner, the pixels that differ from it no more than its material varies anyway."""
    points, spectra = cloud.points, cloud.typical[:, corners]
    leaders = cone.abundances(spectra, points).argmax(axis=0)
    misfits = cone.distances(spectra, points)
    members = []
    for k, group in enumerate(cloud.neighbours[corners]):
        distances = cone.distances(spectra[:, [k]], points)
        usual = np.median(misfits[leaders == k]) if np.any(leaders == k) else 0.0
        reach = _SCATTER * max(usual, np.median(distances[group]) / 2)
        is_near = distances <= np.maximum(reach, 2 * noise / cloud.lengths[group].mean())
        is_near &= leaders == k
        is_near[group[distances[group] <= reach]] = True
        members.append(np.flatnonzero(is_near))
    return members


def _averaged(
    pixels: Array, points: Array, sample: Array, members: list[Array]
) -> ExtractedSpectra:
    corners = cone.unit(np.column_stack([points[:, each].mean(axis=1) for each in members]))
    leaders = cone.abundances(corners, sample).argmax(axis=0)
    shares = np.bincount(leaders, minlength=len(members)) / len(leaders)
    order = np.argsort(-shares, kind="stable")
    groups = [pixels[:, members[k]] for k in order]
    spectra = [_robust_mean(group) for group in groups]
    return ExtractedSpectra(
        np.column_stack(spectra),
        np.column_stack([each[:, _most_alike(each, mean)] for each, mean in zip(groups, spectra)]),
        np.array([group.shape[1] for group in groups]),
        shares[order],
        np.arcsin(np.minimum(cone.apartness(corners), 1))[order],
    )


def _robust_mean(pixels: Array) -> Array:
    """The mean, without the values that lie far from the others once brightness is allowed for."""
    pixels = pixels.astype(np.float64)
    middle = np.median(pixels, axis=1)[:, None]
    expected = middle * matmul(middle.T, pixels) / (squared_norms(middle) + 1e-30)
    deviations = pixels - expected
    deviations -= np.median(deviations, axis=1)[:, None]
    limit = 6 * np.median(abs(deviations), axis=1)[:, None]
    return np.where(abs(deviations) <= limit, pixels, pixels - deviations).mean(axis=1)


def _most_alike(columns: Array, target: Array) -> int:
    return int(matmul(target[None], cone.unit(columns))[0].argmax())
