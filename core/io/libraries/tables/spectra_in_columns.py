"""Tables with wavelengths down a column, which spectra share or each have beside them."""

from __future__ import annotations

import re

import numpy as np

from ....arrays import Array
from ....progress import Progress
from ....spectra.names import first_few
from ....spectra.units import wavelength_unit
from ....translation import tr
from ...outputs.tables import unguard
from ...text import Table
from ...totals import is_summary_label
from .. import limits
from ..label_meanings import (
    is_percent_label,
    is_value_label,
    is_wavelength_label,
    is_width_label,
    plain,
)
from ..stored_spectra import Records
from .spectra_stacked import read_stacked, repeats
from .values_and_attributes import (
    describe,
    holds_numbers,
    no_wavelength,
    parse_values,
    require_no_overhang,
)
from .wavelength_axis import (
    Axis,
    cell_at,
    column_axis,
    column_label,
    has_wavelength_label,
    is_index_column,
)
from .wavelength_labels import continues

_MOST_ROWS_BELOW = 300
_GOOD_BANDS = re.compile(r"bbl|good( bands?| wavelengths?)?")
_NO_SPECTRUM = re.compile(
    r"(band|channel|index)( ?(no\.?|number|name|id))?"
    r"|(.* )?(std|stdev|stddev|std\.? dev\.?|standard deviation|uncertainty|sd)|sigma|errors?"
)
_has_digit = re.compile(r"\d").search
_ENVI_PLOT_NOTE = re.compile(r"column \d+: |envi ascii plot file", re.IGNORECASE)
_ENVI_PLOT_COLUMN = re.compile(r"column (\d+): (.*?)(~~.*)?", re.IGNORECASE)


