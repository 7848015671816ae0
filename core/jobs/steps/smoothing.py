"""SMOOTHING: like neighbours share their spectra, and each pixel is then unmixed again."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import Array
from ...mixture.model import Model
from ...settings import Mixing
from ...solvers.active_set import Check
from ...solvers.blas import matmul
from ...solvers.diffusion import denoise
from .layers import BRIGHTNESS, FIRST_ABUNDANCE, MISFIT, Extras, Totals, classify

# The assumed difference in abundance between neighbours at a SMOOTHING of 1.
_USUAL_STEP = 0.005
_MOST_VALUES = 800_000  # unmixed at a time


class Smoother:
    """Smooths the pixels' coordinates on the model's axes, the most where materials look alike.

    Averaging the abundances would keep the bias of noise that was cut off at zero.
    """

    def __init__(self, model: Model, extras: Extras) -> None:
        self._axes, self._minimum = model.axes, extras.dominant_minimum
        # The coordinates are of spectra as they mix, which for intimate mixtures is albedo.
        self._model = replace(model, mixing=Mixing.AREAL, solved=None)
        step = _USUAL_STEP / max(extras.smoothing, 1e-6) ** 2
        self._detail = (step * self._axes.contrasts) ** 2
        self._first_coordinate = FIRST_ABUNDANCE + len(model.bands)
        self.layer_count = self._first_coordinate + extras.coordinate_count(model)

    def smooth(
        self, layers: Array, inner: tuple[slice, slice], check: Check
    ) -> tuple[Array, Totals]:
        """From the first ``layer_count`` layers: the ``inner`` part of DOMINANT and the abundances.

        The totals have no fit error, which stays that of each pixel solved alone.
        """
        # At one brightness, shade is no edge, and each pixel keeps its own.
        brightness = np.where(layers[BRIGHTNESS] > 0, layers[BRIGHTNESS], np.float32(np.nan))
        with np.errstate(over="ignore"):
            noise = self._model.noise_variance * (layers[MISFIT] / brightness) ** 2
        shapes = layers[self._first_coordinate : self.layer_count] / brightness
        part = (slice(None), *inner)
        coordinates = (denoise(shapes, noise, self._detail) * brightness)[part]
        maps = layers[FIRST_ABUNDANCE : self._first_coordinate][part]
        fractions = maps.reshape(len(maps), -1).copy()
        self._unmix_into(fractions, coordinates.reshape(len(coordinates), -1), check)
        dominant, totals = classify(self._model, fractions, self._minimum)
        return np.vstack([dominant, fractions]).reshape(-1, *maps.shape[1:]), totals

    def _unmix_into(self, fractions: Array, coordinates: Array, check: Check) -> None:
        """A pixel that nothing fits once it is smoothed keeps its own abundances."""
        places = np.flatnonzero(~np.isnan(coordinates[0]))
        step = max(_MOST_VALUES // self._model.values_per_pixel(residuals=True), 1)
        for start in range(0, len(places), step):
            some = places[start : start + step]
            spectra = matmul(self._axes.to_bands, coordinates[:, some])
            found = self._model.unmix(spectra, check=check).fractions
            fractions[:, some] = np.where(np.isnan(found), fractions[:, some], found)


def with_fit_of(original: Totals, smoothed: Totals) -> Totals:
    return replace(smoothed, pixels=original.pixels, rmse=original.rmse)
