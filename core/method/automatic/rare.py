"""Materials that cover too few pixels to show in a random sample."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...arrays import Array
from ...paper.algorithm1 import move_toward
from ...progress import Progress
from ...solvers.blas import matmul, squared_norms
from ...solvers.nnls import NonNegativeSolver
from .evidence import FEWEST_PIXELS, Evidence

_MOST_PATCHES = 6
_SUSPECTS_PER_PATCH = 3
_LARGEST_SHARE = 1.5  # of a pixel; over 1, as the library may be darker than the scene
_SIGNIFICANT = 30  # variances: more than one spectrum gains by chance in ten million pixels
_TAIL = 2.5  # times the 99th percentile of what a spectrum gains in the sample
_CHANCE = 5.4  # variances: that percentile, for a spectrum that fits only noise
_RARE_SHARE = 0.02


def in_rare_material(groups: Array, abundances: Array) -> Array:
    """Which spectra belong to a material that has little of the sample's abundance."""
    use = np.bincount(groups, abundances.sum(axis=1))
    return use[groups] < _RARE_SHARE * use.sum()


def find_patches(evidence: Evidence) -> Iterator[tuple[Array, Array]]:
    """Groups of alike unusual pixels, strongest first, each with the spectra that match it best.

    This is a matched filter: whitening mutes whatever is common in the scene.
    """
    mean = evidence.statistics.mean[:, None]
    powers, axes = np.linalg.eigh(evidence.statistics.covariance)
    whiten = (axes / np.sqrt(np.maximum(powers, evidence.subspace.noise_variance))).T
    pixels = evidence.statistics.outliers.astype(np.float64)
    targets = matmul(whiten, evidence.spectra - mean)
    matches = matmul(targets.T, matmul(whiten, pixels - mean))
    energies = squared_norms(targets)[:, None] + 1e-30
    shares = np.clip(matches / energies, 0, _LARGEST_SHARE)
    gains = shares * (2 * matches - shares * energies)
    gains[gains < _SIGNIFICANT] = 0
    for _ in range(_MOST_PATCHES):
        claimed = gains > gains.max(axis=0) / 2
        worth = (gains * claimed).sum(axis=1) * (claimed.sum(axis=1) >= FEWEST_PIXELS)
        if not worth.any():
            return
        patch = claimed[worth.argmax()]
        yield pixels[:, patch], np.argsort(-gains[:, patch].sum(axis=1))[:_SUSPECTS_PER_PATCH]
        gains[:, patch] = 0


def add_rare_spectra(
    evidence: Evidence, indices: Array, spectra: Array, progress: Progress
) -> tuple[Array, Array]:
    """A fit's indices and spectra, and one more for each patch that they explain badly."""
    for patch, suspects in find_patches(evidence):
        progress.check()
        suspects = np.setdiff1d(suspects, indices)
        gains = _gains(evidence, spectra, suspects, patch)
        worth = gains.sum(axis=1) * (np.count_nonzero(gains, axis=1) >= FEWEST_PIXELS)
        if worth.any():
            best = worth.argmax()
            added = _adjust(evidence, spectra, suspects[best], patch[:, gains[best] > 0])
            indices, spectra = np.append(indices, suspects[best]), np.hstack([spectra, added])
    return indices, spectra


def ease_ridge(evidence: Evidence, indices: Array, spectra: Array) -> Array:
    """A blend's ridge, less for the best match of a patch if its material is rare.

    Common materials spread the ridge over many spectra, and would take its place in the patch.
    """
    ridge, groups = evidence.damping[indices], evidence.groups[indices]
    if not (matches := np.isin(indices, [best[0] for _, best in find_patches(evidence)])).any():
        return ridge
    abundances = NonNegativeSolver(spectra, ridge).solve(evidence.pixels)
    sizes, main = np.bincount(groups), np.bincount(groups, abundances.sum(axis=1)).argmax()
    eased = ridge * np.minimum(sizes[groups] / sizes[main], 1)
    return np.where(matches & in_rare_material(groups, abundances), eased, ridge)


def _gains(evidence: Evidence, spectra: Array, suspects: Array, patch: Array) -> Array:
    """The misfit that each suspect removes from each pixel of the patch.

    It counts only if it is far more than in the sample, and half of the pixel's excess misfit.
    """
    pixels, count = np.hstack([patch, evidence.pixels]), patch.shape[1]
    misfits = NonNegativeSolver(spectra).misfits(pixels)
    excess = misfits[:count] - np.quantile(misfits[count:], 0.99)
    counted = np.zeros((len(suspects), count))
    for row, index in zip(counted, suspects):
        wider = np.hstack([spectra, evidence.spectra[:, [index]]])
        gains = misfits - NonNegativeSolver(wider).misfits(pixels)
        usual = max(np.quantile(gains[count:], 0.99), _CHANCE * evidence.subspace.noise_variance)
        row[:] = gains[:count] * (gains[:count] > np.maximum(_TAIL * usual, excess / 2))
    return counted


def _adjust(evidence: Evidence, others: Array, index: int, pixels: Array) -> Array:
    """The spectrum, moved toward the span of the subspace and of the pixels that hold it."""
    spectrum = evidence.spectra[:, [index]]
    weights = NonNegativeSolver(np.hstack([others, spectrum])).solve(pixels)[-1:].T
    span = np.linalg.qr(np.hstack([evidence.subspace.basis, matmul(pixels, weights)]))[0]
    step = matmul(span, matmul(span.T, spectrum)) - spectrum
    uncertainty = evidence.noise_length**2 / squared_norms(weights)
    step *= np.maximum(1 - uncertainty / (squared_norms(step) + 1e-30), 0)
    return move_toward(spectrum, spectrum + step, evidence.epsilon)
