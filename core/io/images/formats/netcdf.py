"""Any other cube in netCDF or HDF5 whose band axis can be told, such as EMIT L3 and AVIRIS-3."""

from __future__ import annotations

import math
import re
from dataclasses import replace

import numpy as np

from ....arrays import Array
from ....progress import Progress
from ...grid import crs_from, spatial_reference
from ..cube import Cube, Declared
from ..metadata.variable_attributes import describe_variable, find_centres
from ..storage.container import Container, group_of
from ..storage.geolocation import locate_swath
from ..storage.placed_cube import LookupTable
from ..storage.variable_cube import Axes, VariableCube
from .image import ContainerImage, ImageFile, several_images

_BAND_AXIS = re.compile(r"(spectral_?)?(bands?|wavelengths?|wv?l|channels?)(_3d)?", re.IGNORECASE)
_EASTWARD = re.compile(r"x|lon(gitude)?|easting|projection_x_coordinate", re.IGNORECASE)
_LONGITUDE = re.compile(r"lon(gitude)?|degrees?_?e(ast)?", re.IGNORECASE)
_REFLECTANCE = re.compile(r".*/(surface_)?(reflectance|rfl)", re.IGNORECASE)
# Coordinates may stray from even steps by this share of a step, beyond their rounding.
_EVEN = 0.05


class Netcdf(ContainerImage):
    PATTERN = ".*"

    def __init__(self, file: ImageFile) -> None:
        super().__init__(file)
        self._axes = self._find_axes()
        self.cube = self._open_cube()
        self.cube.grid = replace(self.cube.grid, geotransform=self._place(), crs=self._crs())

    @classmethod
    def candidates(cls, file: ImageFile) -> list[str]:
        container = file.container
        cubes = [
            name
            for name in super().candidates(file)
            if container and _band_axis(container, name) is not None
        ]
        return [name for name in cubes if _REFLECTANCE.fullmatch(name)] or cubes

    def declared(self, progress: Progress) -> Declared:
        return describe_variable(self.container, self.variable, self._axes, progress)

    def lookup(self) -> LookupTable | None:
        if self.cube.grid.geotransform:
            return None
        return locate_swath(self.container, self.cube.grid)

    def _open_cube(self) -> Cube:
        if len(names := self.candidates(self.file)) > 1:
            driver = "HDF5" if self.container.hides_chunks else "NETCDF"
            subdatasets = [_subdataset(driver, self.file.path, name) for name in names]
            raise several_images(self.file.path, subdatasets)
        return VariableCube(self.container, self.variable, self._axes)

    def _band_axis(self) -> int | None:
        return _band_axis(self.container, self.variable)

    def _find_axes(self) -> Axes:
        band, shape = self._band_axis(), self.container.shapes[self.variable]
        others = [band, *spare_axes(shape, 2 if band is None else 3)]
        row, column = (axis for axis in range(len(shape)) if axis not in others)
        if any(map(_EASTWARD.fullmatch, self._labels(row))):
            row, column = column, row
        y = self.container.listed_numbers(self._coordinate(row))
        upwards = y is not None and bool(y[0] < y[-1]) and not _is_rotated(self._stated_place())
        return Axes(band, row, column, upwards)

    def _coordinate(self, axis: int) -> str | None:
        """The variable that has an axis's name and length."""
        dimension = re.escape(self.container.dimensions(self.variable)[axis])
        length = (self.container.shapes[self.variable][axis],)
        names = self.container.find_all(f".*/{dimension}")
        return next((name for name in names if self.container.shapes[name] == length), None)

    def _labels(self, axis: int) -> list[str]:
        """An axis's name, and what its coordinate says of itself."""
        name = self._coordinate(axis) or ""
        stated = [self.container.text(name, key) for key in ("axis", "standard_name", "units")]
        return [self.container.dimensions(self.variable)[axis], *stated]

    def _place(self) -> tuple[float, ...] | None:
        x, y = (
            self.container.listed_numbers(self._coordinate(axis))
            for axis in (self._axes.column, self._axes.row)
        )
        # The coordinates come first, as tools that cut an image leave the stated place as it was.
        stated = self._stated_place()
        if x is None or y is None:
            return stated
        if stated and _is_rotated(stated):
            return _cut_from(stated, x, y)
        if self._labels(self._axes.column)[-1] == "km" and self._crs_unit() == 1:
            x, y = 1000 * x, 1000 * y
        y = y[::-1] if self._axes.upwards else y
        width, height = _step(x), _step(y)
        if stated:
            width, height = (
                (width if len(x) > 1 else stated[1]),
                (height if len(y) > 1 else stated[5]),
            )
        if not np.isfinite(width + height):
            return None
        return tuple(map(float, (x[0] - width / 2, width, 0, y[0] - height / 2, 0, height)))

    def _stated_place(self) -> tuple[float, ...] | None:
        stated = self.container.numbers(self._mapping(), "GeoTransform")
        return tuple(stated.tolist()) if stated is not None and len(stated) == 6 else None

    def _mapping(self) -> str:
        """The variable that describes the CRS, or else the root group."""
        named = re.escape(self.container.text(self.variable, "grid_mapping").rpartition("/")[2])
        usual = ".*/(crs|spatial_ref|projection|transverse_mercator)"
        return self.container.find(f".*/{named}") or self.container.find(usual) or "/"

    def _crs(self) -> str:
        wkt = self.container.text(self._mapping(), "crs_wkt", "spatial_ref")
        in_degrees = any(map(_LONGITUDE.fullmatch, self._labels(self._axes.column)))
        return (
            crs_from(wkt) or self.container.crs(self.variable) or crs_from("EPSG:4326" * in_degrees)
        )

    def _crs_unit(self) -> float | None:
        return spatial_reference(crs).GetLinearUnits() if (crs := self._crs()) else None


