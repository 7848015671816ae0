"""The formats, in the order in which they are tried."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from ..context import ReadContext
from ..file_tree import Entry, is_office_file
from ..stored_spectra import Records
from . import asd, ecostress, enmapbox, envi, excel, jcamp, relab, spectrometers, text_table, usgs


@dataclass(frozen=True)
class Format:
    """``read`` gives lists of records, each list on one scale; ``parts`` the files it uses up."""

    recognises: Callable[[Entry], bool]
    read: Callable[[Entry, ReadContext], list[list[Records]]]
    parts: Callable[[Entry], list[Entry]] = lambda entry: [entry]


TABLES = Format(text_table.recognises, text_table.read)
# The first that recognises a file reads it. Any text may be a table, so tables come last.
FORMATS = (
    Format(asd.recognises, asd.read),
    Format(envi.recognises, envi.read, envi.parts),
    Format(usgs.recognises, usgs.read, usgs.parts),
    Format(is_office_file, excel.read),
    Format(enmapbox.recognises, enmapbox.read),
    Format(ecostress.recognises, ecostress.read),
    Format(jcamp.recognises, jcamp.read),
    Format(spectrometers.recognises, spectrometers.read),
    Format(relab.recognises, relab.read),
    TABLES,
)
