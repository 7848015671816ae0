"""Each named material as the scene shows it: a spectrum, and how that varies between pixels."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..solvers.blas import gram, matmul, squared_norms
from ..solvers.projections import squared_sines, without
from .evidence import Evidence
from .mismatch import Mismatch

# A pure pixel is about as close to the spectrum as the whole subspace is. This is how many times
# the expected difference is still believed.
_PURITY_MARGIN = 3.0
# Pixels are as pure as the three nearest if their misfits are within these factors of theirs.
_FEATURES_REACH = 2.0
_LEVEL_REACH = 5.0
_BRIGHTNESS_RANGE = 1.25  # by which light commonly changes a pure pixel
_CORNER_ROUNDS = 2
_CORNER_PIXELS = 30
_ALIKE_PER_PURE = 5
_UNLIKE = 0.5  # squared sine, at which less is shared than not
_DIMMEST = 0.3  # sum of shares; a darker pixel's would be blown up
_FLAT = 1.3  # times the noise's variance
_LONGEST_STEP = 4.0  # times the distance from the subspace
_PINNED = 0.2  # the largest residue at which features fix a spectrum's place in the subspace


@dataclass(frozen=True, eq=False)
class Endmember:
    """``original`` is the mean of the library's ``members``, and ``spectrum`` its correction.

    ``spread`` times its own transpose is the material's covariance from pixel to pixel.
    ``pure_count`` is how many pure pixels corrected it.
    """

    material: str
    members: Array
    original: Array
    spectrum: Array
    spread: Array
    pure_count: int = 0


def from_library(
    evidence: Evidence, best: Sequence[int], named: Sequence[int], allowed: Array
) -> Endmember:
    """A material's ``best`` spectra, and those of its class that the scene needs beside ``named``.

    A spectrum is needed if most of what sets it apart is something in which the scene varies.
    Copies count once, so a class gains nothing by having many.
    """
    material = str(evidence.materials[best[0]])
    others = np.setdiff1d(np.flatnonzero(allowed & (evidence.materials == material)), best)
    within = matmul(evidence.basis.T, evidence.spectra[:, others])
    shown = squared_norms(without(within, matmul(evidence.basis.T, evidence.spectra[:, named])))
    members = np.concatenate([best, others[shown > evidence.squared_distances[others]]])
    distinct: dict[bytes, int] = {}
    for member in members:
        distinct.setdefault(evidence.spectra[:, member].tobytes(), member)
    members = np.array([*distinct.values()])
    spectra = evidence.spectra[:, members]
    mean = spectra.mean(axis=1)
    return Endmember(material, members, mean, mean, (spectra - mean[:, None]) / len(members) ** 0.5)


def move_to_subspace(evidence: Evidence, mismatch: Mismatch, endmember: Endmember) -> Endmember:
    """Take off the error that the subspace reveals, if the spectrum's features fix its place."""
    basis, original = evidence.basis, endmember.original[:, None]
    white, view = mismatch.whiten(original), evidence.whitened(mismatch)
    moved = matmul(basis, np.linalg.solve(view.basis, matmul(view.axes.T, white)))
    if squared_sines(mismatch.whiten(moved), white)[0, 0] > _PINNED:
        return endmember
    # A distance within the subspace's own error says nothing about the library.
    distance = np.sum((original - matmul(basis, matmul(basis.T, original))) ** 2)
    share = max(1 - evidence.subspace_errors(original)[0] / (distance + 1e-30), 0)
    # The error inside the subspace is guessed from that beyond it, and cannot be far larger.
    share *= min(_LONGEST_STEP * np.sqrt(distance / (np.sum((moved - original) ** 2) + 1e-30)), 1)
    return replace(endmember, spectrum=(original + share * (moved - original))[:, 0])


def correct(evidence: Evidence, mismatch: Mismatch, endmember: Endmember, named: int) -> Endmember:
    """Move the spectrum toward its pure pixels, or to the subspace if the scene has none."""
    original = endmember.original[:, None]
    # All but a few bands' worth of a white error lies beyond the subspace, so that is enough.
    pure = original[:, :0] if mismatch.is_ball else _pure_pixels(evidence, mismatch, original)
    # Where the ``named`` fill the subspace, it says more than a few pixels that may be mixed.
    if pure.shape[1] < (_CORNER_PIXELS if named >= evidence.basis.shape[1] else 1):
        return move_to_subspace(evidence, mismatch, endmember)
    if len(endmember.members) > 1:  # ``move_to_corners`` needs all the classes at once
        return replace(endmember, pure_count=pure.shape[1])
    centre = pure.mean(axis=1, keepdims=True)
    # A gap that noise or the pixels' own scatter could make is no sign that the library is wrong.
    gap = np.sum((centre - original) ** 2)
    # Thousands of pixels may be pure, and a column for each dimension holds their covariance.
    root = np.linalg.qr(matmul((pure - centre).T, evidence.basis))[1]
    scatter = matmul(evidence.basis, root.T) / pure.shape[1] ** 0.5
    trust = max(1 - (np.sum(scatter**2) + evidence.noise_energy) / (gap + 1e-30), 0)
    return replace(
        endmember,
        spectrum=endmember.spectrum + trust * (centre[:, 0] - endmember.spectrum),
        spread=trust * scatter,
        pure_count=pure.shape[1],
    )


