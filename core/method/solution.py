"""Lower DANSER's objective, and read the spectra and their abundances off its end."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import TINY, Array
from ..progress import Progress
from ..settings import UnmixingSettings
from ..solvers.blas import matmul, squared_norms
from . import constants
from .objective import EXACT, State
from .problem import COMMON, UNKNOWN, Problem


@dataclass(frozen=True, eq=False)
class Solution:
    """Arrays have a column or row for each of the problem's columns but ``COMMON``.

    ``adjusted`` spectra each cover a whole pixel, and ``abundances`` are those of the prototypes.
    """

    problem: Problem
    state: State
    adjusted: Array
    abundances: Array
    rounds: int

    @cached_property
    def presence(self) -> Array:
        """How many pure prototypes each spectrum amounts to. The subspace's word counts as one."""
        evidence = self.problem.evidence
        confirmed = np.append(evidence.ellipsoid.chance(self.problem.unconfirmed), 0)
        return self.abundances**2 @ evidence.prototypes.trust + confirmed

    @cached_property
    def looseness(self) -> float:
        """Near 0 if the spectra fit the scene exactly, as in a simulation; else near 1.

        The subspace may show that too. As many spectra as there are bands can fit anything.
        """
        noise, left = self.problem.evidence.noise_misfit, self.state.scale - EXACT
        closeness = max(1 - noise, 0) / (1 + left / (constants.CLOSE_FIT + noise))
        in_use = np.sum(self.presence / (self.presence + constants.LEAST_PRESENCE))
        proof = max(1 - (in_use / len(self.adjusted)) ** 2, 0)
        return float(1 - proof * (1 - (1 - closeness) / self.problem.strictness))

    @property
    def observed(self) -> Array:
        """Each candidate as the scene alone would have it, whitened."""
        objective, state = self.problem.objective, self.state
        amounts, spectra = objective.mean_amounts(state), objective.library.copy()
        weighted = amounts * objective.weights
        left = matmul(objective.targets - matmul(state.adjusted, amounts), weighted.T)
        spectra[:, state.used] = state.adjusted + left / (np.sum(amounts * weighted, axis=1) + TINY)
        return spectra[:, :UNKNOWN]


def solve(problem: Problem, settings: UnmixingSettings, progress: Progress) -> Solution:
    """The loop goes on until a round gains too little."""
    objective, state, rounds, gain = problem.objective, problem.start, 0, np.inf
    enough = constants.LEAST_GAIN * settings.tolerance / UnmixingSettings.tolerance
    while gain > enough and rounds < settings.max_iterations:
        before, state, rounds = state, objective.lowered(state, progress.check), rounds + 1
        gain = objective.value(before) - objective.value(state)
        gain /= objective.sharpness * objective.weights.sum()
    return Solution(problem, state, *_read_off(problem, state), rounds)


def _read_off(problem: Problem, state: State) -> tuple[Array, Array]:
    """The materials take over the common part, and are scaled by the area that they then cover."""
    objective, evidence = problem.objective, problem.evidence
    holding = objective.prior[state.used] > 0
    used, prototypes = state.used[holding], evidence.prototypes.spectra
    sizes = np.sqrt(squared_norms(evidence.ellipsoid.whiten(prototypes, problem.span.light)))
    covers = np.append(problem.span.light / sizes, 1 / problem.lengths[used])
    sources = np.hstack([prototypes / sizes, problem.spectra[:, used] / problem.lengths[used]])
    blend = objective.blend(state, holding)
    # Nothing in the objective keeps a spectrum's area, or a dark band, from passing through zero.
    areas = np.maximum(matmul(covers[None], blend)[0], covers.min())
    darkest = prototypes.min(axis=1, initial=0)[:, None]
    adjusted = problem.spectra.copy()
    adjusted[:, used] = np.maximum(matmul(sources, blend) / areas, darkest)

    abundances = np.zeros((len(problem.lengths), len(sizes)))
    abundances[used] = objective.mean_amounts(state)[holding] * areas[:, None]
    abundances /= abundances.sum(axis=0) + TINY
    return adjusted[:, :COMMON], abundances[:COMMON]
