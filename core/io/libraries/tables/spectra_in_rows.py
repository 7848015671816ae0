"""Tables with a header of wavelengths, and one spectrum in each row."""

from __future__ import annotations

from collections.abc import Iterator
from operator import itemgetter

import numpy as np

from ....arrays import Array
from ....progress import Progress
from ....spectra.units import named_unit
from ...outputs.tables import unguard
from ...text import Table
from .. import limits
from ..label_meanings import is_width_label
from ..stored_spectra import Records
from .values_and_attributes import (
    describe,
    holds_numbers,
    no_wavelength,
    parse_values,
    require_no_overhang,
)
from .wavelength_axis import Axis
from .wavelength_labels import continues


def read_rows(table: Table, axis: Axis, progress: Progress) -> list[Records]:
    header = table.rows[axis.line]
    limits.check_shape(len(table.rows) - axis.line - 1, len(axis.centres))
    others = sorted(set(range(len(header))) - set(axis.positions))
    spectra, texts, widths = [], [], None
    for row, values in _parse_rows(table, axis, progress):
        text = [unguard(row[column]) for column in others]
        if is_width_label(row[0]) and not any(text[1:]) and np.all(values > 1e-3 * axis.centres):
            widths = values
        else:
            spectra.append(values)
            texts.append(text)
    if not spectra:
        return []
    for column, cells in zip(others, zip(*texts)):
        among = axis.positions[0] < column < axis.positions[-1]
        unlabelled = column > 0 and table.number(header[column]) not in (None, 0)
        run = {axis.positions[0] - 1: axis.centres, axis.positions[-1] + 1: axis.centres[::-1]}
        mistyped = column in run and continues(header[column], run[column], table)
        if (among or unlabelled or mistyped) and holds_numbers(table, cells):
            raise no_wavelength(header[column], max(cells))

    names, attributes, scales = describe(table, [header[column] for column in others], texts)
    stored = np.array(spectra).T
    unit = next(filter(named_unit, [header[axis.positions[0]], header[0]]), None)
    if scales is None:
        return [Records(names, attributes, axis.centres, stored, widths, unit)]
    return [Records(names, attributes, axis.centres, stored / scales, widths, unit, 1.0)]


def _parse_rows(table: Table, axis: Axis, progress: Progress) -> Iterator[tuple[list[str], Array]]:
    """Each row and its values; not notes, a row of units, or the header again."""
    header, body = table.rows[axis.line], table.rows[axis.line + 1 :]
    pick = itemgetter(*axis.positions)
    for index, row in enumerate(body):
        if index % 32 == 0:
            progress.advance(index / len(body))
        if len(row) != len(header):
            require_no_overhang(row, len(header))
            row = row + [""] * (len(header) - len(row))
        cells = pick(row)
        is_note = not any(cells) and sum(map(bool, row)) == 1
        is_units = index == 0 and all(table.number(cell) is None for cell in cells)
        if not (row == header or is_note or is_units):
            yield row, parse_values(table, cells, row[0])
