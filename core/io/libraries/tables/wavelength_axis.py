"""Where a table's wavelengths are: along a header row, or down a column."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....spectra.units import MICROMETRES, wavelength_unit
from ....translation import tr
from ...text import Table
from ..label_meanings import find_name_label, is_wavelength_label, plain
from .wavelength_labels import (
    LONG_RUN,
    counts_samples,
    label_wavelength,
    longest_run,
    sounds_spectral,
)

# Titles and metadata are looked for this far down, and labels this far to the right.
_SEARCH_DEPTH = 300
_LABEL_DEPTH = 20
_MEASURE = re.compile(r"\d[ _]*[^\W\d_]")
# Beyond the thermal infrared, rising numbers are something else.
_LAST_MICROMETRES = 15
# Air absorbs what is shorter, so numbers that count up from below are those of samples.
_FIRST_NANOMETRES = 180


@dataclass(frozen=True)
class Axis:
    """A ``WavelengthRun`` in row or column ``line``, at ``positions`` along it."""

    in_header: bool
    line: int
    positions: list[int]
    centres: Array
    guessed: bool = False
    rivals: list[int] = field(default_factory=list)

    def label(self, table: Table, position: int) -> str:
        return cell_at(table, *((self.line, position) if self.in_header else (position, self.line)))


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
    if down.guessed:
        return down if counts_samples(across.centres) else across
    if not 0 < top <= across.line and _outweighs(across, down, table):
        return across
    if across.guessed or has_wavelength_label(table, down.line, top) or 0 < top <= across.line:
        return down
    if top > across.line + 1 and table.number(cell_at(table, across.line, down.line)) == 0:
        return down
    return _likelier(across, down, table)


def _likelier(across: Axis, down: Axis, table: Table) -> Axis:
    """Of a header and a first column that both look like wavelengths, and have no such label."""
    if _is_ordered(across.centres) != _is_ordered(down.centres):
        return across if _is_ordered(across.centres) else down
    if find_name_label([cell_at(table, across.line, down.line)]) is not None:
        return across
    for numbering, other in ((down, across), (across, down)):
        too_low = numbering.centres[0] < _FIRST_NANOMETRES <= other.centres.min()
        if too_low and counts_samples(numbering.centres) and len(other.centres) >= LONG_RUN:
            return other
    shorter, longer = sorted((across, down), key=lambda axis: len(axis.centres))
    if len(longer.centres) >= 3 * len(shorter.centres):
        return longer
    raise DanserError(
        tr(
            "Both the first row and the first column could be wavelengths. Write 'wavelength' at "
            "the top of the first column if it holds them, or 'name' if it holds the names of the "
            "spectra."
        )
    )


def _outweighs(across: Axis, down: Axis, table: Table) -> bool:
    """Whether a long header of wavelengths makes a column an attribute, whatever its label."""
    centres, header = across.centres, table.rows[across.line]
    if len(centres) < LONG_RUN or not _is_ordered(centres) or counts_samples(centres):
        return False
    corner = cell_at(table, across.line, down.line)
    if across.guessed:
        heads_wavelengths = plain(corner) in ("", "x", "name", "band") or is_wavelength_label(
            corner
        )
        spectral = sounds_spectral(header[across.positions[0]])
        if not heads_wavelengths and (spectral or find_name_label([corner]) is not None):
            return True
    # Models head their parameters with zeros.
    if sum(table.number(cell) == 0 for cell in header[: across.positions[0]]) > 1:
        return True
    named = find_name_label(["" if c == down.line else cell for c, cell in enumerate(header)])
    shorter = len(np.unique(down.centres)) < len(centres)
    if _is_ordered(down.centres):
        return named is not None and shorter and not across.guessed
    return named is not None or shorter


def column_axis(table: Table, column: int, top: int = 0) -> Axis | None:
    """The numbers that run down a column from row ``top`` on, if they can be wavelengths."""
    cells = [row[column] if column < len(row) else "" for row in table.rows]
    axis = _run_down(cells, column, top, table)
    if axis is None:
        return None
    first = axis.positions[0]
    if 2 * (len(axis.positions) + len(axis.rivals)) < sum(map(bool, cells[first:])):
        return None
    labelled = has_wavelength_label(table, column, first)
    label = column_label(table, column, first)
    return axis if could_be_wavelengths(axis.centres, label, labelled) else None


def cell_at(table: Table, row: int, column: int) -> str:
    cells = table.rows[row]
    return cells[column].strip() if column < len(cells) else ""


def column_label(table: Table, column: int, top: int) -> str:
    """The labels just above row ``top``, which may be on two rows: a name and a unit."""
    rows = [r for r in range(max(0, top - 2), top) if sum(map(bool, table.rows[r])) > 1]
    labels = (cell_at(table, row, column) for row in rows)
    # The unit in an attribute such as 'clay under 2 um' is not that of the wavelengths.
    return " ".join(k for k in labels if is_wavelength_label(k) or not _MEASURE.search(k))


def has_wavelength_label(table: Table, column: int, top: int) -> bool:
    rows = (r for r in range(top) if r == top - 1 or sum(map(bool, table.rows[r])) > 1)
    return any(is_wavelength_label(cell_at(table, row, column)) for row in rows)


def _run_down(cells: list[str], column: int, top: int, table: Table) -> Axis | None:
    first = next((r for r in range(top, _SEARCH_DEPTH + top) if _starts_run(cells, r, table)), None)
    if first is not None and (values := table.numbers(cells[first:])) is not None:
        known = np.flatnonzero(values > 0)
        return Axis(False, column, (first + known).tolist(), values[known]) if known.size else None
    if first is None and not longest_run(cells[top : top + _SEARCH_DEPTH], table):
        return None
    first = top if first is None else first
    run = longest_run([""] * first + cells[first:], table)
    # The names of spectra may be numbered too.
    if run is None or (run.guessed and not sounds_spectral(cells[run.positions[0]])):
        return None
    return Axis(False, column, run.positions, run.centres, run.guessed, run.rivals)


def _starts_run(cells: list[str], row: int, table: Table) -> bool:
    numbers = [label_wavelength(cell, table) for cell in cells[row : row + 3]]
    return any(numbers[:1]) and any(numbers[1:])


def _first_column_axis(table: Table) -> Axis | None:
    """The first column, after any of row numbers, if it holds wavelengths; else a labelled one."""
    width = max(map(len, table.rows), default=0)
    first = None
    for column in range(min(width, _SEARCH_DEPTH)):
        if first := column_axis(table, column):
            if not first.guessed:
                return first
            break
        if not is_index_column(table, [cell_at(table, r, column) for r in range(len(table.rows))]):
            break
    labelled = {
        column
        for row in table.rows[:_LABEL_DEPTH]
        for column, cell in enumerate(row[:_SEARCH_DEPTH])
        if not cell[:1].isdigit() and is_wavelength_label(cell)
    }
    axes = filter(None, (column_axis(table, column) for column in sorted(labelled)))
    return next((a for a in axes if has_wavelength_label(table, a.line, a.positions[0])), first)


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
        run = longest_run(row, table)
        found, centres = (set(run.positions), run.centres) if run else (set(), np.empty(0))
        labels = [cell for column, cell in enumerate(row) if column not in found]
        labelled = find_name_label(labels) is not None or any(map(is_wavelength_label, labels[:1]))
        # Below another header, a few rising numbers are more likely a row's attributes.
        enough = LONG_RUN if full_rows and not labelled else 2
        if (
            run
            and len(found) >= enough
            and could_be_wavelengths(centres, row[min(found)], labelled)
            and _heads_values(table, line, run.positions)
        ):
            return Axis(True, line, run.positions, centres, run.guessed, run.rivals)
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


def could_be_wavelengths(values: Array, label: str, labelled: bool) -> bool:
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
