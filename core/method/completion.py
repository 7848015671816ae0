"""Materials with no features to be named by, such as water and asphalt, found by level and shape.

One is added if it removes more of the misfit from some pixels than any absent material would.
That is easy in a library of a few classes, and all but impossible in one of hundreds.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..progress import Progress
from ..solvers.blas import matmul, squared_norms
from ..solvers.projections import without
from ..solvers.soft_sum import SoftSumSolver
from ..translation import tr
from .endmembers import Endmember
from .evidence import FEWEST_PIXELS, Evidence
from .naming import Name, weigh

_FREEDOMS = 3.0  # brightness, slope and curvature
_SUM_WEIGHT = 0.1  # of a typical pixel's length
_SHADE = 0.3  # the log of the factor by which light alone may change a pixel
_LEAST_SHARE = 0.3
_LEAST_DARK_SHARE = 0.7  # less could be shade
_CONTENDERS = 6
_WORST_PIXELS = 1200
_HIGHEST_LINE = 0.8


def next_featureless(
    evidence: Evidence, endmembers: Sequence[Endmember], eligible: Array, progress: Progress
) -> Name | None:
    """The best of the ``eligible`` spectra to join ``endmembers``, if it beats chance."""
    if not eligible.any():
        return None
    spectra, pixels = matmul(evidence.basis.T, evidence.spectra), evidence.coordinates
    known = np.column_stack(
        [pixels[:, :0], *(each.spectrum @ evidence.basis for each in endmembers)]
    )
    beyond, length = evidence.squared_distances, evidence.typical_length
    floor = 2 * evidence.noise_variance * len(pixels)
    abundances, before = level_misfits(known, pixels, length)
    worst = np.argsort(-(before / (squared_norms(pixels) + 100 * floor)))[:_WORST_PIXELS]
    pixels, before = pixels[:, worst], before[worst] + floor
    residuals = pixels - matmul(known, abundances[:, worst])
    guesses = _guess_ratios(spectra, beyond, known, pixels, residuals, before, floor)
    order = np.flatnonzero(eligible)[np.argsort(guesses[eligible], kind="stable")]

    # One more row holds the part of a contender that lies beyond the basis.
    padded, tried = np.pad(pixels, ((0, 1), (0, 0))), evidence.leaders(order)[:_CONTENDERS]
    ratios = np.ones((len(tried), len(before)))
    for row, index in zip(ratios, tried):
        progress.check()
        wider = np.pad(np.column_stack([known, spectra[:, index]]), ((0, 1), (0, 0)))
        wider[-1, -1] = np.sqrt(beyond[index])
        shares, after = level_misfits(wider, padded, length)
        least = (
            _LEAST_DARK_SHARE if evidence.is_dark(evidence.spectra[:, [index]]) else _LEAST_SHARE
        )
        holds = shares[-1] > least * shares.sum(axis=0)
        row[holds] = np.minimum((after + floor) / before, 1)[holds]
    patches = np.argsort(ratios, axis=1)[:, :FEWEST_PIXELS]
    vouched = np.take_along_axis(ratios, patches, axis=1)[:, -1]
    best, line = int(vouched.argmin()), _chance_ratio(len(endmembers), evidence.choice_count)
    # With nothing named yet, the best is taken however poor, and its confidence says so.
    if vouched[best] > line and endmembers:
        return None
    scores = ratios[:, patches[best]].mean(axis=1) / line
    name = weigh(evidence.select(tried), best, vouched[best], scores, _FREEDOMS)
    reason = tr("dark or featureless, but the only good match of some pixels")
    return replace(name, spectrum=int(tried[best]), reason=reason)


def level_misfits(spectra: Array, pixels: Array, typical_length: float) -> tuple[Array, Array]:
    """Abundances, and misfits that also count a brightness that light cannot account for."""
    if not spectra.size:
        return np.zeros((0, pixels.shape[1])), squared_norms(pixels)
    weight = _SUM_WEIGHT * typical_length
    abundances, misfits = SoftSumSolver(spectra, weight).solve(pixels)
    sums = np.maximum(abundances.sum(axis=0), 1e-3)
    misfits = np.maximum(misfits - (weight * (sums - 1)) ** 2, 0)
    excess = np.maximum(np.abs(np.log(sums)) - _SHADE, 0)
    return abundances, misfits + np.minimum(excess**2 / 4, 1) * squared_norms(pixels)


def _chance_ratio(named: int, choice_count: int) -> float:
    """The share of a misfit that an absent material leaves, as often as one more is present.

    The more of the library has been found already, the likelier is any other of its materials.
    """
    present = min((named + 2) / (choice_count + 1), 1)
    return min(float(np.sin(np.pi / 2 * present) ** 2), _HIGHEST_LINE)


def _guess_ratios(
    spectra: Array,
    beyond: Array,
    known: Array,
    pixels: Array,
    residuals: Array,
    before: Array,
    floor: float,
) -> Array:
    """Roughly how much misfit each spectrum leaves in its best pixels, alone or with the rest."""
    lengths = squared_norms(without(spectra, known)) + beyond + floor
    energies, guesses = squared_norms(pixels), []
    for part in np.array_split(np.arange(len(beyond)), len(beyond) // 256 + 1):
        matches = matmul(spectra[:, part].T, residuals)
        shares = np.clip(matches / lengths[part, None], 0, 1)
        beside = before - shares * (2 * matches - shares * lengths[part, None])
        alone = (squared_norms(spectra[:, part]) + beyond[part] + floor)[:, None] + energies
        alone -= 2 * matmul(spectra[:, part].T, pixels)
        ratios = np.minimum(np.maximum(beside, floor), alone) / before
        rank = min(FEWEST_PIXELS, len(before)) - 1
        guesses.append(np.partition(ratios, rank, axis=1)[:, rank])
    return np.concatenate(guesses)
