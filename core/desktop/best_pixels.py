"""The pixels of a scene that are most like one spectrum."""

from __future__ import annotations

import math
import time
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..io.images.scene import Scene
from ..progress import Progress
from ..solvers.blas import matmul, single_threaded_blas, squared_norms

_COUNT = 5
# How far two samples of one material differ: broadly, over this many nm, and from band to band.
_BROAD, _BREADTH, _NARROW = 0.3, 1000.0, 0.005
_USUAL_ANGLE = 0.055  # in radians, between two samples of one material


@dataclass(frozen=True, eq=False)
class BestPixels:
    """Best first. ``cells`` are columns and rows from 0, and ``spectra`` is bands by pixels.

    ``searched`` is the share of the scene that was looked at.
    """

    cells: Array
    spectra: Array
    searched: float


def find_best_pixels(
    scene: Scene, spectrum: Array, progress: Progress, seconds: float = math.inf
) -> BestPixels:
    """Search windows from all over the scene until none is left or the time is up.

    Narrow features count for more than brightness and slope, which vary within a material.
    """
    deadline = time.monotonic() + seconds
    windows = scene.windows()
    area, searched = sum(window.width * window.height for window in windows), 0
    distances, cells, spectra = np.empty(0), np.empty((0, 2), int), np.empty((len(spectrum), 0))
    with single_threaded_blas(), scene.reader() as reader:
        whitening, target = _whitening(scene.bands.centres), spectrum.astype(np.float32)[:, None]
        for index in np.random.default_rng(0).permutation(len(windows)):
            progress.advance(searched / area)
            window = windows[index]
            block = reader.read(window)
            new = _unlikeness(block.pixels, target, whitening)
            best = np.argsort(new, kind="stable")[:_COUNT]
            rows, columns = np.nonzero(block.valid)
            distances = np.r_[distances, new[best]]
            cells = np.r_[cells, np.c_[columns[best] + window.x, rows[best] + window.y]]
            spectra = np.c_[spectra, block.pixels[:, best]]
            best = np.argsort(distances, kind="stable")[:_COUNT]
            distances, cells, spectra = distances[best], cells[best], spectra[:, best]
            searched += window.width * window.height
            if len(cells) and time.monotonic() >= deadline:
                break
    return BestPixels(cells, spectra, searched / area)


def _unlikeness(pixels: Array, target: Array, whitening: Array) -> Array:
    """Relative and with the angle, or black pixels, having no features, would win for sand."""
    energies, own = squared_norms(pixels), squared_norms(target)
    sines = 1 - matmul(target.T, pixels)[0] ** 2 / (energies * own + 1e-12)
    misfits = squared_norms(matmul(whitening, pixels - target))
    return misfits / (np.minimum(energies, own) + 1e-12) * np.sqrt(sines + _USUAL_ANGLE**2)


def _whitening(centres: Array) -> Array:
    lags = np.sqrt(3) * abs(centres[:, None] - centres) / _BREADTH
    variances, axes = np.linalg.eigh(_BROAD**2 * (1 + lags) * np.exp(-lags))
    return (axes / np.sqrt(variances + _NARROW**2)).T.astype(np.float32)
