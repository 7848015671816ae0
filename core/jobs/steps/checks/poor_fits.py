"""Warnings that the library does not suit the image: in its scale, or in its spectra."""

from __future__ import annotations

import numpy as np

from ....arrays import Array
from ....method.evidence import Evidence
from ....mixture.model import Model
from ....progress import Progress
from ....solvers.blas import squared_norms
from ....translation import tr

# Illumination and grain size explain a factor of a few; a mistaken scale is ten or more.
_LARGEST_RATIO = 5
# The bright ends are compared, as water and shade make the dark ones arbitrary.
_BRIGHT = 0.95

_PIXELS = 600
_POOR_SCENE = 0.1  # misfit beyond the noise, as a share of the signal
_POOR_PIXEL = 0.2
_MANY_PIXELS = 0.1


def compare_scales(pixels: Array, spectra: Array, progress: Progress) -> bool:
    """Warn if the scene's pixels are far brighter or darker than the library's spectra."""
    image, library = (float(np.quantile(squared_norms(x), _BRIGHT)) for x in (pixels, spectra))
    ratio = (image / max(library, 1e-30)) ** 0.5
    if 1 / _LARGEST_RATIO <= ratio <= _LARGEST_RATIO:
        return True
    message = tr(
        "The image is about {ratio:.3g} times as bright as the library, so one of them may be "
        "scaled wrongly. Check that both are reflectance, and set IMAGE_SCALE or LIBRARY_SCALE."
    )
    progress.warn(message.format(ratio=ratio))
    return False


def warn_if_unexplained(evidence: Evidence, model: Model, progress: Progress) -> None:
    """Judge the fit to a sample, and warn of the gravest fault with its figure."""
    count = max(_PIXELS * 100 // max(len(model.columns), 100), 20)
    pixels = evidence.statistics.sample[:, :count]
    found, signal = model.unmix(pixels), squared_norms(pixels) / len(pixels)
    excess = np.maximum(found.rmse**2 - evidence.subspace.noise_variance, 0)
    misfit = float(np.sqrt(excess.sum() / signal.sum()))
    poor_share = float(np.mean(excess > _POOR_PIXEL**2 * signal))
    message = tr("The fit error, not counting noise, is {misfit:.1%} of the image's reflectance.")
    progress.info(message.format(misfit=misfit))
    if misfit > _POOR_SCENE:
        message = tr(
            "The library cannot explain this scene: the fit error is {misfit:.0%} of the "
            "reflectance. Add the missing materials or leave out bad bands before you trust the "
            "maps. Also check that the image is reflectance, and not raw counts or radiance."
        )
        progress.warn(message.format(misfit=misfit))
    elif poor_share > _MANY_PIXELS:
        message = tr(
            "The library cannot explain {share:.0%} of the pixels: their fit error is above "
            "{limit:.0%} of their reflectance. A material may be missing from the library, and "
            "the QUALITY map shows where."
        )
        progress.warn(message.format(share=poor_share, limit=_POOR_PIXEL))
