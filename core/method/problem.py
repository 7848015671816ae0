"""DANSER's objective for a set of candidates, and the two places from which its loop starts."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..paper.music import relative_allowance
from ..settings import SubspaceSettings
from ..solvers.active_set import Check
from ..solvers.blas import squared_norms
from ..solvers.projections import unit_columns
from . import constants
from .evidence import Evidence
from .objective import Objective, State
from .rmusic import into_the_subspace, span_the_subspace

# The objective's last two columns follow the candidates. Each has a last row of its own, for the
# misfit that using it always leaves.
UNKNOWN, COMMON = -2, -1


@dataclass(frozen=True, eq=False)
class Problem:
    """The objective, with the ``spectra`` behind its columns and their whitened ``lengths``.

    The column ``UNKNOWN`` is the prototype that the candidates explain worst. ``COMMON`` is the
    scene's mean, which takes up what all pixels share, such as errors of the atmospheric
    correction. ``unmoved`` explains the prototypes by the library as it stands, which leaves a
    typical one the ``library_misfit``. The columns ``spanning`` best span the subspace.
    """

    evidence: Evidence
    candidates: Evidence
    objective: Objective
    spectra: Array
    lengths: Array
    library_misfit: float
    unmoved: State
    spanning: Array

    def starts(self) -> list[State]:
        """Both move the spanning spectra into the subspace, and count them as used everywhere.

        Alone, they suit a scene like the paper's, in which all materials mix in every pixel. Where
        few materials meet in one place, those that the unmoved library needed must join them.
        """
        objective, spanning = self.objective, self.spanning
        inside = into_the_subspace(self.candidates.select(spanning), self.evidence.basis)
        white = self.evidence.ellipsoid.whiten(inside)
        adjusted, uses = objective.library.copy(), objective.uses(self.unmoved)
        adjusted[:, spanning] = _with_blur_rows(white / self.lengths[spanning])
        uses[spanning] += objective.weights.sum()
        needed = self.unmoved.used[self.unmoved.is_needed]
        used = np.unique([*needed, *spanning, *np.arange(len(uses))[UNKNOWN:]])
        return [objective.start(each, adjusted, uses, spanning) for each in (used, spanning)]


def pose(
    evidence: Evidence,
    candidates: Evidence,
    prior: Array,
    price: float,
    subspace: SubspaceSettings,
    check: Check,
) -> Problem:
    """Spectra may move as far as the library misfits, scaled by α as the paper's ε is.

    A small library is meant as it is, so its spectra are cheap to use and move little.
    """
    ellipsoid, prototypes = evidence.ellipsoid, evidence.prototypes
    selectivity, columns = ellipsoid.selectivity, np.arange(len(prior) + 2)
    count = evidence.material_count
    size = np.sqrt(count / (count + constants.LARGE_LIBRARY))
    spectra = np.hstack([candidates.spectra, evidence.mean, evidence.mean])
    areas = np.append(np.ones(len(prior)), [evidence.light] * 2)
    library = _with_blur_rows(unit_columns(ellipsoid.whiten(spectra, areas)))
    library[COMMON, COMMON] = constants.NEGLIGIBLE / selectivity + 1 - evidence.variety
    objective = Objective(
        targets=_with_blur_rows(unit_columns(evidence.white_prototypes)),
        weights=prototypes.weights,
        library=library,
        prior=np.array([*prior, np.median(prior), 0]),
        parts=np.append(candidates.parts, [1, 1]),
        mobility=np.full(len(columns), constants.TINY),
        price=price * size ** (constants.PG or 1) * (constants.PRICE or 1),
        sharpness=ellipsoid.freedoms / 2,
    )
    known = np.delete(columns, UNKNOWN)
    spanning = span_the_subspace(candidates, evidence.basis)
    first = objective.start(known, library, np.zeros(len(columns)), spanning)
    first = objective.explained(first, check)
    misfits = objective.misfits(first)[:, 0] + constants.EXACT
    misfit = float(np.exp(np.average(np.log(misfits), weights=prototypes.weights)))

    strangest = (prototypes.trust * misfits).argmax()
    spectra[:, UNKNOWN] = prototypes.spectra[:, strangest]
    library[:, UNKNOWN] = objective.targets[:, strangest]
    blur = constants.UNKNOWN_BLUR * np.sqrt(misfit)
    library[UNKNOWN, UNKNOWN] = np.sqrt(blur)

    allowance = relative_allowance(subspace) / relative_allowance(SubspaceSettings())
    mobility = constants.MOBILITY * size ** (constants.MG or 1) * misfit * allowance**2
    objective = replace(objective, mobility=objective.mobility + mobility * (columns < len(prior)))
    lengths = np.sqrt(squared_norms(ellipsoid.whiten(spectra, areas)) + constants.TINY)
    return Problem(evidence, candidates, objective, spectra, lengths, misfit, first, spanning)


def _with_blur_rows(columns: Array) -> Array:
    return np.pad(columns, ((0, 2), (0, 0)))
