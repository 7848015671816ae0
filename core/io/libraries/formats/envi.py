"""ENVI spectral libraries: a header, a binary file, and optionally a CSV of attributes."""

from __future__ import annotations

import gzip
import io
import math
import re
import zlib
from collections.abc import Mapping

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....translation import tr
from ...envi_header import (
    header_count,
    header_dtype,
    header_number,
    header_numbers,
    is_header,
    parse_header,
    split_list,
)
from ...text import check_bytes
from .. import limits
from ..context import ReadContext
from ..file_tree import Entry
from ..label_meanings import ENVI_NAME_FIELD
from ..standardising.other_quantities import quantity_in
from ..standardising.units_and_gaps import without_fill
from ..stored_spectra import SCALE_FIELD, NotALibrary, Records
from .envi_sidecar import apply_sidecar, find_sidecar

_GZIP_MAGIC = b"\x1f\x8b"
_DATA_SUFFIXES = (
    ".sli",
    "",
    ".slb",
    ".esl",
    ".lib",
    ".spl",
    ".dat",
    ".img",
    ".bin",
    ".bsq",
    ".raw",
    ".spec",
    ".sli.gz",
    ".gz",
)


def recognises(entry: Entry) -> bool:
    return is_header(entry.start_text) or _header_for(entry) is not None


def parts(entry: Entry) -> list[Entry]:
    """The header, the data and the sidecar, as far as they exist."""
    header, data = _pair(entry)
    sidecar = find_sidecar(data) if data else None
    return [part for part in (header, data, sidecar) if part is not None]


def is_library_header(header: Mapping[str, str]) -> bool:
    return "library" in header.get("file type", "").lower() or ENVI_NAME_FIELD in header


def read(entry: Entry, context: ReadContext) -> list[list[Records]]:
    header_file, data = _pair(entry)
    header = _parse(header_file)
    if not is_library_header(header) and not _is_one_pixel(header):
        raise NotALibrary(tr("It is an ENVI image, so choose a spectral library instead."))
    band_count, count = header_count(header, "samples"), header_count(header, "lines")
    if band_count == 1:
        band_count = header_count(header, "bands", 1)
    limits.check_shape(count, band_count)
    if data is None:
        raise DanserError(
            tr(
                "The data file that belongs to this header is missing. Put it in the same folder, "
                "with the same name and the extension .sli."
            )
        )
    if not count * band_count:
        return []

    centres = header_numbers(header, "wavelength")
    if centres is None:
        raise DanserError(
            tr(
                "The header has no wavelengths. Add a field 'wavelength' that lists the band "
                "centres, or export the library again."
            )
        )
    widths, good = header_numbers(header, "fwhm"), header_numbers(header, "bbl")
    for field, items in (("wavelength", centres), ("fwhm", widths), ("bbl", good)):
        _require_length(field, items, band_count)
    names = split_list(header.get(ENVI_NAME_FIELD, "")) or [""] * count
    _require_length(ENVI_NAME_FIELD, names, count)

    values = _calibrated(_read_values(data, header, count, band_count), header)
    if good is not None:
        values[good == 0] = np.nan
    names, attributes = apply_sidecar(find_sidecar(data), names, context)
    unit = header.get("wavelength units")
    quantity = quantity_in(header.get("z plot titles", ""))
    return [[Records(names, attributes, centres, values, widths, unit, _scale(header), quantity)]]


def _is_one_pixel(header: Mapping[str, str]) -> bool:
    """Resonon's software, for one, saves a spectrum as an image of one pixel."""
    sizes = [header.get(field, "").partition(";")[0].strip() for field in ("samples", "lines")]
    return sizes == ["1", "1"] and "wavelength" in header


def explain_refusal(data: Entry) -> None:
    """Name the fault, if a file is of no known format because its header is unreadable."""
    for header in data.beside(data.name + ".hdr", data.stem + ".hdr")[:1]:
        if not is_header(header.start_text):
            raise NotALibrary(
                tr(
                    "Its header '{name}' is empty or does not begin with the word ENVI, so correct "
                    "it or export the library again."
                ).format(name=header.name)
            )


def _parse(header: Entry) -> Mapping[str, str]:
    """The fields, without the c(...) that R puts around a list that it pastes."""
    fields = dict(parse_header(header.text()))
    for name, value in fields.items():
        if vector := re.fullmatch(r"c\((.*)\)", value, re.DOTALL):
            fields[name] = vector[1].replace('"', "")
    return fields


