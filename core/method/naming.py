"""Put a name to each direction that the recursion found, from the pixels richest in it.

The recursion shows where the materials are. But a whole subspace suits many look-alikes, and one
material that varies fills several of its directions. The richest pixels are far more specific.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.linalg import cholesky, solve_triangular

from ..arrays import Array
from ..progress import Progress
from ..solvers.assignment import assign
from ..solvers.blas import gram, matmul, squared_norms
from ..solvers.nnls import NonNegativeSolver
from ..solvers.projections import squared_sines, without
from .evidence import FEWEST_PIXELS, Evidence
from .mismatch import Mismatch
from .recursion import Recursion

# How far the other materials' shares in the richest pixels may stray from their proportions in
# the whole scene: hardly, or freely. The likelier is used.
_STRAYS = (0.02, 1.0)
_TOLERATED_DOUBT = 0.5
_FAR = 3.0  # times the usual squared distance
_NEAR = 0.01**2  # of a spectrum's energy
_NEAR_SPACING = 0.2**2
# Rivals share most of their errors, so fewer freedoms are left to tell them apart.
_CONFIDENCE_FREEDOMS = (5, 40)
_MOST_ROUNDS = 4
_MOST_RIVALS = 3
_ABSOLUTE = 0.75  # under the ball, a misfit counts by its size more than by its angle
_BRIGHTNESS_RANGE = 0.15  # in logarithms
_BARRED = 1e6
_NO_LIKENESS = 0.75


@dataclass(frozen=True)
class Name:
    """A material, its best ``spectrum``, and the chance that it is the right one.

    ``reason`` says why it is kept if its residue does not.
    """

    material: str
    spectrum: int
    residue: float
    confidence: float
    rivals: tuple[str, ...]
    reason: str = ""


@dataclass(frozen=True, eq=False)
class Naming:
    """A name for each direction that has one; a material may have several.

    ``residues`` are the recursion's, raised where the pixels refute a spectrum. ``too_far`` marks
    the spectra that are more wrong than this library is, and ``stand_ins`` names those refused.
    """

    names: tuple[Name, ...]
    residues: Array
    too_far: Array
    stand_ins: tuple[str, ...]


def name_directions(
    evidence: Evidence,
    recursion: Recursion,
    required: int,
    allowed: Array,
    forbidden: Sequence[str],
    progress: Progress,
) -> Naming:
    """The first ``required`` directions keep their spectra, and the rest take ``allowed`` ones."""
    found, residues = recursion.found, recursion.residues.copy()
    too_far = _too_far(evidence, recursion)
    if not len(found):
        return Naming((), residues, too_far, ())

    match = partial(_match, evidence, recursion, required, allowed, progress)
    spectra, rounds = found, []
    # With a spectrum for every dimension, each correction sharpens the view of the others.
    for _ in range(_MOST_ROUNDS if len(found) == evidence.basis.shape[1] else 1):
        rounds.append(match(previous := spectra))
        spectra, richest, scores = rounds[-1]
        if np.array_equal(spectra, previous):
            break
    # But a wrong one can spoil that view, and names that never settle only get worse.
    if len(rounds) > 1 and set(spectra) != set(previous):
        spectra, richest, scores = rounds[0]
        previous = spectra
    doubts = np.where(too_far[spectra], 1, _doubts(evidence, recursion, richest, spectra))
    doubts[:required] = 0
    refuted = doubts > _limit(recursion)
    stand_ins = tuple(
        dict.fromkeys(map(str, evidence.materials[spectra[refuted & too_far[spectra]]]))
    )
    residues[found] = np.where(refuted, doubts, 1)
    kept = np.flatnonzero(~refuted)
    if stand_ins:  # their directions are real, and the others were matched with them in place
        spectra, scores = spectra[kept], scores[kept]
    elif not len(kept):
        spectra = kept
    elif not np.array_equal(spectra[kept], previous):
        spectra, _, scores = match(spectra[kept])
    # A material that has a direction of its own is no rival for another.
    freedoms = float(np.clip(recursion.freedoms / 2, *_CONFIDENCE_FREEDOMS))
    names, excluded = [], [*evidence.materials[spectra], *forbidden]
    for best, row, residue in zip(spectra, scores, recursion.residues[found[kept]]):
        odds = row / row[best] * residue / recursion.chance
        others = np.setdiff1d(excluded, evidence.materials[[best]])
        odds[np.isin(evidence.materials, others)] = np.inf
        names.append(weigh(evidence, int(best), residue, odds, freedoms))
    return Naming(tuple(names), residues, too_far, stand_ins)


def weigh(
    evidence: Evidence, spectrum: int, residue: float, scores: Array, freedoms: float
) -> Name:
    """Weigh a spectrum's material against its nearest rival, and against none, whose score is 1.

    The other rivals err much as the nearest does, so they add little to the doubt.
    """
    material, order = str(evidence.materials[spectrum]), np.argsort(scores, kind="stable")
    leaders = evidence.leaders(order[np.isfinite(scores[order])])
    own = evidence.materials[leaders] == material
    rivals = leaders[~own][:_MOST_RIVALS]
    logs = -freedoms / 2 * np.log(np.r_[scores[leaders[own]], scores[rivals[:1]], 1] + 1e-300)
    odds = np.exp(logs - logs.max())
    names = tuple(map(str, evidence.materials[rivals]))
    return Name(material, spectrum, float(residue), float(odds[0] / odds.sum()), names)


def _match(
    evidence: Evidence,
    recursion: Recursion,
    required: int,
    allowed: Array,
    progress: Progress,
    spectra: Array,
) -> tuple[Array, Array, Array]:
    """The best spectra for the directions of ``spectra``, with their richest pixels and scores."""

    def pick(scores: Array) -> Array:
        costs = np.where(allowed, np.log(scores), _BARRED)
        costs[:, spectra[:required]] = _BARRED
        return np.concatenate([spectra[:required], assign(costs[required:])])

    mismatch = recursion.mismatch
    richest = _richest_pixels(evidence, mismatch, spectra)
    scores = _scores(evidence, recursion, richest, spectra, progress)
    if _leaves_a_gap(evidence, mismatch, best := pick(scores)):
        filling = scores / _fills(evidence, mismatch, spectra)
        if not _leaves_a_gap(evidence, mismatch, other := pick(filling)):
            return other, richest, filling
    return best, richest, scores


def _richest_pixels(evidence: Evidence, mismatch: Mismatch, spectra: Array) -> Array:
    """For each spectrum, the mean of the pixels over halfway from its usual share to its peak."""
    axes, _, pixels = evidence.whitened(mismatch)
    within = matmul(axes.T, mismatch.whiten(evidence.spectra[:, spectra]))
    if len(spectra) == len(pixels):
        # Free shares then depend only on the other spectra, and survive a wrong one. But a
        # residue is blind to sign, and a look-alike may have found its direction from behind.
        shares = matmul(np.linalg.pinv(within), pixels)
        shares *= np.where(shares.max(axis=1) + shares.min(axis=1) < 0, -1, 1)[:, None]
    else:
        shares = NonNegativeSolver(within).solve(pixels)
    usual = shares[:, : evidence.sample_size].mean(axis=1)
    peaks = np.sort(shares, axis=1)[:, -FEWEST_PIXELS:][:, 0]
    rich = shares >= np.minimum((usual + peaks) / 2, peaks)[:, None]
    means = matmul(evidence.coordinates, rich.T / rich.sum(axis=1))
    return matmul(evidence.basis, means)


def _scores(
    evidence: Evidence, recursion: Recursion, richest: Array, spectra: Array, progress: Progress
) -> Array:
    """Directions by spectra: how badly each spectrum suits the direction's richest pixels.

    Seen from the scene's mean, a material and the pixels richest in it lie the same way. A lone
    material is the mean, and is seen from the origin.
    """
    bands, mismatch = len(richest), recursion.mismatch
    origin = evidence.statistics.mean[:, None] * (len(spectra) > 1)
    error = np.sqrt(recursion.usual / bands) * np.median(evidence.levels[spectra])
    error = max(error, 1e-5 * np.abs(richest).max())
    sines, lengths = np.empty((2, len(_STRAYS), len(spectra), len(evidence.materials)))
    costs = np.zeros(len(_STRAYS))
    for k, pixel in enumerate(richest.T):
        progress.check()
        around = mismatch.around(pixel / np.sqrt(np.mean(pixel**2)))
        others = gram(np.delete(richest, k, axis=1) / error)
        both = np.column_stack([pixel, evidence.spectra]) - origin
        for option, stray in enumerate(_STRAYS):
            root = cholesky(around + stray**2 * others, lower=True, check_finite=False)
            white = solve_triangular(root, both, lower=True, check_finite=False)
            sines[option, k] = squared_sines(white[:, :1], white[:, 1:])[0]
            lengths[option, k] = squared_norms(white[:, 1:]) + 1e-300
            best = option, k, sines[option, k].argmin()
            misfit = sines[best] * lengths[best]
            costs[option] += bands / 2 * np.log(misfit) + np.log(root.diagonal()).sum()
    option = int(costs.argmin())
    # Smooth mismatch grows with the spectrum, while the ball is the same size for all.
    sizes = lengths[option] ** _ABSOLUTE * _brightness_handicaps(evidence, richest, error)
    scores = sines[option] * sizes**mismatch.whiteness * recursion.handicaps
    for k, row in enumerate(scores):
        # Pixels that resemble no spectrum have no say, and the subspace's choice stands.
        if sines[option, k].min() > _NO_LIKENESS:
            row[:] = 1
            row[spectra[k]] = recursion.residues[spectra[k]]
    return scores


def _fills(
    evidence: Evidence, mismatch: Mismatch, spectra: Array, rivals: Array | slice = slice(None)
) -> Array:
    """Directions by rivals: of what the other ``spectra`` leave of one, the share in the basis.

    A dull spectrum that the others can mix has a small misfit anywhere, but fills no direction.
    """
    axes = evidence.whitened(mismatch).axes
    white = mismatch.whiten(evidence.spectra[:, rivals])
    within = matmul(axes.T, white)
    beyond = squared_norms(white - matmul(axes, within)) + 1e-12
    duals = np.linalg.pinv(matmul(axes.T, mismatch.whiten(evidence.spectra[:, spectra])))
    own = matmul(duals, within) ** 2 / (squared_norms(duals.T)[:, None] + 1e-300)
    return np.maximum(own / (own + beyond), 1e-6)


def _leaves_a_gap(evidence: Evidence, mismatch: Mismatch, spectra: Array) -> bool:
    """Whether spectra that are as many as the basis's dimensions fail to span it."""
    if len(spectra) != evidence.basis.shape[1]:
        return False
    fills = _fills(evidence, mismatch, spectra, spectra).diagonal()
    return bool(1 - fills.min() > _NO_LIKENESS)


