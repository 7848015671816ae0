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


@dataclass(frozen=True, eq=False)
class Problem:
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
class Solution:
    """``C``, ``H`` and ``D′``, and how the solver ended."""

    abundances: Array
    slack: Array
    adjusted: Array
    iterations: int
    converged: bool


def scale_sparsity(sparsity: float, pixel_count: int, p: float) -> float:
    """λ for ``pixel_count`` pixels: the misfit grows with ``L``, the penalty with ``L^(p/2)``."""
    return float(sparsity * (pixel_count / PAPER_PIXELS) ** (1 - p / 2))


def objective(problem: Problem, solution: Solution) -> float:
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


def solve_published(problem: Problem, start: Array, progress: Progress) -> Solution:
    """Algorithm 1 as printed, from the abundances ``start`` and ``H = D′ = D``."""
    Y, D, mu, settings = problem.pixels, problem.library, problem.coupling, problem.settings
    C, H, adjusted = start.astype(np.float64), D, D
    iteration, converged = 0, False
    while iteration < settings.max_iterations and not converged:
        progress.advance(iteration / settings.max_iterations)
        previous = C.copy()
        # Twice the paper's Fᵀ and G; the factor cancels in the update.
        F = matmul(H.T, Y)
        G = gram(H.T) + np.diag(problem.ridge(squared_norms(C.T)))
        for k in range(len(C)):
            C[k] = np.maximum(C[k] + (F[k] - G[k] @ C) / G[k, k], 0)
        H = np.linalg.solve(gram(C) + mu * np.eye(len(C)), mu * adjusted.T + matmul(C, Y.T)).T
        adjusted = move_toward(D, H, problem.epsilon)
        iteration += 1
        converged = bool(np.sum((C - previous) ** 2) <= settings.tolerance**2)
    return Solution(C, H, adjusted, iteration, converged)
