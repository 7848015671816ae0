"""A cube on another grid that is aligned with its own: a part of it, or one of another step."""

from __future__ import annotations

import numpy as np

from ....arrays import Array
from ...grid import Grid, Window
from ..cube import Cube
from ..windows import enclosing_blocks, overlap, tiles


class CroppedCube(Cube):
    def __init__(self, whole: Cube, part: Window) -> None:
        self._whole, self._part = whole, part
        self.grid, self.band_count = Grid(part.width, part.height), whole.band_count
        self.block = whole.block

    def read(self, window: Window, bands: Array) -> tuple[Array, Array | None]:
        moved = window._replace(x=window.x + self._part.x, y=window.y + self._part.y)
        return self._whole.read(moved, bands)


class ResampledCube(Cube):
    """Pixels that are a whole number of times larger are means, and smaller ones are repeats.

    A mean is 0 if any of its pixels has one of the values that stand for ``gaps``.
    """

    def __init__(self, cube: Cube, grid: Grid, gaps: tuple[int, ...] = ()) -> None:
        self._cube, self._gaps = cube, gaps
        self._merged = max(1, cube.grid.width // grid.width)
        self._split = max(1, grid.width // cube.grid.width)
        self.grid, self.band_count = grid, cube.band_count
        width, height = (max(1, side * self._split // self._merged) for side in cube.block)
        self.block = (width, height)

    @property
    def fits(self) -> bool:
        """Whether the two grids cover each other exactly."""
        own, new = self._cube.grid, self.grid
        sides = ((own.width, new.width), (own.height, new.height))
        return all(old * self._split == side * self._merged for old, side in sides)

    def read(self, window: Window, bands: Array) -> tuple[Array, Array | None]:
        merged, split = self._merged, self._split
        outer = enclosing_blocks(window, (split, split))
        box = Window(*(side * merged // split for side in outer))
        # A read across two rows of the cube's blocks would have both decoded once more.
        blocks = enclosing_blocks(box, self._cube.block)
        strips = (overlap(row, box) for row in tiles(blocks, blocks.width, self._cube.block[1]))
        stored = np.concatenate([self._read_own(strip, bands) for strip in strips], axis=1)
        if merged > 1:
            parts = [stored[:, y::merged, x::merged] for y, x in np.ndindex(merged, merged)]
            stored = np.mean(parts, axis=0, dtype=np.float32) * np.all(parts, axis=0)
        if split > 1:
            rows, columns = window.within(outer).slices
            stored = stored.repeat(split, axis=1).repeat(split, axis=2)[:, rows, columns]
        return stored.reshape(len(bands), -1), None

    def close(self) -> None:
        self._cube.close()

    def _read_own(self, box: Window, bands: Array) -> Array:
        stored = self._cube.read(box, bands)[0].reshape(len(bands), box.height, box.width)
        return np.where(np.isin(stored, self._gaps), 0, stored)
