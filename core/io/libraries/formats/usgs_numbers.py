"""The values of a splib07 file, read all at once while they are as USGS printed them."""

from __future__ import annotations

import re

import numpy as np

from ....arrays import Array

_LINE = re.compile(rb"[ -]\d\.\d{7}e[-+]0\d\d\r?\n")
_SIGN, _EXPONENT_SIGN = 0, 11
_DIGITS, _EXPONENT_DIGITS = (1, *range(3, 10)), (13, 14)
_DECIMALS = 7
_POWERS_OF_TEN = np.array([float(10**k) for k in range(100 + _DECIMALS)])
_FORM = bytes.maketrans(b"123456789-+", b"000000000  ")


def fixed_width_values(lines: bytes) -> Array | None:
    """The numbers of lines that are all like ' 5.8895570e-001'; None if any is not."""
    first = _LINE.match(lines)
    if first is None:
        return None
    if lines.translate(_FORM) != first[0].translate(_FORM) * (len(lines) // first.end()):
        return None
    places = np.frombuffer(lines, np.uint8).reshape(-1, first.end()).T
    signs = places[_EXPONENT_SIGN]
    if np.any((signs == ord(" ")) | (places[_EXPONENT_SIGN + 1] != ord("0"))):
        return None
    exponents = _signed(places, _EXPONENT_SIGN, _EXPONENT_DIGITS) - _DECIMALS
    whole, powers = _signed(places, _SIGN, _DIGITS), _POWERS_OF_TEN[abs(exponents)]
    # Powers up to 1e22 are exact, so dividing by one rounds as ``float`` does.
    return np.where(exponents < 0, whole / powers, whole * powers)


def _signed(places: Array, sign: int, digits: tuple[int, ...]) -> Array:
    weights = 10 ** np.arange(len(digits))[::-1]
    whole = np.einsum("d,dn->n", weights, places[list(digits)] - ord("0"))
    return np.where(places[sign] == ord("-"), -whole, whole)
