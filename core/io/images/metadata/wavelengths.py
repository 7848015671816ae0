"""Wavelengths as the analyst gives them: the WAVELENGTHS file and the EXCLUDE ranges."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....progress import Progress
from ....spectra.library import Bands
from ....spectra.units import named_unit, to_nanometres, wavelength_unit
from ....translation import tr
from ...envi_header import header_numbers, is_header, parse_header
from ...text import Table, parse_number, split_table
from ..storage.virtual_files import read_metadata_file

_CENTRE_TITLE = re.compile(r"wave|welle|cent|lambda|λ|wv?l", re.IGNORECASE)
_WIDTH_TITLE = re.compile(r"fwhm|width|breite|bandpass|resolution", re.IGNORECASE)
_RANGE = re.compile(r"(\d+(?:\.\d*)?)(?:nm)?(?:(?:[-–—:]|to)(\d+(?:\.\d*)?)(?:nm)?)?")
# A semicolon also begins a row whose first cell is empty, but that has more, or a number.
_COMMENT = re.compile(r"\s*(#|//|;[^;\d][^;]*$(?<!\d))")
# Far more characters, and more cells, than the most bands need.
_LONGEST_TABLE = 500_000
# No spectrum starts below this many nm, so a range that ends there is meant in µm.
_LEAST_NANOMETRES = 100


def bands_in_nanometres(
    centres: Array, widths: Array | None, declared_unit: str | None, progress: Progress
) -> Bands | None:
    """The bands, with their unit inferred if need be; None if the numbers are no wavelengths."""
    unit = wavelength_unit(centres, declared_unit)
    if unit is None or (len(centres) > 1 and np.all(centres == centres[0])):
        return None
    known = np.isfinite(centres) & (centres > 0)
    if is_index(declared_unit) and np.all(centres[known] % 1 == 0):
        return None
    stated = named_unit(declared_unit)
    if stated is None:
        progress.info(
            tr(
                "The image's wavelengths have no unit. Judging by their values, they are taken to"
                " be in {unit}."
            ).format(unit=unit)
        )
    elif stated != unit:
        progress.warn(
            tr(
                "The image's metadata says that its wavelengths are in {stated}, but their values"
                " only make sense in {unit}, which is used instead."
            ).format(stated=stated, unit=unit)
        )
    # Layers without a wavelength have no width either, which must not cost the others theirs.
    widths = widths[known] if widths is not None and len(widths) == len(centres) else None
    with np.errstate(all="ignore"):
        bands = to_nanometres(centres[known], widths, unit)
    if widths is not None and bands.widths is None and np.any(widths > 0):
        progress.info(
            tr(
                "Some bands have no width (FWHM), so all widths are estimated from the spacing of"
                " the bands."
            )
        )

    def spread(values: Array) -> Array:
        every = np.full(len(centres), np.nan)
        every[known] = values
        return every

    return Bands(spread(bands.centres), None if bands.widths is None else spread(bands.widths))


def with_widths(centres: Array, widths: Array | None) -> Bands:
    """Bands in nm, with the widths if each band that has a wavelength has one."""
    complete = widths is not None and np.all(widths[centres > 0] > 0)
    return Bands(centres, widths if complete else None)


def is_index(unit: str | None) -> bool:
    """Whether this is ENVI's unit for wavelengths that only number the bands."""
    return (unit or "").strip().lower() == "index"


def read_wavelength_file(path: str, band_count: int, progress: Progress) -> Bands:
    """Bands from an ENVI header, or from a table with a row or a column for each band."""
    text = read_metadata_file(path)
    if is_header(text):
        header = parse_header(text)
        centres, widths = header_numbers(header, "wavelength"), header_numbers(header, "fwhm")
        unit = header.get("wavelength units")
    elif (centres := esri_wavelengths(text)) is not None or len(text) > _LONGEST_TABLE:
        widths = unit = None
    else:
        lines = [line for line in text.splitlines() if not _COMMENT.match(line)]
        centres, widths, unit = _pick_series(_series("\n".join(lines), band_count))
    bands = None if centres is None else bands_in_nanometres(centres, widths, unit, progress)
    if bands is None:
        raise DanserError(
            tr(
                "'{path}' holds no complete list of wavelengths, so give WAVELENGTHS a text file"
                " with each band's centre, and optionally its width, on a line of its own."
            ).format(path=Path(path).name)
        )
    if len(gaps := np.flatnonzero(~(np.isfinite(bands.centres) & (bands.centres > 0)))):
        raise DanserError(
            tr(
                "Entry {number} in '{path}' is not a wavelength. Fill in the centre wavelength of"
                " that band."
            ).format(number=gaps[0] + 1, path=Path(path).name)
        )
    check_count(path, len(bands), band_count)
    return bands


