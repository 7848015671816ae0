"""Where pixels lie on the map."""

from __future__ import annotations

from osgeo import gdal

from ...arrays import Array
from ..gdal_calls import collected_failures
from ..grid import Grid, spatial_reference


def map_positions(grid: Grid, cells: Array) -> tuple[list[tuple[float, float]], str]:
    """The centres of pixels on a map, and its CRS. With no place, rows run down from the origin."""
    centres = (cells + 0.5).tolist()
    if grid.geotransform or grid.gcps or grid.rpc:
        with collected_failures():
            dataset = gdal.GetDriverByName("MEM").Create("", grid.width, grid.height, 0)
            grid.apply_to(dataset)
            points, placed = gdal.Transformer(dataset, None, []).TransformPoints(False, centres)
            if all(placed):
                by_rpc = not (grid.geotransform or grid.gcps)
                crs = spatial_reference("EPSG:4326").ExportToWkt() if by_rpc else grid.crs
                return [(x, y) for x, y, _ in points], crs
    return [(column, -row) for column, row in centres], grid.crs
