"""How a library is wrong for a scene: the paper's ball of mismatch, made an ellipsoid."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.linalg import cholesky, solve_triangular

from ..arrays import TINY, Array
from ..solvers.blas import matmul
from ..solvers.eigen import leading_eigenvectors
from . import constants


def matern(wavelengths: Array, length: float) -> Array:
    """The covariance of a smooth random curve of variance 1."""
    scaled = np.sqrt(3) * wavelengths / length
    covariance = np.empty((len(scaled), len(scaled)))
    # Row by row, as thousands of bands make each whole array tens of megabytes.
    for row, position in zip(covariance, scaled):
        gaps = np.abs(scaled - position)
        row[:] = (1 + gaps) * np.exp(-gaps)
    return covariance


def plus_white(covariance: Array, variance: float) -> Array:
    """The same array, with white noise of this variance added to it."""
    covariance[np.diag_indices_from(covariance)] += variance
    return covariance


def naming_covariance(wavelengths: Array) -> Array:
    """Samples of a material differ in level and slope, but agree in their narrow absorptions."""
    covariance = constants.BROAD_SPREAD**2 * matern(wavelengths, constants.BROAD_LENGTH)
    covariance += constants.MIDDLE_SPREAD**2 * matern(wavelengths, constants.MIDDLE_LENGTH)
    return plus_white(covariance, constants.NARROW_SPREAD**2)


def pixel_covariance(wavelengths: Array) -> tuple[Array, float]:
    """Within a scene, level and shape tell materials apart too: the smooth and the white part."""
    smooth = constants.PIXEL_SPREAD**2 * matern(wavelengths, constants.BROAD_LENGTH)
    return smooth, constants.PIXEL_ROUGHNESS**2 * len(wavelengths)


class Whitener:
    """The linear map after which a mismatch of this covariance is a ball, as in the paper."""

    def __init__(self, covariance: Array) -> None:
        """The ``covariance`` is used up."""
        self._root = cholesky(covariance.T, lower=True, overwrite_a=True, check_finite=False)

    def __call__(self, columns: Array, transposed: bool = False) -> Array:
        return solve_triangular(self._root, columns, int(transposed), True, check_finite=False)


class PixelWhitener:
    """For ``pixel_covariance``, whose smooth part has a few ``axes`` with these ``powers``."""

    def __init__(self, wavelengths: Array) -> None:
        smooth, self.white = pixel_covariance(wavelengths)
        self.axes = leading_eigenvectors(smooth, int(2 * freedoms(len(wavelengths))))
        self.powers = np.sum(self.axes * matmul(smooth, self.axes), axis=0) / self.white

    def __call__(self, columns: Array) -> Array:
        damped = self.axes * (1 - 1 / np.sqrt(1 + self.powers))
        return (columns - matmul(damped, matmul(self.axes.T, columns))) / np.sqrt(self.white)


def smooth_and_white(errors: Array) -> tuple[Array, Array]:
    """The two parts of each column's mean square. White noise is gone a band further on."""
    smooth = np.maximum(np.mean(errors[1:] * errors[:-1], axis=0), 0)
    return smooth, np.maximum(np.mean(errors**2, axis=0) - smooth, TINY)


def freedoms(band_count: int) -> float:
    """In how many independent ways a spectrum differs from its material."""
    return constants.FREEDOMS * float(np.log1p(band_count))


@dataclass(frozen=True, eq=False)
class Ellipsoid:
    """The mismatch under which a library is fitted to a scene of mean reflectance ``level``.

    ``selectivity`` runs from 0 for a legend, a few classes that are all meant, to 1 for a
    catalogue, from which a few materials must be picked by their absorptions.
    """

    level: float
    selectivity: float
    freedoms: float
    whitener: Whitener

    @classmethod
    def of(cls, wavelengths: Array, brightness: Array, material_count: int) -> Ellipsoid:
        """Pixels vary more in the bands where the scene's ``brightness`` is high."""
        selectivity = material_count**2 / (material_count**2 + constants.LARGE_LIBRARY**2)
        level = float(brightness.mean())
        spreads = np.sqrt((1 + brightness / level) / 2) * (1 - selectivity)
        covariance = plus_white(*pixel_covariance(wavelengths))
        covariance *= spreads
        covariance *= spreads[:, None]
        covariance += selectivity * naming_covariance(wavelengths)
        covariance *= level**2
        return cls(level, selectivity, freedoms(len(wavelengths)), Whitener(covariance))

    @property
    def leniency(self) -> float:
        """How far the library is taken at its word: 1 for a legend, and 0 for a catalogue."""
        return (1 - self.selectivity) ** 2

    @property
    def discernment(self) -> float:
        """The odds between two look-alikes are the ratio of their misfits to this power."""
        return constants.TEMPER * self.freedoms / 2

    def chance(self, strangeness: Array | float) -> Array:
        """That a claim holds, if it leaves so many times the misfit at which it is in doubt."""
        return 1 / (1 + np.power(strangeness, self.discernment))

    def whiten(self, spectra: Array, areas: Array | float = 1.0) -> Array:
        """With a last row for the area that each covers, which draws abundances to a sum of 1."""
        weight = self.leniency / constants.PIXEL_SPREAD
        last = np.broadcast_to(weight * areas, spectra.shape[1])
        return np.vstack([self.whitener(spectra), last])
