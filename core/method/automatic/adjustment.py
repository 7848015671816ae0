"""Adjust the chosen spectra without DANSER's bias.

Under the penalty a larger spectrum buys smaller abundances, so DANSER drives spectra to the edge
of the ε-ball. Here each moves only as far as the scene shows it to be wrong.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...paper.algorithm1 import move_toward
from ...solvers.blas import matmul, squared_norms
from .evidence import Evidence

_FLAT = 1.3  # of the noise variance


def adjust_spectra(evidence: Evidence, indices: Array) -> Array:
    """The spectra of a scene that they enclose, moved by at most ε to where its pixels lie."""
    spectra = evidence.spectra[:, indices]
    targets = spectra + _step_to_subspace(evidence, spectra) + _step_to_plane(evidence, spectra)
    return move_toward(spectra, targets, evidence.epsilon)


def _step_to_subspace(evidence: Evidence, spectra: Array) -> Array:
    """The way to the subspace, less the share that the subspace's own uncertainty explains."""
    subspace, statistics = evidence.subspace, evidence.statistics
    powers = np.einsum("ij,ji->i", subspace.coordinates(statistics.moment), subspace.basis)
    signal = np.maximum(powers - subspace.noise_variance, 0.1 * subspace.noise_variance)
    leverage = np.einsum("ij,i->j", subspace.coordinates(spectra) ** 2, powers / signal**2)
    spare_bands = len(spectra) - subspace.dimension
    uncertainty = leverage * subspace.noise_variance * spare_bands / statistics.pixel_count
    step = subspace.project(spectra) - spectra
    return step * np.maximum(1 - uncertainty / np.maximum(squared_norms(step), 1e-30), 0)


def _step_to_plane(evidence: Evidence, spectra: Array) -> Array:
    """Where abundances have a constant sum, pixels and true spectra share a plane: go to it."""
    subspace, covariance = evidence.subspace, evidence.statistics.covariance
    variances, axes = np.linalg.eigh(matmul(subspace.coordinates(covariance), subspace.basis))
    flat = variances < _FLAT * subspace.noise_variance
    if flat.sum() != 1 or spectra.shape[1] != subspace.dimension:
        return np.zeros_like(spectra)
    normal = matmul(subspace.basis, axes[:, :1])
    heights = matmul(normal.T, spectra)
    # Levelling them with each other, not with the pixels, allows for a library on another scale.
    step = heights.mean() - heights
    # The normal is uncertain too, so a step far beyond the spectra's other errors is not real.
    error = np.median(subspace.distances(spectra))
    return normal * step if np.abs(step).max() <= error else np.zeros_like(spectra)
