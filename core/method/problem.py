"""DANSER's objective for a set of candidates, and the two places from which its loop starts."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import TINY, Array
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
    typical one the ``library_misfit``.
    """

    evidence: Evidence
    candidates: Evidence
    objective: Objective
    spectra: Array
    lengths: Array
    library_misfit: float
    unmoved: State

    def starts(self) -> list[State]:
        """Where few materials meet in one place, the unmoved library has already found most.

        The spectra that may span the subspace join those, as if used everywhere. Where all
        materials mix in every pixel, as in the paper, they start alone, moved into the subspace.
        """
        objective, basis = self.objective, self.evidence.basis
        spanning, chances = span_the_subspace(self.candidates, basis)
        uses = objective.uses(self.unmoved)
        uses[:UNKNOWN] += chances * objective.weights.sum()
        needed = self.unmoved.used[self.unmoved.is_needed]
        columns = np.arange(len(uses))
        used = np.unique([*needed, *spanning, *columns[uses > 1], *columns[UNKNOWN:]])
        local = objective.start(used, objective.library, uses, spanning)

        inside = into_the_subspace(self.candidates.select(spanning), basis)
        moved = objective.library.copy()
        moved[:UNKNOWN, spanning] = self.evidence.ellipsoid.whiten(inside) / self.lengths[spanning]
        everywhere = np.isin(columns, spanning) * objective.weights.sum()
        return [local, objective.start(spanning, moved, everywhere, spanning)]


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
    size = evidence.material_count / (evidence.material_count + constants.LARGE_LIBRARY)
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
        mobility=np.full(len(columns), TINY),
        price=price * constants.USE_PRICE * size,
        sharpness=ellipsoid.freedoms / 2,
    )
    known = np.delete(columns, UNKNOWN)
    first = objective.start(known, library, np.zeros(len(columns)), columns[COMMON:])
    first = objective.explained(first, check)
    misfits = objective.misfits(first)[:, 0] + constants.EXACT
    misfit = float(np.exp(np.average(np.log(misfits), weights=prototypes.weights)))

    strangest = (prototypes.trust * misfits).argmax()
    spectra[:, UNKNOWN] = prototypes.spectra[:, strangest]
    library[:, UNKNOWN] = objective.targets[:, strangest]
    blur = constants.UNKNOWN_BLUR * np.sqrt(misfit)
    library[UNKNOWN, UNKNOWN] = np.sqrt(blur)

    allowance = relative_allowance(subspace) / relative_allowance(SubspaceSettings())
    mobility = constants.MOBILITY * size * misfit * allowance**2
    objective = replace(objective, mobility=objective.mobility + mobility * (columns < len(prior)))
    lengths = np.sqrt(squared_norms(ellipsoid.whiten(spectra, areas)) + TINY)
    return Problem(evidence, candidates, objective, spectra, lengths, misfit, first)


def _with_blur_rows(columns: Array) -> Array:
    return np.pad(columns, ((0, 2), (0, 0)))
