"""Instrument and archive files: lines of 'key: value', and then lines of numbers."""

from __future__ import annotations

import re
from contextlib import suppress

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....translation import tr
from ...text import parse_number
from .. import limits
from ..file_tree import Entry, plain_lines


def spectrum_text(entry: Entry) -> str:
    """The text of a file that holds one spectrum."""
    text = plain_lines(entry.text(limits.MAX_SPECTRUM_BYTES))
    limits.check_shape(1, text.count("\n") // 2)
    return text


def split_at_numbers(entry: Entry, after: str) -> tuple[str, str]:
    """The header, and the body from the first line of numbers past the pattern ``after``."""
    text = spectrum_text(entry)
    marker = re.search(after, text, re.IGNORECASE | re.MULTILINE)
    numbers = re.compile(r"^[^\S\n]*[-+]?[.,]?\d[-+\d.,eE]*[ \t;]+[-+\d.,eE \t;*]+$", re.MULTILINE)
    first = numbers.search(text, marker.end()) if marker else None
    return (text[: first.start()], text[first.start() :]) if first else (text, "")


def parse_fields(header: str, separator: str) -> dict[str, str]:
    """Values by lower-case key. Of a repeated key the first counts."""
    fields: dict[str, str] = {}
    for line in header.splitlines() if separator in header else ():
        key, found, value = line.partition(separator)
        if found:
            fields.setdefault(" ".join(key.lower().split()), " ".join(value.split()))
    return fields


def parse_lines(body: str, min_columns: int) -> Array:
    """Lines by columns. Blanks or semicolons separate the numbers; a comma is a decimal mark."""
    written, body = body, _plain_numbers(body).strip()
    words = body.split()
    width = len(body.partition("\n")[0].split())
    lines = body.count("\n") + 1
    if width >= min_columns and len(words) == width * lines:
        with suppress(ValueError):
            return np.fromiter(map(float, words), float, len(words)).reshape(lines, width)

    filled = [line for line in written.splitlines() if _plain_numbers(line).strip()]
    rows = [_plain_numbers(line).split() for line in filled]
    if not rows:
        raise truncated()
    numbers = [[parse_number(word) for word in row] for row in rows]
    for line, row, values in zip(filled, rows, numbers):
        if None in values or len(row) != len(rows[0]) or len(row) < min_columns:
            raise damaged_line(line)
    return np.array(numbers, dtype=float)


def _plain_numbers(text: str) -> str:
    return text.replace(",", ".").replace(";", " ")


def truncated() -> DanserError:
    return DanserError(
        tr("The file is truncated: it ends before its last values. Download or copy it again.")
    )


def damaged_line(line: str) -> DanserError:
    message = tr(
        "The line '{line}' is cut short or damaged. Correct it, or download or copy the file again."
    )
    return DanserError(message.format(line=" ".join(line.split())[:60]))
