"""Reading a table whose spectra lie in rows, in columns, or one below the other."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....progress import Progress
from ....translation import tr
from ...text import Table
from ...totals import is_total_label
from ..stored_spectra import NotALibrary, Records
from .spectra_in_columns import read_columns
from .spectra_in_rows import read_rows
from .wavelength_axis import Axis, find_axis
from .wavelength_labels import other_quantity, says_percent, sounds_spectral


def read_table(table: Table, progress: Progress) -> list[Records]:
    if not table.rows:
        return []
    table = _without_total_below(table)
    axis = find_axis(table)
    if axis is None:
        raise no_spectra()
    label = axis.label(table, axis.positions[0])
    if axis.guessed:
        message = tr("The numbers in the labels '{first}' to '{last}' are read as wavelengths.")
        report = progress.info if sounds_spectral(label) else progress.warn
        report(message.format(first=label, last=axis.label(table, axis.positions[-1])))
    if axis.rivals:
        message = tr(
            "The values under labels such as '{used}' are read. A second series, from '{other}' "
            "on, is left out; to use that one instead, save it in a table of its own."
        )
        progress.warn(message.format(used=label, other=axis.label(table, axis.rivals[0])))
        table, axis = _without_rivals(table, axis)
    scale = 100.0 if says_percent(label) else None
    return [
        replace(records, quantity=other_quantity(label), scale=records.scale or scale)
        for records in (read_rows if axis.in_header else read_columns)(table, axis, progress)
    ]


def _without_total_below(table: Table) -> Table:
    """Below a column of wavelengths, their sum would pass for one more."""
    *above, last = table.rows
    if above and is_total_label(last[0]) and above[-1][0] != last[0]:
        shorter = replace(table, rows=above)
        if (axis := find_axis(shorter)) and not axis.in_header:
            return shorter
    return table


def _without_rivals(table: Table, axis: Axis) -> tuple[Table, Axis]:
    rivals = set(axis.rivals)
    if axis.in_header:
        rows = [[cell for c, cell in enumerate(row) if c not in rivals] for row in table.rows]
    else:
        rows = [row for r, row in enumerate(table.rows) if r not in rivals]
    positions = axis.positions - np.searchsorted(sorted(rivals), axis.positions)
    return replace(table, rows=rows), replace(axis, positions=positions.tolist(), rivals=[])


def no_spectra() -> NotALibrary:
    return NotALibrary(
        tr(
            "The file holds no spectra with wavelengths. Choose a spectral library, or a table "
            "with wavelengths in nm or µm in its header or its first column."
        )
    )
