"""The first stage: a residue for every spectrum, and a generous line that keeps the candidates."""

from __future__ import annotations

import numpy as np

from ..arrays import TINY, Array
from ..solvers.blas import matmul, squared_norms
from . import constants
from .ellipsoid import Whitener, matern, pixel_covariance, plus_white, products_beyond_noise
from .evidence import Evidence


def smooth_residues(evidence: Evidence) -> tuple[Array, float]:
    """Each spectrum's squared sine to the prototype most like it, and the automatic line.

    A material that is nowhere near pure resembles no prototype. So the spectra that best span the
    subspace are never above the line.
    """
    prototypes = evidence.contrast(evidence.white_prototypes)
    residues = 1 - np.clip(matmul(evidence.contrasts.T, prototypes).max(axis=1), 0, 1) ** 2
    line = _automatic_line(evidence, residues)
    spanning, _ = span_the_subspace(evidence, evidence.basis)
    residues[spanning] = np.minimum(residues[spanning], line)
    return residues, line


def _automatic_line(evidence: Evidence, residues: Array) -> float:
    """It keeps a small library whole, and a legend's every class however many spectra it has."""
    by_material = np.ones(evidence.classes.max() + 1)
    np.minimum.at(by_material, evidence.classes, residues)
    distinct = residues[~evidence.are_copies]
    lowest = (distinct, constants.CANDIDATE_COUNT), (by_material, constants.LARGE_LIBRARY)
    return max(float(np.sort(values)[: int(count)][-1]) for values, count in lowest)


def prior_uses(candidates: Evidence, residues: Array, selectivity: float) -> Array:
    """Each candidate's expected share of the uses. A class gains little by having many spectra."""
    weights = (residues + constants.NEGLIGIBLE**2) ** (-2 * selectivity)
    weights /= np.sqrt(np.bincount(candidates.classes)[candidates.classes])
    return weights / weights.sum()


def span_the_subspace(library: Evidence, basis: Array) -> tuple[Array, Array]:
    """Recursive MUSIC: in turn, the spectrum that adds most of the subspace and least besides.

    Each is then picked once more, as the first ones had no others to be told from. Beside the
    picks comes each spectrum's chance of a place among them, which look-alikes share.
    """
    smooth, white = pixel_covariance(library.wavelengths)
    tilt = Whitener(plus_white(smooth, white / constants.NEGLIGIBLE))
    spectra, basis = tilt(library.spectra), np.linalg.qr(tilt(basis))[0]
    inside = matmul(basis.T, spectra)
    left = spectra - matmul(basis, inside)
    # White noise in the library says little of which spectrum is the right one.
    beyond = np.maximum(products_beyond_noise(left, left), 0) + TINY
    beyond += constants.NEGLIGIBLE * np.mean(left**2, axis=0)
    beyond *= library.parts**2

    def merits(others: Array) -> Array:
        axes = np.linalg.qr(inside[:, others])[0] if len(others) else inside[:, others]
        return squared_norms(inside - matmul(axes, matmul(axes.T, inside))) / beyond

    picked, chances = np.empty(0, int), np.zeros(len(beyond))
    for _ in range(min(inside.shape)):
        picked = np.append(picked, merits(picked).argmax())
    for _ in range(len(picked)):
        odds = merits(picked[1:]) ** 2 + TINY
        picked = np.append(picked[1:], odds.argmax())
        chances += odds / odds.sum()
    return np.unique(picked), chances


def into_the_subspace(library: Evidence, basis: Array) -> Array:
    """The likeliest true spectra, if the error inside the subspace is as smooth as that beyond."""
    left = library.spectra - matmul(basis, matmul(basis.T, library.spectra))
    smooth = max(float(np.median(products_beyond_noise(left, left))), 0)
    white = max(float(np.median(np.mean(left**2, axis=0))) - smooth, TINY)
    weight = min(smooth / white, len(basis)) ** 2
    tilt = Whitener(plus_white(weight * matern(library.wavelengths, constants.BROAD_LENGTH), 1))
    fitted = np.linalg.lstsq(tilt(basis), tilt(library.spectra), rcond=None)[0]
    return matmul(basis, fitted)
