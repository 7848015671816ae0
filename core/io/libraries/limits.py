"""Sizes past which a library is refused, far above real ones, to spare time and memory."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...errors import DanserError
from ...translation import tr
from ..text import check_bytes

MAX_SPECTRA = 100_000
MAX_BANDS = 50_000
MAX_VALUES = 100_000_000
MAX_FILES = 2 * MAX_SPECTRA
MAX_FOLDER_DEPTH = 100
MAX_ZIP_DEPTH = 3
MAX_FILE_BYTES = 512 * 2**20
MAX_SPECTRUM_BYTES = 16 * 2**20
MAX_UNPACKED_BYTES = 2048 * 2**20
MAX_COMPRESSION = 100
# Folders, hidden files, and files that only go with another.
_NO_SPECTRUM = re.compile(r"/$|\.hdr$|(^|/)(\.[^/]|__macosx)|ancillary|errorbars|\.sli\.csv$")


def check_shape(spectra: int, bands: int = 0, values: int | None = None) -> None:
    """Refuse too many spectra, bands or values; ``values`` is their product unless given."""
    if spectra > MAX_SPECTRA:
        message = tr("The library is over the limit of {limit} spectra, so use a part of it.")
        raise DanserError(message.format(limit=MAX_SPECTRA))
    if bands > MAX_BANDS:
        message = tr("A spectrum is over the limit of {limit} bands, so resample it first.")
        raise DanserError(message.format(limit=MAX_BANDS))
    if (spectra * bands if values is None else values) > MAX_VALUES:
        message = tr("The library is over the limit of {limit} values, so use a part of it.")
        raise DanserError(message.format(limit=MAX_VALUES))


def check_unpacked(name: str, packed: int, unpacked: int) -> None:
    check_bytes(name, unpacked, MAX_UNPACKED_BYTES)
    if unpacked > max(MAX_SPECTRUM_BYTES, MAX_COMPRESSION * packed):
        raise DanserError(
            tr(
                "'{path}' unpacks to {size} MB, over {limit} times its size, which is not "
                "plausible for measured spectra. Check where it came from, or unpack the part that "
                "you need."
            ).format(path=name, size=unpacked // 2**20, limit=MAX_COMPRESSION)
        )


def check_file_count(name: str, count: int) -> None:
    if count > MAX_FILES:
        raise DanserError(
            tr("'{path}' is over the limit of {limit} files, so choose a folder inside it.").format(
                path=name, limit=MAX_FILES
            )
        )


def check_files(name: str, paths: Sequence[str]) -> None:
    """Refuse from their names alone more files than a library may have spectra."""
    check_file_count(name, len(paths))
    if len(paths) > MAX_SPECTRA:
        count = sum(not _NO_SPECTRUM.search(path.lower()) for path in paths)
        if count > MAX_SPECTRA:
            message = tr(
                "'{path}' holds {count} files, over the limit of {limit} spectra, so use a part "
                "of it."
            )
            raise DanserError(message.format(path=name, count=count, limit=MAX_SPECTRA))


def check_depth(name: str, depth: int) -> None:
    if depth > MAX_FOLDER_DEPTH:
        message = tr(
            "'{path}' has folders within folders over the limit of {limit} levels, so choose the "
            "folder that holds the spectra, or move them up."
        )
        raise DanserError(message.format(path=name, limit=MAX_FOLDER_DEPTH))
