"""Metadata that is delivered beside an image: EnMAP's XML and STAC items."""

from __future__ import annotations

import json
import re
from pathlib import Path, PurePath
from typing import Any

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....progress import Progress
from ....spectra.units import MICROMETRES, NANOMETRES
from ....translation import tr
from ...text import decode
from ..cube import Declared
from ..storage.virtual_files import exists, read_bytes
from .wavelengths import bands_in_nanometres

_ENMAP_IMAGE = re.compile(r"(.*)SPECTRAL_IMAGE(?:_COG)?\.\w+", re.IGNORECASE)
_ENMAP_BAND_FIELDS = ("wavelengthCenterOfBand", "FWHMOfBand", "GainOfBand", "OffsetOfBand")


def read_sidecars(path: str, declared: Declared, band_count: int, progress: Progress) -> Declared:
    """What the image declares, completed by the files beside it."""
    if product := _ENMAP_IMAGE.fullmatch(path):
        names = [product[1] + name for name in ("METADATA.XML", "METADATA.xml", "metadata.xml")]
        for name in [name for name in names if exists(name)][:1]:
            declared = declared.completed_by(_read_enmap(name, band_count, progress))
    stem = path.removesuffix(PurePath(path).suffix)
    for name in (f"{stem}.stac.json", f"{path}.stac.json", f"{stem}.json"):
        if declared.bands is None and exists(name):
            declared = declared.completed_by(_read_stac(name, path, band_count, progress))
    return declared


def _read_enmap(path: str, band_count: int, progress: Progress) -> Declared:
    # Megabytes of it are about geometry, and the few flat fields needed are quickly found as text.
    text = decode(read_bytes(path))
    section = "".join(_elements(text, "bandCharacterisation")[:1])
    try:
        centres, widths, gains, offsets = (
            np.array(_elements(section, field), dtype=float) for field in _ENMAP_BAND_FIELDS
        )
        background = np.array(_elements(text, "backgroundValue")[:1], dtype=float)
    except ValueError as error:
        raise _mismatched(path) from error
    if any(len(values) != band_count for values in (centres, widths, gains, offsets)):
        raise _mismatched(path)
    progress.info(tr("Band metadata is read from '{name}'.").format(name=PurePath(path).name))
    is_radiance = any(level.startswith("L1") for level in _elements(text, "processingLevel")[:1])
    return Declared(
        bands_in_nanometres(centres, widths, NANOMETRES, progress),
        nodata=np.repeat(background, band_count) if len(background) else None,
        gains=gains,
        offsets=offsets,
        unit="W/m²/sr/nm" if is_radiance else None,
        files=(Path(path),),
    )


def _elements(text: str, tag: str) -> list[str]:
    """The contents of the elements of one name."""
    ends = text.split(f"</{tag}>")[:-1]
    return [re.split(rf"<{tag}(?:\s[^<>]*)?>", part)[-1].strip() for part in ends]


def _read_stac(path: str, image: str, band_count: int, progress: Progress) -> Declared:
    try:
        item = json.loads(decode(read_bytes(path)))
        bands = _stac_bands(item, PurePath(image).name)
        centres = _stac_values(bands, "center_wavelength")
        widths, gains, offsets, nodata = (
            _stac_values(bands, key) for key in ("full_width_half_max", "scale", "offset", "nodata")
        )
    except (ValueError, TypeError, AttributeError, OverflowError, RecursionError) as error:
        if path.endswith(".stac.json"):
            raise _mismatched(path) from error
        return Declared()
    if centres is None:
        return Declared()
    if len(centres) != band_count:
        raise _mismatched(path)
    progress.info(tr("Band metadata is read from '{name}'.").format(name=PurePath(path).name))
    in_nanometres = bands_in_nanometres(centres, widths, MICROMETRES, progress)
    return Declared(in_nanometres, None, nodata, gains, offsets, files=(Path(path),))


def _stac_bands(item: Any, image_name: str) -> list[dict[str, Any]]:
    """Each band's fields, from the image's own asset before the item's properties."""
    assets = item.get("assets", {}).values()
    own = [asset for asset in assets if PurePath(asset.get("href", "")).name == image_name]
    lists = [
        place[key]
        for place in (item.get("properties", {}), *own)
        for key in ("eo:bands", "raster:bands", "bands")
        if place.get(key)
    ]
    return [
        {key.rpartition(":")[2]: value for part in parts for key, value in part.items()}
        for parts in zip(*(bands for bands in lists if len(bands) == len(lists[-1])))
    ]


def _stac_values(bands: list[dict[str, Any]], key: str) -> Array | None:
    if not bands or any(key not in band for band in bands):
        return None
    return np.array([float(band[key]) for band in bands])


def _mismatched(path: str) -> DanserError:
    return DanserError(
        tr(
            "'{name}' is damaged or does not describe the image's bands, so get the product"
            " again, or move that file away and set WAVELENGTHS."
        ).format(name=PurePath(path).name)
    )
