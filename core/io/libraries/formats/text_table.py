"""CSV and other text that holds a table of spectra."""

from __future__ import annotations

from dataclasses import replace

from ....errors import DanserError
from ....progress import Progress
from ....translation import tr
from ...text import Table, TooLarge, decode, split_table
from ..context import ReadContext
from ..file_tree import Entry, plain_lines
from ..label_meanings import find_name_label, is_wavelength_label
from ..standardising.other_quantities import noted_quantity
from ..stored_spectra import NotALibrary, Records
from ..tables.any_layout import no_spectra, read_table
from ..tables.single_spectrum import read_single_spectrum
from ..tables.wavelength_axis import find_axis, is_index_column

_LARGE_BYTES = 2**21
_FEWEST_LINES, _FIRST_LINES = 100, 600


def recognises(entry: Entry) -> bool:
    return entry.is_text


def read(entry: Entry, context: ReadContext) -> list[list[Records]]:
    if entry.size > _LARGE_BYTES and _begins_without_spectra(entry):
        raise no_spectra()
    text = entry.text()
    single = read_single_spectrum(text) if entry.size <= _LARGE_BYTES else None
    batches = [single] if single else _read_any_layout(entry, text, context.progress)
    if quantity := noted_quantity(entry.start_text):
        batches = [replace(records, quantity=records.quantity or quantity) for records in batches]
    return [batches]


def _read_any_layout(entry: Entry, text: str, progress: Progress) -> list[Records]:
    try:
        table = split_table(text, progress.part(0, 0.5))
    except DanserError as error:
        if isinstance(error, TooLarge) or starts_with_spectra(entry):
            raise
        raise NotALibrary(str(error)) from error
    if len(table.rows) > 2 and not text.endswith(("\n", "\r")):
        _require_whole_last_row(table)
    _restore_corner(table, text)
    return read_table(table, progress.part(0.5, 1))


def starts_with_spectra(entry: Entry) -> bool:
    """Whether the first lines alone show a table of spectra."""
    try:
        return find_axis(split_table(entry.start_text.replace('"', ""))) is not None
    except DanserError:
        return True


def _begins_without_spectra(entry: Entry) -> bool:
    """Wavelengths are looked for only in the first rows, so the rest need not be split."""
    lines = plain_lines(decode(entry.head(_LARGE_BYTES))).split("\n")
    lines = [line for line in lines[:-1] if line.strip(" \t,;")][:_FIRST_LINES]
    # Very long lines may all be attributes, above wavelengths that run down a column.
    if len(lines) < _FEWEST_LINES:
        return False
    try:
        return find_axis(split_table("\n".join(lines))) is None
    except DanserError:
        return not starts_with_spectra(entry)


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
            tr(
                "The last row has fewer cells than the others, so the file seems to be truncated. "
                "Download or save it again."
            )
        )
