"""Wavelength units and reflectance scales, where files leave them out or get them wrong."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array, upper_quantile
from .library import Bands

NANOMETRES = "nm"
MICROMETRES = "µm"
WAVENUMBERS = "cm⁻¹"

# No surface is this bright, even in snow or glint.
MAX_REFLECTANCE = 2.0

_NANOMETRES_PER = {NANOMETRES: 1.0, MICROMETRES: 1e3, "mm": 1e6, "cm": 1e7, "m": 1e9, "Å": 0.1}
_SPELLINGS = {
    WAVENUMBERS: r"wave ?numbers?|cm\^?-1|cm⁻¹|1/cm",
    NANOMETRES: r"nm|nanomet(er|re)s?",
    MICROMETRES: r"[uµμ]m|micromet(er|re)s?|mikrometer|microns?",
    "mm": r"mm|millimet(er|re)s?",
    "cm": r"cm|centimet(er|re)s?",
    "m": r"m|met(er|re)s?",
    "Å": r"[aå]ngstr[oö]ms?",
}
_OPTICAL_RANGE = (100.0, 100_000.0)


def named_unit(text: str | None) -> str | None:
    """The unit that a text such as 'Micrometers' or 'Wavelength (nm)' names, if any."""
    for unit, spelling in _SPELLINGS.items():
        if re.search(rf"(?<![^\W\d_])({spelling})(?![^\W\d_])", text or "", re.IGNORECASE):
            return unit
    return None


def wavelength_unit(centres: Array, declared: str | None = None) -> str | None:
    """The declared unit if it makes ``centres`` optical, else the unit that does.

    None means that they are no wavelengths: band numbers, for instance.
    """
    known = centres[np.isfinite(centres) & (centres > 0)]
    if not known.size:
        return None
    middle = float(np.median(known))
    stated = named_unit(declared)
    if stated and is_optical(middle, stated) and not _counts_bands(known):
        return stated
    if known.min() < _OPTICAL_RANGE[0] and np.all(known == np.round(known)):
        return None
    return next((unit for unit in (NANOMETRES, MICROMETRES, "m") if is_optical(middle, unit)), None)


def is_optical(value: float, unit: str) -> bool:
    return bool(_OPTICAL_RANGE[0] <= _convert(value, unit) < _OPTICAL_RANGE[1])


def to_nanometres(centres: Array, widths: Array | None, unit: str) -> Bands:
    """Bands from centres and widths in ``unit``. Widths are dropped unless all are positive."""
    centres = np.asarray(centres, dtype=float)
    # Rounding makes 0.41 µm and 410 nm the same number.
    converted = np.round(_convert(centres, unit), 6)
    if widths is None or len(widths) != len(centres) or not np.all(np.asarray(widths) > 0):
        return Bands(converted)
    relative = np.asarray(widths, dtype=float) / centres
    # Some files give centres in one of nm and µm, and widths in the other.
    if np.median(relative) > 1:
        relative = relative / 1e3
    elif np.median(relative) < 5e-5:
        relative = relative * 1e3
    return Bands(converted, np.round(relative * converted, 6))


@dataclass(frozen=True)
class InferredScale:
    """The stored ``value`` that means reflectance 1; ``doubtful`` if another would fit too."""

    value: float
    doubtful: bool


def bright_level(spectra: Array) -> float:
    """A high value among ``spectra`` (bands by n) that spikes and odd spectra do not move."""
    counts = np.count_nonzero(~np.isnan(spectra), axis=0)
    if not counts.any():
        return 0.0
    highs = np.sort(spectra, axis=0)[np.round(0.9 * (counts - 1)).astype(int), range(len(counts))]
    return upper_quantile(highs[counts > 0], 0.95)


def infer_scale(spectra: Array) -> InferredScale | None:
    """Whether ``spectra`` (bands by n) are fractions, percent or ×10000. None if too large."""
    level = bright_level(spectra)
    if level <= MAX_REFLECTANCE:
        return InferredScale(1.0, doubtful=False)
    if level <= 110:
        return InferredScale(100.0, doubtful=level < 5)
    if level <= 10_000 * MAX_REFLECTANCE:
        return InferredScale(10_000.0, doubtful=level <= 1000)
    return None


def _convert(values: Any, unit: str) -> Any:
    return 1e7 / values if unit == WAVENUMBERS else values * _NANOMETRES_PER[unit]


def _counts_bands(centres: Array) -> bool:
    return np.array_equal(centres, np.arange(1, len(centres) + 1))
