"""The connected patches of pixels in which a map reaches a threshold, found a strip at a time."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import ndimage
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ...arrays import Array
from ...progress import Progress
from ..fractions import FractionRaster
from ..grid import Window
from ..ground_areas import GroundAreas
from ..images.windows import tiles

_STRIP_PIXELS = 2**20


@dataclass(frozen=True)
class Thresholded:
    """Pixels join along their sides. A patch has a piece in each strip that it reaches."""

    raster: FractionRaster
    band: int
    threshold: float

    def pieces(self, progress: Progress) -> Iterator[tuple[Window, Array, Array, int]]:
        """Each strip with its values, its pieces numbered from 1, and how many came before."""
        grid, before = self.raster.grid, 0
        height = max(1, _STRIP_PIXELS // grid.width)
        for strip in tiles(Window(0, 0, grid.width, grid.height), grid.width, height):
            progress.advance(strip.y / grid.height)
            values = self.raster.read_band(self.band, strip)
            # In the precision of the file, where 0.7 is a little less than in Python.
            labels, count = ndimage.label(values.astype(np.float32) >= np.float32(self.threshold))
            yield strip, values, labels, before
            before += count


@dataclass(frozen=True, eq=False)
class Patches:
    """``owners`` is the patch of each piece. ``areas`` are in m², or else in pixels."""

    owners: Array
    areas: Array
    means: Array

    @classmethod
    def of(cls, source: Thresholded, ground: GroundAreas, progress: Progress) -> Patches:
        areas, sums, links = [], [], [np.empty((2, 0), int)]
        above = np.full(source.raster.grid.width, -1)
        for strip, values, labels, before in source.pieces(progress):
            inside = labels > 0
            weights = ground.of(strip)[inside] if ground.known else np.ones(inside.sum())
            areas.append(np.bincount(labels[inside] - 1, weights))
            sums.append(np.bincount(labels[inside] - 1, weights * values[inside]))
            top, bottom = np.where(inside[[0, -1]], labels[[0, -1]] - 1 + before, -1)
            joined = (above >= 0) & (top >= 0)
            links.append(np.array([above[joined], top[joined]]))
            above = bottom
        area, total, pairs = np.concatenate(areas), np.concatenate(sums), np.hstack(links)
        if not len(area):
            return cls(np.empty(0, int), area, total)
        graph = coo_matrix((np.ones(pairs.shape[1]), tuple(pairs)), (len(area), len(area)))
        owners = connected_components(graph, directed=False)[1]
        area = np.bincount(owners, area)
        return cls(owners, area, np.bincount(owners, total) / area)
