"""The signal subspace, and its dimension by HySime (Bioucas-Dias and Nascimento, 2008).

As in the authors' ``estNoise.m`` and ``hysime.m``, a band's noise is what a regression on the other
bands leaves, and a direction is signal if the pixels' power along it is over twice the noise's.
The floor under the noise is theirs too: copies of their code have 1e-5, as here, or 1e-10.

Three things differ from their code:

- They divide the residuals' squares by the number of pixels ``L``. Here the divisor is
  ``L − bands + 1``, without which a small scene's noise is underrated and taken for signal.
- They steady the inverse by adding 1e-6 to the diagonal of ``YYᵀ``. Here eigenvalues are bounded
  from below, which does not depend on the data's scale.
- They return the chosen eigenvectors of the signal's moment. Here only their count is returned,
  and ``survey/subspace.py``, which extends HySime, takes the basis from ``YYᵀ``.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.linalg.lapack import dpotrf, dpotri

from ..arrays import Array
from ..solvers.blas import matmul, squared_norms

_NOISE_FLOOR = 1e-5  # of the mean signal power; gives a noise-free scene a finite dimension
_LEAST_POWER = 1e-13  # of the largest eigenvalue


@dataclass(frozen=True, eq=False)
class Subspace:
    """An orthonormal basis, bands by dimensions, and the noise variance of a typical band."""

    basis: Array
    noise_variance: float

    @property
    def dimension(self) -> int:
        return self.basis.shape[1]

    def coordinates(self, spectra: Array) -> Array:
        return matmul(self.basis.T, spectra)

    def project(self, spectra: Array) -> Array:
        """Each spectrum's closest match in the subspace."""
        return matmul(self.basis, self.coordinates(spectra))

    def distances(self, spectra: Array) -> Array:
        """``‖P⊥d‖`` of each spectrum."""
        return np.sqrt(squared_norms(spectra - self.project(spectra)))


def noise_floor(moment: Array) -> float:
    """The variance that is added to each band's noise."""
    return _NOISE_FLOOR * np.trace(moment) / len(moment)


def band_noise(moment: Array, count: int) -> Array:
    """Each band's noise variance, from ``YYᵀ / L`` and ``L``."""
    return _unbiased(1 / _inverse(moment).diagonal(), count)


def hysime(moment: Array, count: int) -> tuple[Array, int]:
    """Each band's noise variance and the signal's dimension, from ``YYᵀ / L`` and ``L``.

    With ``Q`` the inverse of the moment, regressing each band on all others leaves the
    residuals ``diag(Q)⁻¹ Q Y``, so the pixels themselves are not needed.
    """
    signal = _inverse(moment)
    residual = 1 / signal.diagonal()
    signal *= np.outer(residual, residual)
    signal += moment - 2 * np.diag(residual)
    noise = _unbiased(residual, count)
    directions = np.linalg.eigh(signal)[1]
    power = np.einsum("ij,ij->j", directions, matmul(moment, directions))
    noise_power = np.einsum("ij,i->j", directions**2, noise + noise_floor(signal))
    return noise, max(1, int(np.sum(power > 2 * noise_power)))


def _unbiased(residual: Array, count: int) -> Array:
    """Each regression spends a degree of freedom on each of the other bands."""
    return residual * count / (count - len(residual) + 1)


def _inverse(moment: Array) -> Array:
    factor, failed = dpotrf(moment)
    if not failed:
        inverse = dpotri(factor, overwrite_c=True)[0]
        if np.trace(inverse) * np.trace(moment) * _LEAST_POWER < 1:
            inverse += np.triu(inverse, 1).T
            return inverse
    # Some bands follow from others, as in a scene that is free of noise or interpolated.
    powers, axes = np.linalg.eigh(moment)
    return matmul(axes / np.maximum(powers, _LEAST_POWER * powers[-1]), axes.T)
