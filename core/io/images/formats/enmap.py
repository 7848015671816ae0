"""EnMAP: '…SPECTRAL_IMAGE.TIF', with its XML and its quality layers beside it."""

from __future__ import annotations

import re

from ....progress import Progress
from ..clouds import Flag, Test, has_bits, holds, in_many_bands
from ..cube import Declared
from ..metadata.dlr import read_dlr_metadata
from ..storage.virtual_files import files_beside
from .image import ImageFile
from .product import RasterProduct

_METADATA = r"METADATA\.XML"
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

    @classmethod
    def recognises(cls, file: ImageFile) -> bool:
        # 'hyperspectral_image.tif' is no product, but one that was renamed still has its XML.
        return super().recognises(file) and (
            file.name.upper().startswith(("ENMAP", "DESIS"))
            or bool(files_beside(file.path, re.escape(cls.stem_of(file)) + _METADATA))
        )

    def declared(self, progress: Progress) -> Declared:
        metadata = read_dlr_metadata(self.part(_METADATA), self.cube.band_count, progress)
        return super().declared(progress).completed_by(metadata)
