"""Sentinel-2: a product's folder, zip or XML, one of GDAL's subdatasets of it, or a band's file."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import Path

from ....errors import DanserError
from ....progress import Progress
from ....translation import tr
from ...gdal_calls import metadata_of, open_raster
from ...grid import Grid, crs_from
from ...text import parse_number
from ..clouds import Flag, Mask, holds, missing_masks
from ..cube import Cube, Declared
from ..metadata.sentinel2 import BANDS, CLASS_FLAGS, CLASSES, LAYER_NAME, ProductXml, band_name
from ..metadata.sidecars import element_texts
from ..storage.aligned_cubes import ResampledCube
from ..storage.gdal_cube import GdalCube
from ..storage.stacked_cube import StackedCube
from ..storage.virtual_files import files_beside, read_metadata_file, split_folder
from .image import Image, ImageFile
from .raster import Raster

_XML = r"MTD_MSIL(1C|2A)\.xml"
_BAND_FILE = re.compile(rf"(.*?)GRANULE[/\\].*{LAYER_NAME}\.(?:jp2|tif)")
# The others have 60 m pixels, and measure aerosol, water vapour and cirrus.
_SURFACE = ("B2", "B3", "B4", "B5", "B6", "B7", "B8", "B8A", "B11", "B12")
_PIXEL = 20
# Level 1C has each band at one pixel size, which its name does not tell.
_OWN_PIXEL = {"B1": 60, "B2": 10, "B3": 10, "B4": 10, "B8": 10, "B9": 60, "B10": 60}
_NODATA, _SATURATED = 0, 65535


class Sentinel2(Image):
    """A subdataset keeps GDAL's bands and their order. The product has its surface bands."""

    def __init__(self, file: ImageFile) -> None:
        super().__init__(file)
        self._xml = ProductXml(_find_xml(file.path) or "")
        self._layers = {
            name: {size or _OWN_PIXEL.get(name, _PIXEL): path for size, path in sizes.items()}
            for name, sizes in self._xml.layers().items()
            if sizes
        }
        self._wanted = self._bands_of_subdataset() if file.part else list(_SURFACE)
        self._names = [name for name in self._wanted if name in self._layers]
        if not self._names:
            raise self._incomplete()
        sizes = {size for name in self._names for size in self._layers[name]}
        chosen = int(file.part[:2]) if file.part else _PIXEL
        self._size = chosen if chosen in sizes else min(sizes)
        self._paths = [self._path_of(name) for name in self._names]
        cubes = [self._open(path) for path in self._paths]
        first = next(k for k, name in enumerate(self._names) if self._size in self._layers[name])
        grid = self._placed(cubes[first].grid, self._paths[first])
        layers = [self._on(grid, cube, (_SATURATED,)) for cube in cubes]
        self.cube = StackedCube.of_layers(layers)
        self.cube.block = layers[first].block

    @classmethod
    def recognises(cls, file: ImageFile) -> bool:
        return _find_xml(file.path) is not None

    def declared(self, progress: Progress) -> Declared:
        declared = self._xml.declared(self._names, progress)
        if missing := [name for name in self._wanted if name not in self._names]:
            message = tr(
                "The Sentinel-2 product lacks the bands {names}, so get it again to use them."
            )
            progress.warn(message.format(names=", ".join(missing)))
        if self.file.part:
            message = tr(
                "Only Sentinel-2's bands {names} are used. For all of its surface bands, choose"
                " the product's zip or {xml} as INPUT."
            )
        else:
            declared = replace(declared, bands=self._xml.own_bands(self._names))
            message = tr("Sentinel-2's surface bands {names} are used, on its grid of {size} m.")
        names, xml = ", ".join(self._names), split_folder(self._xml.path)[1]
        progress.info(message.format(names=names, size=self._size, xml=xml))
        archive = re.match(r"(?:/vsizip/)?(.*\.zip)", self.file.path, re.IGNORECASE)
        files = map(Path, [archive[1]] if archive else self._paths)
        return replace(declared, files=(*declared.files, *files))

    def masks(self) -> list[Mask]:
        if CLASSES not in self._layers:
            return []
        path = self._path_of(CLASSES)
        classes = self._on(self.cube.grid, self._open(path))
        return [Mask(path, classes, {**CLASS_FLAGS, Flag.OUTSIDE: holds(_NODATA)})]

    def mask_warning(self) -> str:
        if self._xml.is_corrected:
            return "" if CLASSES in self._layers else missing_masks(["…_SCL_20m.jp2"])
        return tr(
            "Sentinel-2's level 1C has no scene classification, so clouds may be mapped as"
            " materials. Use level 2A, or set MASK to polygons of the cloud-free area."
        )

    def _bands_of_subdataset(self) -> list[str]:
        dataset = self.file.dataset
        bands = map(dataset.GetRasterBand, range(1, dataset.RasterCount + 1))
        names = (metadata_of(band, "").get("BANDNAME", "") for band in bands)
        return [name for name in names if name in BANDS]

    def _path_of(self, name: str) -> str:
        """The file on the image's grid, or else the finest."""
        sizes = self._layers[name]
        return sizes.get(self._size) or sizes[min(sizes)]

    def _open(self, path: str) -> Cube:
        cube = GdalCube(path, open_raster(path), masked=False)
        self.file.callback(cube.close)
        return cube

    def _on(self, grid: Grid, cube: Cube, gaps: tuple[int, ...] = ()) -> Cube:
        resampled = ResampledCube(cube, grid, gaps)
        if not resampled.fits:
            raise self._incomplete()
        return resampled

    def _placed(self, grid: Grid, band_path: str) -> Grid:
        """By the tile's XML, if the band's file does not place itself."""
        if grid.geotransform and grid.crs:
            return grid
        for path in files_beside(band_path.rpartition("IMG_DATA")[0], r"MTD_TL\.xml"):
            text = read_metadata_file(path)
            code, x, y = (
                "".join(element_texts(text, tag)[:1])
                for tag in ("HORIZONTAL_CS_CODE", "ULX", "ULY")
            )
            west, north, size = parse_number(x), parse_number(y), float(self._size)
            if west is not None and north is not None:
                place = (west, size, 0.0, north, 0.0, -size)
                return replace(grid, geotransform=place, crs=crs_from(code))
        return grid

    def _incomplete(self) -> DanserError:
        return DanserError(
            tr(
                "The bands of the Sentinel-2 product '{name}' are missing or do not match in size,"
                " so get the whole product again, and keep its files together."
            ).format(name=self.file.path)
        )


