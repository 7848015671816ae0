"""DANSER's objective, and the paper's Algorithm 1 for it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..progress import Progress
from ..settings import UnmixingSettings
from ..solvers.blas import gram, matmul, squared_norms

PAPER_PIXELS = 5000

_DEAD = 1e-3  # root-mean-square abundance
_ROWS = 128  # of C, for which the products are held at a time


@dataclass(frozen=True, eq=False)
class PublishedProblem:
    """``½‖Y − HC‖² + μ/2 ‖H − D′‖² + λ Σ (‖cᵏ‖² + τ)^(p/2)``, with ``C ≥ 0``, ``‖d′ − d‖ ≤ ε``.

    ``Y`` is ``pixels`` (bands by pixels) and ``D`` is ``library`` (bands by spectra). ``sparsity``
    and the settings' μ are on the paper's scale, and are carried over to the number of pixels.
    """

    pixels: Array
    library: Array
    epsilon: float
    sparsity: float
    settings: UnmixingSettings

    @property
    def coupling(self) -> float:
        return self.settings.mu * self.pixels.shape[1] / PAPER_PIXELS

    def penalty(self, energies: Array) -> float:
        """The terms that depend on ``C`` alone, from each row's ``‖cᵏ‖²``."""
        return float(self._weight * np.sum((energies + self.settings.tau) ** (self.settings.p / 2)))

    def ridge(self, energies: Array) -> Array:
        """``2 λ w_k``: what the reweighted penalty adds to the diagonal of ``HᵀH``."""
        p, tau = self.settings.p, self.settings.tau
        return self._weight * p * (energies + tau) ** (p / 2 - 1)

    @property
    def _weight(self) -> float:
        return scale_sparsity(self.sparsity, self.pixels.shape[1], self.settings.p)


@dataclass(frozen=True, eq=False)
class PublishedSolution:
    """``C``, ``H`` and ``D′``, and how the solver ended."""

    abundances: Array
    slack: Array
    adjusted: Array
    iterations: int
    converged: bool


def scale_sparsity(sparsity: float, pixel_count: int, p: float) -> float:
    """λ for ``pixel_count`` pixels: the misfit grows with ``L``, the penalty with ``L^(p/2)``."""
    return float(sparsity * (pixel_count / PAPER_PIXELS) ** (1 - p / 2))


def objective(problem: PublishedProblem, solution: PublishedSolution) -> float:
    misfit = np.sum((problem.pixels - matmul(solution.slack, solution.abundances)) ** 2)
    slack = problem.coupling * np.sum((solution.slack - solution.adjusted) ** 2)
    return float((misfit + slack) / 2 + problem.penalty(squared_norms(solution.abundances.T)))


def active_rows(abundances: Array) -> Array:
    """The rows of ``C`` that are in use. Smoothing by τ leaves the others tiny, not zero."""
    return np.flatnonzero(squared_norms(abundances.T) > _DEAD**2 * abundances.shape[1])


def move_toward(spectra: Array, targets: Array, epsilon: float | Array) -> Array:
    """The point within ε of each spectrum that is nearest to its target."""
    steps = targets - spectra
    lengths = np.maximum(np.sqrt(squared_norms(steps)), 1e-300)
    return spectra + steps * (np.minimum(lengths, epsilon) / lengths)


def solve_published(
    problem: PublishedProblem, start: Array, progress: Progress
) -> PublishedSolution:
    """Algorithm 1 as printed, from the abundances ``start`` and ``H = D′ = D``."""
    D, settings = problem.library, problem.settings
    C, H, adjusted = start.astype(np.float64, order="C"), D, D
    iteration, converged = 0, False
    while iteration < settings.max_iterations and not converged:
        progress.advance(iteration / settings.max_iterations)
        change = _sweep_rows(problem, C, H, progress)
        H = _update_slack(problem, C, adjusted)
        adjusted = move_toward(D, H, problem.epsilon)
        iteration += 1
        converged = change <= settings.tolerance**2
    return PublishedSolution(C, H, adjusted, iteration, converged)


def _sweep_rows(problem: PublishedProblem, C: Array, H: Array, progress: Progress) -> float:
    """Update each row of ``C`` in turn and in place, and return the squared change."""
    ridge, change = problem.ridge(squared_norms(C.T)), 0.0
    for first in range(0, len(C), _ROWS):
        progress.check()
        rows = slice(first, first + _ROWS)
        own, previous = C[rows], C[rows].copy()
        # Twice the paper's Fᵀ and G; the factor cancels in the update.
        F = matmul(H[:, rows].T, problem.pixels)
        G = gram(H[:, rows].T) + np.diag(ridge[rows])
        if len(own) < len(C):
            others = matmul(H[:, rows].T, H)
            others[:, rows] = 0
            F -= matmul(others, C)
        for k in range(len(own)):
            own[k] = np.maximum(own[k] + (F[k] - G[k] @ own) / G[k, k], 0)
        change += float(np.sum((own - previous) ** 2))
    return change


def _update_slack(problem: PublishedProblem, C: Array, adjusted: Array) -> Array:
    """``H = (μD′ + YCᵀ)(CCᵀ + μI)⁻¹``, solved over rows or pixels, whichever are fewer."""
    Y, mu, by_rows = problem.pixels, problem.coupling, len(C) <= C.shape[1]
    system = gram(C if by_rows else C.T)
    system[np.diag_indices_from(system)] += mu
    if by_rows:
        return np.linalg.solve(system, mu * adjusted.T + matmul(C, Y.T)).T
    return adjusted + matmul(C, np.linalg.solve(system, (Y - matmul(adjusted, C)).T)).T
