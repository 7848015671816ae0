"""The paper's synthetic scene: random mixtures, noise, and a library that does not quite match."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..settings import Mismatch, SimulationSettings
from ..solvers.blas import matmul, squared_norms
from ..spectra.library import Library
from ..translation import tr

_MISMATCH_COSINES = 6
_PATCH_CONTRAST = 2.0


@dataclass(frozen=True, eq=False)
class Simulation:
    """Pixels in row-major order, with the truth: row ``n`` belongs to spectrum ``indices[n]``."""

    pixels: Array
    abundances: Array
    indices: Array
    library: Library


def simulate(library: Library, settings: SimulationSettings) -> Simulation:
    """Mix randomly chosen spectra of ``library``, and perturb the library."""
    if settings.material_count > len(library):
        raise DanserError(
            tr(
                "The library has {spectra} spectra, too few for {materials} materials, so ask for "
                "fewer or give a larger library."
            ).format(spectra=len(library), materials=settings.material_count)
        )
    generator = np.random.default_rng(settings.seed)
    indices = np.sort(generator.choice(len(library), settings.material_count, replace=False))
    mismatched = library.spectra + _mismatch(library, settings, generator)
    if settings.smooth_abundances:
        abundances = _patchy_abundances(settings, generator)
    else:
        abundances = generator.dirichlet(np.ones(len(indices)), settings.width * settings.height).T
    pixels = matmul(library.spectra[:, indices].astype(np.float32), abundances.astype(np.float32))
    power = squared_norms(pixels).sum(dtype=np.float64) / pixels.size
    sigma = float(np.sqrt(power) * 10 ** (-settings.snr / 20))
    for band in pixels:
        band += sigma * generator.standard_normal(len(band), np.float32)
    return Simulation(pixels, abundances, indices, replace(library, spectra=mismatched))


def _mismatch(
    library: Library, settings: SimulationSettings, generator: np.random.Generator
) -> Array:
    """Errors whose largest norm is DMER below the norm of the darkest spectrum."""
    spectra, centres = library.spectra, library.bands.centres
    errors: Array
    if settings.mismatch == Mismatch.WHITE:
        errors = generator.standard_normal(spectra.shape)
    else:
        position = (centres - centres.min()) / max(np.ptp(centres), 1.0)
        cosines = np.cos(np.pi * np.outer(position, np.arange(_MISMATCH_COSINES)))
        errors = spectra * matmul(
            cosines, generator.standard_normal((len(cosines.T), len(library)))
        )
    ratio = np.sqrt(squared_norms(spectra).min() / squared_norms(errors).max())
    return errors * ratio * 10 ** (-settings.dmer / 20)


def _patchy_abundances(settings: SimulationSettings, generator: np.random.Generator) -> Array:
    """A softmax of smooth random fields: patches of each material that blend at their edges."""
    shape = (settings.height, settings.width)
    frequency = np.hypot(np.fft.fftfreq(shape[0], 1)[:, None], np.fft.rfftfreq(shape[1], 1))
    spectrum = (1 + (frequency * max(shape) / 4) ** 2) ** -1.5
    white = generator.standard_normal((settings.material_count, *shape))
    fields = np.fft.irfft2(np.fft.rfft2(white) * spectrum, shape).reshape(len(white), -1)
    fields -= fields.mean(axis=1, keepdims=True)
    weights = np.exp(_PATCH_CONTRAST * fields / (fields.std(axis=1, keepdims=True) + 1e-12))
    return weights / weights.sum(axis=0)
