"""Lawson and Hanson's active-set method, for many pixels at once.

All pixels take each step together.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, Union

import numpy as np

from ..arrays import Array
from .blas import gram, matmul
from .subsystems import solve_on_support

Check = Callable[[], None]

_BOLD_ROUNDS = 5


@dataclass(frozen=True, eq=False)
class DenseGram:
    """``G`` itself."""

    matrix: Array

    def solve(self, targets: Array, support: Array, check: Check) -> tuple[Array, Array]:
        """Each pixel's ``x`` on its own spectra, and ``Gx`` at least for the other spectra."""
        solution = solve_on_support(self.matrix, targets, support, check)
        return solution, matmul(solution, self.matrix.astype(targets.dtype, copy=False))


@dataclass(frozen=True, eq=False)
class FactoredGram:
    """``G = RRᵀ + diag(diagonal)``, of which only the part that is in use is ever formed."""

    root: Array
    diagonal: Array

    def solve(self, targets: Array, support: Array, check: Check) -> tuple[Array, Array]:
        used = np.flatnonzero(support.any(axis=0))
        root, solution = self.root[used], np.zeros(targets.shape)
        matrix = gram(root)
        matrix[np.diag_indices_from(matrix)] += self.diagonal[used]
        part = solve_on_support(matrix, targets[:, used], support[:, used], check)
        solution[:, used] = part
        return solution, matmul(matmul(part, root), self.root.T)


Gram = Union[DenseGram, FactoredGram]


def minimise(quadratic: Gram, targets: Array, support: Array, check: Check) -> Array:
    """Minimise ``½ xᵀGx − fᵀx`` over ``x ≥ 0`` for each row ``f`` of ``targets``.

    ``support`` (pixels by spectra) is a first guess of where ``x`` is positive. ``check`` is
    called often, and may raise to stop the work.
    """
    solution = feasible = np.zeros_like(targets, shape=(0, targets.shape[1]))
    pending = np.arange(len(targets))
    tolerance = 2e-14 * np.abs(targets).max(axis=1, initial=0)
    for round_ in range(_BOLD_ROUNDS + 20 + 4 * targets.shape[1]):
        if not len(pending):
            break
        if round_ == _BOLD_ROUNDS:  # rounding may be what keeps these few from settling
            targets = targets.astype(np.float64, copy=False)
        trial, products = quadratic.solve(targets, support, check)
        blocked = support & (trial <= 0)
        overshot = np.flatnonzero(blocked.any(axis=1))
        descent = np.subtract(targets, products, out=products)
        descent *= ~support
        entering = descent.argmax(axis=1)
        improvable = descent[np.arange(len(pending)), entering] > tolerance
        # Dropping all negative spectra at once is quick, but could cycle if it went on.
        if round_ >= _BOLD_ROUNDS:
            improvable[overshot] = False
            before = np.maximum(feasible[overshot], 0)
            trial[overshot] = _step_back(before, trial[overshot], blocked[overshot])
        support = trial > 0
        support[improvable, entering[improvable]] = True
        if round_:
            solution[pending] = trial
        else:
            solution = trial
        improvable[overshot] = True
        left = np.flatnonzero(improvable)
        pending, targets, tolerance = pending[left], targets[left], tolerance[left]
        support, feasible = support[left], trial[left]
    return solution


def _step_back(feasible: Array, trial: Array, blocked: Array) -> Array:
    """The last point with no negative abundance on the way from ``feasible`` to ``trial``."""
    reach = np.where(blocked, feasible / np.maximum(np.abs(feasible - trial), 1e-300), np.inf)
    share = reach.min(axis=1, keepdims=True, initial=1)
    return np.where(reach <= share, 0, np.maximum(feasible + share * (trial - feasible), 0))
