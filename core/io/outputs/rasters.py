"""GeoTIFFs that draw at once: tiled, compressed if that pays, with statistics and overviews."""

from __future__ import annotations

import math
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Protocol

import numpy as np
from osgeo import gdal

from ...arrays import Array
from ...errors import DanserError
from ...progress import Progress
from ...translation import tr
from ...version import VERSION
from ..gdal_calls import writing
from ..grid import Grid
from .staging import PathLike, Staging

NO_CLASS = 0
VERSION_KEY = "DANSER_VERSION"
# In a metadata domain of its own, which QGIS's layer properties do not print.
PROVENANCE_DOMAIN, PROVENANCE_KEY = "DANSER", "PROVENANCE"
_TILE = 256
_SMALLEST_TILE = 16
_STRIP_PIXELS = 2**21
_LARGEST_WITHOUT_OVERVIEWS = 1024
_AUXILIARY = ".aux.xml"
# Deflating more values than this takes a noticeable time, and must then save this share of room.
_QUICKLY_DEFLATED, _LEAST_SAVING = 2**22, 0.25
_TRIAL_ROWS = 32


class Rows(Protocol):
    """A map that gives the rows at an array of indices, as a 2-D array does."""

    def __getitem__(self, rows: Array, /) -> Array: ...


@dataclass(frozen=True, eq=False)
class RasterBand:
    """A band's description and values, with NaN for nodata.

    A band with ``classes`` (names and "#rrggbb" colours) holds their positions, counted from 1.
    """

    name: str
    values: Rows
    metadata: Mapping[str, str] = field(default_factory=dict)
    classes: Sequence[tuple[str, str]] = ()


def reserve_raster(staging: Staging, destination: PathLike) -> Path:
    """Reserve a GeoTIFF, with the side files that would otherwise describe an earlier one."""
    if Path(destination).suffix.lower() not in (".tif", ".tiff"):
        message = tr("Rasters are written as GeoTIFF, so give {path} a name that ends in .tif.")
        raise DanserError(message.format(path=destination))
    sides = [f"{destination}{suffix}" for suffix in (_AUXILIARY, ".ovr", ".ovr.aux.xml", ".msk")]
    return staging.reserve(destination, sides)


def write_raster(
    path: Path,
    grid: Grid,
    bands: Sequence[RasterBand],
    metadata: Mapping[str, str],
    progress: Progress,
    threads: int = 1,
    provenance: str = "",
) -> None:
    """Write the bands a strip at a time. The file takes its name only once it is whole."""
    unfinished = Path(f"{path}.part")
    with writing(path.name):
        tiff = _Tiff(unfinished, grid, bands, threads)
    try:
        with writing(path.name):
            tiff.describe({VERSION_KEY: VERSION, **metadata}, provenance)
        for index in range(len(bands)):
            with writing(path.name):
                tiff.fill(index, progress.part(index / len(bands), (index + 1) / len(bands)))
    finally:
        with writing(path.name):
            tiff.close()
    unfinished.replace(path)
    auxiliary = Path(f"{unfinished}{_AUXILIARY}")
    if auxiliary.exists():
        auxiliary.replace(f"{path}{_AUXILIARY}")


def creation_options(grid: Grid, threads: int, deflate: bool = True) -> list[str]:
    """Deflate, which every reader knows. Higher levels and predictors gain little on abundances."""
    # A tile's padding is decoded too, so a small raster gets a small tile.
    side = min(_TILE, 2 ** max(grid.width, grid.height, _SMALLEST_TILE - 1).bit_length())
    tiles = ["TILED=YES", f"BLOCKXSIZE={side}", f"BLOCKYSIZE={side}", "INTERLEAVE=BAND"]
    packing = ["COMPRESS=DEFLATE", "ZLEVEL=1", f"NUM_THREADS={threads}"] if deflate else []
    return [*tiles, *packing, "BIGTIFF=IF_SAFER"]


def _is_worth_deflating(grid: Grid, bands: Sequence[RasterBand]) -> bool:
    """Maps with few zeros and little nodata hardly shrink, as the digits of noise are random."""
    if bands[0].classes or grid.width * grid.height * len(bands) <= _QUICKLY_DEFLATED:
        return True
    # Bands come in order of abundance, which must not line up with the rows.
    rows = np.random.default_rng(0).permutation(evenly_spaced(_TRIAL_ROWS, grid.height))
    pairs = zip(evenly_spaced(_TRIAL_ROWS, len(bands)), rows[:, None])
    trial = np.array([bands[index].values[row] for index, row in pairs], np.float32).tobytes()
    padding = math.prod(1 + -side % _TILE / side for side in (grid.width, grid.height))
    return len(zlib.compress(trial, 1)) < (1 - _LEAST_SAVING) * padding * len(trial)


def evenly_spaced(count: int, total: int) -> Array:
    """The indices nearest the centres of ``count`` equal parts of ``range(total)``."""
    return (2 * np.arange(count, dtype=np.int64) + 1) * total // (2 * count)


