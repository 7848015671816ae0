"""GeoTIFF, and whatever else GDAL reads with a band for each wavelength."""

from __future__ import annotations

from ....progress import Progress
from ..cube import Declared
from ..metadata.envi_fields import read_header_beside
from ..metadata.gdal_items import read_metadata
from ..metadata.stac import read_stac
from ..storage.gdal_cube import GdalCube
from .image import Image, ImageFile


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
