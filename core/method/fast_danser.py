"""DANSER's objective, minimised by nearly exact block steps.

Library spectra are too much alike for Algorithm 1's one sweep over the rows of ``C`` to move far.
Here each iteration solves for all of ``C`` at once, drops the rows that have died, and updates
each spectrum's ``h`` and ``d′`` together.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..paper.algorithm1 import Problem, Solution, active_rows
from ..progress import Progress
from ..solvers.admm import NonNegativeAdmm
from ..solvers.blas import gram, matmul, squared_norms

_ADMM_STEPS = 12


@dataclass(frozen=True, eq=False)
class _Iterate:
    """The rows that are still alive, with their ``C``, ``H`` and ``D′``."""

    alive: Array
    abundances: Array
    slack: Array
    adjusted: Array

    def select(self, rows: Array) -> _Iterate:
        return _Iterate(
            self.alive[rows], self.abundances[rows], self.slack[:, rows], self.adjusted[:, rows]
        )

    def energies(self, spectrum_count: int) -> Array:
        """``‖cᵏ‖²`` of every row, dead ones included."""
        return np.bincount(self.alive, squared_norms(self.abundances.T), spectrum_count)


def solve_fast(
    problem: Problem, start: Array, progress: Progress, spectra: Array | None = None
) -> Solution:
    """Descend from the abundances ``start`` and ``H = D′ = spectra``, by default the library.

    It stops when an iteration lowers the objective by less than ``tolerance`` times its value.
    """
    settings = problem.settings
    spectra = problem.library if spectra is None else spectra
    state = _Iterate(np.arange(len(start)), start.astype(np.float64), spectra, spectra)
    state = state.select(start.any(axis=1))
    constant = float(squared_norms(problem.pixels).sum()) / 2
    iteration, converged, value = 0, not len(state.alive), np.inf
    while iteration < settings.max_iterations and not converged:
        progress.check()
        state, misfit = _update_spectra(problem, _update_abundances(problem, state))
        previous, value = value, constant + misfit + problem.penalty(state.energies(len(start)))
        iteration += 1
        converged = not len(state.alive) or previous - value <= settings.tolerance * value
    abundances, slack, adjusted = np.zeros(start.shape), spectra.copy(), spectra.copy()
    abundances[state.alive] = state.abundances
    slack[:, state.alive], adjusted[:, state.alive] = state.slack, state.adjusted
    return Solution(abundances, slack, adjusted, iteration, converged)


def _update_abundances(problem: Problem, state: _Iterate) -> _Iterate:
    """Ridge NNLS under the current weights; then drop dead rows, if that keeps some of the gain."""
    ridge = problem.ridge(state.energies(problem.library.shape[1]))[state.alive]
    G, F = gram(state.slack.T) + np.diag(ridge + 1e-12), matmul(state.slack.T, problem.pixels)
    C = state.abundances
    # ADMM does not descend by itself, so each pixel takes the best point on the way to its answer.
    step = NonNegativeAdmm(G).solve(F, _ADMM_STEPS, C) - C
    slope = np.einsum("ij,ij->j", matmul(G, C) - F, step)
    curvature = np.maximum(np.einsum("ij,ij->j", matmul(G, step), step), 1e-300)
    share = np.clip(-slope / curvature, 0, 1)
    C = C + share * step
    gain = -np.sum(share * (slope + share * curvature / 2))

    active = active_rows(C)
    dead = np.delete(np.arange(len(C)), active)
    midway = matmul(G[dead], C) - matmul(G[np.ix_(dead, dead)], C[dead]) / 2
    cost = np.sum(C[dead] * (F[dead] - midway))
    state = replace(state, abundances=C)
    return state.select(active) if len(dead) and cost <= gain else state


def _update_spectra(problem: Problem, state: _Iterate) -> tuple[_Iterate, float]:
    """One exact step in each pair ``h``, ``d′``; also the two quadratic terms, less ``½‖Y‖²``."""
    C, mu = state.abundances, problem.coupling
    A, B = gram(C), matmul(C, problem.pixels.T)
    D, H, adjusted = problem.library.T[state.alive], state.slack.T.copy(), state.adjusted.T.copy()
    for k in np.flatnonzero(A.diagonal() > 1e-30):
        target = H[k] + (B[k] - A[k] @ H) / A[k, k]
        step = target - D[k]
        length = np.sqrt(step @ step)
        adjusted[k] = D[k] + step * (problem.epsilon / length if length > problem.epsilon else 1)
        H[k] = (A[k, k] * target + mu * adjusted[k]) / (A[k, k] + mu)
    value = np.sum(H * (matmul(A, H) / 2 - B)) + mu / 2 * np.sum((H - adjusted) ** 2)
    return replace(state, slack=H.T, adjusted=adjusted.T), float(value)
