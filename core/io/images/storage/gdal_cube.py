"""Images whose bands are GDAL's bands."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from functools import partial
from typing import Any

import numpy as np
from osgeo import gdal, gdal_array

from ....arrays import Array
from ....errors import DanserError
from ....translation import tr
from ...gdal_calls import as_text, collected_failures, open_raster, reading, try_open
from ...grid import Grid, Window
from ..cube import ANY_WINDOW, Cube
from ..windows import enclosing_blocks, exceeds_a_window, overlap, tiles
from .buffers import Buffer
from .deflate_tiles import DeflateTiles
from .hdf5_lock import hdf5_lock, uses_hdf5
from .large_blocks import HeldBlock, check_for_cancel

_MOST_PHOTOGRAPH_BANDS = 4


class GdalCube(Cube):
    """Reads in the stored type and layout, and keeps no more cached than the blocks in use."""

    def __init__(self, path: str, dataset: gdal.Dataset, masked: bool = True) -> None:
        """Unless it is ``masked``, an alpha band is a band like any other."""
        self._path = path
        self._dataset = dataset
        self._guard: Any = hdf5_lock if uses_hdf5(dataset) else nullcontext
        self._cached: Window | None = None
        self._raw, self._picked = Buffer(), Buffer()
        self.grid = Grid.of(dataset)
        bands = [dataset.GetRasterBand(k + 1) for k in range(dataset.RasterCount)]
        last_is_alpha = bands[-1].GetColorInterpretation() == gdal.GCI_AlphaBand
        self._has_alpha = masked and len(bands) > 1 and last_is_alpha
        self.band_count = len(bands) - self._has_alpha
        kinds = [band.GetMaskFlags() for band in bands[: self.band_count]] if masked else []
        self._has_mask = kinds[:1] == [gdal.GMF_PER_DATASET]
        self._own_masks = {k for k, kind in enumerate(kinds) if kind == 0}
        self._dtype = _common_type(bands[: self.band_count])
        self.block = _decoded_block(dataset)
        self.looks_like_photograph = self.band_count <= _MOST_PHOTOGRAPH_BANDS and (
            self._dtype == np.uint8 or bands[0].GetColorInterpretation() == gdal.GCI_RedBand
        )
        structure = dataset.GetMetadata("IMAGE_STRUCTURE") or {}
        self._by_pixel = False
        self._deflated: DeflateTiles | None = None
        self._held: HeldBlock | None = None
        is_tiff = dataset.GetDriver().ShortName == "GTiff"
        if is_tiff and "COMPRESSION" not in structure:
            # Straight from the file into the array, which is up to ten times faster.
            with _option_set("GTIFF_DIRECT_IO"):
                self._dataset = open_raster(path)
            self._by_pixel = structure.get("INTERLEAVE") == "PIXEL"
            if self.block[0] == self.grid.width:
                self.block = ANY_WINDOW
        elif is_tiff and exceeds_a_window(self.block[0] * self.block[1], self.band_count):
            self._held = HeldBlock()
            self._deflated = DeflateTiles.of(path, dataset, self._dtype)
        if self._held or dataset.GetDriver().ShortName == "VRT":
            # These free memory by closing the dataset, so it must be theirs alone.
            self._reopen()

    def read(self, window: Window, bands: Array) -> tuple[Array, Array | None]:
        with self._guard(), reading(self._path):
            blocks = enclosing_blocks(window, self.block)
            if self._cached not in (None, blocks):
                self._empty_cache()
            self._cached = blocks
            values = self._with_gaps(self._read_values(window, bands), window, bands)
            result = values, self._read_mask(window)
            if blocks == window:
                self._empty_cache()
            return result

    def is_empty(self) -> bool:
        whole = (0, 0, self.grid.width, self.grid.height, gdal.GDAL_DATA_COVERAGE_STATUS_DATA)
        bands = map(self._dataset.GetRasterBand, range(1, self.band_count + 1))
        with self._guard(), collected_failures():
            empty = gdal.GDAL_DATA_COVERAGE_STATUS_EMPTY
            return all(band.GetDataCoverageStatus(*whole)[0] == empty for band in bands)
        return False

    def close(self) -> None:
        self._dataset = self._held = None

    def _empty_cache(self) -> None:
        self._cached = None
        if self._dataset.GetDriver().ShortName == "VRT":
            # Only closing it frees the blocks of its sources.
            self._reopen()
        else:
            self._dataset.FlushCache()

    def _reopen(self) -> None:
        self._dataset = None
        self._dataset = open_raster(self._path)

    def _read_values(self, window: Window, bands: Array) -> Array:
        if self._held:
            cube = self._held.part(self, self._dtype, window, bands, partial(self._decode, bands))
            part = self._raw.cube(cube.shape, self._dtype, "bip" if self._deflated else "bsq")
            part[:] = cube
            return part.reshape(len(bands), -1)
        if self._by_pixel:
            # Picking bands here is far quicker than having GDAL do it.
            every = np.arange(self._dataset.RasterCount)
            return self._picked.pick(self._fill(window, every, "bip"), bands, "bip")
        return self._fill(window, bands, "bsq").reshape(len(bands), -1)

    def _decode(self, bands: Array, box: Window) -> Array:
        """Large tiles as one array, past GDAL's cache, whose pieces the process would keep."""
        shape, layout = (len(bands), box.height, box.width), "bip" if self._deflated else "bsq"
        values = Buffer().cube(shape, self._dtype, layout)
        width, height = self._dataset.GetRasterBand(1).GetBlockSize()
        for tile in tiles(enclosing_blocks(box, (width, height)), width, height):
            part = overlap(tile, box)
            rows, columns = part.within(box).slices
            self._decode_tile(values[:, rows, columns], tile, part, bands)
        if box.y + box.height in (self.grid.height, tile.y + height):
            # GDAL may still hold the tile twice: as it is stored, and decoded.
            self._reopen()
        return values

    def _decode_tile(self, target: Array, tile: Window, part: Window, bands: Array) -> None:
        column, row = tile.x // tile.width, tile.y // tile.height
        if self._deflated:
            first = self._dataset.GetRasterBand(1)
            # A sparse file leaves empty tiles out, and GDAL knows what they stand for.
            start = first.GetMetadataItem(f"BLOCK_OFFSET_{column}_{row}", "TIFF")
            if start and self._deflated.fill(target, tile, part, bands, int(start)):
                return
        for values, index in zip(target, bands.tolist()):
            check_for_cancel()
            if (data := self._dataset.GetRasterBand(index + 1).ReadBlock(column, row)) is None:
                raise RuntimeError(tr("a block is missing"))
            block = np.frombuffer(data, self._dtype).reshape(tile.height, tile.width)
            values[:] = block[part.within(tile).slices]

    def _fill(self, window: Window, bands: Array, layout: str) -> Array:
        values = self._raw.cube((len(bands), window.height, window.width), self._dtype, layout)
        target = values[0] if len(bands) == 1 else values
        numbers = (bands + 1).tolist()
        if self._dataset.ReadAsArray(*window, buf_obj=target, band_list=numbers) is None:
            # As GDAL raises with its exceptions on: some drivers fail without a message.
            raise RuntimeError(tr("it is cut short or damaged"))
        return values

    def _with_gaps(self, values: Array, window: Window, bands: Array) -> Array:
        """NaN under the masks that single bands have, so that these count as nodata does."""
        if not self._own_masks:
            return values
        values = values.astype(np.result_type(values.dtype, np.float32), copy=False)
        for row, band in zip(values, bands.tolist()):
            if band in self._own_masks:
                mask = self._dataset.GetRasterBand(band + 1).GetMaskBand()
                row[mask.ReadAsArray(*window).ravel() == 0] = np.nan
        return values

    def _read_mask(self, window: Window) -> Array | None:
        if self._has_alpha:
            mask = self._dataset.GetRasterBand(self.band_count + 1)
        elif self._has_mask:
            mask = self._dataset.GetRasterBand(1).GetMaskBand()
        else:
            return None
        return mask.ReadAsArray(*window).ravel() > 0


