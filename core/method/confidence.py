"""The chance that each material that DANSER names is really there."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..solvers.active_set import Check
from ..solvers.beam import BeamSearch
from ..solvers.blas import matmul, squared_norms
from ..solvers.projections import unit_columns
from ..spectra.names import parts_of
from . import constants
from .ellipsoid import distances_beyond_noise
from .problem import UNKNOWN
from .solution import Solution


def confidences(solution: Solution, own: Array, named: Array, check: Check) -> Array:
    """Each row of ``own`` marks one material's spectra, and ``named`` has their named shares.

    A material must be needed or, where the fit is exact, have no near rival. The fewer of the
    candidates are found, the more of a rival each of the others is.
    """
    evidence, presence = solution.problem.evidence, solution.presence * own
    candidate_count = solution.problem.candidates.classes.max() + 1
    prior_odds = len(own) / (candidate_count - len(own) + 1)
    needed = prior_odds**constants.TEMPER * evidence.ellipsoid.odds(_need(solution, own, check))
    alone = evidence.ellipsoid.odds(_isolation(solution, own))
    chances = np.maximum(needed / (1 + needed), (1 - solution.looseness) * alone / (1 + alone))
    return chances * (presence @ named) / (presence.sum(axis=1) + constants.NEGLIGIBLE)


def _need(solution: Solution, own: Array, check: Check) -> Array:
    """How many times worse the library explains a material's richest prototypes without it."""
    problem, objective = solution.problem, solution.problem.objective
    richness = problem.evidence.prototypes.trust * matmul(own, solution.abundances) ** 2
    richest = np.tile(unit_columns(matmul(objective.targets, richness.T)), 2)
    library = np.delete(objective.library, UNKNOWN, axis=1)
    prices = np.delete(objective.prior, UNKNOWN) > 0
    floor, width = constants.NEGLIGIBLE * problem.library_misfit, int(constants.EXPLANATION_COUNT)
    search = BeamSearch(library, prices, objective.sharpness, floor, width)
    parts = [set(parts_of(name)) for name in problem.candidates.materials]
    # A mixture that holds the material is no rival to it.
    allowed = [[not parts[k] <= each for each in parts] + [True] for k in own.argmax(axis=1)]
    amounts = search.explain(richest, check, np.vstack([np.ones_like(own), allowed]))[:, 0]
    with_it, without_it = np.split(floor + squared_norms(richest - matmul(library, amounts.T)), 2)
    return without_it / with_it


def _isolation(solution: Solution, own: Array) -> Array:
    """How many times farther the scene's spectrum is from any other material than from its own."""
    library, own_spectra = solution.problem.spectra[:, :UNKNOWN], own[:, :-1]
    leaders = solution.adjusted.T[(solution.presence * own).argmax(axis=1)]
    distances = np.array([distances_beyond_noise(library, each[:, None]) for each in leaders])
    distances /= solution.problem.evidence.ellipsoid.level**2
    distances += constants.NEGLIGIBLE * constants.STRANGE_DISTANCE
    rival, itself = (distances.min(1, initial=1, where=m) for m in (~own_spectra, own_spectra))
    return np.sqrt(rival / itself)
