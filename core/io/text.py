"""Text and tables, however an editor or a spreadsheet saved them."""

from __future__ import annotations

import codecs
import csv
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import TypeVar

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..progress import Progress
from ..translation import tr

_T = TypeVar("_T")

# A cell takes about 70 bytes of memory and a line 200, so a table takes about 2 GB at most.
MAX_TEXT_BYTES = 256 * 2**20
MAX_LINES = 3_000_000
MAX_CELLS = 20_000_000
_MAX_LINE_LENGTH = 8 * 2**20
# In a shorter text the header sways the choice of separator, and a row may hold the wavelengths.
_FEWEST_PAIRS = 32

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_UTF8 = re.compile(r"[\udc80-\udcff]+")
_LINE = re.compile(r"[^\r\n]+(?:\r\n?|\n)?|\r\n?|\n")
_DELIMITERS = "\t;,|"
_BLANKS = " "
_BLANK_IN_LABEL = re.compile(r"(?<=^#) | (?=[(\[](nm|[uµμ]m|%)[)\]])")
_QUOTED = re.compile(r'"[^"]*"')
_END = "\uffff"
_PLAIN_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]*)?")
_MISSING = re.compile(r"|-+|\.|\?|n/?a|n\.a\.|nan|null|none|nodata|#[\w/]+[!?]?", re.IGNORECASE)
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}
_DECIMAL = {mark: re.compile(rf"[-+]?[\d.,]*\{mark}\d+([eE][-+]?\d+)? ?%?") for mark in ".,"}
_SEPARATED = re.compile(r"[;|]|\D,|,\D")
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ \xa0\u202f'’](?=\d{3}(\D|$))")


