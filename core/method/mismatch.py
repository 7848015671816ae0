"""How a library is wrong for a scene: the paper's ε-ball, made an ellipsoid.

A library spectrum differs from its material in the scene by a random curve of covariance

    Σ = a² (K₁₀₀₀ + 9 hhᵀ ∘ K₆₀) + b² I

``K`` is a Matérn 3/2 kernel over wavelength, of the length in nm that its index gives. The first
term is brightness, slope and curvature. The second lets absorptions differ in depth and shape:
``h`` is the local strength of the spectrum's features. The third is white, and alone is the ball.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import betaincinv

from ..arrays import Array
from ..solvers.blas import matmul, squared_norms

# b / a, from a mismatch that is almost wholly smooth to the ball.
ROUGHNESSES = (0.01, 0.03, 0.1, 0.3, 1000.0)

_CONTINUUM_LENGTH = 1000.0
_FEATURE_LENGTH = 60.0
_FEATURE_WEIGHT = 3.0
# Real samples differ in far fewer independent ways than they have bands.
_FREEDOMS_PER_BAND = 0.25
MOST_FREEDOMS = 20.0
# Unlike the subspace, a few pixels keep the narrow errors of sensor and atmosphere.
_PIXEL_ROUGHNESS = 0.1


class Kernels:
    """What Σ needs of a set of bands. ``axes`` make the continuum's term diagonal: ``powers``."""

    def __init__(self, wavelengths: Array) -> None:
        self._gaps = np.abs(wavelengths[:, None] - wavelengths)
        self.continuum = _matern(self._gaps / _CONTINUUM_LENGTH)
        powers, self.axes = np.linalg.eigh(self.continuum)
        self.powers = np.maximum(powers, 0)

    def of_features(self, spectrum: Array) -> Array:
        """The second term of Σ / a², for a spectrum whose level is 1."""
        kernel, wide, narrow = self._feature_parts
        strength = np.sqrt(narrow @ (spectrum - wide @ spectrum) ** 2)
        return _FEATURE_WEIGHT**2 * np.outer(strength, strength) * kernel

    @cached_property
    def _feature_parts(self) -> tuple[Array, Array, Array]:
        lengths = self._gaps / _FEATURE_LENGTH
        wide, narrow = (np.exp(-((lengths / width) ** 2) / 2) for width in (1.5, 0.6))
        return (
            _matern(lengths),
            wide / wide.sum(axis=1)[:, None],
            narrow / narrow.sum(axis=1)[:, None],
        )


@dataclass(frozen=True, eq=False)
class Mismatch:
    """The shape of Σ, scaled so that a² + b² = 1. ``roughness`` is b / a."""

    kernels: Kernels
    roughness: float

    @property
    def whiteness(self) -> float:
        """b², which is 1 for the ball."""
        return self.roughness**2 / (1 + self.roughness**2)

    @property
    def is_ball(self) -> bool:
        return self.roughness == ROUGHNESSES[-1]

    @cached_property
    def variances(self) -> Array:
        """Of Σ without its features' term, along the kernels' axes."""
        return (1 - self.whiteness) * self.kernels.powers + self.whiteness

    @cached_property
    def whitener(self) -> Array:
        """``T``, after which that mismatch is a ball and the paper's geometry applies."""
        return (self.kernels.axes / np.sqrt(self.variances)).T

    @cached_property
    def for_pixels(self) -> Mismatch:
        """The shape under which to compare a spectrum with single pixels."""
        return Mismatch(self.kernels, max(self.roughness, _PIXEL_ROUGHNESS))

    def freedoms(self, dimension: int) -> float:
        """In how many independent ways a spectrum can miss a subspace of this dimension."""
        spare = max(len(self.variances) - dimension, 1)
        smooth = min(spare * _FREEDOMS_PER_BAND, MOST_FREEDOMS)
        return smooth + self.whiteness**2 * (spare - smooth)

    def whiten(self, spectra: Array) -> Array:
        return matmul(self.whitener, spectra)

    def narrow_part(self, spectra: Array) -> Array:
        """What is left of each column once its likeliest continuum is taken off."""
        return self.whiteness * matmul(self.whitener.T, self.whiten(spectra))

    def around(self, spectrum: Array) -> Array:
        """The whole of Σ, for a spectrum whose level is 1."""
        smooth = self.kernels.continuum + self.kernels.of_features(spectrum)
        return (1 - self.whiteness) * smooth + self.whiteness * np.eye(len(smooth))


def likeliest_mismatch(kernels: Kernels, basis: Array, spectra: Array) -> Mismatch:
    """The shape that best accounts for how ``spectra`` stand off the span of ``basis``.

    Each spectrum votes by its restricted likelihood, with a size of its own. The median wins, as
    a few of them may be look-alikes.
    """
    shapes = [Mismatch(kernels, roughness) for roughness in ROUGHNESSES]
    basis, spectra = matmul(kernels.axes.T, basis), matmul(kernels.axes.T, spectra)
    likelihoods = []
    for shape in shapes:
        scale = 1 / np.sqrt(shape.variances)[:, None]
        axes, triangle = np.linalg.qr(scale * basis)
        beyond = scale * spectra - matmul(axes, matmul(axes.T, scale * spectra))
        volume = np.log(scale).sum() - np.log(np.abs(triangle.diagonal())).sum()
        spare = len(basis) - basis.shape[1]
        likelihoods.append(volume - spare / 2 * np.log(squared_norms(beyond) + 1e-30))
    votes = np.sort(np.argmax(likelihoods, axis=0))
    return shapes[votes[len(votes) // 2]]


def chance_residue(choice_count: int, freedoms: float, dimension: int) -> float:
    """The residue that the luckiest of so many absent materials reaches.

    The squared sine between a random direction and a subspace follows a beta distribution.
    """
    return float(betaincinv(freedoms / 2, max(dimension, 1) / 2, 1 / max(choice_count, 2)))


def pull_of_the_sum(misfit: float, deviation: float) -> float:
    """The weight at which a sum that is ``deviation`` off 1 costs one freedom of the misfit."""
    return (misfit / MOST_FREEDOMS) ** 0.5 / deviation


def _matern(distances: Array) -> Array:
    return (1 + 3**0.5 * distances) * np.exp(-(3**0.5) * distances)
