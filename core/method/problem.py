"""DANSER's objective for a set of candidates, and the place from which its loop starts."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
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
    scene's mean: it takes up what all pixels share, such as errors of the
    atmospheric correction. ``library_misfit`` is a typical prototype's while no spectrum has moved,
    and ``unmoved`` has the explanations that leave it.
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
        """Where few materials meet in one place, the unmoved spectra already find them.

        Where all mix everywhere, as in the paper, only the subspace does. So the spectra that span
        it join those, moved into it, and as if every prototype used them.
        """
        objective, basis, spanning = self.objective, self.evidence.basis, self.spanning
        inside = self.evidence.ellipsoid.whiten(
            into_the_subspace(self.candidates.select(spanning), basis)
        )
        adjusted, uses = objective.library.copy(), objective.uses(self.unmoved)
        adjusted[:, spanning] = _with_blur_rows(inside / self.lengths[spanning])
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
    """Spectra may move as far as the library misfits, scaled by α as the paper's ε is."""
    ellipsoid, prototypes = evidence.ellipsoid, evidence.prototypes
    selectivity, columns = ellipsoid.selectivity, np.arange(len(prior) + 2)
    freedom = np.sqrt(evidence.material_count / (evidence.material_count + constants.LARGE_LIBRARY))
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
        price=price * freedom,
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

    allowance = _allowance(subspace) / _allowance(SubspaceSettings())
    mobility = constants.MOBILITY * freedom * misfit * allowance**2
    objective = replace(objective, mobility=objective.mobility + mobility * (columns < len(prior)))
    lengths = np.sqrt(squared_norms(ellipsoid.whiten(spectra, areas)) + constants.TINY)
    return Problem(evidence, candidates, objective, spectra, lengths, misfit, first, spanning)


def _allowance(settings: SubspaceSettings) -> float:
    return (1 - settings.alpha) / (1 + settings.alpha)


def _with_blur_rows(columns: Array) -> Array:
    return np.pad(columns, ((0, 2), (0, 0)))
