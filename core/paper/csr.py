"""Collaborative sparse regression by CLSUnSAL (Iordache, Bioucas-Dias and Plaza, 2014)."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..progress import Progress
from ..solvers.blas import matmul, squared_norms

_RELAXATION = 1.6
_CHECK_EVERY = 10
_CHUNK_VALUES = 100_000  # abundances updated at a time
_FEWEST_PIXELS = 32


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
    # With D = USVᵀ, the least-squares step needs no matrix of spectra by spectra.
    U, S, Vt = np.linalg.svd(spectra, full_matrices=False)
    targets, S = matmul(U.T, pixels), S[:, None]
    shape = spectra.shape[1], pixels.shape[1]
    width = max(_CHUNK_VALUES // shape[0], _FEWEST_PIXELS)
    parts = [np.s_[:, start : start + width] for start in range(0, shape[1], width)]
    abundances, multipliers, fitted = (np.zeros(shape, order="F") for _ in range(3))
    penalty = 2e-3 * squared_norms(spectra).mean()
    for iteration in range(max_iterations):
        progress.advance(iteration / max_iterations)
        energies, gains = np.zeros(shape[0]), S / (S**2 + penalty / 2)
        for part in parts:
            near = abundances[part] - multipliers[part]
            steps = gains * (targets[part] - S * matmul(Vt, near))
            fitted[part] = near + matmul(steps.T, Vt).T
            multipliers[part] += _RELAXATION * fitted[part] + (1 - _RELAXATION) * abundances[part]
            energies += squared_norms(np.maximum(multipliers[part], 0).T)
        # The proximal step of the row norms together with C ≥ 0.
        norms = np.maximum(np.sqrt(energies), 1e-300)[:, None]
        shrinkage = np.maximum(norms - sparsity / penalty, 0) / norms
        checking, residuals = iteration % _CHECK_EVERY == 0, np.zeros(2)
        for part in parts:
            new = np.maximum(multipliers[part], 0) * shrinkage
            if checking:
                residuals += [np.sum((old[part] - new) ** 2) for old in (fitted, abundances)]
            abundances[part] = new
            multipliers[part] -= new
        if checking:
            gap, change = np.sqrt(residuals / abundances.size)
            if max(gap, change) < tolerance:
                break
            factor = 2.0 if gap > 3 * change else 0.5 if change > 3 * gap else 1.0
            penalty *= factor
            multipliers /= factor
    del multipliers, fitted
    return np.ascontiguousarray(abundances)
