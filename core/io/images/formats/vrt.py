"""GDAL's virtual rasters. gdalbuildvrt drops the bands' metadata, so the sources are asked."""

from __future__ import annotations

import html
import re
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....progress import Progress
from ....translation import tr
from ...gdal_calls import as_text, try_open
from ..cube import Declared
from ..metadata.gdal_items import read_metadata
from ..metadata.stac import read_stac
from ..metadata.wavelengths import with_widths
from ..storage.virtual_files import split_folder
from .image import ImageFile
from .raster import Raster

_SOURCE = re.compile(
    r"<Source(?:Filename|Dataset)([^<>]*)>([^<]+)<[^<>]*>\s*"
    r"(?:<OpenOptions>.*?</OpenOptions>\s*)?(?:<SourceBand>(\d+)<)?",
    re.DOTALL,
)
_RESCALING = re.compile(r"<(ScaleRatio|ScaleOffset|Exponent|LUT|PixelFunctionType)\b")
_DEEPEST = 8
# Tiles of one sensor may differ by this share in what they declare.
_ALIKE = 0.005
# Rows of ``_table``. Tiles must agree in those before the width.
_OFFSET, _WIDTH = 2, 4


class _Source(NamedTuple):
    declared: Declared
    table: Array


class Vrt(Raster):
    def __init__(self, file: ImageFile) -> None:
        super().__init__(file)
        self._hides_masks = False

    @classmethod
    def recognises(cls, file: ImageFile) -> bool:
        return file.driver == "VRT"

    def declared(self, progress: Progress) -> Declared:
        count = self.cube.band_count
        own = read_metadata(self.file.dataset, count, progress)
        own = own.completed_by(read_stac(self.file.path, count, progress))
        sources = self._read_sources(progress)
        files = tuple(file for source in sources.values() for file in source.declared.files)
        inherited = self._inherit(sources)
        if own.bands is None and inherited.bands is not None:
            progress.info(tr("The wavelengths are taken from the VRT's sources."))
        return own.completed_by(replace(inherited, files=files))

    def mask_warning(self) -> str:
        if not self._hides_masks or self.masks():
            return ""
        return tr(
            "The quality masks of a VRT's sources do not apply to it, so clouds may be mapped as"
            " materials. Unmix each product by itself, or set MASK."
        )

    @cached_property
    def _xml(self) -> str:
        return "".join(map(as_text, self.file.dataset.GetMetadata("xml:VRT") or []))

    def _origins(self, xml: str) -> list[tuple[str, int]]:
        """The sources in a part of the VRT, each with its band, counted from 1; 0 if unknown."""
        folder = split_folder(self.file.path)[0]
        return [
            (folder * ('relativeToVRT="1"' in flags) + html.unescape(name), int(band or 0))
            for flags, name, band in _SOURCE.findall(xml)
        ]

    def _read_sources(self, progress: Progress) -> dict[str, _Source]:
        # The registry imports this module.
        from . import open_image

        if self.file.depth > _DEEPEST:
            raise DanserError(
                tr(
                    "The virtual raster '{name}' lists itself among its own sources. Build it"
                    " again from the original images."
                ).format(name=self.file.name)
            )
        sources: dict[str, _Source] = {}
        for name in dict.fromkeys(name for name, _ in self._origins(self._xml)):
            progress.check()
            if (dataset := try_open(name)) is None:
                continue
            with open_image(name, self.file.depth + 1) as image:
                # Each tile would repeat the first one's notes.
                declared = image.declared(Progress() if sources else progress)
                self._hides_masks |= bool(image.mask_warning() or image.masks())
                same_bands = image.cube.grid.width == dataset.RasterXSize
                table = _table(declared, image.cube.band_count)
                # GDAL may show quality layers after the bands, as it does for Sentinel-2.
                extra = max(0, dataset.RasterCount - table.shape[1])
                table = np.pad(table, ((0, 0), (0, extra)), constant_values=np.nan)
                sources[name] = _Source(declared, table if same_bands else table[:, :0])
        return sources

    def _inherit(self, sources: dict[str, _Source]) -> Declared:
        """What the sources declare of the bands that the VRT shows."""
        columns = []
        for xml in self._xml.split("<VRTRasterBand")[1 : self.cube.band_count + 1]:
            shown = [
                sources[name].table[:, band - 1]
                for name, band in self._origins(re.split("<MaskBand|<Overview", xml)[0])
                if name in sources and 0 < band <= sources[name].table.shape[1]
            ]
            if not shown:
                return Declared()
            columns.append(self._agreed(np.array(shown).T))
        if len(columns) < self.cube.band_count:
            return Declared()
        rows = [None if np.isnan(row).all() else row for row in np.array(columns).T]
        centres, gains, offsets, scales, widths, nodata, good = rows
        listed = Declared(
            None if centres is None else with_widths(centres, widths),
            good=None if good is None else good != 0,
        )
        if _RESCALING.search(self._xml):
            return listed
        first = next(iter(sources.values())).declared
        return replace(
            listed,
            nodata=nodata,
            gains=None if gains is None else np.nan_to_num(gains, nan=1),
            offsets=None if offsets is None else np.nan_to_num(offsets),
            scale=None if scales is None else float(np.nanmedian(scales)),
            unit=first.unit,
            quantity=first.quantity,
        )

    def _agreed(self, tiles: Array) -> Array:
        """One band's column, from a column for each tile of a mosaic."""
        low, high = np.fmin.reduce(tiles, axis=1), np.fmax.reduce(tiles, axis=1)
        # A tile that declares no offset beside one that does has none.
        offsets = np.nan_to_num(tiles[_OFFSET])
        spread = np.r_[high[:_WIDTH] - low[:_WIDTH], np.ptp(offsets)]
        if np.any(spread > _ALIKE * np.r_[abs(high[:_WIDTH]), abs(offsets).max()]):
            raise DanserError(
                tr(
                    "The tiles of '{name}' differ in their wavelengths, gains or offsets, so unmix"
                    " them one by one, and join the results."
                ).format(name=self.file.name)
            )
        return low


def _table(declared: Declared, band_count: int) -> Array:
    """Centre, gain, offset, scale, width, nodata and goodness by band; NaN where not declared."""
    bands = declared.bands
    centres, widths = (None, None) if bands is None else (bands.centres, bands.widths)
    rows = (centres, declared.gains, declared.offsets, declared.scale)
    return np.array(
        [
            np.full(band_count, np.nan if row is None else row, float)
            for row in (*rows, widths, declared.nodata, declared.good)
        ]
    )
