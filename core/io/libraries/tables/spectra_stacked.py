"""Tables with one row for each value of each spectrum, as R and databases give them."""

from __future__ import annotations

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....progress import Progress
from ....translation import tr
from ...outputs.tables import unguard
from ...text import Table
from .. import limits
from ..label_meanings import find_name_label, is_percent_label, is_value_label
from ..stored_spectra import Records
from .values_and_attributes import describe, holds_numbers, no_wavelength, parse_values
from .wavelength_axis import Axis, cell_at


def repeats(centres: Array) -> bool:
    """Whether wavelengths are those of several spectra, one after the other."""
    return 2 * len(np.unique(centres)) <= len(centres)


def read_stacked(
    table: Table, axis: Axis, header_row: int | None, progress: Progress
) -> list[Records]:
    header = [] if header_row is None else table.rows[header_row]
    others = [column for column in range(len(header)) if column != axis.line]
    measured = [c for c in others if header[c].strip() and is_value_label(header[c])]
    if len(measured) != 1:
        raise _unnamed_repeats()
    for row in sorted(set(range((header_row or 0) + 1, axis.positions[-1])) - set(axis.positions)):
        if holds_numbers(table, [value := cell_at(table, row, measured[0])]):
            raise no_wavelength(cell_at(table, row, axis.line), value)
    others.remove(measured[0])
    key = find_name_label([header[column] for column in others])
    groups: dict[tuple[str, ...], list[int]] = {}
    for index, row in enumerate(axis.positions):
        cells = [cell_at(table, row, c) for c in (others if key is None else [others[key]])]
        identity = tuple(" ".join(cell.split()) for cell in cells)
        groups.setdefault(identity, []).append(index)
    limits.check_shape(len(groups))

    firsts = [axis.positions[members[0]] for members in groups.values()]
    texts = [[unguard(cell_at(table, row, column)) for column in others] for row in firsts]
    names, attributes, _ = describe(table, [header[column] for column in others], texts)
    scale = 100.0 if is_percent_label(header[measured[0]]) else None
    batches = []
    for name, own, members in zip(names, attributes, groups.values()):
        progress.check()
        cells = [cell_at(table, axis.positions[index], measured[0]) for index in members]
        values = parse_values(table, cells, name)[:, None]
        centres = axis.centres[members]
        if repeats(centres) and not name:
            raise _unnamed_repeats()
        if repeats(centres):
            message = tr("Several spectra are called '{name}', so give each a name of its own.")
            raise DanserError(message.format(name=name))
        if len(centres) == 1:
            message = tr(
                "The spectrum '{name}' has only one row, and so only one wavelength. Correct the "
                "name if it is mistyped, or remove the row."
            )
            raise DanserError(message.format(name=name))
        batches.append(Records([name], [own], centres, values, None, header[axis.line], scale))
    return batches


def _unnamed_repeats() -> DanserError:
    return DanserError(
        tr(
            "The wavelengths repeat, so give each spectrum a column of its own, or use the "
            "columns 'name', 'wavelength' and 'reflectance'."
        )
    )
