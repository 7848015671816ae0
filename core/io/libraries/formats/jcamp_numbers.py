"""The numbers in JCAMP-DX tables, written out or compressed to letters (SQZ, DIF and DUP)."""

from __future__ import annotations

import math
import re

import numpy as np

from ....arrays import Array
from ...text import parse_number
from .. import limits
from .instrument_text import damaged_line

# A letter stands for a number's sign and first digit.
_SIGNED_DIGITS = [*"0123456789", *(f"-{digit}" for digit in range(1, 10))]
_VALUES = dict(zip("@ABCDEFGHIabcdefghi", _SIGNED_DIGITS))
_DIFFERENCES = dict(zip("%JKLMNOPQRjklmnopqr", _SIGNED_DIGITS))
_REPEATS = dict(zip("STUVWXYZs", "123456789"))
# E also stands for 5, so an exponent must have its sign.
_WORD = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[Ee][-+]\d+)?|[@%A-Za-s]\d*\.?\d*|[^\s,;]")
_COMPRESSED = re.compile(r"[@%A-DF-Za-df-s]")
_DECIMAL_COMMAS = re.compile(r"\s*\d+,\d+(,\s+|;?\t)[-+]?\d+,\d")


def pairs(body: str) -> tuple[Array, Array]:
    """The x and the y of a table of the form (XY..XY)."""
    # Some programs follow the computer's language, and write '400,5, 0,25'.
    if "." not in body and _DECIMAL_COMMAS.match(body):
        body = re.sub(r"(?<=\d),(?=\d)", ".", body)
    numbers = []
    for line in body.splitlines():
        row = [parse_number(word) for word in re.findall(r"[^\s,;]+", line)]
        if None in row or len(row) % 2:
            raise damaged_line(line)
        numbers += row
    x, y = np.array(numbers, dtype=float).reshape(-1, 2).T
    return x, y


def even_values(body: str) -> Array:
    """The y of a table of the form (X++(Y..Y)), in which each line begins with an x."""
    values: list[float] = []
    is_check = False
    compressed = bool(_COMPRESSED.search(body))
    for line in filter(str.strip, body.splitlines()):
        row, ends_in_difference = _expand(line, compressed)
        # After a difference, the next line repeats the last value as a check.
        if is_check and row:
            check = row.pop(0)
            # Some programs close the table with a check of zero.
            if not math.isclose(check, values[-1], abs_tol=1e-6) and (row or check):
                raise damaged_line(line)
        values += row
        is_check = ends_in_difference
        limits.check_shape(1, len(values))
    return np.array(values, dtype=float)


def _expand(line: str, compressed: bool) -> tuple[list[float], bool]:
    """A line's values after its x, and whether the last was given as a difference."""
    row: list[float] = []
    step: float | None = None
    if compressed:
        line = re.sub(r"(?=[Ee])", " ", line)
    for word in _WORD.findall(line)[1:]:
        first, rest = word[0], word[1:]
        if first in _REPEATS and row and "." not in rest:
            count = int(_REPEATS[first] + rest[:9])
            limits.check_shape(1, len(row) + count)
            row += [row[-1] + k * (step or 0) for k in range(1, count)]
        elif first in _DIFFERENCES and row:
            step = float(_DIFFERENCES[first] + rest)
            row.append(row[-1] + step)
        elif (value := parse_number(_VALUES.get(first, first) + rest)) is not None:
            row.append(value)
            step = None
        else:
            raise damaged_line(line)
    return row, step is not None
