"""A variable of an HDF5 or netCDF file as an image, whatever the order of its axes."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....translation import tr
from ...grid import Grid, Window
from ..cube import ANY_WINDOW, Cube
from ..windows import exceeds_a_window
from .buffers import Buffer
from .container import Container
from .large_blocks import HeldBlock

# Older versions of GDAL do not tell an HDF5 file's chunks. Square windows cut the fewest.
_UNKNOWN_CHUNK = (96, 96)


class Axes(NamedTuple):
    """Which axes of a variable are which. Any other must have length 1.

    ``upwards`` says that the rows are stored from the bottom up.
    """

    band: int | None
    row: int
    column: int
    upwards: bool = False


ONE_LAYER = Axes(None, 0, 1)
BANDS_FIRST = Axes(0, 1, 2)
BANDS_BETWEEN = Axes(1, 0, 2)
BANDS_LAST = Axes(2, 0, 1)


class VariableCube(Cube):
    """Its ``grid`` has no place until the format gives it one."""

    def __init__(self, container: Container, name: str, axes: Axes) -> None:
        self._container, self._name, self._axes = container, name, axes
        self._shape, dtype = container.shapes[name], container.dtype(name)
        self._order = [axis for axis in axes[:3] if axis is not None]
        others = [size for axis, size in enumerate(self._shape) if axis not in self._order]
        fits = len(self._shape) > max(self._order) and set(others) <= {1} and all(self._shape)
        if dtype is None or not fits:
            raise DanserError(
                tr(
                    "The variable '{variable}' in '{path}' is not laid out as the product's should"
                    " be, so get the product again, or convert it to GeoTIFF."
                ).format(variable=name, path=container.path)
            )
        self._dtype = dtype
        self.grid = Grid(self._shape[axes.column], self._shape[axes.row])
        self.band_count = 1 if axes.band is None else self._shape[axes.band]
        chunk = container.chunk(name)
        if chunk[axes.row] and chunk[axes.column]:
            self.block = (chunk[axes.column], chunk[axes.row])
        else:
            self.block = _UNKNOWN_CHUNK if container.hides_chunks else ANY_WINDOW
        self._layout = "bip" if axes.band == max(self._order) else "bsq"
        self._picked = Buffer()
        self._held = HeldBlock()

    def read(self, window: Window, bands: Array) -> tuple[Array, Array | None]:
        if exceeds_a_window(self.block[0] * self.block[1], self.band_count):
            every = np.arange(self.band_count)
            cube = self._held.part(self, self._dtype, window, every, self._read_box)
        else:
            cube = self._read_box(window)
        return self._picked.pick(cube, bands, self._layout), None

    def _read_box(self, window: Window) -> Array:
        """All bands, by rows, by columns."""
        axes = self._axes
        start, count = [0] * len(self._shape), list(self._shape)
        top = self.grid.height - window.y - window.height if axes.upwards else window.y
        start[axes.row], start[axes.column] = top, window.x
        count[axes.row], count[axes.column] = window.height, window.width
        values = self._container.read(self._name, start, count)
        cube = np.moveaxis(values, self._order, range(len(self._order)))
        cube = cube.reshape(self.band_count, window.height, window.width)
        return cube[:, ::-1] if axes.upwards else cube
