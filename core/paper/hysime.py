"""The signal subspace, and its dimension by HySime (Bioucas-Dias and Nascimento, 2008)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..solvers.blas import matmul, squared_norms

_NOISE_FLOOR = 1e-5  # of the mean signal power; gives a noise-free scene a finite dimension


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


def hysime(moment: Array, count: int) -> tuple[Array, int]:
    """Each band's noise variance and the signal's dimension, from ``YYᵀ / L`` and ``L``.

    With ``Q`` the inverse of the moment, regressing each band on all others leaves the
    residuals ``diag(Q)⁻¹ Q Y``, so the pixels themselves are not needed.
    """
    bands = len(moment)
    powers, axes = np.linalg.eigh(moment)
    inverse = matmul(axes / np.maximum(powers, 1e-13 * powers[-1]), axes.T)
    residual = 1 / inverse.diagonal()
    signal = moment - 2 * np.diag(residual) + residual[:, None] * inverse * residual
    noise = residual * count / (count - bands + 1)
    directions = np.linalg.eigh(signal)[1]
    power = np.einsum("ij,ij->j", directions, matmul(moment, directions))
    floor = noise_floor(signal)
    noise_power = np.einsum("ij,i->j", directions**2, noise + floor)
    return noise, max(1, int(np.sum(power > 2 * noise_power)))
