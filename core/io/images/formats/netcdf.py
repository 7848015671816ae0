"""netCDF cubes with the bands on the last axis, as EMIT's are, and its lookup table."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np
from osgeo import gdal, gdal_array

from ....arrays import Array
from ....progress import Progress
from ....translation import tr
from ...gdal_calls import reading, try_open
from ...grid import Grid, Window
from ..cube import ANY_WINDOW, Cube, Declared
from ..metadata.wavelengths import bands_in_nanometres
from ..storage.buffers import Buffer
from ..windows import MOST_VALUES

_SUBDATASET = re.compile(r'(?:NETCDF|HDF5):"?(.+?)"?:/*([^:"]+)', re.IGNORECASE)
_BAND_AXIS = re.compile(r"(spectral_?)?(bands?|wavelengths?|wv?l|channels?)", re.IGNORECASE)
_GROUPS = ("sensor_band_parameters", "location")
# Square windows of the map need the least of a swath that lies askew on it.
_MAP_BLOCK = (112, 112)


def open_bands_last(path: str) -> NetcdfCube | None:
    """The cube at a path or subdataset name, or None if it is not of this kind."""
    named = _SUBDATASET.fullmatch(path)
    file = named[1] if named else path
    dataset = try_open(file, gdal.OF_MULTIDIM_RASTER, drivers=["netCDF"])
    if dataset is None:
        return None
    with reading(file):
        root = dataset.GetRootGroup()
        arrays = _arrays(root)
        cubes = {name: array for name, array in arrays.items() if _has_bands_last(array)}
        name = named[2] if named else next(iter(cubes)) if len(cubes) == 1 else "reflectance"
        return NetcdfCube(file, root, arrays, name) if name in cubes else None


class NetcdfCube(Cube):
    """Read on the map grid of its lookup table if it has one, else as the sensor saw it."""

    def __init__(
        self, path: str, root: gdal.Group, arrays: dict[str, gdal.MDArray], name: str
    ) -> None:
        self._path, self._arrays, self._name = path, arrays, name
        self._picked, cube = Buffer(), arrays[name]
        self._height, self._width, self.band_count = _shape(cube)
        self._dtype = gdal_array.GDALTypeCodeToNumericTypeCode(
            cube.GetDataType().GetNumericDataType()
        )
        attributes = {attribute.GetName(): attribute for attribute in root.GetAttributes() or []}
        place = attributes.get("geotransform")
        geotransform = tuple(place.ReadAsDoubleArray() or ()) if place else ()
        tables = [_shape(arrays[name]) for name in ("glt_x", "glt_y") if name in arrays]
        self._mapped = len(geotransform) == 6 and list(map(len, tables)) == [2, 2]
        if self._mapped:
            height, width = tables[0]
            crs = attributes["spatial_ref"].ReadAsString() if "spatial_ref" in attributes else ""
            self.grid, self.block = Grid(width, height, geotransform, crs), _MAP_BLOCK
        else:
            rows, columns, _ = cube.GetBlockSize()
            self.block = (columns, rows) if rows and columns else ANY_WINDOW
            self.grid = Grid.of(cube.AsClassicDataset(1, 0))

    def declared(self, progress: Progress) -> Declared:
        with reading(self._path):
            cube = self._arrays[self._name]
            if self._mapped:
                progress.info(tr("The output is placed on the map by the image's lookup table."))
            centres = self._per_band("wavelengths", "wavelength", cube.GetDimensions()[2].GetName())
            widths, good = self._per_band("fwhm"), self._per_band("good_wavelengths")
            bands = centres and bands_in_nanometres(
                centres.ReadAsArray().astype(float),
                widths and widths.ReadAsArray(),
                centres.GetUnit(),
                progress,
            )

            def repeated(value: float | None) -> Array | None:
                return None if value is None else np.full(self.band_count, float(value))

            return Declared(
                bands,
                good=good and good.ReadAsArray() > 0,
                nodata=repeated(cube.GetNoDataValueAsDouble()),
                gains=repeated(cube.GetScale()),
                offsets=repeated(cube.GetOffset()),
                unit=cube.GetUnit(),
                files=(Path(self._path),),
            )

    def read(self, window: Window, bands: Array) -> tuple[Array, Array | None]:
        with reading(self._path):
            if not self._mapped:
                swath = self._read(self._name, window)
                return self._picked.pick(swath.transpose(2, 0, 1), bands, "bip"), None
            # The table counts from 1, and has 0 where the map shows nothing.
            columns, rows = (
                np.nan_to_num(self._read(name, window)).astype(np.int64).ravel() - 1
                for name in ("glt_x", "glt_y")
            )
            covered = (columns >= 0) & (rows >= 0)
            if np.any(covered & ((columns >= self._width) | (rows >= self._height))):
                raise RuntimeError(tr("its lookup table points outside the image"))
            pixels = np.zeros((len(covered), self.band_count), self._dtype)
            self._gather(pixels, np.flatnonzero(covered), columns, rows)
            return self._picked.pick(pixels.T[:, None], bands, "bip"), covered

    def close(self) -> None:
        self._arrays.clear()

    def _gather(self, pixels: Array, targets: Array, columns: Array, rows: Array) -> None:
        if not len(targets):
            return
        x, y = columns[targets], rows[targets]
        box = Window(int(x.min()), int(y.min()), int(np.ptp(x)) + 1, int(np.ptp(y)) + 1)
        if box.width * box.height * self.band_count <= MOST_VALUES // 2:
            pixels[targets] = self._read(self._name, box)[y - box.y, x - box.x]
        else:
            for half in np.array_split(targets[np.argsort(y if box.height > box.width else x)], 2):
                self._gather(pixels, half, columns, rows)

    def _read(self, name: str, window: Window) -> Array:
        array = self._arrays[name]
        rest = _shape(array)[2:]
        values = array.ReadAsArray(
            array_start_idx=[window.y, window.x] + [0] * len(rest),
            count=[window.height, window.width, *rest],
        )
        if values is None:
            raise RuntimeError(tr("a block is missing"))
        return values

    def _per_band(self, *names: str) -> gdal.MDArray | None:
        arrays = (self._arrays[name] for name in names if name in self._arrays)
        return next((array for array in arrays if _shape(array) == [self.band_count]), None)


def _arrays(root: gdal.Group) -> dict[str, gdal.MDArray]:
    groups = [root, *(root.OpenGroup(n) for n in root.GetGroupNames() or [] if n in _GROUPS)]
    return {name: g.OpenMDArray(name) for g in groups for name in g.GetMDArrayNames() or []}


def _shape(array: gdal.MDArray) -> list[int]:
    return [dimension.GetSize() for dimension in array.GetDimensions()]


def _has_bands_last(array: gdal.MDArray) -> bool:
    dimensions = array.GetDimensions()
    return len(dimensions) == 3 and bool(_BAND_AXIS.fullmatch(dimensions[2].GetName()))
