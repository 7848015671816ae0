"""A made-up spectral library that looks like one of minerals."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..spectra.library import CLASS_FIELD, Bands, Library

_CENTRES = np.linspace(400.0, 2490.0, 210)
_FAMILIES = {
    # Absorption features that the family shares: centre and width in nm, and depth.
    "Carbonate": ((2335, 35, 0.35), (1995, 25, 0.10), (1870, 22, 0.06)),
    "Clay": ((1410, 22, 0.30), (1910, 35, 0.28), (2205, 25, 0.32)),
    "Iron oxide": ((430, 110, 0.75), (660, 45, 0.12), (900, 130, 0.40)),
    "Mica": ((1410, 15, 0.22), (2200, 20, 0.38), (2350, 25, 0.18)),
    "Olivine": ((1050, 210, 0.55), (420, 70, 0.40)),
    "Pyroxene": ((930, 110, 0.50), (1950, 260, 0.35)),
    "Sulfate": ((1460, 40, 0.38), (1760, 25, 0.22), (2170, 40, 0.35)),
    "Zeolite": ((1165, 35, 0.12), (1430, 50, 0.40), (1930, 65, 0.62)),
}
_MEMBERS = "ABCDEFGHIJKLMNO"


def generate_library() -> Library:
    """120 spectra, each a material of its own, in eight families that share absorptions."""
    generator = np.random.default_rng(0)
    members = [(family, letter) for family in _FAMILIES for letter in _MEMBERS]
    names = tuple(f"{family} {letter}" for family, letter in members)
    families = tuple(family for family, _ in members)
    return Library(
        names=names,
        attributes={CLASS_FIELD: names, "family": families},
        bands=Bands(_CENTRES),
        spectra=np.column_stack([_spectrum(family, generator) for family in families]),
    )


def _spectrum(family: str, generator: np.random.Generator) -> Array:
    """A continuum that rises through the visible, times Gaussian absorptions."""
    edge = 1 - generator.uniform(0.1, 0.7) * np.exp((400 - _CENTRES) / generator.uniform(100, 400))
    slope = 1 + generator.uniform(-0.25, 0.15) * (_CENTRES - 400) / 2100
    values = generator.uniform(0.3, 0.8) * edge * slope
    shared = np.array(_FAMILIES[family]) * generator.uniform((0.99, 0.8, 0.6), (1.01, 1.25, 1.2))
    own = generator.uniform((450, 20, 0.05), (2450, 150, 0.25), (3, 3))
    for centre, width, depth in (*shared, *own):
        values *= 1 - depth * np.exp(-0.5 * ((_CENTRES - centre) / width) ** 2)
    return values