def read_columns(table: Table, axis: Axis, progress: Progress) -> list[Records]:
    top = axis.positions[0]
    width = max(len(table.rows[row]) for row in axis.positions)
    headers = _header_rows(table, top, width)
    if headers and len(table.rows[headers[-1]]) < width:
        for row in axis.positions:
            require_no_overhang(table.rows[row], len(table.rows[headers[-1]]))
    if repeats(axis.centres):
        labelled = [r for r in headers if is_wavelength_label(cell_at(table, r, axis.line))]
        return read_stacked(table, axis, max(labelled or headers, default=None), progress)
    label = cell_at(table, headers[-1], axis.line) if len(headers) == 1 else ""
    expected = plain(label) in ("", "x", "name") or table.number(label) == 0
    if not expected and not is_wavelength_label(label):
        progress.warn(
            tr(
                "The column '{label}' is read as wavelengths, although its heading does not say "
                "so. Check that this is right."
            ).format(label=label)
        )
    limits.check_shape(width // 2, len(axis.centres))

    axes = [axis, *_further_axes(table, axis, width)]
    batches = []
    for index, (own, columns) in enumerate(zip(axes, _share_columns(axes, width))):
        part = progress.part(index / len(axes), (index + 1) / len(axes))
        batches += _read_block(table, own, columns, headers, part)
    return batches


def _header_rows(table: Table, top: int, width: int) -> list[int]:
    """The rows above the numbers that label columns, as titles and notes do not."""
    rows = [r for r in range(top) if any(map(str.strip, table.rows[r][1:]))]
    rows = [r for r in rows if not any(map(str.strip, table.rows[r][width:]))]
    rows = [r for r in rows if not _ENVI_PLOT_NOTE.match(" ".join(table.rows[r]))]
    labelled = [r for r in rows if any(map(is_wavelength_label, table.rows[r]))]
    return [r for r in rows if len(table.rows[r]) >= width - 1 or r in labelled]


def _further_axes(table: Table, first: Axis, width: int) -> list[Axis]:
    """The other wavelength columns of a table of pairs."""
    top = first.positions[0]
    if has_wavelength_label(table, first.line, top):
        columns = [c for c in range(first.line + 2, width) if has_wavelength_label(table, c, top)]
        return [axis for c in columns if (axis := column_axis(table, c, top))]
    filled = [
        c for c in range(first.line, width) if any(cell_at(table, r, c) for r in first.positions)
    ]
    axes = []
    for column in filled[2::2]:
        axis = column_axis(table, column, top)
        if axis is None or not _is_grid(axis.centres):
            return []
        axes.append(axis)
    if not axes or len(filled) % 2:
        return []
    # Smooth, rising reflectance can pass for µm; then it does so in the other columns too.
    ragged = any(axis.positions != first.positions for axis in axes)
    others = (column_axis(table, column, top) for column in filled[1::2])
    same_unit = all(wavelength_unit(a.centres) == wavelength_unit(first.centres) for a in axes)
    repeated = all(np.array_equal(axis.centres, first.centres) for axis in axes)
    smooth = any(other and _is_grid(other.centres) for other in others)
    return axes if ragged or repeated or (same_unit and not smooth) else []


def _share_columns(axes: list[Axis], width: int) -> list[list[int]]:
    """Each axis's columns: those on its right, or if the table ends in one, on its left."""
    lines = [axis.line for axis in axes]
    inner = lines[:-1] if lines[-1] == width - 1 else lines[1:]
    spans = zip([0, *inner], [*inner, width])
    taken = set(lines)
    return [[column for column in range(*span) if column not in taken] for span in spans]


def _is_grid(values: Array) -> bool:
    """Whether most steps are like the step before, as a sensor's are and a measurement's not."""
    steps = np.diff(values)
    return len(steps) < 2 or np.mean(np.abs(np.diff(steps)) < 0.25 * np.abs(steps[1:])) >= 0.7


def _read_block(
    table: Table, axis: Axis, columns: list[int], headers: list[int], progress: Progress
) -> list[Records]:
    """The columns that share one column of wavelengths."""
    width = max(columns, default=0) + 1
    rows = [table.rows[r] for r in axis.positions]
    rows = [row if len(row) >= width else row + [""] * (width - len(row)) for row in rows]
    _require_wavelengths(table, axis, columns, headers)
    spectra, skipped, widths, good = {}, [], None, None
    for index, column in enumerate(columns):
        progress.advance(index / len(columns))
        labels = [plain(cell_at(table, row, column)) for row in headers]
        cells = [row[column] for row in rows]
        if not any(map(str.strip, cells)):
            continue
        if not _holds_measurements(table, labels, cells, column < axis.line):
            skipped.append(labels[0] if labels else str(column + 1))
            continue
        values = parse_values(table, cells, labels[0] if labels else str(column + 1))
        if any(map(is_width_label, labels)):
            widths = values
        elif any(map(_GOOD_BANDS.fullmatch, labels)):
            good = values
        else:
            spectra[column] = values
    if skipped:
        progress.info(
            tr("These columns do not hold spectra and are left out: {names}.").format(
                names=first_few(skipped)
            )
        )
    if not spectra:
        return []

    values = np.array(list(spectra.values())).T
    if good is not None:
        values[good == 0] = np.nan
    names, attributes, scales = _describe_columns(table, axis, list(spectra), headers)
    unit = column_label(table, axis.line, axis.positions[0])
    if scales is not None:
        return [Records(names, attributes, axis.centres, values / scales, widths, unit, 1.0)]
    percent = all(
        any(is_percent_label(cell_at(table, row, column)) for row in headers)
        and "%" not in rows[0][column]
        for column in spectra
    )
    return [
        Records(names, attributes, axis.centres, values, widths, unit, 100.0 if percent else None)
    ]


def _holds_measurements(table: Table, labels: list[str], cells: list[str], leading: bool) -> bool:
    if labels and (_NO_SPECTRUM.fullmatch(labels[0]) or is_wavelength_label(labels[-1])):
        return False
    if leading:
        return holds_numbers(table, cells) and not is_index_column(table, cells)
    return any(map(_has_digit, cells))


def _require_wavelengths(table: Table, axis: Axis, columns: list[int], headers: list[int]) -> None:
    """Refuse a row of values that has no wavelength, among the others or just beyond them."""
    top = axis.positions[0]
    rows = sorted(set(range(top, axis.positions[-1])) - set(axis.positions))
    # The first header may number the spectra, under a blank corner.
    if headers and table.number(cell_at(table, top - 1, axis.line)) not in (None, 0):
        numbering = len(headers) == 1 and all(cell_at(table, top - 1, c).isdigit() for c in columns)
        rows += [] if numbering or (axis.line and cell_at(table, top - 1, 0)) else [top - 1]
    beyond = ((top - 1, axis.centres), (axis.positions[-1] + 1, axis.centres[::-1]))
    for row, run in beyond:
        if 0 <= row < len(table.rows) and continues(cell_at(table, row, axis.line), run, table):
            rows.append(row)
    for row in rows:
        label, cells = cell_at(table, row, axis.line), [cell_at(table, row, c) for c in columns]
        # USGS marks a deleted wavelength with a negative number.
        if holds_numbers(table, cells) and not label.startswith("-1"):
            raise no_wavelength(label, max(cells))


def _describe_columns(
    table: Table, axis: Axis, columns: list[int], headers: list[int]
) -> tuple[list[str], list[dict[str, str]], Array | None]:
    labels, lines = [], []
    for row in headers:
        label = cell_at(table, row, axis.line) or cell_at(table, row, 0)
        cells = [unguard(cell_at(table, row, column)) for column in columns]
        is_axis_label = is_wavelength_label(label) or plain(label) in ("", "x")
        if not is_axis_label and not any(cells) and axis.line + len(columns) < len(table.rows[row]):
            # In a table of pairs, a name may stand above the wavelengths.
            label, cells, is_axis_label = "", [unguard(label)] * len(columns), True
        if all(map(is_value_label, cells)) and (is_axis_label or is_value_label(label)):
            continue
        is_name = is_axis_label or (len(headers) == 1 and table.number(label) != 0)
        labels.append("name" if is_name else label)
        lines.append(cells)
    for row in _attribute_rows_below(table, axis) if headers and len(columns) > 1 else []:
        labels.append(cell_at(table, row, axis.line))
        lines.append([unguard(cell_at(table, row, column)) for column in columns])
    texts = list(zip(*lines)) or [()] * len(columns)
    names, attributes, scales = describe(table, labels, texts)
    plotted = _envi_plot_names(table, axis.positions[0])
    return [plotted.get(c, name) for c, name in zip(columns, names)], attributes, scales


def _attribute_rows_below(table: Table, axis: Axis) -> list[int]:
    """Labelled rows after the last wavelength that fill the table, as notes do not."""
    last = axis.positions[-1]
    return [
        row
        for row in range(last + 1, min(len(table.rows), last + _MOST_ROWS_BELOW))
        if len(table.rows[row]) == len(table.rows[last])
        and sum(map(bool, table.rows[row])) > 2
        and table.number(label := cell_at(table, row, axis.line)) is None
        and not is_summary_label(label)
    ]


def _envi_plot_names(table: Table, top: int) -> dict[int, str]:
    """ENVI's ASCII export lists its columns' names above the numbers."""
    matches = (_ENVI_PLOT_COLUMN.fullmatch(" ".join(row)) for row in table.rows[:top])
    return {int(match[1]) - 1: match[2] for match in matches if match}
