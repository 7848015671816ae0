"""A quick way through the simplest table, which archives hold by the thousand.

It is a column of wavelengths and one of values, under at most one row of labels. The result is
that of ``any_layout``, which reads whatever is less plain.
"""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ....progress import Progress
from ...text import Table, split_number_pairs
from ..label_meanings import is_wavelength_label
from ..stored_spectra import Records
from .spectra_in_columns import read_columns
from .wavelength_axis import Axis, could_be_wavelengths


def read_single_spectrum(text: str) -> Records | None:
    """None if the text is not of this plain kind."""
    pairs = split_number_pairs(text)
    if pairs is None:
        return None
    header, numbers = pairs
    labelled = _labelled_records(header)
    if labelled is None or not _are_wavelengths(numbers[:, 0].tobytes(), labelled.unit or ""):
        return None
    return replace(labelled, centres=numbers[:, 0], values=numbers[:, 1:])


@lru_cache(maxsize=16)
def _labelled_records(header: tuple[str, ...]) -> Records | None:
    """The name, unit and scale that a header gives to any spectrum below it."""
    if header and not _heads_one_spectrum(header):
        return None
    rows = [list(header)] * bool(header) + [["400", "0.5"], ["500", "0.5"]]
    axis = Axis(False, 0, [len(rows) - 2, len(rows) - 1], np.array([400.0, 500.0]))
    return next(iter(read_columns(Table(rows), axis, Progress().muted())), None)


def _heads_one_spectrum(header: tuple[str, ...]) -> bool:
    if len(header) != 2 or not header[1].strip():
        return False
    return is_wavelength_label(header[0]) and not any(map(str.isdigit, header[0]))


@lru_cache(maxsize=16)
def _are_wavelengths(column: bytes, label: str) -> bool:
    centres = np.frombuffer(column)
    distinct = len(np.unique(centres)) == len(centres)
    return distinct and centres.min() > 0 and could_be_wavelengths(centres, label, labelled=False)
