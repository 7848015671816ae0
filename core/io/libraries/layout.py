"""Where a table's wavelengths are: along a header row, or down a column."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...errors import DanserError
from ...spectra.units import MICROMETRES, is_optical, named_unit, wavelength_unit
from ...translation import tr
from ..text import Table
from .fields import find_name_label, is_wavelength_label

# Titles and metadata are looked for this far down, and labels this far to the right.
_SEARCH_DEPTH = 300
_LABEL_DEPTH = 20
# Beyond the thermal infrared, rising numbers are something else.
_LAST_MICROMETRES = 15
_UNIT = r"(?:nm|[uµμ]m|nanomet(?:er|re)s?|micromet(?:er|re)s?|microns?)"
_PREFIX = r"(?:x|r|b|w|wl|wvl|wave|wavelength|band|nm|ref|refl|reflectance|rrs|sr)"
_NUMBER = r"\d(?:[\d.,]*\d)?"
_LONGEST_LABEL = 120
_LABELS = (
    re.compile(rf"{_PREFIX}?[ _.:-]*({_NUMBER})[ _.]*[(\[]?{_UNIT}?[)\]]?", re.IGNORECASE),
    re.compile(r"b(?:and)? ?\d+a?[ _-](\d{3,4}(?:\.\d+)?)", re.IGNORECASE),
)
_ENDS_IN_UNIT = re.compile(rf"[^'].*\d[ .]?({_UNIT})[)\].]?", re.IGNORECASE)
_NUMBER_APART = re.compile(rf"(?:^{_PREFIX}?|[(\[ _]|\.\.)({_NUMBER})(?![\d.,]*-\d)", re.IGNORECASE)


@dataclass(frozen=True)
class Axis:
    """Wavelengths in row or column ``line``, at ``positions`` along it."""

    in_header: bool
    line: int
    positions: list[int]
    centres: Array


def holds_spectra(table: Table) -> bool:
    """Whether a table has a run of wavelengths too long to be a few numeric attributes."""
    axis = _header_axis(table)
    if axis is None:
        axis = _first_column_axis(table)
        if axis is None or not has_wavelength_label(table, axis.line, axis.positions[0]):
            return False
    return len(axis.centres) > 3 and _is_ordered(axis.centres)


def find_axis(table: Table) -> Axis | None:
    """The table's wavelengths; None if it has none."""
    across, down = _header_axis(table), _first_column_axis(table)
    if across is None or down is None:
        return across or down
    top = down.positions[0]
    if has_wavelength_label(table, down.line, top) or 0 < top <= across.line:
        return down
    if _is_ordered(across.centres) != _is_ordered(down.centres):
        return across if _is_ordered(across.centres) else down
    if find_name_label([cell_at(table, across.line, down.line)]) is not None:
        return across
    shorter, longer = sorted((across, down), key=lambda axis: len(axis.centres))
    if len(longer.centres) >= 3 * len(shorter.centres):
        return longer
    raise DanserError(
        tr(
            "Both the first row and the first column could be wavelengths, so head the first "
            "column 'wavelength' if it holds them, or 'name' if it holds the spectra's names."
        )
    )


def column_axis(table: Table, column: int, top: int = 0) -> Axis | None:
    """The numbers that run down a column from row ``top`` on, if they can be wavelengths."""
    cells = [row[column] if column < len(row) else "" for row in table.rows]
    first = next((r for r in range(top, _SEARCH_DEPTH + top) if _starts_run(cells, r, table)), None)
    if first is None:
        return None
    values = table.numbers(cells[first:])
    if values is None:
        values = np.array([label_wavelength(cell, table) or math.nan for cell in cells[first:]])
    labelled = has_wavelength_label(table, column, first)
    known = np.flatnonzero(values > 0)
    if 2 * len(known) < sum(map(bool, cells[first:])):
        return None
    if not _could_be_wavelengths(values[known], column_label(table, column, first), labelled):
        return None
    return Axis(False, column, (first + known).tolist(), values[known])


def label_wavelength(label: str, table: Table) -> float | None:
    """The number in a label such as 400, 400 nm, X400 or 'B2 (490 nm)'."""
    value = table.number(label)
    if value is None and len(label := label.strip()) <= _LONGEST_LABEL:
        match = next(filter(None, (pattern.fullmatch(label) for pattern in _LABELS)), None)
        value = table.number(match[1]) if match else _last_wavelength(label, table)
    return value if value is not None and 0 < value < math.inf else None


def _last_wavelength(label: str, table: Table) -> float | None:
    """Of a label's numbers, the last that is a wavelength in its unit, as a spacing is not."""
    match = _ENDS_IN_UNIT.fullmatch(label)
    unit = named_unit(match[1]) if match else None
    if unit is None:
        return None
    numbers = map(table.number, reversed(_NUMBER_APART.findall(label)))
    return next((number for number in numbers if number and is_optical(number, unit)), None)


