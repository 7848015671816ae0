"""A swath read on a map grid. Each cell takes one pixel's values, so spectra are never blended."""

from __future__ import annotations

from typing import Protocol

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....translation import tr
from ...grid import Grid, Window
from ..cube import Cube
from ..windows import MOST_VALUES

# Square windows of the map need the least of a swath that lies askew on it.
_MAP_BLOCK = (112, 112)


class LookupTable(Protocol):
    """Which pixel of a swath each cell of the map ``grid`` shows."""

    grid: Grid

    def find(self, window: Window) -> tuple[Array, Array]:
        """The column and the row for each of the window's cells; negative where there is none."""


class PlacedCube(Cube):
    def __init__(self, swath: Cube, lookup: LookupTable) -> None:
        self._swath, self._lookup = swath, lookup
        self.grid, self.band_count, self.block = lookup.grid, swath.band_count, _MAP_BLOCK

    def read(self, window: Window, bands: Array) -> tuple[Array, Array | None]:
        columns, rows = self._lookup.find(window)
        shown = (columns >= 0) & (rows >= 0)
        size = self._swath.grid
        if np.any(shown & ((columns >= size.width) | (rows >= size.height))):
            raise DanserError(
                tr(
                    "The image's geometric lookup table (GLT) points outside the image, so the"
                    " file is probably damaged. Download the product again."
                )
            )
        # Cells that show nothing hold zeros, in a type that gives way to the stored one.
        pixels = np.zeros((len(shown), len(bands)), np.uint8)
        for cells, box in self._boxes(np.flatnonzero(shown), columns, rows):
            stored, unmasked = self._swath.read(box, bands)
            places = (rows[cells] - box.y) * box.width + columns[cells] - box.x
            pixels = pixels.astype(stored.dtype, copy=False)
            pixels[cells] = stored.T[places]
            if unmasked is not None:
                shown[cells] = unmasked[places]
        return pixels.T, shown

    def _boxes(self, cells: Array, columns: Array, rows: Array) -> list[tuple[Array, Window]]:
        """The cells in groups, each with a part of the swath that is small enough to read."""
        if not len(cells):
            return []
        x, y = columns[cells], rows[cells]
        box = Window(int(x.min()), int(y.min()), int(np.ptp(x)) + 1, int(np.ptp(y)) + 1)
        if box.width * box.height * self.band_count <= MOST_VALUES // 2:
            return [(cells, box)]
        halves = np.array_split(cells[np.argsort(y if box.height > box.width else x)], 2)
        return [group for half in halves for group in self._boxes(half, columns, rows)]
