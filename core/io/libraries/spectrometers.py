"""Field spectrometers' text files: Spectral Evolution .sed and SVC .sig. ASD's is a table."""

from __future__ import annotations

import re

import numpy as np

from ...arrays import Array
from ...errors import DanserError
from ...spectra.units import NANOMETRES
from ...translation import tr
from ..text import parse_number
from .number_lines import parse_fields, parse_lines, split_at_numbers, truncated
from .records import Reading, Records
from .sources import Entry

_SIG = re.compile(r"\s*/\*+ *Spectra Vista SIG Data", re.IGNORECASE)


def recognises(entry: Entry) -> bool:
    fields = parse_fields(entry.start_text, ":")
    is_sed = {"version", "instrument"} <= fields.keys() and bool(
        {"detectors", "data"} & fields.keys()
    )
    return is_sed or bool(_SIG.match(entry.start_text))


def read(entry: Entry, reading: Reading) -> list[list[Records]]:
    header, body = split_at_numbers(entry.text(), after=r"^\s*data\s*[:=]")
    if _SIG.match(header):
        fields, numbers = parse_fields(header, "="), parse_lines(body, 4)
        values, scale, comment = numbers[:, 3], 100.0, fields.get("comm", "")
    else:
        fields, numbers = parse_fields(header, ":"), parse_lines(body, 2)
        if len(numbers) < (parse_number(fields.get("channels", "")) or 0):
            raise truncated()
        labels = re.split(r"\t+| {2,}|;", header.rstrip().rpartition("\n")[2].strip().lower())
        values, scale = _sed_reflectance(labels, numbers, entry.name, reading)
        comment = fields.get("comment", "")
    attributes = {"instrument": fields.get("instrument", ""), "comment": comment}
    attributes = {field: value for field, value in attributes.items() if value}
    return [
        [
            Records(
                [entry.stem], [attributes], numbers[:, 0], values[:, None], None, NANOMETRES, scale
            )
        ]
    ]


def _sed_reflectance(
    labels: list[str], numbers: Array, file: str, reading: Reading
) -> tuple[Array, float]:
    """The reflectance column and its scale; else the target over the reference."""
    columns = dict(zip(labels, numbers.T)) if len(labels) == numbers.shape[1] else {}

    def find(pattern: str) -> str | None:
        return next((label for label in columns if re.search(pattern, label)), None)

    if label := find(r"^(reflect|tgt\.?/ref)"):
        return columns[label], 100.0 if "%" in label else 1.0
    target, reference = find(r"\(target\)"), find(r"\(ref")
    if target is None or reference is None:
        raise DanserError(
            tr("It has neither reflectance nor a reference scan, so export it as reflectance.")
        )
    reading.info(tr("Reflectance is taken to be the target's values over the reference's."), file)
    white = columns[reference]
    with np.errstate(all="ignore"):
        return np.where(white > 0, columns[target] / white, np.nan), 1.0
