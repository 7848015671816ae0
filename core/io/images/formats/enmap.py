"""EnMAP: '…SPECTRAL_IMAGE.TIF', with its XML and its quality layers beside it."""

from __future__ import annotations

from ....progress import Progress
from ..clouds import Flag, Test, has_bits, holds, in_many_bands
from ..cube import Declared
from ..metadata.dlr import read_dlr_metadata
from .product import RasterProduct

_SATURATED = 0b110000
_MASKS: dict[str, dict[Flag, Test]] = {
    "QL_QUALITY_CLOUD": {Flag.CLOUD: holds(1)},
    "QL_QUALITY_CIRRUS": {Flag.CIRRUS: holds(1, 2, 3)},
    "QL_QUALITY_CLOUDSHADOW": {Flag.SHADOW: holds(1)},
    "QL_QUALITY_CLASSES": {Flag.OUTSIDE: holds(3)},
    # The lowest two bits grade the pixel, and 3 is "not produced".
    "QL_QUALITY_TESTFLAGS": {
        Flag.DEFECTIVE: lambda stored: has_bits(_SATURATED)(stored) | (stored[0] % 4 == 3)
    },
    "QL_PIXELMASK": {Flag.DEFECTIVE: in_many_bands(1)},
}


class Enmap(RasterProduct):
    NAME = r"(.*)SPECTRAL_IMAGE(?:_COG)?\.\w+"
    MASKS = _MASKS

    def declared(self, progress: Progress) -> Declared:
        metadata = read_dlr_metadata(self.part(r"METADATA\.XML"), self.cube.band_count, progress)
        return super().declared(progress).completed_by(metadata)