def esri_wavelengths(text: str) -> Array | None:
    """The block that some cameras add to the ESRI header of a BIL file."""
    before, end, _ = text.upper().partition("WAVELENGTHS_END")
    _, start, block = before.rpartition("WAVELENGTHS")
    return np.array(list(map(parse_number, block.split())), float) if start and end else None


def check_count(path: str, listed: int, band_count: int) -> None:
    if listed != band_count:
        raise DanserError(
            tr(
                "The number of wavelengths in '{path}' ({listed}) differs from the number of bands"
                " in the image ({count}). WAVELENGTHS must list one for each band."
            ).format(path=Path(path).name, listed=listed, count=band_count)
        )


def excluded_bands(ranges: str, centres: Array, progress: Progress) -> Array:
    """Which bands lie in ranges such as '1340-1450,1790-1960'. One number means its band."""
    excluded = np.zeros(len(centres), bool)
    compact = re.sub(r"\s*([-–—:]|to)\s*|\s+(?=nm)", lambda match: match[1] or "", ranges.lower())
    for part in filter(None, re.split(r"[,;\s]+", compact)):
        match = _RANGE.fullmatch(part)
        limits = sorted(float(limit) for limit in match.groups() if limit) if match else [0.0]
        if limits[-1] < _LEAST_NANOMETRES:
            raise DanserError(
                tr(
                    "'{part}' in EXCLUDE is not a range of wavelengths in nm. Write ranges like"
                    " this: 1340-1450,1790-1960."
                ).format(part=part)
            )
        hit = (limits[0] <= centres) & (centres <= limits[-1])
        if len(limits) == 1 and np.nanmin(centres) <= limits[0] <= np.nanmax(centres):
            hit[np.nanargmin(abs(centres - limits[0]))] = True
        if not hit.any():
            progress.info(tr("No band lies in EXCLUDE's range {part}.").format(part=part))
        excluded |= hit
    return excluded


def _series(text: str, band_count: int) -> list[tuple[str, Array]]:
    """The table's columns of numbers with their titles, or its rows if it lies on its side."""
    table = split_table(text)
    if len(table.rows) * max(map(len, table.rows), default=0) > _LONGEST_TABLE:
        return []
    columns = _columns(table)
    if not any(len(values) == band_count for _, values in columns):
        width = max(map(len, table.rows), default=0)
        turned = [[row[k] if k < len(row) else "" for row in table.rows] for k in range(width)]
        rows = _columns(Table(turned, table.thousands))
        if _longest(rows) > _longest(columns) or _longest(rows) == band_count:
            return rows
    return columns


def _longest(series: list[tuple[str, Array]]) -> int:
    return max((len(values) for _, values in series), default=0)


def _columns(table: Table) -> list[tuple[str, Array]]:
    width = max(map(len, table.rows), default=0)
    cells = [row + [""] * (width - len(row)) for row in table.rows]
    numbers = np.array([[table.number(cell) for cell in row] for row in cells], dtype=float)
    data = [k for k, row in enumerate(numbers) if np.isfinite(row).any()]
    if not data:
        return []
    # A row of units may follow the titles; a caption above them has fewer cells.
    header = [row for row in table.rows[: data[0]][-2:] if len(row) == width]
    titles = [" ".join(parts) for parts in zip(*header)] or [""] * width
    return list(zip(titles, numbers[data].T))


def _pick_series(series: list[tuple[str, Array]]) -> tuple[Array | None, Array | None, str | None]:
    """Centres, widths and unit: by their titles, else the first wavelengths and what follows."""
    widths = next((values for title, values in series if _WIDTH_TITLE.search(title)), None)
    likely = [
        index
        for index, (title, values) in enumerate(series)
        if values is not widths and not _counts(values) and wavelength_unit(values, title)
    ]
    if not likely:
        return None, None, None
    index = next((index for index in likely if _CENTRE_TITLE.search(series[index][0])), likely[0])
    title, centres = series[index]
    for following_title, following in series[index + 1 : index + 2]:
        flags = np.isin(following, (0, 1)).all()
        if widths is None and not following_title.strip() and not flags and not _counts(following):
            widths = following
    return centres, widths, title


def _counts(values: Array) -> bool:
    """Whether these are band numbers."""
    return values[0] <= 1 and bool(np.all(np.diff(values) == 1))
