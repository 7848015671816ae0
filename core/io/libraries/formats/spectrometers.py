"""Field spectrometers' text: Spectral Evolution .sed, SVC .sig and Jaz. ASD's is a table."""

from __future__ import annotations

import re

from ....arrays import Array
from ....spectra.units import NANOMETRES
from ....translation import tr
from ...text import parse_number
from ..context import ReadContext
from ..file_tree import Entry
from ..label_meanings import is_wavelength_label
from ..standardising.other_quantities import over_reference, quantity_in
from ..stored_spectra import NotReflectance, Records
from .instrument_text import parse_fields, parse_lines, split_at_numbers, truncated

_SIG = re.compile(r"\s*/\*+ *Spectra Vista SIG Data", re.IGNORECASE)
# Jaz heads its columns wavelength, dark, reference, sample and processed, with their initials.
_JAZ = re.compile(r"^>>>>>Begin.*\n\s*W[ \t]+[DRSP]\b", re.MULTILINE | re.IGNORECASE)


def recognises(entry: Entry) -> bool:
    fields = parse_fields(entry.start_text, ":")
    is_sed = {"version", "instrument"} <= fields.keys() and bool(
        {"detectors", "data"} & fields.keys()
    )
    return is_sed or bool(_SIG.match(entry.start_text)) or _is_jaz(entry)


def read(entry: Entry, context: ReadContext) -> list[list[Records]]:
    if _SIG.match(entry.start_text):
        return [[_read_sig(entry)]]
    return [[_read_jaz(entry) if _is_jaz(entry) else _read_sed(entry, context)]]


def _is_jaz(entry: Entry) -> bool:
    return ">>>>>" in entry.start_text and bool(_JAZ.search(entry.start_text))


def _read_sig(entry: Entry) -> Records:
    header, body = split_at_numbers(entry, after=r"^[ \t]*data[ \t]*=")
    fields, numbers = parse_fields(header, "="), parse_lines(body, 4)
    return _records(numbers[:, 0], numbers[:, 3], 100.0, fields)


def _read_jaz(entry: Entry) -> Records:
    header, body = split_at_numbers(entry, after="^>>>>>begin")
    body, end, _ = body.partition(">>>>>")
    if not end:
        raise truncated()
    columns = _labelled_columns(header, parse_lines(body, 2), r"\s+")
    if not {"w", "r", "p"} <= columns.keys():
        raise _no_reference()
    return _records(columns["w"], columns["p"], 100.0, {})


def _read_sed(entry: Entry, context: ReadContext) -> Records:
    header, body = split_at_numbers(entry, after=r"^[ \t]*data[ \t]*:")
    fields, numbers = parse_fields(header, ":"), parse_lines(body, 2)
    if len(numbers) < (parse_number(fields.get("channels", "")) or 0):
        raise truncated()
    columns = _labelled_columns(header, numbers, r"\t+| {2,}|;")
    centres = next((v for label, v in columns.items() if is_wavelength_label(label)), numbers[:, 0])

    def find(pattern: str) -> str | None:
        return next((label for label in columns if re.search(pattern, label)), None)

    if label := find(r"^(reflect|tgt\.?/ref)"):
        return _records(centres, columns[label], 100.0 if "%" in label else 1.0, fields)
    target, reference = find(r"\(target\)"), find(r"\(ref")
    if target is None or reference is None:
        raise _no_reference()
    message = tr(
        "The file holds no finished reflectance, so it is calculated by dividing the target scan "
        "by the reference scan."
    )
    context.info(message, entry.name)
    return _records(centres, over_reference(columns[target], columns[reference]), 1.0, fields)


def _labelled_columns(header: str, numbers: Array, separator: str) -> dict[str, Array]:
    """The columns by their lower-case labels, which are the header's last line."""
    labels = re.split(separator, header.rstrip().rpartition("\n")[2].strip().lower())
    return dict(zip(map(str.strip, labels), numbers.T)) if len(labels) == numbers.shape[1] else {}


def _records(centres: Array, values: Array, scale: float, fields: dict[str, str]) -> Records:
    comment = fields.get("comment") or fields.get("comm")
    described = {"instrument": fields.get("instrument"), "comment": comment}
    attributes = {field: value for field, value in described.items() if value}
    # A ratio of radiances is reflectance, whatever the instrument was set to show.
    quantity = quantity_in(fields.get("measurement", "").lower().replace("radiance", ""))
    return Records([""], [attributes], centres, values[:, None], None, NANOMETRES, scale, quantity)


def _no_reference() -> NotReflectance:
    return NotReflectance(
        tr(
            "The file has neither reflectance nor a reference scan to calculate it from. Export "
            "the measurement as reflectance."
        )
    )