class _Tiff:
    """A GeoTIFF being written. With GDAL's exceptions off, ``writing`` must watch each call."""

    def __init__(self, path: Path, grid: Grid, bands: Sequence[RasterBand], threads: int) -> None:
        self._grid, self._bands = grid, bands
        class_count = len(bands[0].classes)
        class_type = gdal.GDT_Byte if class_count < 256 else gdal.GDT_UInt16
        # From 3.7, GDAL's threads may read a multiband file's ExtraSamples tag after it is freed.
        is_unsafe = len(bands) > 1 and int(gdal.VersionInfo()) >= 3_07_00_00
        options = creation_options(
            grid, 1 if is_unsafe else threads, _is_worth_deflating(grid, bands)
        )
        kind = class_type if class_count else gdal.GDT_Float32
        driver = gdal.GetDriverByName("GTiff")
        self._dataset = driver.Create(str(path), grid.width, grid.height, len(bands), kind, options)

    def describe(self, metadata: Mapping[str, str], provenance: str) -> None:
        self._grid.apply_to(self._dataset)
        self._dataset.SetMetadata(dict(metadata))
        if provenance:
            self._dataset.SetMetadataItem(PROVENANCE_KEY, provenance, PROVENANCE_DOMAIN)
        for number, band in enumerate(self._bands, 1):
            target = self._dataset.GetRasterBand(number)
            target.SetDescription(band.name)
            target.SetMetadata(dict(band.metadata))
            target.SetNoDataValue(NO_CLASS if band.classes else math.nan)
            if band.classes:
                target.SetCategoryNames(["", *(name for name, _ in band.classes)])
                target.SetDefaultRAT(_attribute_table([name for name, _ in band.classes]))
                target.SetColorTable(_colour_table([colour for _, colour in band.classes]))
        longest = max(self._grid.width, self._grid.height)
        if longest > _LARGEST_WITHOUT_OVERVIEWS:
            levels = math.ceil(math.log2(longest / _TILE))
            # Empty for now: filling them strip by strip keeps GDAL's cache small.
            self._dataset.BuildOverviews("NONE", [2**level for level in range(1, levels + 1)])

    def fill(self, index: int, progress: Progress) -> None:
        target = self._dataset.GetRasterBand(index + 1)
        statistics = _Statistics()
        self._fill_level(target, self._bands[index], progress.part(0, 0.75), statistics)
        for level in range(target.GetOverviewCount()):
            share = progress.part(1 - 0.25 ** (level + 1), 1 - 0.25 ** (level + 2))
            self._fill_level(target.GetOverview(level), self._bands[index], share)
        statistics.record(target)

    def close(self) -> None:
        dataset, pointer = self._dataset, self._dataset.this
        try:
            if hasattr(dataset, "Close"):
                dataset.Close()
            else:  # Before GDAL 3.8. Dropping the reference would print a failure, not raise it.
                dataset.__swig_destroy__(dataset)
        finally:
            # After a failed close, GDAL 3.10 would free the dataset again and crash QGIS.
            pointer.disown()

    def _fill_level(
        self,
        target: gdal.Band,
        band: RasterBand,
        progress: Progress,
        statistics: _Statistics | None = None,
    ) -> None:
        rows = evenly_spaced(target.YSize, self._grid.height)
        columns = evenly_spaced(target.XSize, self._grid.width)
        step = _TILE * max(1, _STRIP_PIXELS // (_TILE * self._grid.width))
        for top in range(0, len(rows), step):
            progress.advance(top / len(rows))
            strip = np.asarray(band.values[rows[top : top + step]], dtype=np.float32)
            if len(columns) < self._grid.width:
                strip = strip[:, columns]
            if statistics:
                statistics.add(strip)
            if band.classes:
                strip = np.nan_to_num(strip, nan=NO_CLASS)
            target.WriteRaster(
                0, top, len(columns), len(strip), strip.tobytes(), buf_type=gdal.GDT_Float32
            )
            target.FlushCache()


class _Statistics:
    """Exact band statistics, gathered while writing so that the file is not read again."""

    def __init__(self) -> None:
        self._count, self._sum, self._squares = 0, 0.0, 0.0
        self._low, self._high = math.inf, -math.inf

    def add(self, strip: Array) -> None:
        missing = np.isnan(strip)
        values = strip[~missing] if missing.any() else strip.ravel()
        if values.size:
            self._count += values.size
            self._sum += float(values.sum(dtype=np.float64))
            self._squares += float(np.einsum("i,i", values, values, dtype=np.float64))
            self._low = min(self._low, float(values.min()))
            self._high = max(self._high, float(values.max()))

    def record(self, target: gdal.Band) -> None:
        if self._count:
            mean = self._sum / self._count
            deviation = math.sqrt(max(0.0, self._squares / self._count - mean**2))
            target.SetStatistics(self._low, self._high, mean, deviation)
            percent = 100 * self._count / (target.XSize * target.YSize)
            target.SetMetadataItem("STATISTICS_VALID_PERCENT", f"{percent:.4g}")


def _attribute_table(names: Sequence[str]) -> gdal.RasterAttributeTable:
    """The names again, in the form that QGIS's Identify tool shows from version 3.30."""
    table = gdal.RasterAttributeTable()
    table.CreateColumn("Value", gdal.GFT_Integer, gdal.GFU_MinMax)
    table.CreateColumn("Material", gdal.GFT_String, gdal.GFU_Name)
    for row, name in enumerate(names):
        table.SetValueAsInt(row, 0, row + 1)
        table.SetValueAsString(row, 1, name)
    return table


def _colour_table(colours: Sequence[str]) -> gdal.ColorTable:
    table = gdal.ColorTable()
    table.SetColorEntry(NO_CLASS, (0, 0, 0, 0))
    for value, colour in enumerate(colours, 1):
        table.SetColorEntry(value, (*bytes.fromhex(colour[1:]), 255))
    return table
