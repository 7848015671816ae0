"""What the products share that are a plain raster, known by its name, with files beside it."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ....progress import Progress
from ...gdal_calls import open_raster
from ..clouds import Flag, Mask, Test, missing_masks
from ..cube import Declared
from ..storage.gdal_cube import GdalCube
from ..storage.virtual_files import files_beside
from .envi import Envi
from .image import Image, ImageFile
from .raster import Raster

_RASTER_ENDING = r"(?:_COG)?\.(?:tiff?|geotiff|bsq|bil|bip|img|jp2)"


class RasterProduct(Image):
    """The first group of ``NAME`` is the ``stem`` with which all of the product's files begin.

    ``MASKS`` has the rest of each mask's name, and what the mask flags.
    """

    NAME: str
    MASKS: Mapping[str, Mapping[Flag, Test]] = {}

    def __init__(self, file: ImageFile) -> None:
        super().__init__(file)
        self._raster = Envi(file) if Envi.recognises(file) else Raster(file)
        self.cube = self._raster.cube
        self.stem = self.stem_of(file)

    @classmethod
    def stem_of(cls, file: ImageFile) -> str:
        return re.sub(cls.NAME, r"\1", file.name, count=1, flags=re.IGNORECASE)

    @classmethod
    def recognises(cls, file: ImageFile) -> bool:
        return bool(re.fullmatch(cls.NAME, file.name, re.IGNORECASE))

    def declared(self, progress: Progress) -> Declared:
        return self._raster.declared(progress)

    def part(self, pattern: str) -> str | None:
        """The product's file whose name goes on as ``pattern``."""
        return next(iter(files_beside(self.file.path, re.escape(self.stem) + pattern)), None)

    def masks(self) -> list[Mask]:
        masks = []
        for name, tests in self.MASKS.items():
            if path := self.part(name + _RASTER_ENDING):
                layers = GdalCube(path, open_raster(path), masked=False)
                self.file.callback(layers.close)
                masks.append(Mask(path, layers, tests))
        return masks

    def mask_warning(self) -> str:
        return missing_masks(
            [
                f"…{name}"
                for name, tests in self.MASKS.items()
                if set(tests) - {Flag.DEFECTIVE, Flag.OUTSIDE}
                and not self.part(name + _RASTER_ENDING)
            ]
        )
