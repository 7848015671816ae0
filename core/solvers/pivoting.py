"""Block principal pivoting (Júdice and Pires, 1994) for few spectra, from a table of all supports.

A pixel's step is then one look-up and one small product, and no system is solved for it.
"""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Array
from .blas import matmul

_MOST_SPECTRA = 13  # the table then has 11 MB
_MOST_ROUNDS = 8  # exchanging many spectra at once could cycle
_BATCH_VALUES = 40_000  # of the table, to stay in the cache


class PivotTable:
    """Minimises ``½ xᵀGx − fᵀx`` over ``x ≥ 0``. A support is a number, with a bit per spectrum.

    It is given ``L⁻¹f``, where ``G = LLᵀ``, as rounding errors in ``f`` itself would grow by the
    square of the spectra's condition.
    """

    def __init__(self, matrix: Array) -> None:
        self._matrix = matrix

    def __reduce__(self) -> tuple[Any, ...]:
        """The table is quicker built than sent to a worker."""
        return PivotTable, (self._matrix,)

    def pays_for(self, pixel_count: int) -> bool:
        size = len(self._matrix)
        return size <= _MOST_SPECTRA and 2**size <= 2 * pixel_count

    @cached_property
    def root(self) -> Array:
        """``L``."""
        return np.linalg.cholesky(self._matrix)

    def solve(self, targets: Array) -> tuple[Array, Array]:
        """``x`` for each row of ``targets``, and the few rows for which it is only near."""
        size = len(self._matrix)
        bits = 2 ** np.arange(size, dtype=np.float32)[:, None]

        def negatives(values: Array) -> Array:
            return matmul((values < 0).astype(np.float32), bits)[:, 0].astype(np.intp)

        solution = matmul(targets, self._maps[-1].T.astype(targets.dtype))
        wrong = negatives(solution)
        supports, pending = np.full(len(targets), 2**size - 1), np.flatnonzero(wrong)
        wrong = wrong[pending]
        for _ in range(_MOST_ROUNDS):
            if not len(pending):
                break
            supports[pending] ^= wrong
            solution[pending] = values = self._apply(supports[pending], targets.take(pending, 0))
            wrong = negatives(values)
            left = np.flatnonzero(wrong)
            pending, wrong = pending[left], wrong[left]
        solution *= self._members.take(supports, 0)
        return solution, pending

    def _apply(self, supports: Array, targets: Array) -> Array:
        values, step = np.empty_like(targets), _BATCH_VALUES // self._matrix.size
        maps = self._single_maps if targets.dtype == np.float32 else self._maps
        for start in range(0, len(targets), step):
            part = slice(start, start + step)
            np.einsum("nij,nj->ni", maps.take(supports[part], 0), targets[part], out=values[part])
        return values

    @cached_property
    def _members(self) -> Array:
        size = len(self._matrix)
        return (np.arange(2**size)[:, None] >> np.arange(size) & 1).astype(np.float32)

    @cached_property
    def _single_maps(self) -> Array:
        return self._maps.astype(np.float32)

    @cached_property
    def _maps(self) -> Array:
        """For each support, from ``L⁻¹f`` to ``x`` on it and to the gradient ``Gx − f`` off it."""
        size = len(self._matrix)
        maps = np.empty((2**size, size, size))
        maps[0] = self._matrix
        for k in range(size):
            old, new = maps[: 2**k], maps[2**k : 2 ** (k + 1)]
            pivots = old[:, k, k, None]
            column = old[:, :, k] / pivots
            np.subtract(old, np.einsum("ni,nj->nij", column, old[:, k], out=new), out=new)
            new[:, :, k], new[:, k] = column, -old[:, k] / pivots
            new[:, k, k] = 1 / pivots[:, 0]
        maps *= self._members[:, None]
        maps[:, np.arange(size), np.arange(size)] += self._members - 1
        return matmul(maps.reshape(-1, size), self.root).reshape(maps.shape)
