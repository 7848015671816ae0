"""What a format is given, and what it has to provide."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path

from osgeo import gdal

from ....errors import DanserError
from ....progress import Progress
from ....translation import tr
from ...gdal_calls import collected_failures, open_raster, split_options, try_open
from ..clouds import Mask
from ..cube import Cube, Declared
from ..storage.container import Container, open_container
from ..storage.placed_cube import LookupTable
from ..storage.virtual_files import split_folder

MAX_BANDS = 5000
MAX_SIDE = 1_000_000
MAX_PIXELS = 2_000_000_000

_SUBDATASET = re.compile(r'(?:NETCDF|HDF5):"?(.+?)"?:/*([^:"]+)', re.IGNORECASE)
_SENTINEL_2 = re.compile(r'SENTINEL2_L(?:1C|2A):"?(.+MTD_MSIL\w\w\.xml)"?:(\d\dm:EPSG_\d+)')


class ImageFile(ExitStack):
    """The file behind an image's name. It is opened when first needed, and closed with this.

    ``gdal_name`` may name a subdataset and end in open options; ``path`` is the file alone,
    and ``part`` the subdataset. ``depth`` counts the VRTs that led to it.
    """

    def __init__(self, gdal_name: str, depth: int = 0) -> None:
        super().__init__()
        self.gdal_name, self.depth = gdal_name, depth
        bare = split_options(gdal_name)[0]
        part = _SUBDATASET.fullmatch(bare) or _SENTINEL_2.fullmatch(bare)
        self.path: str = part[1] if part else bare
        self.part: str | None = part[2] if part else None
        self.name = split_folder(self.path)[1]

    @cached_property
    def container(self) -> Container | None:
        """The file as HDF5 or netCDF, if it is one of these."""
        container = open_container(self.path)
        if container:
            self.callback(container.close)
        return container

    @cached_property
    def dataset(self) -> gdal.Dataset:
        """The file as GDAL's raster, or its one subdataset that has several bands."""
        if not self.depth:
            _refuse_a_table(self.path)
        dataset = open_raster(self.gdal_name)
        if not dataset.RasterCount:
            self.gdal_name = _only_cube(self.gdal_name, dataset)
            dataset = open_raster(self.gdal_name)
        check_size(dataset.RasterXSize, dataset.RasterYSize, dataset.RasterCount)
        self.callback(delattr, self, "dataset")
        return dataset

    @property
    def driver(self) -> str:
        return str(self.dataset.GetDriver().ShortName)

    def variables(self, pattern: str) -> list[str]:
        """The container's variables that match; only the chosen one, if a subdataset is named."""
        names = self.container.find_all(pattern) if self.container else []
        # GDAL's names of subdatasets have '_' for a blank.
        chosen = self.part and f"/{self.part}".replace(" ", "_")
        return [name for name in names if not chosen or name.replace(" ", "_") == chosen]


class Image(ABC):
    """An open image of one format. Its constructor sets ``cube``, the values as they are stored.

    Every reader and every Dask task opens one, so opening does not read the bands' metadata.
    """

    cube: Cube

    def __init__(self, file: ImageFile) -> None:
        self.file = file

    @classmethod
    @abstractmethod
    def recognises(cls, file: ImageFile) -> bool:
        """Whether the file is of this format."""

    @abstractmethod
    def declared(self, progress: Progress) -> Declared:
        """Check that the file is whole, and read its metadata."""

    def masks(self) -> list[Mask]:
        """Open the quality masks that the product has."""
        return []

    def mask_warning(self) -> str:
        """Why clouds may go unmasked, if they may. It is asked after ``declared``."""
        return ""

    def lookup(self) -> LookupTable | None:
        """How a swath is placed on the map."""
        return None


class ContainerImage(Image):
    """An image in an HDF5 or netCDF file. ``variable`` is the first that matches ``PATTERN``."""

    PATTERN: str

    def __init__(self, file: ImageFile) -> None:
        super().__init__(file)
        if file.container is None:
            raise TypeError(file.gdal_name)
        self.container, self.variable = file.container, self.candidates(file)[0]

    @classmethod
    def candidates(cls, file: ImageFile) -> list[str]:
        return file.variables(cls.PATTERN)

    @classmethod
    def recognises(cls, file: ImageFile) -> bool:
        return bool(cls.candidates(file))


def absolute_name(gdal_name: str) -> str:
    """The same image, by a name that holds in any working folder."""
    file = ImageFile(gdal_name)
    path = file.path
    if not Path(path).exists():
        return gdal_name
    start = gdal_name.index(path, gdal_name.find(":") if file.part else 0)
    return gdal_name[:start] + str(Path(path).absolute()) + gdal_name[start + len(path) :]


def check_size(width: int, height: int, band_count: int) -> None:
    if band_count > MAX_BANDS:
        raise DanserError(
            tr(
                "The image has {count} bands and the limit is {limit}, so check its header or"
                " resample it to fewer."
            ).format(count=band_count, limit=MAX_BANDS)
        )
    if width * height > MAX_PIXELS or max(width, height) > MAX_SIDE:
        raise DanserError(
            tr(
                "The image has {width} × {height} pixels and the limit is {side} along a side and"
                " {limit} in all, so check its header or cut it into parts."
            ).format(width=width, height=height, side=MAX_SIDE, limit=MAX_PIXELS)
        )


def several_images(path: str, subdatasets: list[str]) -> DanserError:
    return DanserError(
        tr("'{path}' is not a single image, so choose one of its subdatasets: {names}.").format(
            path=path, names=", ".join(subdatasets[:8]) or "–"
        )
    )


def _refuse_a_table(path: str) -> None:
    """GDAL would read all of it in search of a grid, which could only have a single band."""
    with collected_failures():
        if gdal.IdentifyDriverEx(path, gdal.OF_RASTER, ["XYZ"]):
            raise DanserError(
                tr(
                    "'{path}' is a table of numbers and not an image, so choose a raster such as"
                    " GeoTIFF or ENVI. A table of spectra belongs in LIBRARY."
                ).format(path=path)
            )


def _only_cube(path: str, container: gdal.Dataset) -> str:
    names = [name for name, _ in container.GetSubDatasets()]
    cubes = [name for name in names if (part := try_open(name)) and part.RasterCount > 1]
    if len(cubes) != 1:
        raise several_images(path, cubes or names)
    return cubes[0]
