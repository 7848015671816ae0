"""The registry of image formats. Each module here but ``image`` and ``product`` reads one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from ....errors import DanserError
from ..storage.hdf5_lock import hdf5_lock
from .band_variables import BandVariables
from .desis import Desis
from .emit import Emit
from .enmap import Enmap
from .envi import Envi, explain_refusal
from .image import Image, ImageFile, check_size
from .landsat import Landsat
from .neon import Neon
from .netcdf import Netcdf
from .pace import Pace
from .prisma import Prisma
from .raster import Raster
from .sentinel2 import Sentinel2, Sentinel2Band
from .tanager import Tanager
from .vrt import Vrt
from .wyvern import Wyvern

# The first that recognises a file reads it, so products come before the formats they are in.
FORMATS: tuple[type[Image], ...] = (
    *(Sentinel2, Emit, Neon, Pace, Prisma, Tanager, Netcdf, BandVariables),
    *(Vrt, Desis, Enmap, Landsat, Sentinel2Band, Wyvern, Envi, Raster),
)


@contextmanager
def open_image(gdal_name: str, depth: int = 0) -> Iterator[Image]:
    file = ImageFile(gdal_name, depth)
    # Any file may turn out to be HDF5, or to have such sources.
    try:
        with hdf5_lock():
            image = _recognise(file)(file)
        file.callback(image.cube.close)
        check_size(image.cube.grid.width, image.cube.grid.height, image.cube.band_count)
        yield image
    finally:
        with hdf5_lock():
            file.close()


def _recognise(file: ImageFile) -> type[Image]:
    try:
        return next(kind for kind in FORMATS if kind.recognises(file))
    except DanserError:
        explain_refusal(file.path)
        raise
