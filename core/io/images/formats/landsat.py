"""A band of Landsat's Collection 2 surface reflectance, whose GeoTIFF omits its gain and offset."""

from __future__ import annotations

import numpy as np

from ....progress import Progress
from ..cube import Declared
from .product import RasterProduct

_GAIN, _OFFSET = 2.75e-5, -0.2


class Landsat(RasterProduct):
    NAME = r"(L[COTE]0\d_L2S[PR]_\d{6}_\d{8}_\d{8}_02_\w\w)_SR_B\d\.TIF"

    def declared(self, progress: Progress) -> Declared:
        nodata, gains, offsets = (np.full(self.cube.band_count, x) for x in (0.0, _GAIN, _OFFSET))
        fixed = Declared(nodata=nodata, gains=gains, offsets=offsets)
        return super().declared(progress).completed_by(fixed)
