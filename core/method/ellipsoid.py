"""How a library is wrong for a scene: the paper's ball of mismatch, made an ellipsoid."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.linalg import cholesky, solve_triangular

from ..arrays import Array
from ..solvers.projections import unit_columns
from . import constants


def matern(wavelengths: Array, length: float) -> Array:
    """The covariance of a smooth random curve of variance 1."""
    scaled = np.sqrt(3) * wavelengths / length
    gaps = np.abs(scaled[:, None] - scaled)
    covariance = 1 + gaps
    # In place, as thousands of bands make each of these arrays tens of megabytes.
    covariance *= np.exp(np.negative(gaps, out=gaps), out=gaps)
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


def products_beyond_noise(left: Array, right: Array) -> Array:
    """The mean product of paired columns, a band apart, to which white noise adds nothing."""
    return np.mean(left[1:] * right[:-1] + left[:-1] * right[1:], axis=0) / 2


def distances_beyond_noise(spectra: Array, targets: Array) -> Array:
    """Mean squares beyond any white noise, once each spectrum is as bright as its target."""
    units = unit_columns(spectra)
    differences = targets - units * np.sum(units * targets, axis=0)
    return np.maximum(products_beyond_noise(differences, differences), 0)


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
    def of(cls, wavelengths: Array, level: float, material_count: int) -> Ellipsoid:
        selectivity = material_count**2 / (material_count**2 + constants.LARGE_LIBRARY**2)
        covariance = selectivity * naming_covariance(wavelengths)
        covariance += (1 - selectivity) ** 2 * plus_white(*pixel_covariance(wavelengths))
        covariance *= level**2
        return cls(level, selectivity, freedoms(len(wavelengths)), Whitener(covariance))

    @property
    def leniency(self) -> float:
        """How far the library is taken at its word: 1 for a legend, and 0 for a catalogue."""
        return (1 - self.selectivity) ** 2

    def odds(self, ratios: Array | float) -> Array:
        """In favour of an explanation whose rival leaves a misfit so many times as large."""
        return np.power(ratios, constants.TEMPER * self.freedoms)

    def whiten(self, spectra: Array, areas: Array | float = 1.0) -> Array:
        """With a last row for the area that each covers, which draws abundances to a sum of 1."""
        weight = self.leniency / constants.PIXEL_SPREAD
        last = np.broadcast_to(weight * areas, spectra.shape[1])
        return np.vstack([self.whitener(spectra), last])
