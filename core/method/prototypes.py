"""The scene in brief: the mean spectra of groups of like pixels."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..solvers.blas import matmul, squared_norms
from ..survey.statistics import SceneStatistics
from . import constants
from .ellipsoid import Whitener
from .objective import EXACT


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

    def typical(self, misfits: Array) -> float:
        """The weighted geometric mean."""
        return float(np.exp(np.average(np.log(misfits + EXACT), weights=self.weights)))


def find_prototypes(statistics: SceneStatistics, basis: Array, naming: Whitener) -> Prototypes:
    """Group the sampled and the unusual pixels. The ``basis`` leaves most of their noise behind."""
    sample, outliers = statistics.sample, statistics.outliers
    sums = [pixels.sum(axis=0, dtype=np.float64) for pixels in (outliers, sample)]
    parts = *np.array_split(sample, 4, axis=1), outliers[:, ~np.isin(*sums)]  # to spare memory
    coordinates = np.hstack([matmul(basis.T, part) for part in parts])
    levels = np.abs(np.concatenate([part.mean(axis=0, dtype=np.float64) for part in parts]))
    stretch = np.linalg.qr(naming(basis))[1]
    # Shade must not split a material, but the noise of dark pixels must not be blown up either.
    shapes = matmul(stretch, coordinates) / (levels + levels.mean())
    groups = _cluster(shapes - shapes.mean(axis=1, keepdims=True))
    counts = np.bincount(groups)
    sampled = np.bincount(groups[: sample.shape[1]], minlength=len(counts))
    spectra = matmul(basis, np.array([np.bincount(groups, row) for row in coordinates]) / counts)
    return Prototypes(spectra, counts, sampled / sampled.sum())


def _cluster(points: Array) -> Array:
    """Each point's group. The point farthest from all seeds so far becomes the next seed."""
    energies, count = squared_norms(points), points.shape[1]
    groups, gaps, seed = np.zeros(count, int), np.full(count, np.inf), energies.argmax()
    for group in range(min(int(constants.PROTOTYPE_COUNT), count)):
        distances = energies + energies[seed] - 2 * matmul(points[:, [seed]].T, points)[0]
        groups[distances < gaps] = group
        seed = np.minimum(gaps, distances, out=gaps).argmax()
    return np.unique(groups, return_inverse=True)[1]