def continues(label: str, run: Array, table: Table) -> bool:
    """Whether a label such as 'about 450' holds the wavelength that comes just before a run."""
    step = run[1] - run[0]
    numbers = map(table.number, re.findall(rf"(?<![\w.,]){_NUMBER}", label[:_LONGEST_LABEL]))
    return any(number and step and 0 < (run[0] - number) / step <= 3 for number in numbers)


def cell_at(table: Table, row: int, column: int) -> str:
    cells = table.rows[row]
    return cells[column].strip() if column < len(cells) else ""


def column_label(table: Table, column: int, top: int) -> str:
    """The labels just above row ``top``, which may be on two rows: a name and a unit."""
    rows = [r for r in range(max(0, top - 2), top) if sum(map(bool, table.rows[r])) > 1]
    return " ".join(cell_at(table, row, column) for row in rows)


def has_wavelength_label(table: Table, column: int, top: int) -> bool:
    rows = (r for r in range(top) if r == top - 1 or sum(map(bool, table.rows[r])) > 1)
    return any(is_wavelength_label(cell_at(table, row, column)) for row in rows)


def _starts_run(cells: list[str], row: int, table: Table) -> bool:
    numbers = [label_wavelength(cell, table) for cell in cells[row : row + 3]]
    return any(numbers[:1]) and any(numbers[1:])


def _first_column_axis(table: Table) -> Axis | None:
    """The first column, after any of row numbers, if it holds wavelengths; else a labelled one."""
    width = max(map(len, table.rows), default=0)
    for column in range(min(width, _SEARCH_DEPTH)):
        if axis := column_axis(table, column):
            return axis
        if not is_index_column(table, [cell_at(table, r, column) for r in range(len(table.rows))]):
            break
    labelled = {
        column
        for row in table.rows[:_LABEL_DEPTH]
        for column, cell in enumerate(row[:_SEARCH_DEPTH])
        if not cell[:1].isdigit() and is_wavelength_label(cell)
    }
    axes = filter(None, (column_axis(table, column) for column in sorted(labelled)))
    return next((a for a in axes if has_wavelength_label(table, a.line, a.positions[0])), None)


def is_index_column(table: Table, cells: list[str]) -> bool:
    """Whether cells are empty, or count from 0 or 1 below their label."""
    cells = cells[:_SEARCH_DEPTH]
    values = np.array([table.number(cell) for cell in cells], dtype=float)
    values = values[~np.isnan(values)]
    counts = (
        len(values) > max(1, len(cells) / 2)
        and values[0] in (0, 1)
        and np.all(np.diff(values) == 1)
    )
    return bool(counts) or not any(cells[1:])


def _header_axis(table: Table) -> Axis | None:
    """The first row of wavelengths, among the first rows that fill the table's width."""
    full_rows = 0
    for line, row in enumerate(table.rows[:_SEARCH_DEPTH]):
        found = {c: value for c, cell in enumerate(row) if (value := label_wavelength(cell, table))}
        labels = [cell for column, cell in enumerate(row) if column not in found]
        labelled = find_name_label(labels) is not None or any(map(is_wavelength_label, labels[:1]))
        centres = np.array(list(found.values()))
        # Below another header, a few rising numbers are more likely a row's attributes.
        enough = 8 if full_rows and not labelled else 2
        if (
            len(found) >= enough
            and _could_be_wavelengths(centres, row[min(found)], labelled)
            and _heads_values(table, line, list(found))
        ):
            return Axis(True, line, list(found), centres)
        if len(found) == len(row) > 1 or sum(map(bool, row)) > max(2, len(table.rows[-1]) / 2):
            full_rows += 1
            if full_rows > 5 or np.count_nonzero(centres % 1) > len(row) / 2:
                break
    return None


def _heads_values(table: Table, line: int, columns: list[int]) -> bool:
    """Whether most rows below have numbers in these columns, unlike those below years in prose."""
    below = table.rows[line + 1 : line + 21]
    hits = (
        any(c < len(row) and table.number(row[c]) is not None and row[c] for c in columns)
        for row in below
    )
    return 2 * sum(hits) >= len(below)


def _could_be_wavelengths(values: Array, label: str, labelled: bool) -> bool:
    unit = wavelength_unit(values, label)
    if unit is None or len(values) < 2:
        return False
    ordered = np.sort(values)
    if unit == MICROMETRES and ordered[0] > _LAST_MICROMETRES:
        return False
    # A larger leap is from a wavelength to a reflectance.
    if np.any(ordered[1:] / 10 > ordered[:-1]):
        return False
    return _is_ordered(values) or (labelled and (unit != MICROMETRES or ordered[0] >= 0.2))


def _is_ordered(values: Array) -> bool:
    """Rising or falling, but for a step back where detectors overlap."""
    steps = np.diff(values)
    return bool(max(np.mean(steps > 0), np.mean(steps < 0)) >= 0.85)
