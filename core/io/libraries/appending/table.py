"""One more row or column in a table of spectra. Every byte that was there stays."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence

import numpy as np

from ....arrays import Array
from ....spectra.library import CLASS_FIELD, Spectrum
from ...outputs.tables import guard, unguard
from ...text import Table, decode, parse_number, split_table
from ..label_meanings import plain
from ..stored_spectra import SCALE_FIELD
from ..tables.wavelength_labels import label_wavelength
from .values import UnknownLayout, stored_scale


def extended_table(content: bytes, last: Spectrum, name: str, values: Array) -> bytes:
    """The new spectrum is written like the ``last`` one, on whose bands its ``values`` are."""
    table = split_table(decode(content))
    for header in table.rows[:-1]:
        if (places := _places(header, last, table)) is not None:
            cells = _cells_like(table.rows[-1], header, places, last, name, values, table)
            return with_row(content, table, cells)
    return _with_column(content, table, last, name, values)


def with_row(content: bytes, table: Table, cells: Sequence[str]) -> bytes:
    """The ``table`` is that of the ``content``."""
    newline = next(iter(re.findall(rb"\r\n?|\n", content)), b"\n")
    ending = b"" if content.endswith((b"\r", b"\n")) else newline
    return content + ending + _line(cells, _delimiter(content, table)) + newline


def _with_column(content: bytes, table: Table, last: Spectrum, name: str, values: Array) -> bytes:
    lines, delimiter = content.splitlines(keepends=True), _delimiter(content, table)
    filled = [k for k, line in enumerate(lines) if _is_filled(line)]
    skipped, width = len(filled) - len(table.rows), len(table.rows[-1])
    if skipped not in (0, 1):  # one for Excel's 'sep=' line
        raise UnknownLayout
    columns = list(zip(*(row + [""] * (width - len(row)) for row in table.rows)))
    # Some tables end each line with the delimiter, and the new cell goes there.
    while columns and not any(map(str.strip, columns[-1])):
        columns.pop()
    for header in columns[:-1]:
        if (places := _places(header, last, table)) is not None:
            cells = _cells_like(columns[-1], header, places, last, name, values, table)
            for k, row, cell in zip(filled[skipped:], table.rows, cells):
                text = lines[k].rstrip(b"\r\n")
                padding = delimiter.encode() * (len(columns) + 1 - len(row))
                new = padding + _line([cell], delimiter) if cell else padding
                lines[k] = text + new + lines[k][len(text) :]
            return b"".join(lines)
    raise UnknownLayout


def _is_filled(line: bytes) -> bool:
    return bool(decode(line).strip(' \t\r\n,;|"'))


def _delimiter(content: bytes, table: Table) -> str:
    line = decode(next(filter(_is_filled, reversed(content.splitlines())))).replace("\0", "")
    for delimiter in ",\t;|":
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        if [*map(str.strip, cells)] == [*map(str.strip, table.rows[-1])]:
            return delimiter
    raise UnknownLayout


def _places(labels: Sequence[str], last: Spectrum, table: Table) -> Array | None:
    """Where the labels give the spectrum's wavelengths, if they do, in nm or in µm."""
    centres = last.bands.centres
    if len(labels) < len(centres):
        return None
    numbers = np.array([label_wavelength(label, table) or np.nan for label in labels])
    for unit in (1, 1000):
        is_same = np.isclose(numbers * unit, centres[:, None], rtol=1e-7)
        if is_same.any(axis=1).all():
            # Where overlapping detectors repeat a centre, the repeats pair up in order.
            repeats = np.tril(centres[:, None] == centres, -1).sum(axis=1)
            return (is_same.cumsum(axis=1) > repeats[:, None]).argmax(axis=1)
    return None


def _cells_like(
    model: Sequence[str],
    labels: Sequence[str],
    places: Array,
    last: Spectrum,
    name: str,
    values: Array,
    table: Table,
) -> list[str]:
    """Attributes are left empty, but for the name, the class and the scale."""
    model = [*model, *[""] * (len(labels) - len(model))]
    stored = np.array([table.number(model[place]) for place in places], float)
    scale = stored_scale(stored, last.values)
    cells = [
        name if plain(label) == CLASS_FIELD else cell * (plain(label) == SCALE_FIELD)
        for label, cell in zip(labels, model)
    ]
    unnumbered = re.sub(r" \(\d+\)$", "", last.name)
    named = (k for k, cell in enumerate(model) if unguard(cell) in (last.name, unnumbered))
    place = next((k for k in named if plain(labels[k]) != CLASS_FIELD), 0)
    if place in places:
        raise UnknownLayout
    cells[place] = name
    mark = "," if table.thousands != "," and any("," in model[k] for k in places) else "."
    for place, value in zip(places, values * scale):
        cells[place] = "" if np.isnan(value) else f"{value:.8g}".replace(".", mark)
    return cells


def _line(cells: Sequence[str], delimiter: str) -> bytes:
    guarded = [cell if parse_number(cell) is not None else guard(cell) for cell in cells]
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=delimiter, lineterminator="").writerow(guarded)
    return buffer.getvalue().encode("utf-8", "replace")
