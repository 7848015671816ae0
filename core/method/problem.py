"""DANSER's objective for a set of candidates, and the place from which its loop starts."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import TINY, Array
from ..solvers.active_set import Check
from ..solvers.blas import squared_norms
from ..solvers.projections import unit_columns
from . import constants
from .evidence import Evidence
from .objective import Objective, State
from .spanning import Span

UNKNOWN, COMMON = -2, -1  # the objective's last two columns, which follow the candidates


@dataclass(frozen=True, eq=False)
class Problem:
    """The objective, with the ``spectra`` behind its columns and their whitened ``lengths``.

    The column ``UNKNOWN`` is the prototype that the candidates explain worst. ``COMMON`` is the
    scene's mean, which takes up what all pixels share, such as errors of the atmospheric
    correction. The library as it stands leaves a typical prototype the ``library_misfit``.
    ``unconfirmed`` is below 1 for a candidate that only white noise keeps out of the subspace.
    """

    evidence: Evidence
    candidates: Evidence
    objective: Objective
    start: State
    spectra: Array
    lengths: Array
    span: Span
    library_misfit: float
    unconfirmed: Array


def pose(
    evidence: Evidence, places: Array, wanted: Array, price: float, allowance: float, check: Check
) -> Problem:
    """For the spectra at these ``places``, each as if ``wanted`` more prototypes used it.

    Spectra may move as far as the library misfits. A small library is meant as it is, so its
    spectra are cheap to use and move little, and less still where a class has many of them.
    """
    ellipsoid, prototypes, count = evidence.ellipsoid, evidence.prototypes, len(places)
    candidates, span = evidence.select(places), Span.of(evidence, places)
    size = evidence.material_count / (evidence.material_count + constants.LARGE_LIBRARY)
    spectra = np.hstack([candidates.spectra, evidence.mean, evidence.mean])
    areas = np.repeat([1, span.light], [count, 2])
    objective = Objective(
        targets=unit_columns(ellipsoid.whiten(prototypes.spectra, span.light)),
        weights=prototypes.weights,
        library=unit_columns(ellipsoid.whiten(spectra, areas)),
        prior=np.array([*wanted + 1 / count, 1 / count, 0]),
        parts=np.append(candidates.parts, [1, 1]),
        blur=np.append(np.zeros(count + 1), evidence.common_blur),
        mobility=np.full(count + 2, TINY),
        price=price * constants.USE_PRICE * size,
        sharpness=ellipsoid.freedoms / 2,
    )
    unmoved = _explain_by_the_library(objective, check)
    misfits, uses = objective.misfits(unmoved)[:, 0], objective.uses(unmoved)
    misfit = prototypes.typical(misfits)

    # RMUSIC's move into the subspace stands if the moved spectra fit the scene far better, and if
    # it leaves the absorptions or takes off only white noise. A pick that cannot follow is a sign
    # of an unknown material.
    doubt, unconfirmed = span.doubt(misfit), np.full(count, np.inf)
    unconfirmed[span.picks] = span.smoothness + doubt
    follows = ellipsoid.chance(np.minimum(span.strangeness, span.smoothness))
    belief = min(allowance, 1) * ellipsoid.chance(doubt) * follows
    spectra[:, span.picks] += belief * (span.inside - spectra[:, span.picks])
    spectra[:, UNKNOWN] = prototypes.spectra[:, (prototypes.trust * misfits).argmax()]
    lacking = ellipsoid.chance(doubt) * (1 - follows.min())
    unknown_blur = constants.UNKNOWN_BLUR * np.sqrt(misfit * (span.misfit / misfit) ** lacking)

    white = ellipsoid.whiten(spectra, areas)
    lengths = np.sqrt(squared_norms(white) + TINY)
    # The row of areas is no part of a spectrum, so a dark one has little that can be wrong.
    freedom = squared_norms(white[:-1, :count]) / lengths[:count] ** 2
    freedom *= (1 - ellipsoid.chance(unconfirmed)) / candidates.class_sizes**ellipsoid.leniency
    mobility = constants.MOBILITY * size * misfit * allowance**2 * freedom
    objective = replace(
        objective,
        library=white / lengths,
        blur=np.append(np.zeros(count), [unknown_blur, evidence.common_blur]),
        mobility=np.append(mobility, [0, 0]) + TINY,
    )

    # The loop starts with the spectra found so far, and those that may span the subspace.
    uses[:UNKNOWN] += span.chances * prototypes.weights.sum()
    found = unmoved.used[unmoved.is_needed]
    used = np.unique([*found, *span.picks, *np.flatnonzero(uses > 1), count, count + 1])
    start = objective.start(used, objective.library, uses, span.picks)
    parts = spectra, lengths, span, misfit, unconfirmed
    return Problem(evidence, candidates, objective, start, *parts)


def _explain_by_the_library(objective: Objective, check: Check) -> State:
    """With no spectrum adjusted or yet in use, and no unknown material."""
    columns = np.arange(len(objective.prior))
    known, uses = np.delete(columns, UNKNOWN), np.zeros(len(columns))
    return objective.explained(
        objective.start(known, objective.library, uses, columns[COMMON:]), check
    )
