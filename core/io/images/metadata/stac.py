"""A STAC item beside an image."""

from __future__ import annotations

import json
from pathlib import Path, PurePath
from typing import Any

import numpy as np

from ....arrays import Array
from ....progress import Progress
from ....spectra.units import MICROMETRES
from ..cube import Declared
from ..storage.virtual_files import MAX_METADATA_MB, file_size, read_metadata_file
from .sidecars import mismatched, note_source, without_suffix
from .wavelengths import bands_in_nanometres

# STAC 1.1 lets an asset state these once for all of its bands.
_SHARED = ("raster:scale", "raster:offset", "nodata", "unit")
_DEFAULTS = {
    "center_wavelength": np.nan,
    "full_width_half_max": np.nan,
    "scale": 1.0,
    "offset": 0.0,
    "nodata": np.nan,
}


def read_stac(image: str, band_count: int, progress: Progress) -> Declared:
    stem = without_suffix(image)
    for path in (f"{stem}.stac.json", f"{image}.stac.json", f"{stem}.json"):
        # A mere 'x.json' may be anything.
        is_item, size = path.endswith(".stac.json"), file_size(path)
        if size is None or (size > MAX_METADATA_MB << 20 and not is_item):
            continue
        try:
            item = json.loads(read_metadata_file(path))
            if bands := _band_fields(item, PurePath(image).name, band_count):
                return _describe(path, bands, band_count, progress)
        except (ValueError, TypeError, AttributeError, KeyError, OverflowError, RecursionError):
            if is_item:
                return mismatched(path)
    return Declared()


def _describe(
    path: str, bands: list[dict[str, Any]], band_count: int, progress: Progress
) -> Declared:
    centres, widths, gains, offsets, nodata = (_numbers(bands, key) for key in _DEFAULTS)
    if len(bands) != band_count:
        return mismatched(path)
    note_source(path, progress)
    return Declared(
        None if centres is None else bands_in_nanometres(centres, widths, MICROMETRES, progress),
        nodata=nodata,
        gains=gains,
        offsets=offsets,
        unit=str(bands[0].get("unit") or "") or None,
        files=(Path(path),),
    )


def _band_fields(item: Any, image_name: str, band_count: int) -> list[dict[str, Any]]:
    """Each band's fields, from the image's own asset before the item's properties."""
    assets = list(item.get("assets", {}).values())
    own = [
        each for each in assets if PurePath(each.get("href", "").split("?")[0]).name == image_name
    ]
    places = (item.get("properties", {}), *own)
    lists = [p[key] for p in places for key in ("eo:bands", "raster:bands", "bands") if p.get(key)]
    if shared := {key: place[key] for place in places for key in _SHARED if key in place}:
        lists.insert(0, [shared] * (len(lists[-1]) if lists else band_count))
    return [
        {key.rpartition(":")[2]: value for part in parts for key, value in part.items()}
        for parts in zip(*(bands for bands in lists if len(bands) == len(lists[-1])))
    ]


def _numbers(bands: list[dict[str, Any]], key: str) -> Array | None:
    stated = [band.get(key) for band in bands]
    if all(value is None for value in stated):
        return None
    return np.array([_DEFAULTS[key] if value is None else float(value) for value in stated])
