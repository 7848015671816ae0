"""RELAB's text: a count, that many lines of wavelength, reflectance and deviation, and remarks."""

from __future__ import annotations

import re

from ....errors import DanserError
from ....translation import tr
from ..context import ReadContext
from ..file_tree import Entry
from ..stored_spectra import Records
from .instrument_text import parse_lines, spectrum_text

_NUMBERS = re.compile(r"[ \t]*[-+]?[\d.][-+\d.eE]*([ \t]+[-+\d.eE]+){1,2}[ \t]*")


def recognises(entry: Entry) -> bool:
    count, _, rest = entry.start_text.lstrip().partition("\n")
    first = rest.lstrip().partition("\n")[0]
    return bool(re.fullmatch(r"\d{1,6}", count.strip()) and _NUMBERS.fullmatch(first))


def read(entry: Entry, context: ReadContext) -> list[list[Records]]:
    count, *lines = filter(str.strip, spectrum_text(entry).split("\n"))
    found = next((k for k, line in enumerate(lines) if not _NUMBERS.fullmatch(line)), len(lines))
    if found != int(count):
        raise DanserError(
            tr(
                "The first line announces {count} lines of numbers but {found} follow. Download or "
                "copy the file again, or remove the first line if it is not a count of lines."
            ).format(count=int(count), found=found)
        )
    numbers = parse_lines("\n".join(lines[:found]), 2)
    if numbers.shape[1] > 2:
        context.info(
            tr("The third column is assumed to hold standard deviations, and is not used."),
            entry.name,
        )
    remarks = "; ".join(" ".join(line.split()) for line in lines[found:])
    attributes = {"comment": remarks} if remarks else {}
    return [[Records([""], [attributes], numbers[:, 0], numbers[:, 1:2])]]
