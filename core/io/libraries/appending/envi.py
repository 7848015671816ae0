"""One more spectrum in an ENVI spectral library: in its data, its header and its attributes."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from ....arrays import Array
from ....spectra.library import CLASS_FIELD, Spectrum
from ...envi_header import header_count, header_dtype, header_number, parse_header
from ...text import decode, split_table
from ..formats.envi_sidecar import header_safe
from ..label_meanings import find_name_label, plain
from .table import with_row
from .values import UnknownLayout, stored_scale

_LINES = re.compile(rb"^([ \t]*lines\s*=\s*)\d+", re.IGNORECASE | re.MULTILINE)
_NAMES = re.compile(rb"^([ \t]*spectra names\s*=\s*\{[^}]*?)[\s,]*\}", re.IGNORECASE | re.MULTILINE)


def extended_envi(files: list[Path], last: Spectrum, name: str, values: Array) -> list[bytes]:
    """The new contents of the header, the data and any table of attributes, given in this order."""
    text, data, *sidecars = (file.read_bytes() for file in files)
    header = parse_header(decode(text))
    dtype, count = header_dtype(header), header_count(header, "lines")
    size = len(values) * dtype.itemsize
    if len(data) != header_count(header, "header offset", 0) + count * size:
        raise UnknownLayout
    stored = values * stored_scale(np.frombuffer(data[-size:], dtype).astype(float), last.values)
    if dtype.kind != "f":
        gap, limits = header_number(header, "data ignore value"), np.iinfo(dtype)
        stored = np.where(np.isnan(stored), np.nan if gap is None else gap, stored.round())
        if not np.all((limits.min <= stored) & (stored <= limits.max)):
            raise UnknownLayout
    text = _LINES.sub(lambda found: found[1] + str(count + 1).encode(), text, count=1)
    entry = f", {header_safe(name)}}}".encode("utf-8", "replace")
    text = _NAMES.sub(lambda found: found[1] + entry, text, count=1)
    return [text, data + stored.astype(dtype).tobytes(), *(_listed(s, name) for s in sidecars)]


def _listed(sidecar: bytes, name: str) -> bytes:
    table = split_table(decode(sidecar))
    if not table.rows:
        return sidecar
    labels = table.rows[0]
    key = find_name_label(labels) or 0
    cells = [name * (k == key or plain(label) == CLASS_FIELD) for k, label in enumerate(labels)]
    return with_row(sidecar, table, cells)
