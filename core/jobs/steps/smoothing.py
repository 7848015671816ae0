"""SMOOTHING: after the second pass, like neighbours share their abundances."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import Array
from ...mixture.model import Model
from ...solvers.blas import matmul
from ...solvers.diffusion import diffuse
from ...spectra.albedo import as_reflectance
from .layers import BRIGHTNESS, FIRST_ABUNDANCE, MISFIT, Extras, Totals, classify

# Neighbours whose modelled spectra differ by this many times their noise share half as much.
_EDGE = 3.0
# Further directions of the materials' spectra add little to a distance, and much to the work.
_MOST_DIRECTIONS = 16
_FAINTEST = 0.02  # of the clearest contrast between bands; the model cannot tell fainter ones


class Smoother:
    """Neighbours are alike if the noise could explain how their modelled spectra differ.

    So materials that look alike, whose shares are the noisiest, are smoothed the most.
    """

    def __init__(self, model: Model, extras: Extras) -> None:
        self._model, self._extras = model, extras
        self.layer_count = FIRST_ABUNDANCE + len(model.bands)
        _, sizes, directions = np.linalg.svd(_band_spectra(model), full_matrices=False)
        self._metric = (sizes[:, None] * directions)[:_MOST_DIRECTIONS]

    def smooth(self, layers: Array, inner: tuple[slice, slice]) -> tuple[Array, Totals]:
        """From the first ``layer_count`` layers: the ``inner`` part of those from DOMINANT on.

        The totals have no fit error, which stays that of each pixel solved alone.
        """
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            noise = self._model.noise_variance * (layers[MISFIT] / layers[BRIGHTNESS]) ** 2
            tolerances = np.minimum(_EDGE**2 * len(self._metric) * noise, 1e20)
        fractions = layers[FIRST_ABUNDANCE : self.layer_count]
        smoothed = diffuse(fractions, self._metric, tolerances, self._extras.smoothing)
        maps = smoothed[(slice(None), *inner)]
        minimum = self._extras.dominant_minimum
        dominant, totals = classify(self._model, maps.reshape(len(maps), -1), minimum)
        stack = np.concatenate([dominant.reshape(1, *maps.shape[1:]), maps])
        return stack, totals


def _band_spectra(model: Model) -> Array:
    """What a unit of each band adds to a pixel, found by unmixing the model's own spectra.

    A band may have several spectra, or, as Unidentified can, only a part of the others'.
    """
    fractions = np.nan_to_num(model.unmix(as_reflectance(model.spectra, model.mixing)).fractions)
    mean = model.spectra.mean(axis=1, keepdims=True)
    return mean + matmul(model.spectra - mean, np.linalg.pinv(fractions.astype(float), _FAINTEST))


def with_fit_of(original: Totals, smoothed: Totals) -> Totals:
    return replace(smoothed, pixels=original.pixels, rmse=original.rmse)
