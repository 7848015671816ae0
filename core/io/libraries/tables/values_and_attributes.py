"""Turning a table's cells into values, names and attributes, whichever way its spectra lie."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....spectra.library import NAME_FIELD
from ....translation import tr
from ...text import Table
from ..label_meanings import (
    ENVI_NAME_FIELD,
    attribute_names,
    find_name_label,
    is_wavelength_label,
    plain,
)
from ..stored_spectra import SCALE_FIELD

# Radiative transfer models put a zero where a parameter's wavelength would be.
_PARAMETER = "parameter"
_NAMES_ONLY = ("", NAME_FIELD, "names", ENVI_NAME_FIELD)


def describe(
    table: Table, labels: Sequence[str], texts: Sequence[Sequence[str]]
) -> tuple[list[str], list[dict[str, str]], Array | None]:
    """The spectra's names, attributes and any declared scales, from their cells of text."""
    columns = {
        i: column for i, column in enumerate(zip(*texts)) if labels[i].strip() or any(column)
    }
    scales = None
    for index in [i for i in columns if plain(labels[i]) == SCALE_FIELD]:
        scales = parse_values(table, columns.pop(index), SCALE_FIELD)
        scales = scales if np.all(scales > 0) else None

    key = find_name_label(labels)
    if key not in columns:
        worded = [i for i, column in columns.items() if table.numbers(column) is None]
        unique = [i for i in worded if len(set(columns[i])) == len(texts)]
        key = next(iter(unique + worded + [i for i in columns if not labels[i].strip()]), None)
    names = [""] * len(texts) if key is None else list(columns[key])
    # Another label's column stays an attribute, for CLASS_FIELD to name.
    if key is not None and (plain(labels[key]) in _NAMES_ONLY or is_wavelength_label(labels[key])):
        del columns[key]
    fields = attribute_names(
        [_PARAMETER if table.number(labels[index]) == 0 else labels[index] for index in columns]
    )
    attributes = [dict(zip(fields, values)) for values in zip(*columns.values())]
    return names, attributes or [{} for _ in names], scales


def parse_values(table: Table, cells: Sequence[str], place: str) -> Array:
    """The numbers in a row or column that begins with ``place``."""
    values = table.numbers(cells)
    if values is None:
        text = next(cell for cell in cells if table.number(cell) is None)
        raise DanserError(
            tr(
                "The value '{text}' in the row or column '{place}' is not a number. Correct it, or "
                "leave the cell empty."
            ).format(text=text.strip()[:40], place=place.strip()[:40])
        )
    return values


def require_no_overhang(row: Sequence[str], width: int) -> None:
    if any(map(str.strip, row[width:])):
        raise DanserError(
            tr(
                "The row '{place}' has more cells than the header, so put quotes around names "
                "and numbers that hold the separator."
            ).format(place=row[0].strip()[:40])
        )


def holds_numbers(table: Table, cells: Sequence[str]) -> bool:
    """Whether cells are numbers or gaps, and not all gaps."""
    values = table.numbers(cells)
    return values is not None and not np.isnan(values).all()


def no_wavelength(label: str, value: str) -> DanserError:
    return DanserError(
        tr(
            "The value {value} has '{label}' for its wavelength, which is not a valid wavelength "
            "here. Correct the wavelength, or remove its row or column."
        ).format(value=value.strip()[:40], label=label.strip()[:40])
    )
