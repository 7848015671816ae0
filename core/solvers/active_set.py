"""Lawson and Hanson's active-set method, for many pixels at once.

All pixels take each step together, and systems of equal size are solved as one batch.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, Union

import numpy as np

from ..arrays import Array
from .blas import gram, matmul

Check = Callable[[], None]

_BOLD_ROUNDS = 3
_LARGEST_UNROLLED = 18
_BATCH_VALUES = 1_000_000  # in the systems that are held at a time


@dataclass(frozen=True, eq=False)
class DenseGram:
    """``G`` itself."""

    matrix: Array

    def solve(self, targets: Array, support: Array, check: Check) -> tuple[Array, Array]:
        """Each pixel's ``x`` on its own spectra, and ``Gx`` at least for the other spectra."""
        solution = _solve_on_support(self.matrix, targets, support, check)
        return solution, matmul(solution, self.matrix)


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
        part = _solve_on_support(matrix, targets[:, used], support[:, used], check)
        solution[:, used] = part
        return solution, matmul(matmul(part, root), self.root.T)


Gram = Union[DenseGram, FactoredGram]


def minimise(quadratic: Gram, targets: Array, support: Array, check: Check) -> Array:
    """Minimise ``½ xᵀGx − fᵀx`` over ``x ≥ 0`` for each row ``f`` of ``targets``.

    ``support`` (pixels by spectra) is a first guess of where ``x`` is positive. ``check`` is
    called often, and may raise to stop the work.
    """
    solution = np.zeros(targets.shape)
    pending = np.arange(len(targets))
    tolerance = 2e-14 * np.abs(targets).max(axis=1, initial=0)
    feasible = np.zeros(targets.shape)
    for round_ in range(_BOLD_ROUNDS + 20 + 4 * targets.shape[1]):
        if not len(pending):
            break
        trial, products = quadratic.solve(targets, support, check)
        blocked = support & (trial <= 0)
        overshot = np.flatnonzero(blocked.any(axis=1))
        descent = np.subtract(targets, products, out=products)
        descent *= ~support
        entering = descent.argmax(axis=1)
        improvable = descent[np.arange(len(pending)), entering] > tolerance
        if round_ < _BOLD_ROUNDS:
            # Exchanging many spectra at once is quick, but could cycle if it went on.
            np.maximum(trial, 0, out=trial)
        else:
            improvable[overshot] = False
            trial[overshot] = _step_back(feasible[overshot], trial[overshot], blocked[overshot])
        support = trial > 0
        support[improvable, entering[improvable]] = True
        solution[pending] = trial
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


def _solve_on_support(matrix: Array, targets: Array, support: Array, check: Check) -> Array:
    """Each pixel's least-squares solution on its own spectra, zero elsewhere."""
    solution, width = np.zeros(targets.shape), len(matrix)
    sizes = np.count_nonzero(support, axis=1)
    order = np.argsort(sizes, kind="stable")
    rows, spectra = np.nonzero(support[order])
    places = order[rows] * width + spectra
    counts, end = np.bincount(sizes), 0
    for size in (np.flatnonzero(counts[1:]) + 1).tolist():
        first, end = end, end + size * counts[size]
        step = size * max(_BATCH_VALUES // size**2, 1)
        for start in range(first, end, step):
            check()
            batch = slice(start, min(start + step, end))
            used, at = (part[batch].reshape(-1, size).T for part in (spectra, places))
            systems = matrix.take((used * width)[:, None].copy() + used.copy())
            solution.put(at, _solve_batch(systems, targets.take(at)))
    return solution


def _solve_batch(systems: Array, sides: Array) -> Array:
    """Solve positive definite systems (size, size, count) for their sides (size, count)."""
    size, count = sides.shape
    if size > _LARGEST_UNROLLED or count < 12 * size:
        return np.linalg.solve(systems.transpose(2, 0, 1), sides.T[:, :, None])[:, :, 0].T
    # Elimination across the whole batch beats one LAPACK call for each small system.
    for k in range(size - 1):
        factors = systems[k + 1 :, k] / systems[k, k]
        systems[k + 1 :, k + 1 :] -= factors[:, None] * systems[k, k + 1 :]
        sides[k + 1 :] -= factors * sides[k]
    for k in reversed(range(size)):
        sides[k] /= systems[k, k]
        sides[:k] -= systems[:k, k] * sides[k]
    return sides
