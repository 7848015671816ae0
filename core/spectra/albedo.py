"""Hapke's single-scattering albedo, in which grains that are mixed intimately add up linearly.

Scattering is taken to be isotropic, with light 30° from the vertical and the view from above.
"""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Array
from ..settings import Mixing

_INCIDENCE = math.cos(math.radians(30))
_EMERGENCE = 1.0


def as_mixed(reflectance: Array, mixing: Mixing) -> Array:
    """The quantity that mixes linearly."""
    return to_albedo(reflectance) if mixing == Mixing.INTIMATE else reflectance


def as_reflectance(mixed: Array, mixing: Mixing) -> Array:
    return to_reflectance(mixed) if mixing == Mixing.INTIMATE else mixed


def to_albedo(reflectance: Array) -> Array:
    """Invert ``to_reflectance``. Noise below 0 passes through, and values over 1 give 1."""
    r = np.clip(reflectance, -0.05, 1)
    both, scale = _INCIDENCE + _EMERGENCE, 1 + 4 * _INCIDENCE * _EMERGENCE * r
    return 1 - ((np.sqrt((both * r) ** 2 + scale * (1 - r)) - both * r) / scale) ** 2


def to_reflectance(albedo: Array) -> Array:
    """Reflectance against a white standard: ``w / ((1 + 2μ₀γ)(1 + 2μγ))``, ``γ = √(1 − w)``."""
    albedo = np.minimum(albedo, 1)
    gamma = np.sqrt(1 - albedo)
    return albedo / ((1 + 2 * _INCIDENCE * gamma) * (1 + 2 * _EMERGENCE * gamma))
