"""Wyvern's Dragonette: a GeoTIFF, with a STAC item and a mask of usable data beside it."""

from __future__ import annotations

import re
from dataclasses import replace

from ....progress import Progress
from ..clouds import Flag, Test, holds, in_many_bands
from ..cube import Declared
from .product import RasterProduct

# Before there were other levels, names ended with the image's id.
_RADIANCE_NAME = re.compile(r".*(_l1b|_\d{8}T\d{6}_[0-9a-f]{8})", re.IGNORECASE)
_MASKS: dict[str, dict[Flag, Test]] = {
    "_data_mask": {
        Flag.CLOUD: holds(1, layers=[1]),
        Flag.SHADOW: holds(1, layers=[3]),
        Flag.OUTSIDE: holds(255),
    },
    "_pixel_quality_mask": {Flag.DEFECTIVE: in_many_bands(1)},
}


class Wyvern(RasterProduct):
    NAME = r"(wyvern_.*)\.tiff?"
    MASKS = _MASKS

    def declared(self, progress: Progress) -> Declared:
        declared = super().declared(progress)
        is_radiance = _RADIANCE_NAME.fullmatch(self.stem)
        return replace(declared, quantity="radiance") if is_radiance else declared