@contextmanager
def _option_set(name: str) -> Iterator[None]:
    """Turn one of GDAL's options on, for this thread and block only. Old bindings cannot."""
    if not hasattr(gdal, "SetThreadLocalConfigOption"):
        yield
        return
    previous = gdal.GetThreadLocalConfigOption(name, None)
    gdal.SetThreadLocalConfigOption(name, "YES")
    try:
        yield
    finally:
        gdal.SetThreadLocalConfigOption(name, previous)


def _common_type(bands: list[gdal.Band]) -> np.dtype:
    if any(gdal.DataTypeIsComplex(band.DataType) for band in bands):
        raise DanserError(tr("The image holds complex numbers, so choose a reflectance image."))
    return np.result_type(*{gdal_array.GDALTypeCodeToNumericTypeCode(b.DataType) for b in bands})


def _decoded_block(dataset: gdal.Dataset) -> tuple[int, int]:
    width, height = dataset.GetRasterBand(1).GetBlockSize()
    if dataset.GetDriver().ShortName == "VRT":
        # Its own blocks are nominal; what gets decoded are those of its sources.
        for name in (dataset.GetFileList() or [])[1:2]:
            source = try_open(as_text(name))
            if source is not None and source.RasterCount:
                width, height = source.GetRasterBand(1).GetBlockSize()
                width = dataset.RasterXSize if width == source.RasterXSize else width
    return min(width, dataset.RasterXSize), min(height, dataset.RasterYSize)