def move_to_corners(
    evidence: Evidence, mismatch: Mismatch, endmembers: Sequence[Endmember]
) -> list[Endmember]:
    """Replace each class of several spectra by the richest of the pixels that resemble it.

    The mean of a wide class is no material, and the pixels nearest to it are mixed ones.
    """
    moved = list(endmembers)
    wide = [k for k, each in enumerate(moved) if each.pure_count and len(each.members) > 1]
    if not wide or len(moved) < 2:
        return moved
    broad = mismatch.for_pixels
    axes, _, pixels = evidence.whitened(broad)
    for _ in range(_CORNER_ROUNDS):
        spectra = matmul(axes.T, broad.whiten(np.column_stack([each.spectrum for each in moved])))
        shares = matmul(np.linalg.pinv(spectra), pixels)
        shares /= np.maximum(shares.sum(axis=0), _DIMMEST)
        for k, sines in zip(wide, squared_sines(spectra[:, wide], pixels)):
            count = moved[k].pure_count
            alike = np.argsort(sines)[: _ALIKE_PER_PURE * count]
            richest = alike[np.argsort(-shares[k, alike])[: min(count, _CORNER_PIXELS)]]
            corner = evidence.basis @ evidence.coordinates[:, richest].mean(axis=1)
            moved[k] = replace(moved[k], spectrum=corner)
    # The corner of a plain class, such as soil in a city, may be anything plain.
    before, after = (
        np.column_stack([both[k].spectrum for k in wide]) for both in (endmembers, moved)
    )
    unlike = squared_sines(broad.whiten(before), broad.whiten(after)).diagonal() > _UNLIKE
    # Where that is common, moving only the others would tilt the balance between the classes.
    kept = wide if unlike.mean() >= 0.5 else np.array(wide)[unlike]
    return [endmembers[k] if k in kept else each for k, each in enumerate(moved)]


def level_on_plane(
    evidence: Evidence, mismatch: Mismatch, endmembers: Sequence[Endmember]
) -> list[Endmember]:
    """Where abundances have a constant sum, pixels and true spectra share a plane: go to it."""
    basis = evidence.subspace.basis
    variances, axes = np.linalg.eigh(matmul(basis.T, matmul(evidence.statistics.covariance, basis)))
    flat = np.count_nonzero(variances < _FLAT * evidence.noise_variance)
    if flat != 1 or len(endmembers) != basis.shape[1]:
        return list(endmembers)
    white, normal = mismatch.whiten(basis), axes[:, 0]
    cheapest = np.linalg.solve(gram(white.T), normal)
    cheapest /= cheapest @ normal
    heights = np.array([each.spectrum @ basis @ normal for each in endmembers])
    # Levelling them with each other, not with the pixels, allows for a library on another scale.
    steps = heights.mean() - heights
    # The normal is uncertain too, so a step far beyond the spectra's other errors is not real.
    moves = mismatch.whiten(np.column_stack([e.spectrum - e.original for e in endmembers]))
    if np.max(steps**2) * np.sum((white @ cheapest) ** 2) > np.median(squared_norms(moves)):
        return list(endmembers)
    return [
        replace(each, spectrum=each.spectrum + step * basis @ cheapest)
        for each, step in zip(endmembers, steps)
    ]


def _pure_pixels(evidence: Evidence, mismatch: Mismatch, spectrum: Array) -> Array:
    """The pixels that are this material alone, less their noise. There may be none."""
    basis, pixels, broad = evidence.basis, evidence.coordinates, mismatch.for_pixels
    axes, _, white_pixels = evidence.whitened(broad)
    white = broad.whiten(spectrum)
    within = matmul(axes.T, white)
    residue = max(1 - np.sum(within**2) / (np.sum(white**2) + 1e-30), 1e-12)
    by_features = residue + (1 - residue) * squared_sines(within, white_pixels)[0]
    expected = len(pixels) / mismatch.freedoms(len(pixels))
    if by_features.min() > residue * (1 + _PURITY_MARGIN * expected):
        return spectrum[:, :0]
    energies, products = squared_norms(pixels), matmul(matmul(spectrum.T, basis), pixels)[0]
    gains = np.clip(products / (energies + 1e-30), 1 / _BRIGHTNESS_RANGE, _BRIGHTNESS_RANGE)
    by_level = np.maximum(np.sum(spectrum**2) - gains * (2 * products - gains * energies), 0)
    nearest = np.argsort(by_features * by_level)[:3]
    pure = by_features <= _FEATURES_REACH * by_features[nearest].mean()
    pure &= by_level <= _LEVEL_REACH * by_level[nearest].mean()
    return matmul(basis, pixels[:, pure])
