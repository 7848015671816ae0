"""A fitted model: the materials' spectra, and how a pixel is split among them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array
from ..settings import SumToOne
from ..solvers.blas import matmul, squared_norms
from ..solvers.nnls import NonNegativeSolver

_CHUNK = 1024  # pixels whose residuals fit the cache


class SolvedPixels:
    """Abundances (spectra by pixels) that a method has already given for certain pixels."""

    def __init__(self, pixels: Array, abundances: Array) -> None:
        self._abundances = dict(zip(self._keys(pixels), abundances.T))

    def fill(self, pixels: Array, abundances: Array) -> None:
        """Overwrite the abundances of those ``pixels`` that are among them."""
        for key, column in zip(self._keys(pixels), abundances.T):
            column[:] = self._abundances.get(key, column)

    @staticmethod
    def _keys(pixels: Array) -> list[bytes]:
        return [pixel.tobytes() for pixel in pixels.T.astype(np.float32)]


@dataclass(frozen=True, eq=False)
class Fit:
    """What a method settles on: λ, and adjusted ``spectra`` from the library's ``indices``.

    ``ridge`` and ``toll`` are the penalties of ``NonNegativeSolver``. Algorithm 1 fits pixels
    with its ``slack`` variable ``H``, which only μ holds near the adjusted spectra.
    """

    indices: Array
    spectra: Array
    sparsity: float
    ridge: Array | float = 0.0
    toll: float = 0.0
    slack: Array | None = None
    solved: SolvedPixels | None = None


@dataclass(frozen=True, eq=False)
class Abundances:
    """``fractions`` is materials by pixels, NaN where nothing fits. The rest describes the fit."""

    fractions: Array
    rmse: Array
    brightness: Array
    band_squared_error: Array


@dataclass(frozen=True, eq=False)
class Model:
    """A fit, with each of its spectra's material and the order in which materials are mapped."""

    fit: Fit
    spectrum_materials: tuple[str, ...]
    materials: tuple[str, ...]
    epsilon: float
    sum_to_one: SumToOne

    def unmix(self, pixels: Array) -> Abundances:
        """Unmix ``pixels``, given as bands by pixels."""
        weights = self._solver.solve(pixels).astype(np.float32)
        if self.fit.solved:
            self.fit.solved.fill(pixels, weights)
        membership = np.array(self.materials)[:, None] == np.array(self.spectrum_materials)
        fractions = matmul(membership.astype(np.float32), weights)
        brightness = fractions.sum(axis=0)
        fractions[:, brightness <= 0] = np.nan
        if self.sum_to_one != SumToOne.OFF:
            fractions /= np.where(brightness > 0, brightness, 1)
        pixel_error, band_error = self._squared_errors(pixels, weights)
        return Abundances(fractions, np.sqrt(pixel_error / len(pixels)), brightness, band_error)

    @property
    def _basis(self) -> Array:
        return self.fit.spectra if self.fit.slack is None else self.fit.slack

    @cached_property
    def _solver(self) -> NonNegativeSolver:
        constrained = self.sum_to_one == SumToOne.CONSTRAIN
        return NonNegativeSolver(self._basis, self.fit.ridge, constrained, self.fit.toll)

    def _squared_errors(self, pixels: Array, weights: Array) -> tuple[Array, Array]:
        spectra = self._basis.astype(np.float32)
        by_pixel, by_band = np.empty(pixels.shape[1], np.float32), np.zeros(len(pixels))
        pixel_major = pixels.strides[0] < pixels.strides[1]
        for start in range(0, pixels.shape[1], _CHUNK):
            chunk = slice(start, start + _CHUNK)
            # Subtracting is several times faster when both arrays have the same layout.
            some = weights[:, chunk]
            residuals = matmul(some.T, spectra.T).T if pixel_major else matmul(spectra, some)
            residuals -= pixels[:, chunk]
            by_pixel[chunk] = squared_norms(residuals)
            by_band += squared_norms(residuals.T)
        return by_pixel, by_band
