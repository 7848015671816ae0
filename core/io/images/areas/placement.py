"""Between map coordinates and a grid's columns and rows."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import gdal, osr

from ....arrays import Array
from ....errors import DanserError
from ....translation import tr
from ...gdal_calls import collected_failures
from ...grid import Grid, spatial_reference

# Where QGIS draws an image that has no place: below the origin.
UNPLACED = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)


class PixelLocator:
    """Converts points, given as rows of x and y, by a geotransform or by control points."""

    def __init__(self, grid: Grid) -> None:
        self._crs = grid.crs
        self._unplaced = grid.geotransform is None and not grid.gcps
        self._dataset = gdal.GetDriverByName("VRT").Create("", grid.width, grid.height, 0)
        grid.apply_to(self._dataset)
        if self._unplaced:
            self._dataset.SetGeoTransform(UNPLACED)
        self._transformer: Any = None
        with collected_failures():
            self._transformer = gdal.Transformer(self._dataset, None, [])
        if self._transformer is None:
            raise DanserError(
                tr(
                    "Map coordinates cannot be converted to pixels of this image. Put it on a map"
                    " grid first, for example with Warp (Reproject)."
                )
            )

    def to_pixels(self, points: Array, source: osr.SpatialReference | None = None) -> Array:
        """Columns and rows. ``source`` is the points' CRS, if it is not the grid's."""
        if source is not None:
            points = _reproject(points, source, spatial_reference(self._crs))
        if self._unplaced:
            # Scripts count rows downwards from 0, and QGIS's canvas shows them as negative.
            upright = np.mean(points[:, 1]) > 0
            return points[:, :2] * (1, 1 if upright else -1)
        return self._transform(points, inverse=True)

    def to_map(self, pixels: Array, target: osr.SpatialReference) -> Array:
        points = self._transform(pixels, inverse=False)
        return _reproject(points, spatial_reference(self._crs), target)

    def _transform(self, points: Array, inverse: bool) -> Array:
        moved, _ = self._transformer.TransformPoints(int(inverse), points[:, :2].tolist())
        return np.array(moved)[:, :2]


def _reproject(points: Array, source: osr.SpatialReference, target: osr.SpatialReference) -> Array:
    """The points in another CRS; infinite where it has no place for them."""
    transformation = None
    with collected_failures():
        transformation = osr.CoordinateTransformation(source, target)
    if transformation is None or transformation.this is None:
        raise DanserError(
            tr(
                "Coordinates in '{source}' cannot be converted to '{target}'. Reproject the layers"
                " to the same CRS first."
            ).format(source=source.GetName(), target=target.GetName())
        )
    moved = np.full((len(points), 2), np.inf)
    for index, (x, y) in enumerate(points[:, :2].tolist()):
        with collected_failures():
            moved[index] = transformation.TransformPoint(x, y)[:2]
    return moved