class Sentinel2Band(Raster):
    """A band's file within its product, as a VRT that stacks the bands has for a source."""

    @classmethod
    def recognises(cls, file: ImageFile) -> bool:
        return _band_of_product(file.path) is not None

    def declared(self, progress: Progress) -> Declared:
        declared = super().declared(progress)
        if (found := _band_of_product(self.file.path)) and self.cube.band_count == 1:
            return declared.completed_by(ProductXml(found[0]).declared([found[1]], progress))
        return declared

    def mask_warning(self) -> str:
        """So that a VRT says that the product's scene classes do not apply to it."""
        return missing_masks([CLASSES])


def _find_xml(path: str) -> str | None:
    """From itself, the manifest beside it, or a folder or zip that holds one product."""
    name = split_folder(path)[1]
    if re.fullmatch(rf"{_XML}|manifest\.safe", name, re.IGNORECASE):
        return next(iter(files_beside(path, _XML)), None)
    if name.lower().endswith(".zip"):
        path = path if path.startswith("/vsizip/") else f"/vsizip/{path}"
    elif not (name.upper().endswith(".SAFE") or Path(path).is_dir()):
        return None
    folder = path.rstrip("/\\") + "/"
    inner = files_beside(folder, r".*\.SAFE")
    found = files_beside(folder, _XML) or (len(inner) == 1 and files_beside(f"{inner[0]}/", _XML))
    return found[0] if found else None


def _band_of_product(path: str) -> tuple[str, str] | None:
    """The product's XML, and the band's name."""
    band = _BAND_FILE.fullmatch(path)
    if band and band_name(band[2]) in BANDS and (found := files_beside(band[1], _XML)):
        return found[0], band_name(band[2])
    return None
