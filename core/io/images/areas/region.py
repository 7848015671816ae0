"""The pixels inside an extent and polygons."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from osgeo import gdal, ogr

from ....arrays import Array
from ....errors import DanserError
from ....progress import Progress
from ....translation import tr
from ...gdal_calls import collected_failures
from ...grid import Grid, Window
from ..scene_source import Area
from .polygons import PolygonPlacer

_STRIP_PIXELS = 1 << 24


@dataclass(frozen=True, eq=False)
class Region:
    """Pixels of a grid, as the row-major positions at which their runs start and end."""

    width: int
    bounds: Window
    edges: Array

    @classmethod
    def whole(cls, grid: Grid) -> Region:
        bounds = Window(0, 0, grid.width, grid.height)
        return cls(grid.width, bounds, np.array([0, grid.width * grid.height]))

    def covers(self, window: Window) -> Array | None:
        """Which of the window's pixels are inside, in row-major order; None if all are."""
        first, last = self._edges_before_row_ends(window)
        if np.all((first == last) & (first % 2 == 1)):
            return None
        return np.searchsorted(self.edges, self.positions(window), side="right") % 2 == 1

    def touches(self, window: Window) -> bool:
        first, last = self._edges_before_row_ends(window)
        return bool(np.any((first != last) | (first % 2 == 1)))

    def positions(self, window: Window) -> Array:
        """The window's pixels, as row-major positions in the grid."""
        return np.add.outer(self._row_starts(window), np.arange(window.width)).ravel()

    def _row_starts(self, window: Window) -> Array:
        return np.arange(window.y, window.y + window.height, dtype=np.int64) * self.width + window.x

    def _edges_before_row_ends(self, window: Window) -> Array:
        starts = self._row_starts(window)
        return np.searchsorted(self.edges, [starts, starts + window.width - 1], side="right")


def find_region(grid: Grid, areas: Sequence[Area], progress: Progress) -> Region:
    """The pixels whose centres lie inside all of the areas."""
    if not areas:
        return Region.whole(grid)
    if not grid.crs and any(area.crs for area in areas):
        progress.warn(
            tr(
                "The image has no CRS, so the coordinates of EXTENT and MASK are used as they are,"
                " without reprojection."
            )
        )
    with collected_failures() as failures:
        shapes = [
            PolygonPlacer(grid, area.crs).place(ogr.CreateGeometryFromWkt(area.wkt)).polygons
            for area in areas
        ]
        edges, used_rows, used_columns = _rasterise(shapes, grid, progress)
        if len(edges):
            rows, columns = np.flatnonzero(used_rows), np.flatnonzero(used_columns)
            corner, size = (columns[0], rows[0]), (np.ptp(columns) + 1, np.ptp(rows) + 1)
            return Region(grid.width, Window(*map(int, corner + size)), edges)
    if failures:
        raise DanserError(
            tr(
                "EXTENT or MASK cannot be placed on the image ({reason}), so check its"
                " polygons and its CRS."
            ).format(reason=failures[0])
        )
    raise DanserError(
        tr(
            "EXTENT and MASK leave no pixel of the image. Check that they overlap it, cover at"
            " least one pixel and have the right CRS."
        )
    )


def _rasterise(
    shapes: list[list[ogr.Geometry]], grid: Grid, progress: Progress
) -> tuple[Array, Array, Array]:
    """The edges of the runs inside all shapes, and which rows and columns hold any."""
    # GDAL 3.11 merged the first of these drivers into the second.
    merged = gdal.GetDriverByName("MEM").GetMetadataItem(gdal.DCAP_VECTOR)
    store = gdal.GetDriverByName("MEM" if merged else "Memory").Create("", 0, 0, 0)
    layers = [store.CreateLayer(str(index)) for index in range(len(shapes))]
    for layer, polygons in zip(layers, shapes):
        for polygon in polygons:
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(polygon)
            layer.CreateFeature(feature)
    edges, rows, columns = [], [], np.zeros(grid.width, bool)
    step = max(1, _STRIP_PIXELS // grid.width)
    for top in range(0, grid.height, step):
        progress.check()
        strip = Window(0, top, grid.width, min(step, grid.height - top))
        inside = np.logical_and.reduce([_burn(layer, strip) for layer in layers])
        changes = np.diff(inside.ravel(), prepend=False, append=False)
        edges.append(np.flatnonzero(changes) + top * grid.width)
        rows.append(inside.any(axis=1))
        columns |= inside.any(axis=0)
    return np.concatenate(edges), np.concatenate(rows), columns


def _burn(layer: ogr.Layer, strip: Window) -> Array:
    canvas = gdal.GetDriverByName("MEM").Create("", strip.width, strip.height)
    canvas.SetGeoTransform((0, 1, 0, strip.y, 0, 1))
    gdal.RasterizeLayer(canvas, [1], layer, burn_values=[1])
    return canvas.ReadAsArray().astype(bool)