def _header_for(data: Entry) -> Entry | None:
    """The header whose data file this is."""
    for header in data.beside(data.name + ".hdr", data.stem + ".hdr"):
        own = _data_for(header) if is_header(header.start_text) else None
        if own is not None and own.name == data.name:
            return header
    return None


def _data_for(header: Entry) -> Entry | None:
    """The file of the header's name that has a usual extension, or else is binary."""
    usual = header.beside(*(header.stem + suffix for suffix in _DATA_SUFFIXES))
    others = (entry for entry in header.folder.entries.values() if entry.stem == header.stem)
    return usual[0] if usual else next((e for e in others if not e.is_text), None)


def _pair(entry: Entry) -> tuple[Entry, Entry | None]:
    header = None if is_header(entry.start_text) else _header_for(entry)
    return (header, entry) if header else (entry, _data_for(entry))


def _require_length(field: str, items: Array | list[str] | None, expected: int) -> None:
    if items is not None and len(items) != expected:
        raise DanserError(
            tr(
                "The header's field '{field}' has length {found} where {expected} is needed, "
                "so correct it or export the library again."
            ).format(field=field, found=len(items), expected=expected)
        )


def _read_values(data: Entry, header: Mapping[str, str], count: int, band_count: int) -> Array:
    dtype, offset = header_dtype(header), header_count(header, "header offset", 0)
    expected = offset + count * band_count * dtype.itemsize
    # Some programs pad the file, but a whole spectrum too many shows a wrong header.
    too_long = expected + band_count * dtype.itemsize
    if header_count(header, "file compression", 0) and data.start.startswith(_GZIP_MAGIC):
        content = _unpack(data, too_long)
        size = len(content)
    else:
        size = data.size
        content = data.read() if expected <= size < too_long else b""
    if not expected <= len(content) < too_long:
        raise DanserError(
            tr(
                "The header describes {expected} bytes but '{name}' has {size}, so the data is "
                "truncated or the header is wrong; get or export the library again."
            ).format(expected=expected, name=data.name, size=size)
        )
    stored = np.frombuffer(content, dtype, count * band_count, offset)
    with np.errstate(invalid="ignore"):
        values = stored.reshape(count, band_count).T.astype(float)
    if dtype.kind == "f":
        _require_byte_order(values)
    ignored = header_number(header, "data ignore value")
    if ignored is not None and math.isfinite(ignored):
        values[np.abs(values - ignored) <= 1e-6 * abs(ignored)] = np.nan
    return values


def _unpack(data: Entry, most: int) -> bytes:
    check_bytes(data.name, most, limits.MAX_FILE_BYTES)
    try:
        return gzip.GzipFile(fileobj=io.BytesIO(data.read())).read(most)
    except (OSError, EOFError, zlib.error) as error:
        message = tr(
            "The compressed data in '{name}' is truncated or damaged. Download or copy the file "
            "again."
        )
        raise DanserError(message.format(name=data.name)) from error


def _calibrated(values: Array, header: Mapping[str, str]) -> Array:
    """Gains and offsets come before the scale factor: one for all, or one for each wavelength."""
    kind = "data reflectance" if "data reflectance gain values" in header else "data"
    for field, apply in ((f"{kind} gain values", np.multiply), (f"{kind} offset values", np.add)):
        if (numbers := header_numbers(header, field)) is not None:
            if len(numbers) != 1:
                _require_length(field, numbers, len(values))
            # Fill values could no longer be told from measurements afterwards.
            values = apply(without_fill(values), numbers[:, None])
    return values


def _require_byte_order(values: Array) -> None:
    """Floats read in the wrong order have exponents all over their range."""
    tiny = (values != 0) & (np.abs(values) < 1e-20)
    if tiny.mean() > 0.05 and np.any((values > 1e10) & np.isfinite(values)):
        raise DanserError(
            tr(
                "The values are impossibly large and small, which suggests that the header "
                "describes the data wrongly. Correct its 'byte order' or 'data type'."
            )
        )


def _scale(header: Mapping[str, str]) -> float | None:
    scale = header_number(header, SCALE_FIELD)
    if scale is None or not 0 < scale < math.inf:
        return None
    # Some programs write the multiplier, such as 0.0001, instead of the divisor.
    return float(f"{1 / scale:.7g}") if scale < 1 else scale
