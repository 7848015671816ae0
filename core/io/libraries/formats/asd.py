"""Binary files of ASD's field spectrometers: one target, and the white reference before it."""

from __future__ import annotations

import math
import re
import struct

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....spectra.units import MAX_REFLECTANCE, NANOMETRES, bright_level
from ....translation import tr
from ...text import decode
from ..context import ReadContext
from ..file_tree import Entry
from ..standardising.other_quantities import over_reference
from ..stored_spectra import NotReflectance, Records
from .instrument_text import truncated

_HEADER = np.dtype(
    {
        "names": ["comment", "kind", "first", "step", "value_type", "channels", "alarms"],
        "formats": ["S157", "u1", "<f4", "<f4", "u1", "<u2", "u1"],
        "offsets": [3, 186, 191, 195, 199, 204, 422],
        "itemsize": 484,
    }
)
# Whether a reference was taken, two times, and the length of a description.
_REFERENCE_HEADER = struct.Struct("<H16xH")
_FIRST_VERSION = b"ASD"
_VALUE_TYPES = {0: "<f4", 2: "<f8"}
_REFLECTANCE = 1
# The other kinds are counts of reflected light, whatever the screen showed.
_OTHER_QUANTITIES = {4: "irradiance", 6: "transmittance", 8: "absorbance"}
_SATURATED = 0b111


def recognises(entry: Entry) -> bool:
    """Text may begin with these letters too, but has no zeros."""
    return bool(re.match(rb"ASD|as\d", entry.start)) and b"\0" in entry.start[: _HEADER.itemsize]


def read(entry: Entry, context: ReadContext) -> list[list[Records]]:
    content = entry.read()
    header = _take(content, _HEADER, 1, 0)[0]
    first, step, count = float(header["first"]), float(header["step"]), int(header["channels"])
    dtype = _VALUE_TYPES.get(header["value_type"])
    if dtype is None or not (count and 0 < first < math.inf and 0 < step < math.inf):
        raise DanserError(
            tr("Its ASD header is damaged or of an unknown kind, so export the file as text.")
        )
    target = _take(content, np.dtype(dtype), count, _HEADER.itemsize)
    reference = _reference(content, target)
    quantity = _OTHER_QUANTITIES.get(header["kind"], "")
    with np.errstate(invalid="ignore"):
        values = target.astype(float)
    if reference is not None:
        values = over_reference(values, reference)
    elif not quantity and (
        header["kind"] != _REFLECTANCE or bright_level(values[:, None]) > MAX_REFLECTANCE
    ):
        raise NotReflectance(
            tr(
                "The file holds raw counts with no white reference, so reflectance cannot be "
                "calculated. Choose a file that was measured with a white reference."
            )
        )
    if header["alarms"] & _SATURATED:
        message = tr(
            "A detector was saturated during the measurement, so part of the spectrum is wrong. "
            "Check the spectrum before you rely on it."
        )
        context.warn(message, entry.name)

    comment = decode(header["comment"].partition(b"\0")[0]).strip()
    attributes = {"comment": comment} if comment else {}
    centres = first + step * np.arange(count)
    return [
        [Records([""], [attributes], centres, values[:, None], None, NANOMETRES, 1.0, quantity)]
    ]


def _reference(content: bytes, target: Array) -> Array | None:
    if content.startswith(_FIRST_VERSION):
        return None
    start = _HEADER.itemsize + target.nbytes
    if len(content) < start + _REFERENCE_HEADER.size:
        raise truncated()
    was_taken, described = _REFERENCE_HEADER.unpack_from(content, start)
    start += _REFERENCE_HEADER.size + described
    return _take(content, target.dtype, len(target), start) if was_taken else None


def _take(content: bytes, dtype: np.dtype, count: int, start: int) -> Array:
    if len(content) < start + count * dtype.itemsize:
        raise truncated()
    return np.frombuffer(content, dtype, count, start)
