"""Rasters that have a named band for each material."""

from __future__ import annotations

import numpy as np
from osgeo import gdal

from ..arrays import Array
from ..errors import DanserError
from ..progress import Progress
from ..translation import tr
from .gdal_calls import open_raster, reading
from .grid import Grid, Window, spatial_reference
from .images.formats import open_image
from .images.windows import plan_windows

# Grids whose corners differ by less than this share of a pixel are the same.
_ALIGNED = 0.01


class FractionRaster:
    """Gives materials by pixels, with scale and offset applied and NaN for nodata."""

    def __init__(self, path: str, progress: Progress) -> None:
        with open_image(path) as image:
            self.files, cube = image.declared(progress).files, image.cube
        self.path, self._dataset = path, open_raster(path)
        self.grid = Grid.of(self._dataset)
        if self.grid != cube.grid or self._dataset.RasterCount < cube.band_count:
            message = tr(
                "'{path}' is not a raster with one band for each material. Choose an abundance"
                " raster."
            )
            raise DanserError(message.format(path=path))
        bands = [self._dataset.GetRasterBand(k + 1) for k in range(cube.band_count)]
        self.names = tuple(band.GetDescription().strip() for band in bands)
        self.has_wavelengths = bands[0].GetMetadataItem("wavelength") is not None
        self._gains = np.array([[band.GetScale() or 1.0] for band in bands])
        self._offsets = np.array([[band.GetOffset() or 0.0] for band in bands])
        # 0 is also a true fraction, so as nodata it counts only where every band has it.
        self._zero_is_nodata = bands[0].GetNoDataValue() == 0

    def close(self) -> None:
        self._dataset = None

    def windows(self, bounds: Window | None = None) -> list[Window]:
        whole = bounds or Window(0, 0, self.grid.width, self.grid.height)
        block = tuple(self._dataset.GetRasterBand(1).GetBlockSize())
        return plan_windows(whole, block, len(self.names))

    def read_band(self, index: int, window: Window) -> Array:
        """One material, in the shape of the window."""
        if self._zero_is_nodata:
            return self.read(window)[index].reshape(window.height, window.width)
        with reading(self.path):
            band = self._dataset.GetRasterBand(index + 1)
            missing = band.GetMaskBand().ReadAsArray(*window) == 0
            values = np.where(missing, np.nan, band.ReadAsArray(*window))
        return values * self._gains[index] + self._offsets[index]

    def read(self, window: Window) -> Array:
        values = np.empty((len(self.names), window.height, window.width))
        missing = np.empty(values.shape, bool)
        with reading(self.path):
            for k in range(len(values)):
                values[k] = self._dataset.GetRasterBand(k + 1).ReadAsArray(*window)
                missing[k] = (
                    self._dataset.GetRasterBand(k + 1).GetMaskBand().ReadAsArray(*window) == 0
                )
        values[missing & missing.all(axis=0) if self._zero_is_nodata else missing] = np.nan
        return self._scaled(values)

    def read_at(self, pixels: Array, progress: Progress) -> Array:
        """The values at points, given as rows of column and row; NaN outside the raster."""
        values = np.full((len(self.names), len(pixels)), np.nan)
        for window in self.windows():
            progress.check()
            x, y = np.floor(pixels - (window.x, window.y)).T
            inside = (x >= 0) & (x < window.width) & (y >= 0) & (y < window.height)
            if inside.any():
                values[:, inside] = self.read(window)[:, (y * window.width + x)[inside].astype(int)]
        return values

    def read_onto(self, grid: Grid, window: Window) -> Array:
        """The mean values over the pixels of a window of another grid."""
        # GDAL also gives an average to pixels that merely touch this raster's edge.
        outside = np.isnan(self._warped(grid, window, "near"))
        return np.where(outside, np.nan, self._warped(grid, window, "average"))

    def _warped(self, grid: Grid, window: Window, resampling: str) -> Array:
        count = self._dataset.RasterCount
        canvas = gdal.GetDriverByName("MEM").Create("", *window[2:], count, gdal.GDT_Float64)
        _, a, b, _, c, d = grid.geotransform or ()
        x, y = gdal.ApplyGeoTransform(grid.geotransform, window.x, window.y)
        Grid(*window[2:], (x, a, b, y, c, d), grid.crs if self.grid.crs else "").apply_to(canvas)
        unified = "YES" if self._zero_is_nodata else "NO"
        options = ["INIT_DEST=NO_DATA", f"UNIFIED_SRC_NODATA={unified}"]
        canvas.WriteArray(np.full((count, window.height, window.width), np.nan))
        with reading(self.path):
            gdal.Warp(
                canvas,
                self._dataset,
                resampleAlg=resampling,
                dstNodata="nan",
                errorThreshold=0,
                warpOptions=options,
            )
        return self._scaled(canvas.ReadAsArray().reshape(count, -1)[: len(self.names)])

    def _scaled(self, values: Array) -> Array:
        return values.reshape(len(values), -1) * self._gains + self._offsets


def same_pixels(a: Grid, b: Grid) -> bool:
    """Whether two grids have the same size and, as far as both say, the same place."""
    if (a.width, a.height) != (b.width, b.height):
        return False
    if a.geotransform is None or b.geotransform is None:
        return True
    if a.crs and b.crs and not spatial_reference(a.crs).IsSame(spatial_reference(b.crs)):
        return False
    difference = np.subtract(a.geotransform, b.geotransform).reshape(2, 3)
    drift = abs(difference).dot([1, a.width, a.height]).max()
    return bool(drift <= _ALIGNED * np.hypot(a.geotransform[1], a.geotransform[4]))
