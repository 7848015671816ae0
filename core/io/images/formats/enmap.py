"""EnMAP: '…SPECTRAL_IMAGE.TIF', with its XML and its quality layers beside it."""

from __future__ import annotations

import re

from ....progress import Progress
from ....translation import tr
from ..clouds import Flag, Mask, Test, has_bits, holds, in_many_bands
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
    # Tools that clip or convert the image add to its name.
    NAME = r"(.*)SPECTRAL_IMAGE.*\.\w+"
    MASKS = _MASKS
    _lost_masks = False

    @classmethod
    def recognises(cls, file: ImageFile) -> bool:
        # 'hyperspectral_image.tif' is no product, but one that was renamed still has its XML.
        return super().recognises(file) and (
            file.name.upper().startswith(("ENMAP", "DESIS"))
            or bool(files_beside(file.path, re.escape(cls.stem_of(file)) + _METADATA))
        )

    def declared(self, progress: Progress) -> Declared:
        metadata = read_dlr_metadata(self.part(_METADATA), self.cube.band_count, progress)
        own = super().declared(progress)
        if self._is_derived() and own.bands is not None and metadata.bands is None:
            return own
        return own.completed_by(metadata)

    def masks(self) -> list[Mask]:
        masks = super().masks()
        if self._is_derived() and not all(mask.on(self.cube.grid) for mask in masks):
            self._lost_masks = True
            return []
        return masks

    def mask_warning(self) -> str:
        if not self._lost_masks:
            return super().mask_warning()
        return tr(
            "The product's quality masks are not on this image's grid, so clouds may be mapped as"
            " materials. Unmix the original image with EXTENT, or set MASK to polygons of the"
            " cloud-free area."
        )

    def _is_derived(self) -> bool:
        return not re.search(r"SPECTRAL_IMAGE(_COG)?\.\w+$", self.file.name, re.IGNORECASE)
