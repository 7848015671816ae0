"""The registry of image formats. Each module here but ``image`` and ``product`` reads one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from ....errors import DanserError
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
from .tanager import Tanager
from .vrt import Vrt
from .wyvern import Wyvern

# The first that recognises a file reads it, so products come before the formats they are in.
FORMATS: tuple[type[Image], ...] = (
    *(Emit, Neon, Pace, Prisma, Tanager, Netcdf),
    *(Vrt, Desis, Enmap, Landsat, Wyvern, Envi, Raster),
)


@contextmanager
def open_image(gdal_name: str, depth: int = 0) -> Iterator[Image]:
    with ImageFile(gdal_name, depth) as file:
        try:
            kind = next(kind for kind in FORMATS if kind.recognises(file))
        except DanserError:
            explain_refusal(file.path)
            raise
        image = kind(file)
        file.callback(image.cube.close)
        check_size(image.cube.grid.width, image.cube.grid.height, image.cube.band_count)
        yield image
