"""Excel workbooks, in which each sheet is a table.

GDAL's driver stops at 2,000 columns, fewer than a field spectrometer has bands, so the sheets'
XML is read here.
"""

from __future__ import annotations

import io
import re
import zipfile
from xml.parsers import expat

from ....errors import DanserError
from ....progress import Progress
from ....translation import tr
from ...text import Table, check_table
from ..context import ReadContext
from ..file_tree import ZIP_FAULTS, Entry, natural_order, open_zip
from ..stored_spectra import NotALibrary, Records
from ..tables.any_layout import no_spectra, read_table

_SHEET = re.compile(r"xl/worksheets/[^/]+\.xml")
_STRINGS = "xl/sharedStrings.xml"
_MOST_COLUMNS = 2**16
_CHUNK_BYTES = 1 << 18


def read(entry: Entry, context: ReadContext) -> list[list[Records]]:
    with open_zip(entry, io.BytesIO(entry.read())) as archive:
        names = sorted(filter(_SHEET.fullmatch, archive.namelist()), key=natural_order)
        if not names:
            raise NotALibrary(
                tr("The file is not an Excel workbook. Save the table as xlsx or CSV.")
            )
        strings = _Cells([])
        if _STRINGS in archive.namelist():
            _parse(archive, _STRINGS, strings, context.progress)
        sheets = [
            _parse(archive, name, _Cells(strings.strings), context.progress) for name in names
        ]

    found, passed_over = [], 0
    for rows in filter(None, sheets):
        try:
            found.append(read_table(Table(rows), context.progress))
        except NotALibrary:
            passed_over += 1
    if not found:
        raise no_spectra()
    if passed_over:
        message = tr("Sheets in which no spectra were found are left out ({count} in all).")
        context.warn(message.format(count=passed_over), entry.name)
    return found


class _Cells:
    """Collects the rows of a sheet, or the strings that the sheets share, from XML events."""

    def __init__(self, strings: list[str]) -> None:
        self.strings = strings
        self.rows: list[list[str]] = []
        self._row: list[str] = []
        self._cell: dict[str, str] = {}
        self._text: list[str] = []
        self._in_value = self._in_phonetics = False
        self._cell_count = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        self._in_phonetics |= tag == "rPh"
        self._in_value = tag in ("v", "t") and not self._in_phonetics
        if tag in ("c", "si"):
            self._cell, self._text = attributes, []

    def add_text(self, text: str) -> None:
        if self._in_value:
            self._text.append(text)

    def end(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        self._in_phonetics &= tag != "rPh"
        self._in_value = False
        if tag == "si":
            self.strings.append("".join(self._text))
            check_table(0, len(self.strings))
        elif tag == "c":
            self._end_cell("".join(self._text))
        elif tag == "row":
            if any(map(str.strip, self._row)):
                self.rows.append(self._row)
                self._cell_count += len(self._row)
                check_table(len(self.rows), self._cell_count)
            self._row = []

    def _end_cell(self, text: str) -> None:
        column = 0
        for letter in self._cell.get("r", "").rstrip("0123456789")[:3]:
            column = 26 * column + ord(letter) % 32
        if text or not column:
            self._row += [""] * (column - 1 - len(self._row))
            self._row.append(self.strings[int(text)] if self._cell.get("t") == "s" else text)
        if len(self._row) > _MOST_COLUMNS:
            raise expat.ExpatError


def _parse(
    archive: zipfile.ZipFile, name: str, cells: _Cells, progress: Progress
) -> list[list[str]]:
    def refuse_entities(*_: object) -> None:
        raise expat.ExpatError

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = cells.start, cells.end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = cells.add_text, refuse_entities
    try:
        with archive.open(name) as stream:
            while chunk := stream.read(_CHUNK_BYTES):
                progress.check()
                parser.Parse(chunk, False)
        parser.Parse(b"", True)
    except (expat.ExpatError, LookupError, OSError, *ZIP_FAULTS) as error:
        raise DanserError(tr("The workbook is damaged, so save it again.")) from error
    width = max(map(len, cells.rows), default=0)
    check_table(0, width * len(cells.rows))
    return [row + [""] * (width - len(row)) for row in cells.rows]
