"""A library beside a scene: what every automatic choice is made from."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Array
from ...paper.algorithm1 import move_toward
from ...paper.hysime import Subspace
from ...solvers.blas import matmul, squared_norms
from ..scene_statistics import SceneStatistics

FEWEST_PIXELS = 5  # that can vouch for a material

_WORKING_PIXELS = 600
_LIKENESS_PIXELS = 1200
_EXTREME_PIXELS = 256
_BRIGHTNESS_RANGE = 2.0  # factor by which slope and shadow may brighten or darken a pixel
_STRANGENESS_WEIGHT = 0.1
_RELATIVE_ERROR = 0.08  # of a library spectrum against the same material in a real scene


@dataclass(frozen=True, eq=False)
class Evidence:
    """``spectra`` is bands by spectra, and ``materials`` names each spectrum's material."""

    spectra: Array
    materials: Array
    statistics: SceneStatistics
    subspace: Subspace
    epsilon: float

    @cached_property
    def groups(self) -> Array:
        """A number for each spectrum's material."""
        return np.unique(self.materials, return_inverse=True)[1]

    @cached_property
    def pixels(self) -> Array:
        """The part of the sample on which spectra are chosen."""
        return self.statistics.sample[:, :_WORKING_PIXELS].astype(np.float64)

    @property
    def extremes(self) -> Array:
        """The most unusual of the outliers."""
        return self.statistics.outliers[:, :_EXTREME_PIXELS]

    @property
    def noise_length(self) -> float:
        """The norm of one pixel's noise."""
        return float(np.sqrt(self.subspace.noise_variance * len(self.spectra)))

    @cached_property
    def distances(self) -> Array:
        return self.subspace.distances(self.spectra)

    @cached_property
    def adjusted(self) -> Array:
        """The spectra moved toward the subspace, by at most ε."""
        return move_toward(self.spectra, self.subspace.project(self.spectra), self.epsilon)

    @cached_property
    def damping(self) -> Array:
        """The squared error to expect of each spectrum, which is a ridge on its abundance.

        With independent errors ``e``, the expected misfit gains ``Σ ‖e_k‖² c_k²``. A spectrum that
        resembles no pixel, such as shade in a bright scene, is trusted less than the rest.
        """
        pixels = np.hstack([self.statistics.sample[:, :_LIKENESS_PIXELS], self.extremes])
        energies, own = np.maximum(squared_norms(pixels), 1e-12), squared_norms(self.spectra)
        # The least of ‖d − gain · y‖² over pixels y, each at its best gain within the range.
        best = matmul(self.spectra.T.astype(np.float32), pixels / energies)
        gains = np.clip(best, 1 / _BRIGHTNESS_RANGE, _BRIGHTNESS_RANGE)
        strangeness = own + ((gains - 2 * best) * gains * energies).min(axis=1)
        return _RELATIVE_ERROR**2 * own + _STRANGENESS_WEIGHT * np.maximum(strangeness, 1e-9)


def gather_evidence(
    spectra: Array,
    materials: Sequence[str],
    statistics: SceneStatistics,
    subspace: Subspace,
    epsilon: float,
) -> tuple[Evidence, Array]:
    """The evidence, and the column of ``spectra`` that each of its spectra came from.

    Spectra are sorted by brightness, so that the library's order cannot even affect rounding.
    """
    names = np.array(materials)
    order = np.lexsort((names, squared_norms(spectra)))
    ordered = spectra[:, order].astype(np.float64)
    return Evidence(ordered, names[order], statistics, subspace, epsilon), order
