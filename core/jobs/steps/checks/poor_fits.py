"""Checks that an image and a library are on the same scale."""

from __future__ import annotations

import numpy as np

from ....arrays import Array
from ....progress import Progress
from ....solvers.blas import squared_norms
from ....translation import tr

# Illumination and grain size explain a factor of a few; a mistaken scale is ten or more.
_LARGEST_RATIO = 5
# The bright ends are compared, as water and shade make the dark ones arbitrary.
_BRIGHT = 0.95


def compare_scales(pixels: Array, spectra: Array, progress: Progress) -> bool:
    """Warn if the scene's pixels are far brighter or darker than the library's spectra."""
    image, library = (float(np.quantile(squared_norms(x), _BRIGHT)) for x in (pixels, spectra))
    ratio = (image / max(library, 1e-30)) ** 0.5
    if 1 / _LARGEST_RATIO <= ratio <= _LARGEST_RATIO:
        return True
    message = tr(
        "The image is about {ratio:.3g} times as bright as the library, so their scales may "
        "disagree: check that both are reflectance, and set IMAGE_SCALE or LIBRARY_SCALE."
    )
    progress.warn(message.format(ratio=ratio))
    return False