def decode(data: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Other bytes are Windows-1252."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    even_zeros, odd_zeros = data[:400:2].count(0), data[1:400:2].count(0)
    if encoding is None and max(even_zeros, odd_zeros) > len(data[:400]) / 4:
        encoding = "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    if encoding:
        text = data.decode(encoding, "replace")
    else:
        text = data.decode("utf-8", "surrogateescape")
        text = text if text.isascii() else _NOT_UTF8.sub(_as_windows_1252, text)
    # DOS programs end a file with Ctrl-Z.
    return text.lstrip("\ufeff").rstrip("\x1a")


def _as_windows_1252(match: re.Match[str]) -> str:
    return match[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def read_text(path: str | Path) -> str:
    try:
        check_bytes(Path(path).name, Path(path).stat().st_size, MAX_TEXT_BYTES)
        return decode(Path(path).read_bytes())
    except OSError as error:
        raise unreadable(path, error) from error


class TooLarge(DanserError):
    """A file is over a limit, which says nothing about what it holds."""


def check_bytes(name: str, size: int, limit: int) -> None:
    if size > limit:
        raise TooLarge(
            tr(
                "'{path}' holds {size} MB unpacked, over the limit of {limit} MB, "
                "so use only the part of it that you need."
            ).format(path=name, size=-(-size // 2**20), limit=limit // 2**20)
        )


def check_table(lines: int, cells: int) -> None:
    if lines > MAX_LINES or cells > MAX_CELLS:
        raise TooLarge(
            tr(
                "The table is over the limit of {lines} lines or {cells} cells, so split it into "
                "several files, or use a part of it."
            ).format(lines=MAX_LINES, cells=MAX_CELLS)
        )


def unreadable(path: str | Path, error: OSError) -> DanserError:
    return DanserError(
        tr("Cannot read '{path}' ({reason}), so check the path and its permissions.").format(
            path=path, reason=error.strerror or error
        )
    )


def parse_number(cell: str, thousands: str = "") -> float | None:
    """A cell's value: NaN if it marks a missing one, None if it is text. '5%' is 0.05.

    A comma or a point is the decimal mark, unless ``thousands`` names it and it groups digits.
    """
    if _PLAIN_NUMBER.fullmatch(cell) and thousands != ".":
        return float(cell)
    cell = cell.strip().replace("−", "-").replace("．", ".")
    if _MISSING.fullmatch(cell):
        return math.nan
    divisor = 100 if cell.endswith("%") else 1
    cell = _SPACED_THOUSANDS.sub("", cell.removesuffix("%").rstrip())
    if "," in cell and "." in cell:
        thousands = min(",.", key=cell.rfind)
        whole = cell[: max(cell.rfind(","), cell.rfind("."))]
    else:
        whole = cell
    if thousands and _GROUPED[thousands].fullmatch(whole):
        cell = cell.replace(thousands, "")
    try:
        return None if "_" in cell else float(cell.replace(",", ".")) / divisor
    except ValueError:
        return None


@dataclass(frozen=True)
class Table:
    """The rows that are not empty. Cells keep their blanks, and rows may differ in length."""

    rows: list[list[str]]
    thousands: str = ""

    def number(self, cell: str) -> float | None:
        """A cell's value: NaN if it is empty or marks a missing one, None if it is text."""
        return parse_number(cell, self.thousands)

    def numbers(self, cells: Sequence[str]) -> Array | None:
        """Many cells' values at once; None if any is text."""
        if self.thousands != ".":
            try:
                return np.fromiter(map(float, cells), float, len(cells))
            except ValueError:
                pass
        values = [self._quick_number(cell) for cell in cells]
        return None if None in values else np.array(values, dtype=float)

    def _quick_number(self, cell: str) -> float | None:
        if self.thousands and self.thousands in cell:
            return self.number(cell)
        try:
            return float(cell.replace(",", ".")) if cell else math.nan
        except ValueError:
            return self.number(cell)


def split_table(text: str, progress: Progress | None = None) -> Table:
    """Split at tabs, semicolons, commas, bars or blanks, whichever gives the most numbers."""
    stated = re.match(r'"?sep=(.)"?[^\w\r\n]*[\r\n]+', text, re.IGNORECASE)
    text = text[stated.end() if stated else 0 :].replace("\0", "")
    check_table(max(text.count("\n"), text.count("\r")), 0)
    lines = _LINE.findall(text)
    if max(map(len, lines), default=0) > _MAX_LINE_LENGTH:
        message = tr("A line is over the limit of {limit} MB, so check that the file is a table.")
        raise TooLarge(message.format(limit=_MAX_LINE_LENGTH // 2**20))
    delimiter = stated[1] if stated else _find_delimiter(lines)
    check_table(0, 0 if delimiter == _BLANKS else text.count(delimiter))
    rows, width = [], 0
    for index, row in enumerate(_split(lines, delimiter)):
        if progress and index % 256 == 0:
            progress.advance(index / len(lines))
        if any(map(str.strip, row)):
            rows.append(row)
            # Readers fill short rows up.
            width = max(width, len(row))
            check_table(0, width * len(rows))
    return Table(rows, _find_thousands(rows))


def split_number_pairs(text: str) -> tuple[tuple[str, ...], Array] | None:
    """The header, if any, and the numbers of a text that is just two full columns of them.

    For such a text this agrees with ``split_table`` and is much quicker. For others it is None.
    """
    lines = text.rstrip("\r\n").split("\n")
    if not _FEWEST_PAIRS <= len(lines) <= MAX_LINES or re.search(r"\0|\r.", lines[0]):
        return None
    delimiter = next((mark for mark in "\t;," if mark in lines[1]), None)
    if len(lines[1].split(delimiter)) != 2:
        return None
    has_header = not lines[0].lstrip()[:1].isdigit()
    body = lines[has_header:]
    if delimiter != "," and "," in lines[1]:
        if any("." in line for line in body):
            return None
        body = [line.replace(",", ".") for line in body]
    try:
        header = tuple(next(_split(lines[:1], delimiter or _BLANKS))) if has_header else ()
        numbers = np.loadtxt(body, comments=None, delimiter=delimiter, ndmin=2)
    except (ValueError, DanserError):
        return None
    if numbers.shape != (len(body), 2) or not np.isfinite(numbers).all():
        return None
    # Beside 987, the mark in 1.234 may group thousands.
    values = numbers[:, 1]
    hundreds = values[(values > 100) & (values < 1000)]
    if np.any(hundreds % 1 == 0) and any("." in line for line in body):
        return None
    return header, numbers


def _split(lines: Sequence[str], delimiter: str) -> Iterator[list[str]]:
    remaining = iter(lines) if delimiter != _BLANKS else map(_single_blanks, lines)
    for line in remaining:
        if '"' not in line:
            # Much quicker than the csv module.
            yield line.rstrip("\r\n").split(delimiter)
            continue
        try:
            row = _next_row(chain([line], remaining, [_END]), delimiter)
        except csv.Error:
            row = [_END]
        if row[-1].endswith(_END):
            message = tr("A quotation mark is never closed after '{text}', so remove or close it.")
            raise DanserError(message.format(text=line.strip()[:40]))
        yield row


def _next_row(lines: Iterable[str], delimiter: str) -> list[str]:
    return next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))


def _single_blanks(line: str) -> str:
    """One blank between cells, and none inside a label such as '# wavelength (nm)'."""
    return _BLANK_IN_LABEL.sub("", " ".join(line.split()))


def _spread(items: Sequence[_T], count: int) -> Sequence[_T]:
    """About ``count`` items, the first few among them."""
    return [*items[:4], *items[4 :: max(1, len(items) // count)]]


def _find_delimiter(lines: list[str]) -> str:
    sample = [line[:600] for line in _spread([line for line in lines if not line.isspace()], 24)]

    def split(delimiter: str) -> list[list[str]]:
        if delimiter == _BLANKS:
            unworded = (_QUOTED.sub(_unless_worded, line) for line in sample)
            return [_next_row([_single_blanks(line)], delimiter) for line in unworded]
        return [_next_row([line], delimiter) for line in sample if delimiter in line]

    def count_numbers(row: list[str]) -> int:
        return sum(any(map(str.isdigit, cell)) and parse_number(cell) is not None for cell in row)

    def score(delimiter: str) -> tuple[int, int]:
        rows = [row for row in split(delimiter) if len(row) > 1]
        if 2 * len(rows) < len(sample) or not rows:
            return 0, 0
        return sum(map(count_numbers, rows)), max(Counter(map(len, rows)).values())

    best = max(_DELIMITERS, key=score)
    # Names hold blanks too, so blanks separate only lines that are mostly numbers.
    numeric = [
        row
        for row in split(_BLANKS)
        if count_numbers(row) > max(1, len(row) / 2) and not _SEPARATED.search(" ".join(row))
    ]
    if best == "\t" and _only_names_hold_blanks(split(best), len(sample)):
        return best
    if 2 * len(numeric) >= len(sample) - 4 and sum(map(count_numbers, numeric)) > score(best)[0]:
        return _BLANKS
    return best if any(score(best)) else ","


def _only_names_hold_blanks(rows: list[list[str]], line_count: int) -> bool:
    """Whether tabs part most lines, and leave no two numbers in a cell that has no word."""
    cells = (cell.split() for row in rows for cell in row)
    return 2 * len(rows) > line_count and not any(
        len(words) > 1 and None not in map(parse_number, words) for words in cells
    )


def _unless_worded(quoted: re.Match[str]) -> str:
    """Text in quotation marks is one cell whatever the separator, and so no evidence for any."""
    return "" if parse_number(quoted[0][1:-1]) is None else quoted[0]


def _find_thousands(rows: list[list[str]]) -> str:
    """The mark, if any, that groups digits in cells such as 1,234."""
    sample = [[cell.strip() for cell in _spread(row, 24)] for row in _spread(rows, 24)]
    cells = [cell for row in sample for cell in row]
    decimals = [
        mark
        for mark in ".,"
        if any(_DECIMAL[mark].fullmatch(c) and not _GROUPED[mark].fullmatch(c) for c in cells)
    ]
    if decimals:
        return {".": ",", ",": "."}.get("".join(decimals), "")

    # Without decimals anywhere, 987 both beside and above 1,234 shows whole numbers.
    def mixes(line: Sequence[str], mark: str) -> bool:
        hundreds = any(len(cell) == 3 and cell.isdigit() and cell != "100" for cell in line)
        return hundreds and any(map(_GROUPED[mark].fullmatch, line))

    columns = list(zip(*(row for row in sample if len(row) == len(sample[-1]))))
    for mark in ".,":
        if any(mixes(row, mark) for row in sample) and any(mixes(c, mark) for c in columns):
            return mark
    return ""
