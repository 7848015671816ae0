"""DANSER's objective for a set of candidates, and the place from which its loop starts."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import TINY, Array
from ..solvers.active_set import Check
from ..solvers.blas import squared_norms
from ..solvers.nnls import NonNegativeSolver
from ..solvers.projections import unit_columns
from . import constants
from .evidence import Evidence
from .objective import Objective, State
from .rmusic import Span

UNKNOWN, COMMON = -2, -1  # the objective's last two columns, which follow the candidates


@dataclass(frozen=True, eq=False)
class Problem:
    """The objective, with the ``spectra`` behind its columns and their whitened ``lengths``.

    The column ``UNKNOWN`` is the prototype that the candidates explain worst. ``COMMON`` is the
    scene's mean, which takes up what all pixels share, such as errors of the atmospheric
    correction. The library as it stands leaves a typical prototype the ``library_misfit``.
    ``unconfirmed`` is below 1 for a candidate that only white noise keeps out of the subspace,
    and ``strictness`` rises from 1 with the share of the subspace's picks that are such.
    """

    evidence: Evidence
    candidates: Evidence
    span: Span
    objective: Objective
    start: State
    spectra: Array
    lengths: Array
    library_misfit: float
    unconfirmed: Array
    strictness: float


def pose(
    evidence: Evidence, places: Array, wanted: Array, price: float, allowance: float, check: Check
) -> Problem:
    """For the spectra at these ``places``, each as if ``wanted`` more prototypes used it."""
    ellipsoid, prototypes, count = evidence.ellipsoid, evidence.prototypes, len(places)
    candidates, span = evidence.select(places), Span.of(evidence, places)
    spectra = np.hstack([candidates.spectra, evidence.mean, evidence.mean])
    areas, columns = np.repeat([1, span.light], [count, 2]), np.arange(count + 2)
    # A small library is meant as it is, so its spectra are cheap to use and move little.
    size = evidence.material_count / (evidence.material_count + constants.LARGE_LIBRARY)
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
    unmoved = objective.start(np.delete(columns, UNKNOWN), np.zeros(count + 2), columns[COMMON:])
    unmoved = objective.explained(unmoved, check)
    misfits, uses = objective.misfits(unmoved)[:, 0], objective.uses(unmoved)
    misfit = prototypes.typical(misfits)

    # RMUSIC's moves into the subspace stand if they fit the scene far better than the library.
    # The more of them take off only white noise, the less may the others change absorptions.
    doubt = constants.SUBSPACE_GAIN * (span.misfit + constants.CLOSE_FIT) / misfit
    unconfirmed = np.full(count, np.inf)
    unconfirmed[span.picks] = span.smoothness + doubt
    confirmed, belief = ellipsoid.chance(unconfirmed), ellipsoid.chance(doubt)
    strictness = 1 / (1 - confirmed.sum() / (len(span.picks) + 1))
    follows = ellipsoid.chance(np.minimum(strictness * span.strangeness, span.smoothness))
    moves = span.inside - spectra[:, span.picks]
    spectra[:, span.picks] += min(allowance, 1) * belief * follows * moves

    # An unknown material is cheap where the library fits well, or a pick could not follow.
    by_picks = NonNegativeSolver(ellipsoid.whiten(spectra[:, span.picks]))
    misfits = np.minimum(misfits, by_picks.misfits(objective.targets))
    spectra[:, UNKNOWN] = prototypes.spectra[:, (prototypes.trust * misfits).argmax()]
    usual = misfit * (span.misfit / misfit) ** (belief * (1 - follows.min()))
    blur = objective.blur + (columns == count) * constants.UNKNOWN_BLUR * np.sqrt(usual)

    # A spectrum may move as far as the library misfits, but less if it is dark or already
    # corrected, or if the many spectra of a legend's classes cover their variation.
    white = ellipsoid.whiten(spectra, areas)
    lengths = np.sqrt(squared_norms(white) + TINY)
    freedom = squared_norms(white[:-1, :count]) / lengths[:count] ** 2 * (1 - confirmed)
    freedom *= allowance**2 / (count / (candidates.classes.max() + 1)) ** ellipsoid.leniency
    mobility = np.append(constants.MOBILITY * size * misfit * freedom, [0, 0]) + TINY
    objective = replace(objective, library=white / lengths, blur=blur, mobility=mobility)

    # The loop starts with the spectra found so far, and those that may span the subspace.
    uses[:UNKNOWN] += span.chances * prototypes.weights.sum()
    found = unmoved.used[unmoved.is_needed]
    used = np.unique([*found, *span.picks, *columns[uses > 1], *columns[UNKNOWN:]])
    start = objective.start(used, uses, span.picks)
    results = objective, start, spectra, lengths, misfit, unconfirmed, strictness
    return Problem(evidence, candidates, span, *results)
