"""Collaborative sparse regression by CLSUnSAL (Iordache, Bioucas-Dias and Plaza, 2014)."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..progress import Progress
from ..solvers.blas import gram, matmul, squared_norms

_RELAXATION = 1.6
_CHECK_EVERY = 10


def solve_csr(
    pixels: Array,
    spectra: Array,
    sparsity: float,
    progress: Progress,
    max_iterations: int = 1000,
    tolerance: float = 1e-5,
) -> Array:
    """Minimise ``‖Y − DC‖² + λ Σ ‖cᵏ‖`` over ``C ≥ 0`` (spectra by pixels), by ADMM.

    It stops when both of ADMM's residuals, per abundance, are below ``tolerance``.
    """
    normal = 2 * gram(spectra.T)
    correlations = 2 * matmul(spectra.T, pixels)
    abundances, multipliers = np.zeros_like(correlations), np.zeros_like(correlations)
    penalty, solved_for = 1e-3 * normal.diagonal().mean(), 0.0
    for iteration in range(max_iterations):
        progress.advance(iteration / max_iterations)
        if penalty != solved_for:
            inverse = np.linalg.inv(normal + penalty * np.eye(len(normal)))
            offset, solved_for = matmul(inverse, correlations), penalty
        fitted = matmul(penalty * inverse, abundances - multipliers) + offset
        previous = abundances
        multipliers += _RELAXATION * fitted + (1 - _RELAXATION) * previous
        abundances = _shrink_rows(multipliers, sparsity / penalty)
        multipliers -= abundances
        if iteration % _CHECK_EVERY == 0:
            gap = np.sqrt(np.mean((fitted - abundances) ** 2))
            change = np.sqrt(np.mean((abundances - previous) ** 2))
            if max(gap, change) < tolerance:
                break
            factor = 2.0 if gap > 3 * change else 0.5 if change > 3 * gap else 1.0
            penalty *= factor
            multipliers /= factor
    return abundances


def _shrink_rows(values: Array, threshold: float) -> Array:
    """The proximal step of the row norms together with ``C ≥ 0``."""
    positive = np.maximum(values, 0)
    norms = np.maximum(np.sqrt(squared_norms(positive.T)), 1e-300)
    positive *= np.maximum(norms - threshold, 0)[:, None] / norms[:, None]
    return positive
