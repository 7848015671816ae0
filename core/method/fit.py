"""The default method, from the candidates to their names and the model that maps them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..mixture.model import Model
from ..paper.music import relative_allowance
from ..progress import Progress
from ..settings import PAPER_DANSER_SPARSITY, SubspaceSettings, UnmixingSettings
from . import constants
from .endmembers import Endmembers
from .evidence import Evidence
from .names import Likeness, Name
from .problem import pose
from .pruning import Pruning
from .solution import Solution, solve


@dataclass(frozen=True, eq=False)
class Findings:
    """The materials, and a model that draws on the evidence's ``spectra``, as ``adjusted``."""

    names: tuple[Name, ...]
    model: Model
    spectra: Array
    adjusted: Array
    rounds: int


def find_materials(
    evidence: Evidence,
    pruning: Pruning,
    required: Sequence[str],
    subspace: SubspaceSettings,
    settings: UnmixingSettings,
    progress: Progress,
) -> Findings:
    """A required material counts as if one more prototype used it, and always gets a band.

    So does the likeliest material, if no other keeps its name.
    """
    places = np.flatnonzero(np.asarray(pruning.candidates)[evidence.origins])
    places = places[~evidence.select(places).are_copies]
    candidates, residues = evidence.select(places), pruning.smooth[evidence.origins]
    sizes = np.bincount(candidates.classes)[candidates.classes]
    wanted = np.isin(candidates.materials, required) / sizes
    price = 1 if settings.sparsity is None else settings.sparsity / PAPER_DANSER_SPARSITY
    allowance = relative_allowance(subspace) / relative_allowance(SubspaceSettings())
    problem = pose(evidence, places, wanted, price, allowance, progress.check)
    solution = solve(problem, settings, progress)

    support = _support(solution, sizes)
    ranked = np.lexsort((residues[places], -support[:-1]))
    assured = [ranked[candidates.materials[ranked] == name][0] for name in required]
    support[assured or ranked[0]] += 1 / 2
    columns = np.flatnonzero(support[:-1] > constants.LEAST_PRESENCE)
    likeness = Likeness.of(solution, columns, places[columns])
    named = np.maximum(likeness.named, np.isin(columns, assured))
    if not named.any():
        likeliest = likeness.own.argmin()
        named[likeliest] = evidence.ellipsoid.chance(likeness.own[likeliest])

    names = tuple(
        likeness.name(material, float(residues[evidence.materials == material].min()))
        for material in np.unique(candidates.materials[columns[named > 0]]).tolist()
    )
    endmembers = Endmembers.of(solution, named, support)
    if subspace.epsilon is not None:
        endmembers = endmembers.within(subspace.epsilon)
    is_named = endmembers.named > 0
    spectra, adjusted = places[endmembers.columns[is_named]], endmembers.spectra[:, is_named]
    return Findings(names, endmembers.model(names), spectra, adjusted, solution.rounds)


def _support(solution: Solution, class_sizes: Array) -> Array:
    """Each spectrum's presence, and in a legend a share of its class's.

    Unless the fit is exact, the analyst vouches for every class of a legend as one pixel would.
    """
    candidates, support = solution.problem.candidates, solution.presence.copy()
    vouched = np.bincount(candidates.classes, support[:-1]) + solution.looseness / 2
    shares = solution.problem.evidence.ellipsoid.leniency / np.sqrt(class_sizes)
    support[:-1] += shares * vouched[candidates.classes]
    support[-1] -= 1  # for the prototype that the unknown material was taken from
    return support
