"""A guess of which spectra each pixel uses, from some steps of ADMM in single precision."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from .active_set import Check
from .blas import add_product, matmul

_RELAXATION = 1.8
_PENALTY = 8
_CHUNK_VALUES = 240_000  # to stay in the cache
_STEPS_AT_A_TIME = 4
_MOST_STEPS = 100
_SETTLED = 2  # changes to a pixel's guess in those steps; exact steps then do more for their cost


class SupportGuesser:
    """Approaches ``min ½ xᵀGx − fᵀx`` over ``x ≥ 0``, for many ``f``."""

    def __init__(self, gram: Array, least_penalty: float) -> None:
        # One penalty per spectrum, on the scale of its distance from the span of the others.
        ridge = np.diag(least_penalty / _PENALTY * gram.diagonal())
        penalty = _PENALTY / np.linalg.inv(gram + ridge).diagonal()
        self._inverse = np.linalg.inv(gram + np.diag(penalty))
        reflection = 2 * penalty[:, None] * self._inverse - np.eye(len(gram))
        self._step = (_RELAXATION / 2 * reflection).astype(np.float32)

    def guess(self, targets: Array, check: Check) -> Array:
        """Where ``x`` seems to be positive, for each row ``f`` of ``targets``."""
        inverse = self._inverse.astype(targets.dtype, copy=False)
        parts = np.array_split(targets, targets.size // _CHUNK_VALUES + 1)
        return np.vstack([self._settle(matmul(part, inverse), check) for part in parts])

    def _settle(self, start: Array, check: Check) -> Array:
        # One array holds both iterates: abundances above zero, scaled multipliers below it.
        state, kept = start.astype(np.float32, copy=False), 1 - _RELAXATION / 2
        offset, magnitude, support = _RELAXATION / kept * state, np.empty_like(state), state > 0
        for _ in range(_MOST_STEPS // _STEPS_AT_A_TIME):
            check()
            for _ in range(_STEPS_AT_A_TIME):
                np.abs(state, out=magnitude)
                state += offset
                add_product(state, kept, magnitude, self._step)
            before, support = support, state > 0
            if np.count_nonzero(before != support) <= _SETTLED * len(state):
                break
        return support
