"""Tables with spectra in rows, in columns, in pairs of columns, or one below the other."""

from __future__ import annotations

from dataclasses import replace

from ...errors import DanserError
from ...translation import tr
from ..text import Table, TooLarge, split_table
from .columns import read_columns
from .fields import find_name_label, is_wavelength_label
from .layout import find_axis, is_index_column
from .quantities import noted_quantity
from .records import NotALibrary, Reading, Records
from .rows import read_rows
from .sources import Entry


def recognises(entry: Entry) -> bool:
    return entry.is_text


def read(entry: Entry, reading: Reading) -> list[list[Records]]:
    text = entry.text()
    try:
        table = split_table(text, reading.progress.part(0, 0.5))
    except DanserError as error:
        if isinstance(error, TooLarge) or starts_with_spectra(entry):
            raise
        raise NotALibrary(str(error)) from error
    if len(table.rows) > 2 and not text.endswith(("\n", "\r")):
        _require_whole_last_row(table)
    _restore_corner(table, text)
    batches = read_table(table, replace(reading, progress=reading.progress.part(0.5, 1)))
    quantity = noted_quantity(entry.start_text)
    return [[replace(records, quantity=quantity) for records in batches]]


def starts_with_spectra(entry: Entry) -> bool:
    """Whether the first lines alone show a table of spectra."""
    try:
        return find_axis(split_table(entry.start_text.replace('"', ""))) is not None
    except DanserError:
        return True


def read_table(table: Table, reading: Reading) -> list[Records]:
    if not table.rows:
        return []
    axis = find_axis(table)
    if axis is None:
        raise no_spectra()
    if axis.in_header:
        return read_rows(table, axis, reading.progress)
    return read_columns(table, axis, reading.progress)


def no_spectra() -> NotALibrary:
    return NotALibrary(
        tr(
            "It holds no spectra with wavelengths, so choose a spectral library, or a table "
            "with wavelengths in nm or µm in its header or its first column."
        )
    )


def _restore_corner(table: Table, text: str) -> None:
    """R leaves out the header's first cell, above the rows' names, which it numbers or quotes."""
    header, *body = table.rows or [[]]
    if not body or any(len(row) != len(header) + 1 for row in body):
        return
    numbered = is_index_column(table, ["", *(row[0] for row in body)])
    quoted = text.startswith('"') and text.count('\n"') >= len(body)
    labelled = is_wavelength_label(header[0]) or find_name_label(header) is not None
    # Without a decimal point, the extra cell may be half of a number with a decimal comma.
    if numbered or quoted or (not labelled and "." in body[0][-1]):
        header.insert(0, "")


def _require_whole_last_row(table: Table) -> None:
    *above, last = map(len, table.rows[-4:])
    if last < min(above) == max(above) and find_axis(table):
        raise DanserError(
            tr("The last row is cut short, so the file is truncated; get or save it again.")
        )
