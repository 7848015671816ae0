"""Lower DANSER's objective, and read the spectra and their abundances off its end."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..progress import Progress
from ..settings import UnmixingSettings
from ..solvers.blas import matmul, squared_norms
from . import constants
from .objective import State
from .problem import COMMON, UNKNOWN, Problem


@dataclass(frozen=True, eq=False)
class Solution:
    """Arrays have a column or row for each of the problem's columns but ``COMMON``.

    ``adjusted`` spectra each cover a whole pixel, and ``abundances`` are those of the prototypes.
    ``observed`` is how the scene alone would have each spectrum, whitened.
    """

    problem: Problem
    state: State
    adjusted: Array
    abundances: Array
    observed: Array
    rounds: int

    @property
    def presence(self) -> Array:
        """How many pure prototypes each spectrum amounts to."""
        return self.abundances**2 @ self.problem.evidence.prototypes.trust

    @property
    def looseness(self) -> float:
        """Near 0 if a few spectra fit the scene exactly, as in a simulation; else near 1."""
        left = self.state.scale - constants.EXACT
        misfit = left / (
            left
            + constants.EXACT / constants.NEGLIGIBLE
            + constants.COMMON_BLUR * self.problem.library_misfit
        )
        in_use = np.count_nonzero(self.presence > constants.NEGLIGIBLE)
        return float(1 - (1 - misfit) * (1 - min(in_use / len(self.adjusted), 1) ** 2))


def solve(problem: Problem, settings: UnmixingSettings, progress: Progress) -> Solution:
    """The loop goes on until a round lowers the typical misfit by too small a share."""
    objective, value = problem.objective, np.inf
    enough = (
        settings.tolerance**constants.STOPPING_POWER * objective.sharpness * objective.weights.sum()
    )
    states = objective.descend(problem.start(progress.check), progress.check)
    for rounds, state in enumerate(states, 1):
        before, value = value, objective.value(state)
        if before - value <= enough or rounds >= settings.max_iterations:
            break
    return Solution(problem, state, *_read_off(problem, state), rounds)


def _read_off(problem: Problem, state: State) -> tuple[Array, Array, Array]:
    """The materials take over the common part, and are scaled by the area that they then cover."""
    objective, evidence = problem.objective, problem.evidence
    holding = objective.prior[state.used] > 0
    used, prototypes = state.used[holding], evidence.prototypes.spectra
    sizes = np.sqrt(squared_norms(evidence.white_prototypes))
    sources = np.hstack([prototypes, problem.spectra[:, used]])
    sources = np.pad(sources, ((0, 1), (0, 0)), constant_values=1) / [
        *sizes,
        *problem.lengths[used],
    ]
    moved = matmul(sources, objective.blend(state, holding))
    areas = np.maximum(moved[-1], constants.NEGLIGIBLE / problem.lengths[used])
    adjusted = problem.spectra.copy()
    adjusted[:, used] = moved[:-1] / areas

    amounts = np.einsum("je,jek->kj", objective.chances(state), np.nan_to_num(state.amounts))
    abundances = np.zeros((len(problem.lengths), len(sizes)))
    abundances[used] = amounts[holding] * areas[:, None]
    abundances /= abundances.sum(axis=0) + constants.TINY

    weighted, observed = amounts * objective.weights, objective.library.copy()
    left = matmul(objective.targets - matmul(state.adjusted, amounts), weighted.T)
    evidence_of_each = (amounts * weighted).sum(axis=1) + constants.TINY
    observed[:, state.used] = state.adjusted + left / evidence_of_each
    return adjusted[:, :COMMON], abundances[:COMMON], observed[:UNKNOWN, :COMMON]
