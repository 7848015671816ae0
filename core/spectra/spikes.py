"""Values that no surface reflects. Brightness alone, in all bands, is no spike."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from .units import MAX_REFLECTANCE

USUAL_RANGE = (-0.1, 1.0)
_LEAST_REFLECTANCE = -0.5
_LEAST_SPIKE = 0.5
_NEIGHBOURHOOD = 5


def is_impossible(reflectance: Array) -> Array:
    return ~((reflectance >= _LEAST_REFLECTANCE) & (reflectance <= MAX_REFLECTANCE))


def repair_spikes(pixels: Array, centres: Array) -> Array:
    """Replace unusual values that stand far from their neighbours by the neighbours' median.

    ``pixels`` (bands by n) is changed in place. Returns which of them were.
    """
    repaired = np.zeros(pixels.shape[1], bool)
    if len(pixels) < _NEIGHBOURHOOD:
        return repaired
    order = np.argsort(centres, kind="stable")
    with np.errstate(invalid="ignore", over="ignore"):
        # Snow and cloud are unusual in most bands, but smooth: this spares them the medians.
        steps = abs(np.diff(pixels[order], axis=0)).max(axis=0)
        rough = np.flatnonzero(~(steps <= _LEAST_SPIKE / 2))
        spectra = pixels[np.ix_(order, rough)]
        bands, columns = np.nonzero((spectra < USUAL_RANGE[0]) | (spectra > USUAL_RANGE[1]))
        first = np.clip(bands - _NEIGHBOURHOOD // 2, 0, len(pixels) - _NEIGHBOURHOOD)
        medians = np.median(spectra[first + np.arange(_NEIGHBOURHOOD)[:, None], columns], axis=0)
        spikes = abs(spectra[bands, columns] - medians) > _LEAST_SPIKE
    pixels[order[bands[spikes]], rough[columns[spikes]]] = medians[spikes]
    repaired[rough[columns[spikes]]] = True
    return repaired