def _brightness_handicaps(evidence: Evidence, richest: Array, error: float) -> Array:
    """From 1 for a spectrum as bright as a mixture of these pixels, to 2. Angles cannot see it."""
    summing = np.linalg.pinv(richest).sum(axis=0)
    excused = _BRIGHTNESS_RANGE + 3 * error * np.linalg.norm(summing)
    gaps = np.abs(np.log(np.maximum(summing @ evidence.spectra, 1e-3)))
    return np.clip(gaps / excused, 1, 2)


def _doubts(evidence: Evidence, recursion: Recursion, richest: Array, spectra: Array) -> Array:
    """How unlike its material each direction's pixels are, or how like one named before it."""
    mismatch = recursion.mismatch.for_pixels
    pixels, library = mismatch.whiten(richest), mismatch.whiten(evidence.spectra)
    mean = mismatch.whiten(evidence.statistics.mean[:, None])
    # A minor material shows beside the scene's mean, a dark one from it, and the main one as it is.
    views = [
        squared_sines(without(pixels, mean), without(library, mean)),
        squared_sines(pixels - mean, library - mean),
        squared_sines(pixels, library),
    ]
    materials, doubts = evidence.materials[spectra], np.ones(len(spectra))
    for k, material in enumerate(materials):
        named = materials[:k][doubts[:k] <= _limit(recursion)]
        own = spectra[[k]] if material in named else evidence.spectra_of(material)
        earlier = np.setdiff1d(np.flatnonzero(np.isin(evidence.materials, named)), own)
        for sines in (view[k] for view in views):
            best, other = sines[own].min(), sines[earlier].min(initial=1)
            tangents = np.sqrt(best * (1 - other) / (other * (1 - best) + 1e-30))
            doubts[k] = min(doubts[k], max(best**2, tangents))
    return doubts


def _too_far(evidence: Evidence, recursion: Recursion) -> Array:
    """A ball has one size for all spectra, so the true ones are all about as far from the scene."""
    one_each = len(recursion.found) >= max(evidence.subspace.dimension - 1, 2)
    if not (recursion.mismatch.is_ball and one_each):
        return np.zeros(len(evidence.materials), bool)
    distances, errors = evidence.squared_distances, evidence.subspace_errors(evidence.spectra)
    usual = np.sort(distances[recursion.found])[(len(recursion.found) - 1) // 2]
    sines = squared_sines(evidence.spectra[:, recursion.found], evidence.spectra)
    sines[evidence.materials[recursion.found, None] == evidence.materials] = 1
    # What is far nearer to the scene than materials are to each other is no mere look-alike.
    near = max(_NEAR, _NEAR_SPACING * np.median(sines.min(axis=1)))
    near_enough = near * squared_norms(evidence.spectra)
    return distances > np.maximum(_FAR * (usual + errors), near_enough)


def _limit(recursion: Recursion) -> float:
    return max(recursion.chance, _TOLERATED_DOUBT)