def spare_axes(shape: tuple[int, ...], needed: int) -> list[int]:
    """Axes of length 1 beyond those needed, such as a single time."""
    return [axis for axis, size in enumerate(shape) if size == 1][: max(0, len(shape) - needed)]


def _band_axis(container: Container, name: str) -> int | None:
    """By its name, or as the only one that is as long as a list of wavelengths."""
    shape, dimensions = container.shapes[name], container.dimensions(name)
    axes = [axis for axis in range(len(shape)) if axis not in spare_axes(shape, 3)]
    if len(axes) != 3 or container.dtype(name) is None:
        return None
    listed = [axis for axis in axes if find_centres(container, name, axis)]
    named = [axis for axis in axes if _BAND_AXIS.fullmatch(dimensions[axis])]
    found = named or listed
    # With the bands first and no wavelengths here, GDAL's own view is right and may know more.
    return found[0] if len(found) == 1 and (listed or found != axes[:1]) else None


def _is_rotated(place: tuple[float, ...] | None) -> bool:
    return place is not None and bool(place[2] or place[4])


def _cut_from(place: tuple[float, ...], x: Array, y: Array) -> tuple[float, ...]:
    """The part of a rotated grid that is stored.

    Coordinates cannot express a rotation. Writers compute them as if there were none, so they
    still tell which of the grid's columns and rows are left.
    """
    column, across = _stored_run(x, place[0], place[1])
    row, down = _stored_run(y, place[3], place[5])
    west, a, b, north, c, d = place
    west, north = west + column * a + row * b, north + column * c + row * d
    return west, across * a, down * b, north, across * c, down * d


def _stored_run(coordinates: Array, origin: float, size: float) -> tuple[float, int]:
    """The first edge and the step, in pixels of the stated grid; the whole, if they do not fit."""
    with np.errstate(all="ignore"):
        steps, first = np.array([_step(coordinates), coordinates[0] - origin]) / size
    if not (np.isfinite(steps + first) and round(steps) and abs(steps - round(steps)) < _EVEN):
        return 0.0, 1
    # Writers give each pixel's centre or its corner.
    return math.floor(first + 0.25) + (1 - round(steps)) / 2, round(steps)


def _step(coordinates: Array) -> float:
    """The distance between evenly spaced coordinates, or NaN."""
    if len(coordinates) < 2 or not np.isfinite(coordinates).all():
        return np.nan
    even, step = np.linspace(coordinates[0], coordinates[-1], len(coordinates), retstep=True)
    rounding = float(np.finfo(np.float32).eps) * abs(coordinates).max()
    return (
        float(step)
        if step and abs(coordinates - even).max() <= _EVEN * abs(step) + rounding
        else np.nan
    )


def _subdataset(driver: str, path: str, name: str) -> str:
    """A variable as GDAL names it."""
    if driver == "HDF5":
        return f'HDF5:"{path}":/{name.replace(" ", "_")}'
    return f'NETCDF:"{path}":{name[1:] if group_of(name) == "/" else name}'
