"""The models that releases 0.1.0 and 0.2.0 stored with their maps, for the inspector."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array
from ..solvers.active_set import Check
from ..solvers.blas import matmul
from ..solvers.nnls import NonNegativeSolver
from ..solvers.projections import span_of
from .model import Model, ModelAxes

# Unknown spectra begin to take their share at the first response of a detector, and do so in
# full at the second.
_GATE = (0.3, 0.6)
_LIGHT_DEVIATION = 0.1  # of a pixel's brightness, whatever its materials
_WIDEST_RANGE = 3.0  # factor on a material's brightness


@dataclass(frozen=True, eq=False)
class FirstFormatModel(Model):
    """``ranges`` are the relative variances of the materials' brightness.

    The last spectra may be unknown ones from the scene. Each then has a row of ``detectors``, a
    filter and its offset, and serves only the pixels that a filter responds to.
    """

    ranges: Array | float = 0.0
    detectors: Array | None = None

    @cached_property
    def axes(self) -> ModelAxes:
        """With further ones for what only the detectors see."""
        axes = super().axes
        if self.detectors is None:
            return axes
        rest = np.eye(len(self.spectra)) - matmul(axes.to_bands, axes.from_bands)
        seen = span_of(matmul(self.detectors[:, :-1], rest).T)
        return ModelAxes(
            np.vstack([axes.from_bands, seen.T]),
            np.hstack([axes.to_bands, matmul(rest, seen)]),
            np.pad(axes.contrasts, (0, seen.shape[1])),
        )

    def _solve(self, signal: Array, white: Array, check: Check) -> Array:
        if self.detectors is None:
            return super()._solve(signal, white, check)
        weights = self._named_solver.solve(white, check)
        weights = np.pad(weights, ((0, len(self.detectors)), (0, 0)))
        responses = (matmul(self.detectors[:, :-1], signal) + self.detectors[:, -1:]).max(axis=0)
        trust = np.clip((responses - _GATE[0]) / (_GATE[1] - _GATE[0]), 0, 1)
        odd = np.flatnonzero(trust)
        wider = self._solver.solve(white[:, odd], check)
        weights[:, odd] += trust[odd] * (wider - weights[:, odd])
        return weights

    def _by_area(self, amounts: Array, brightness: Array) -> Array:
        """Put a pixel's odd brightness down to the materials that vary most in brightness."""
        if not np.any(self.ranges):
            return amounts
        total = np.maximum(brightness, 1e-3)
        varying = np.flatnonzero(self.by_column(self.ranges))
        shares = amounts[varying] / total
        blame = shares * self.by_column(self.ranges)[varying, None]
        excess = np.log(np.clip(total, 1 / _WIDEST_RANGE, _WIDEST_RANGE))
        blame *= -excess / (np.einsum("ij,ij->j", shares, blame) + _LIGHT_DEVIATION**2)
        areas = amounts.copy()
        areas[varying] *= np.exp(blame, out=blame)
        return areas * (brightness / (areas.sum(axis=0) + np.finfo(areas.dtype).tiny))

    @cached_property
    def _named_solver(self) -> NonNegativeSolver:
        return self._solver_of(slice(-len(np.asarray(self.detectors))))
