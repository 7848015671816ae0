"""CSV files that are safe to open in a spreadsheet."""

from __future__ import annotations

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from ...errors import DanserError
from ...translation import tr
from .staging import Staging

# Apostrophes count too, so that guarding can always be undone.
_FORMULA = re.compile(r"'*\s*[-=+@]")
_NEGATIVE_NUMBER = re.compile(r"-\d+(\.\d+)?([eE][-+]?\d+)?")


def reserve_table(staging: Staging, destination: str) -> Path:
    if Path(destination).suffix.lower() not in (".csv", ".txt"):
        message = tr("Tables are written as CSV, so give {path} a name that ends in .csv.")
        raise DanserError(message.format(path=destination))
    return staging.reserve(destination)


def write_table(path: str | Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Write text as text and numbers exactly, NaN as an empty cell. Rows begin with a name."""
    buffer = io.StringIO(newline="")
    writer = csv.writer(buffer)
    writer.writerow(map(guard, header))
    for name, *cells in rows:
        writer.writerow([guard(name) if isinstance(name, str) else name, *map(_cell, cells)])
    text = buffer.getvalue()
    # Without a byte-order mark, Excel takes UTF-8 for the local code page.
    Path(path).write_bytes(text.encode("ascii" if text.isascii() else "utf-8-sig", "replace"))


def unguard(cell: str) -> str:
    """A cell's text, without the blanks around it or the apostrophe that kept it from running."""
    cell = cell.strip()
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def guard(text: str) -> str:
    return "'" + text if _FORMULA.match(text) else text


def _cell(value: object) -> object:
    if isinstance(value, str):
        return value if _NEGATIVE_NUMBER.fullmatch(value) else guard(value)
    if isinstance(value, float):
        return "" if math.isnan(value) else float(value)
    return value
