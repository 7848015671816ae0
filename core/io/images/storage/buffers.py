"""Arrays that a reader fills again for every window, as fresh memory costs more than the read."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ....arrays import Array

# Orders in memory of bands (0), rows (1) and columns (2), by ENVI's names for them.
LAYOUTS = {"bsq": (0, 1, 2), "bil": (1, 0, 2), "bip": (1, 2, 0)}


class Buffer:
    def __init__(self) -> None:
        self._bytes = np.empty(0, np.uint8)

    def cube(self, shape: Sequence[int], dtype: np.dtype, layout: str) -> Array:
        """An array of bands, rows and columns. It replaces the one that was handed out before."""
        size = math.prod(shape) * dtype.itemsize
        if size > len(self._bytes):
            self._bytes = np.empty(size, np.uint8)
        axes = LAYOUTS[layout]
        stored = self._bytes[:size].view(dtype).reshape([shape[axis] for axis in axes])
        return stored.transpose(np.argsort(axes))

    def pick(self, cube: Array, bands: Array, layout: str) -> Array:
        """Ascending ``bands`` of a cube, as bands by pixels. They are copied only if need be."""
        if len(bands) < len(cube) or layout == "bil" or not cube.dtype.isnative:
            shape, native = (len(bands), *cube.shape[1:]), cube.dtype.newbyteorder("=")
            picked, done = self.cube(shape, native, "bip" if layout == "bip" else "bsq"), 0
            for run in runs(bands):
                picked[done : done + len(run)] = cube[run[0] : run[-1] + 1]
                done += len(run)
            cube = picked
        return cube.reshape(len(bands), -1)


def runs(indices: Array) -> list[Array]:
    """Ascending indices, split wherever one is skipped."""
    return np.split(indices, np.flatnonzero(np.diff(indices) > 1) + 1)
