"""The scene in brief: the mean spectra of groups of like pixels."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..solvers.blas import matmul, squared_norms
from ..survey.statistics import SceneStatistics
from . import constants
from .ellipsoid import Whitener


@dataclass(frozen=True, eq=False)
class Prototypes:
    """``spectra`` is bands by prototypes. ``areas`` are their shares of the scene."""

    spectra: Array
    counts: Array
    areas: Array

    @property
    def trust(self) -> Array:
        """Rises toward 1 with a prototype's pixels, so a rare material counts like a common one."""
        return self.counts / (self.counts + 1)

    @property
    def weights(self) -> Array:
        """In the objective. A scene's prototypes share their errors, so the sum is bounded."""
        return self.trust / (1 + self.trust.sum() / constants.SCENE_WEIGHT)


def find_prototypes(statistics: SceneStatistics, basis: Array, naming: Whitener) -> Prototypes:
    """Group the sampled and the unusual pixels. The ``basis`` leaves most of their noise behind."""
    sample, outliers = statistics.sample, statistics.outliers
    sums = [pixels.sum(axis=0, dtype=np.float64) for pixels in (outliers, sample)]
    pixels = np.hstack([sample, outliers[:, ~np.isin(*sums)]]).astype(np.float64)
    coordinates, levels = matmul(basis.T, pixels), np.abs(pixels.mean(axis=0))
    stretch = np.linalg.qr(naming(basis))[1]
    # Shade must not split a material, but the noise of dark pixels must not be blown up either.
    shapes = matmul(stretch, coordinates) / (levels + levels.mean())
    groups = _cluster((shapes - shapes.mean(axis=1, keepdims=True)).astype(np.float32))
    counts = np.bincount(groups)
    sampled = np.bincount(groups[: sample.shape[1]], minlength=len(counts))
    spectra = matmul(basis, _means(coordinates, groups))
    return Prototypes(spectra, counts, sampled / sampled.sum())


def _means(points: Array, groups: Array) -> Array:
    sums = np.array([np.bincount(groups, row) for row in points])
    return (sums / np.bincount(groups)).astype(points.dtype)


def _cluster(points: Array) -> Array:
    """By k-means from seeds that lie far apart. Gives each point's group."""
    energies, count = squared_norms(points), points.shape[1]
    seeds, gaps = [int(energies.argmax())], np.full(count, np.inf, points.dtype)
    while len(seeds) < min(constants.PROTOTYPE_COUNT, count):
        to_last = energies - 2 * matmul(points[:, seeds[-1:]].T, points)[0] + energies[seeds[-1]]
        seeds.append(int(np.minimum(gaps, to_last, out=gaps).argmax()))
    centres = points[:, seeds]
    for _ in range(int(constants.CLUSTERING_ROUNDS)):
        nearness = matmul(points.T, centres)
        nearness -= squared_norms(centres) / 2
        groups = np.unique(nearness.argmax(axis=1), return_inverse=True)[1]
        centres = _means(points, groups)
    return groups
