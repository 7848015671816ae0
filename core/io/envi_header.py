"""ENVI's text headers, for images and spectral libraries alike."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..translation import tr
from .text import parse_number, read_text

_OPENS_LIST = re.compile(r"[\w \t]+=\s*\{")
_DATA_TYPES = {1: "u1", 2: "i2", 3: "i4", 4: "f4", 5: "f8", 12: "u2", 13: "u4", 14: "i8", 15: "u8"}


def is_header(text: str) -> bool:
    """Whether a file that begins with ``text`` is an ENVI header."""
    lines = (line[0].strip() for line in re.finditer(r"[^\r\n]+", text))
    first = next((line for line in lines if line and not line.startswith(";")), "")
    return first.partition(";")[0].strip().upper() == "ENVI"


def read_header(path: str | Path) -> Mapping[str, str]:
    return parse_header(read_text(path))


def parse_header(text: str) -> Mapping[str, str]:
    """Fields by lower-case name, without their braces. Comments and blank values are left out."""
    fields = {}
    lines = iter(re.split(r"\r\n?|\n", text))
    for line in lines:
        name, equals, value = (part.strip() for part in line.partition("="))
        if not equals or name.startswith(";"):
            continue
        name = " ".join(name.lower().split())
        if value.startswith("{"):
            parts = [value[1:]]
            while "}" not in parts[-1]:
                following = next(lines, None)
                if following is None or _OPENS_LIST.match(following):
                    raise _unclosed(name)
                if not following.lstrip().startswith(";"):
                    parts.append(following)
            value = "\n".join(parts).rpartition("}")[0].strip()
        if value:
            fields[name] = value
    return fields


def split_list(value: str) -> list[str]:
    """The items of a list such as ``{a, b}``, with or without its braces."""
    value = value.strip().removeprefix("{").removesuffix("}").strip()
    return [" ".join(item.split()) for item in value.removesuffix(",").split(",")] if value else []


def header_numbers(header: Mapping[str, str], name: str) -> Array | None:
    """A field's list of numbers; None if the header lacks the field."""
    if name not in header:
        return None
    values = [parse_number(word) for item in split_list(header[name]) for word in item.split()]
    if None in values:
        raise _damaged(name)
    return np.array(values, dtype=float)


def header_number(header: Mapping[str, str], name: str) -> float | None:
    """A field's one number; None if the header lacks the field."""
    if name not in header:
        return None
    value = parse_number(header[name].partition(";")[0])
    if value is None:
        raise _damaged(name)
    return value


def header_count(header: Mapping[str, str], name: str, default: int | None = None) -> int:
    """A field's whole number, which must be there unless it has a ``default``."""
    value = header_number(header, name)
    if value is None and default is not None:
        return default
    if value is None or not math.isfinite(value) or value < 0 or value != int(value):
        raise _damaged(name)
    return int(value)


def header_dtype(header: Mapping[str, str]) -> np.dtype:
    """The stored values' type, in their byte order."""
    code = header_count(header, "data type")
    if code not in _DATA_TYPES:
        raise _damaged("data type")
    order = header_count(header, "byte order", 0)
    if order > 1:
        raise _damaged("byte order")
    return np.dtype("<>"[order] + _DATA_TYPES[code])


def _unclosed(name: str) -> DanserError:
    return DanserError(
        tr(
            "The ENVI header's field '{field}' has no closing brace, so add it or export the file"
            " again."
        ).format(field=name)
    )


def _damaged(name: str) -> DanserError:
    return DanserError(
        tr(
            "The ENVI header's field '{field}' is missing, cut short or invalid, "
            "so correct it or export the file again."
        ).format(field=name)
    )
