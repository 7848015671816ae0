"""What an ENVI header says of an image, be it ENVI's own or a GeoTIFF that lies beside it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....progress import Progress
from ....translation import tr
from ...envi_header import (
    header_count,
    header_number,
    header_numbers,
    is_header,
    parse_header,
)
from ..cube import Cube, Declared
from ..storage.virtual_files import exists, read_metadata_file
from .sidecars import mismatched, note_source, without_suffix
from .wavelengths import bands_in_nanometres, esri_wavelengths

_RAW_SUFFIXES = ("", ".img", ".dat", ".bsq", ".bil", ".bip", ".raw", ".bin", ".sli")


def read_fields(header: Mapping[str, str], band_count: int, progress: Progress) -> Declared:
    def per_band(field: str) -> Array | None:
        values = header_numbers(header, field)
        if values is not None and len(values) != band_count:
            raise DanserError(
                tr(
                    "The ENVI header's list '{field}' has length {listed} and the number of bands"
                    " is {count}, so correct the list or remove it."
                ).format(field=field, listed=len(values), count=band_count)
            )
        return values

    centres, good = per_band("wavelength"), per_band("bbl")
    unit = header.get("wavelength units")
    kind = "data reflectance" if has_reflectance_gains(header) else "data"
    gains, offsets = per_band(f"{kind} gain values"), per_band(f"{kind} offset values")
    nodata = header_number(header, "data ignore value")
    scale = header_number(header, "reflectance scale factor")
    return Declared(
        None if centres is None else bands_in_nanometres(centres, per_band("fwhm"), unit, progress),
        good=None if good is None else good != 0,
        nodata=None if nodata is None else np.full(band_count, nodata),
        gains=gains if gains is not None and np.any(gains != 1) else None,
        offsets=offsets,
        unit=header.get("data units"),
        scale=scale if scale is not None and scale > 0 else None,
    )


def has_reflectance_gains(header: Mapping[str, str]) -> bool:
    """If so, its plain gains and offsets lead to radiance, and are not used."""
    return "data reflectance gain values" in header


def is_about(header: Mapping[str, str], cube: Cube) -> bool:
    """Whether no size that the header states differs from the image's."""
    sizes = {"samples": cube.grid.width, "lines": cube.grid.height, "bands": cube.band_count}
    return all(header_count(header, field, size) == size for field, size in sizes.items())


def headers_beside(image: str) -> list[str]:
    names = (stem + end for stem in (image, without_suffix(image)) for end in (".hdr", ".HDR"))
    return [name for name in names if name != image and exists(name)]


def read_header_beside(image: str, cube: Cube, progress: Progress) -> Declared:
    """For an image in another format. A header may instead be that of a raw file of its name."""
    for path in headers_beside(image):
        raw = (without_suffix(path) + suffix for suffix in _RAW_SUFFIXES)
        try:
            text = read_metadata_file(path)
            if not is_header(text) and (centres := esri_wavelengths(text)) is not None:
                return _from_esri(path, centres, cube, progress)
            header = parse_header(text) if is_header(text) else {}
            for_tiff = "tif" in header.get("file type", "").lower()
            if not header or (not for_tiff and any(n != image and exists(n) for n in raw)):
                continue
            if not is_about(header, cube):
                return mismatched(path)
            note_source(path, progress)
            return replace(read_fields(header, cube.band_count, progress), files=(Path(path),))
        except DanserError as error:
            return Declared(files=(Path(path),), faults=(str(error),))
    return Declared()


def _from_esri(path: str, centres: Array, cube: Cube, progress: Progress) -> Declared:
    if len(centres) != cube.band_count:
        return mismatched(path)
    note_source(path, progress)
    return Declared(bands_in_nanometres(centres, None, None, progress), files=(Path(path),))
