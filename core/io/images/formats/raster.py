"""GeoTIFF, and whatever else GDAL reads with a band for each wavelength."""

from __future__ import annotations

import re

import numpy as np

from ....progress import Progress
from ...gdal_calls import as_text, open_raster
from ...grid import Window
from ..clouds import Mask
from ..cube import Declared
from ..metadata.envi_fields import read_header_beside
from ..metadata.gdal_items import read_metadata
from ..metadata.sentinel2 import CLASS_FLAGS, CLASSES, HIGHEST_CLASS
from ..metadata.stac import read_stac
from ..storage.gdal_cube import GdalCube
from ..storage.stacked_cube import StackedCube
from .image import Image, ImageFile

_CORNER = 64


class Raster(Image):
    def __init__(self, file: ImageFile) -> None:
        super().__init__(file)
        dataset = file.dataset
        self.cube = GdalCube(file.gdal_name, dataset)

    @classmethod
    def recognises(cls, file: ImageFile) -> bool:
        return True

    def declared(self, progress: Progress) -> Declared:
        path, count = self.file.path, self.cube.band_count
        return (
            read_metadata(self.file.dataset, count, progress)
            .completed_by(read_header_beside(path, self.cube, progress))
            .completed_by(read_stac(path, count, progress))
        )

    def masks(self) -> list[Mask]:
        """Sentinel-2's scene classes, which an export may have among its bands."""
        name, grid = self.file.gdal_name, self.cube.grid
        for index in range(self.cube.band_count):
            band = self.file.dataset.GetRasterBand(index + 1)
            if re.match(rf"{CLASSES}\b", as_text(band.GetDescription())):
                cube = GdalCube(name, open_raster(name), masked=False)
                self.file.callback(cube.close)
                classes = StackedCube([(cube, np.array([index]))])
                corner = Window(0, 0, min(grid.width, _CORNER), min(grid.height, _CORNER))
                values = classes.read(corner, np.arange(1))[0]
                # Arithmetic on all bands leaves the name, but not the classes.
                if not np.any(values[values != band.GetNoDataValue()] > HIGHEST_CLASS):
                    return [Mask(self.file.path, classes, CLASS_FLAGS)]
        return []
