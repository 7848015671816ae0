"""Lower DANSER's objective, and read the spectra and their abundances off its end."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import TINY, Array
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
            left + constants.CLOSE_FIT + constants.NEGLIGIBLE * self.problem.evidence.noise_misfit
        )
        in_use = np.count_nonzero(self.presence > constants.NEGLIGIBLE)
        return float(1 - (1 - misfit) * (1 - min(in_use / len(self.adjusted), 1) ** 2))


def solve(problem: Problem, settings: UnmixingSettings, progress: Progress) -> Solution:
    """From each start, the loop goes on until a round gains too little.

    The ends often all but tie, and a harmless change must not swap them. The second, which leaves
    most spectra out, therefore has to win clearly unless its fit is exact.
    """
    objective = problem.objective
    unit = objective.sharpness * objective.weights.sum()
    enough = settings.tolerance**constants.STOPPING_POWER * unit

    def descend(start: State) -> Solution:
        value = objective.value(start)
        for rounds, state in enumerate(objective.descend(start, progress.check), 1):
            before, value = value, objective.value(state)
            if before - value <= enough or rounds >= settings.max_iterations:
                break
        return Solution(problem, state, *_read_off(problem, state), rounds)

    local, spanning = map(descend, problem.starts())
    gain = objective.value(local.state) - objective.value(spanning.state)
    return spanning if gain > spanning.looseness * unit else local


def _read_off(problem: Problem, state: State) -> tuple[Array, Array, Array]:
    """The materials take over the common part, and are scaled by the area that they then cover."""
    objective, evidence = problem.objective, problem.evidence
    holding = objective.prior[state.used] > 0
    used, prototypes = state.used[holding], evidence.prototypes.spectra
    sizes = np.sqrt(squared_norms(evidence.white_prototypes))
    amounts = np.einsum("je,jek->kj", objective.chances(state), np.nan_to_num(state.amounts))
    covers = np.repeat([evidence.light, 1], [len(sizes), len(used)])
    sources = np.vstack([np.hstack([prototypes, problem.spectra[:, used]]), covers])
    sources /= [*sizes, *problem.lengths[used]]
    moved = matmul(sources, objective.blend(state, holding))
    areas = np.maximum(moved[-1], constants.NEGLIGIBLE / problem.lengths[used])
    adjusted = problem.spectra.copy()
    # Nothing in the objective keeps a dark spectrum from passing through zero.
    adjusted[:, used] = np.maximum(moved[:-1] / areas, prototypes.min(axis=1, initial=0)[:, None])

    abundances = np.zeros((len(problem.lengths), len(sizes)))
    abundances[used] = amounts[holding] * areas[:, None]
    abundances /= abundances.sum(axis=0) + TINY

    weighted, observed = amounts * objective.weights, objective.library.copy()
    left = matmul(objective.targets - matmul(state.adjusted, amounts), weighted.T)
    evidence_of_each = (amounts * weighted).sum(axis=1) + TINY
    observed[:, state.used] = state.adjusted + left / evidence_of_each
    return adjusted[:, :COMMON], abundances[:COMMON], observed[:UNKNOWN, :COMMON]
