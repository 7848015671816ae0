"""The default method, from the candidates to their names and the model that maps them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..mixture.model import Model
from ..progress import Progress
from ..settings import PAPER_DANSER_SPARSITY, SubspaceSettings, UnmixingSettings
from ..spectra.names import UNIDENTIFIED
from . import constants
from .confidence import confidences
from .endmembers import Endmembers
from .evidence import Evidence
from .names import Name, look_alikes, named_shares
from .problem import pose
from .pruning import Pruning
from .rmusic import prior_uses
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
    prior = prior_uses(candidates, residues[places], evidence.ellipsoid.selectivity)
    within_class = prior / np.bincount(candidates.classes, prior)[candidates.classes]
    wanted = within_class * np.isin(candidates.materials, required)
    price = 1 if settings.sparsity is None else settings.sparsity / PAPER_DANSER_SPARSITY
    problem = pose(evidence, candidates, prior + wanted, price, subspace, progress.check)
    solution = solve(problem, settings, progress)

    materials = np.append(candidates.materials, UNIDENTIFIED)
    named, support = named_shares(solution), _support(solution)
    preference = np.append(support[:-1] + prior, 0)
    is_nameless = not np.any((named > 0) & (support > constants.NEGLIGIBLE))
    for material in required or [materials[preference.argmax()]] * is_nameless:
        best = np.argmax((materials == material) * preference)
        support[best], named[best] = support[best] + 1 / 2, max(named[best], constants.NEGLIGIBLE)
    mapped = np.flatnonzero(support > constants.NEGLIGIBLE)

    found = np.unique(materials[mapped[named[mapped] > 0]])
    owners, names = found[:, None] == materials, []
    chances = confidences(solution, owners, named, progress.check)
    for material, own, chance in zip(found.tolist(), owners, chances.tolist()):
        residue = float(residues[evidence.materials == material].min())
        rivals = look_alikes(evidence, solution.observed[:, np.argmax(own * support)], material)
        names.append(Name(material, residue, chance, rivals))

    endmembers = Endmembers.of(solution, mapped, materials, named, support)
    endmembers = endmembers.within(subspace.epsilon)
    is_named = endmembers.named > 0
    spectra, adjusted = places[mapped[named[mapped] > 0]], endmembers.spectra[:, is_named]
    return Findings(tuple(names), endmembers.model(names), spectra, adjusted, solution.rounds)


def _support(solution: Solution) -> Array:
    """Each spectrum's presence, of which an exact fit needs less.

    In a legend, the class vouches for all its spectra, and unless the fit is exact the analyst
    vouches for every class.
    """
    looseness, classes = solution.looseness, solution.problem.candidates.classes
    support = solution.presence / min(looseness + constants.NEGLIGIBLE**2, 1)
    of_class = np.bincount(classes, solution.presence[:-1]) / np.sqrt(np.bincount(classes))
    vouched = of_class[classes] + 2 * constants.NEGLIGIBLE * looseness
    support[:-1] += solution.problem.evidence.ellipsoid.leniency * vouched
    return support
