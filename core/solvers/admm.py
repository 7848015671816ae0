"""Approximate non-negative quadratic minima for many pixels at once, by ADMM."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from .blas import matmul

_RELAXATION = 1.6


class NonNegativeAdmm:
    """Approaches ``min ½ cᵀGc − fᵀc`` over ``c ≥ 0``, in single precision, for many ``f``."""

    def __init__(self, gram: Array, least_penalty: float = 1e-4) -> None:
        # One penalty per spectrum, on the scale of its distance from the span of the others.
        ridge = np.diag(least_penalty / 3 * gram.diagonal())
        self._penalty = 3 / np.linalg.inv(gram + ridge).diagonal()
        self._inverse = np.linalg.inv(gram + np.diag(self._penalty))
        reflection = 2 * self._inverse * self._penalty - np.eye(len(gram))
        self._step = (_RELAXATION / 2 * reflection).astype(np.float32)
        self._gram = gram

    def solve(self, correlations: Array, steps: int, start: Array | None = None) -> Array:
        """Abundances, spectra by pixels, after ``steps`` steps from ``start`` or from zero."""
        offset = matmul(_RELAXATION * self._inverse, correlations).astype(np.float32)
        # One array holds both iterates: abundances above zero, scaled multipliers below it.
        if start is None:
            state = offset / np.float32(_RELAXATION)
        else:
            gradient = np.maximum(matmul(self._gram, start) - correlations, 0)
            state = (start - (start == 0) * gradient / self._penalty[:, None]).astype(np.float32)
        magnitude = np.empty_like(state)
        for _ in range(steps):
            update = matmul(self._step, np.abs(state, out=magnitude))
            state *= 1 - _RELAXATION / 2
            state += update
            state += offset
        return np.maximum(state, 0)
