"""JCAMP-DX: blocks of '##LABEL= value' records, each with a table of pairs or of even steps."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....spectra.units import MAX_REFLECTANCE, bright_level
from ....translation import tr
from ...text import parse_number
from .. import limits
from ..context import ReadContext
from ..file_tree import Entry, plain_lines
from ..standardising.other_quantities import over_reference, quantity_in
from ..stored_spectra import NotALibrary, Records
from .instrument_text import truncated
from .jcamp_numbers import even_values, pairs

_START = re.compile(r"^\W*##\s*(title|jcamp-?dx)\s*=", re.IGNORECASE | re.MULTILINE)
_TABLE = re.compile(r"##\s*(jcamp|data ?type|xy ?data|xy ?points)", re.IGNORECASE)
_RECORD = re.compile(r"^[ \t]*##([^=\n]*)=", re.MULTILINE)
_DERIVED = re.compile(r"kubelka|log ?\(?1 ?/ ?r\)?|epsilon|arbitrary units")
# The blocks of an Ocean Optics export, by the word that ends their titles.
_SCAN = re.compile(r"(?:.*: *)?(processed|dark|reference)(?: spectrum)?", re.IGNORECASE)

_Block = Mapping[str, str]


def recognises(entry: Entry) -> bool:
    return bool(_TABLE.search(entry.start_text) and _START.search(entry.start_text))


def read(entry: Entry, context: ReadContext) -> list[list[Records]]:
    found = []
    for block in _blocks(plain_lines(entry.text())):
        context.progress.check()
        if block.keys() & {"XYDATA", "XYPOINTS"}:
            found.append(_read_block(block))
            limits.check_shape(len(found), max(len(found[-1].centres), 1))
    if not found:
        raise NotALibrary(
            tr(
                "It is a JCAMP-DX file without a spectrum under ##XYDATA or ##XYPOINTS, so export "
                "the spectrum as a table of wavelengths and reflectance."
            )
        )
    return [[records] for records in _with_scans_combined(found, entry.name, context)]


def _blocks(text: str) -> Iterator[_Block]:
    """Each block's records. Blanks, dashes, slashes and letter case in a label mean nothing."""
    _, *parts = _RECORD.split(re.sub(r"\$\$.*", "", text))
    block: dict[str, str] = {}
    for written, value in zip(parts[::2], parts[1::2]):
        label = re.sub(r"[\s/_-]", "", written).upper()
        if label in ("TITLE", "END"):
            yield block
            block = {}
        block[label] = value.strip()
    if block.keys() & {"XYDATA", "XYPOINTS"} and "NPOINTS" not in block:
        raise truncated()
    yield block


def _read_block(block: _Block) -> Records:
    form, _, body = block.get("XYDATA", block.get("XYPOINTS", "")).partition("\n")
    if "++" in form:
        values = even_values(body)
        centres = np.linspace(_number(block, "FIRSTX"), _number(block, "LASTX"), len(values))
    else:
        centres, values = pairs(body)
        centres = centres * _number(block, "XFACTOR", 1)
    count = _number(block, "NPOINTS", len(values))
    if count != len(values) or not count:
        raise DanserError(
            tr(
                "A JCAMP-DX block declares {count:g} points and holds {found}, so the file is "
                "truncated or damaged; export it again."
            ).format(count=count, found=len(values))
        )
    values = values[:, None] * _number(block, "YFACTOR", 1)
    measured = block.get("YUNITS", "").lower()
    derived = _DERIVED.search(measured)
    quantity = quantity_in(measured) or (derived[0] if derived else "")
    scale = 100.0 if re.search("percent|%", measured) else None
    name = " ".join(block.get("TITLE", "").split())
    return Records([name], [{}], centres, values, None, block.get("XUNITS"), scale, quantity)


def _number(block: _Block, label: str, default: float | None = None) -> float:
    value = parse_number(block[label].partition("\n")[0]) if block.get(label) else default
    if value is None or not np.isfinite(value):
        message = tr(
            "The JCAMP-DX record ##{label} is missing or is not a number. Correct it, or export "
            "the file again."
        )
        raise DanserError(message.format(label=label))
    return value


def _with_scans_combined(
    found: Sequence[Records], file: str, context: ReadContext
) -> Sequence[Records]:
    """A sample with its dark and reference scans is one spectrum, named after the file."""
    titles = [_SCAN.fullmatch(records.names[0]) for records in found]
    scans = {title[1].lower(): records for title, records in zip(titles, found) if title}
    if len(scans) < len(found) or "processed" not in scans:
        return found
    sample, reference = replace(scans["processed"], names=[""]), scans.get("reference")
    alike = all(np.array_equal(scan.centres, sample.centres) for scan in found)
    # SpectraSuite calls the sample's block processed, but stores its counts.
    if reference is None or not alike or bright_level(sample.values) <= 100 * MAX_REFLECTANCE:
        if len(scans) > 1:
            context.info(tr("The dark and reference scans are left out."), file)
        return [sample]
    dark: Array | float = scans["dark"].values if "dark" in scans else 0.0
    context.info(
        tr(
            "The file holds no finished reflectance, so it is calculated by dividing the target "
            "scan by the reference scan."
        ),
        file,
    )
    if sample.quantity:
        message = tr("It is labelled as {quantity}, so check that it was measured in reflection.")
        context.warn(message.format(quantity=sample.quantity), file)
    ratio = over_reference(sample.values - dark, reference.values - dark)
    return [replace(sample, values=ratio, scale=1.0, quantity="")]
