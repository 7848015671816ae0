"""The ECOSTRESS library and its forerunner, the ASTER library: one spectrum in each file."""

from __future__ import annotations

import re

import numpy as np

from ....arrays import Array
from ....spectra.library import CLASS_FIELD
from ....translation import tr
from ...text import parse_number
from ..context import ReadContext
from ..file_tree import Entry
from ..standardising.other_quantities import quantity_in
from ..stored_spectra import NotALibrary, Records
from .instrument_text import parse_fields, parse_lines, split_at_numbers, truncated

# The files' own 'Class' is a broad group, such as carbonates.
_ATTRIBUTES = {
    "type": "type",
    "class": "group",
    "subclass": "subclass",
    "genus": "genus",
    "species": "species",
    "particle size": "particle size",
    "sample no.": "sample",
    "owner": "owner",
}
_STONY = re.compile("rock|mineral|soil|meteorite|lunar", re.IGNORECASE)


def recognises(entry: Entry) -> bool:
    return list(parse_fields(entry.start_text, ":"))[:3] == ["name", "type", "class"]


def read(entry: Entry, context: ReadContext) -> list[list[Records]]:
    header, body = split_at_numbers(entry, after=r"^[ \t]*y units\s*:")
    fields = parse_fields(header, ":")
    if "x units" not in fields and "spectrum" not in entry.name.lower():
        raise NotALibrary(
            tr(
                "The file only describes a sample and holds no measurements. Choose the sample's "
                "file that ends in 'spectrum.txt'."
            )
        )

    numbers = parse_lines(body, 2)
    # The count alone is wrong in some whole files.
    count = parse_number(fields.get("number of x values", "")) or 0
    ends = [parse_number(fields.get(key, "")) or 0 for key in ("first x value", "last x value")]
    if len(numbers) < count and not np.allclose(sorted(ends), sorted(numbers[[0, -1], 0]), 2e-3):
        raise truncated()

    attributes = {new: fields[old] for old, new in _ATTRIBUTES.items() if old in fields}
    name = fields.get("name", "")
    attributes = {CLASS_FIELD: _material(name, fields.get("type", "")), **attributes}
    unit, measured = fields.get("x units"), fields.get("y units", "")
    scale = 100.0 if re.search("percent|%", measured.lower()) else None
    centres, values = numbers[:, 0], numbers[:, 1:2]
    if scale and not context.scale and _holds_fractions(values, fields.get("type", "")):
        scale = 1.0
        message = tr(
            "The values are labelled as percent but are read as fractions, because no rock, "
            "mineral or soil stays under 1% reflectance."
        )
        context.warn(message, entry.name)
    return [
        [Records([name], [attributes], centres, values, None, unit, scale, quantity_in(measured))]
    ]


def _holds_fractions(values: Array, kind: str) -> bool:
    """Water, leaves in the thermal range and black coatings can be that dark in percent."""
    return bool(_STONY.match(kind)) and not np.any(values > 1)


def _material(name: str, kind: str) -> str:
    """A mineral's name without its formula, or the Greek letter that belongs to the formula."""
    if not kind.lower().startswith("mineral"):
        return name
    match = re.match(r"[^\s(]+( (?!(?i:alpha|beta|gamma|delta)\b)[A-Za-z][a-z]{3,}(?!\S))*", name)
    return match[0].rstrip(",;") if match else name
