"""A small image, which is decoded only once."""

from __future__ import annotations

import numpy as np

from ....arrays import Array
from ...grid import Window
from ..cube import Cube
from .buffers import Buffer


class KeptCube(Cube):
    """The first read takes the whole grid from ``source``. Later ones cannot add bands."""

    def __init__(self, source: Cube) -> None:
        self.grid, self.band_count, self.block = source.grid, source.band_count, source.block
        self._source: Cube | None = source

    def read(self, window: Window, bands: Array) -> tuple[Array, Array | None]:
        if self._source:
            self._keep(self._source, bands)
        rows, columns = window.slices
        cube = self._values[:, rows, columns]
        layout = "bip" if cube.strides[0] < cube.strides[2] else "bsq"
        values = Buffer().pick(cube, np.searchsorted(self._bands, bands), layout)
        return values, None if self._unmasked is None else self._unmasked[rows, columns].ravel()

    def _keep(self, source: Cube, bands: Array) -> None:
        height, width = self.grid.height, self.grid.width
        values, unmasked = source.read(Window(0, 0, width, height), bands)
        self._values = values.copy("K").reshape(len(bands), height, width)
        self._unmasked = None if unmasked is None else unmasked.reshape(height, width)
        self._bands, self._source = bands, None
