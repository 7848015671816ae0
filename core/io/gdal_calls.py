"""Calls to GDAL that fail the same way whether the host has its exceptions on or off."""

from __future__ import annotations

import re
import traceback
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from os import PathLike
from typing import Union

from osgeo import gdal

from ..errors import DanserError
from ..translation import tr
from .text import decode

PathName = Union[str, PathLike[str]]
OPTION_MARK = "|option:"
_SHORT_READ = re.compile(
    r"Read error at|TIFFReadEncoded|Missing data for block|Cannot read \d+ bytes"
)


@contextmanager
def collected_failures() -> Iterator[list[str]]:
    """Gather GDAL's failures on this thread, rather than having them printed or raised.

    With exceptions on, a failure ends the block early; with them off, the block goes on.
    """
    failures: list[str] = []

    def collect(level: int, _number: int, text: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(text)

    gdal.PushErrorHandler(collect)
    try:
        yield failures
    except RuntimeError as error:
        failures.append(str(error))
        # Its frames would keep the dataset open for as long as the error is remembered.
        traceback.clear_frames(error.__traceback__)
    except (SystemError, UnicodeDecodeError):
        # The bindings fail on a message that is not UTF-8, as those that quote a damaged file.
        failures.append(tr("it holds unreadable text"))
    finally:
        gdal.PopErrorHandler()


def reading(path: PathName) -> AbstractContextManager[None]:
    """Turn any GDAL failure in the block into an error about reading ``path``."""
    return _checked(
        path,
        tr(
            "'{path}' cannot be read ({reason}). Check that the file is complete, or download or"
            " copy it again."
        ),
    )


def writing(path: PathName) -> AbstractContextManager[None]:
    """Turn any GDAL failure in the block into an error about writing ``path``."""
    return _checked(
        path,
        tr(
            "'{path}' cannot be written ({reason}). Check that the disk has free space and that"
            " you may write to the folder."
        ),
    )


def as_text(value: str | bytes | None) -> str:
    """A string from GDAL, which gives bytes or surrogates where a file's text is not UTF-8."""
    if isinstance(value, str) and not value.isascii():
        value = value.encode("utf-8", "surrogateescape")
    return decode(value) if isinstance(value, bytes) else value or ""


def metadata_of(owner: gdal.MajorObject, domain: str) -> dict[str, str]:
    """A domain's items. GDAL first probes side files, and a damaged one fails only that call."""
    for _ in range(2):
        with collected_failures():
            return owner.GetMetadata(domain) or {}
    return {}


def split_options(name: PathName) -> tuple[str, list[str]]:
    """A name as QGIS writes it, 'a.tif|option:NAME=VALUE', as GDAL's name and its open options."""
    bare, *options = str(name).split(OPTION_MARK)
    return bare, options


def try_open(
    path: PathName, flags: int = gdal.OF_RASTER, drivers: list[str] | None = None
) -> gdal.Dataset | None:
    """The dataset, read-only, or None if GDAL does not take it for one of this kind."""
    name, options = split_options(path)
    with collected_failures():
        return gdal.OpenEx(name, flags, drivers or [], options)
    return None


def open_raster(path: PathName) -> gdal.Dataset:
    """The raster, read-only. It closes when the last reference to it goes."""
    name, options = split_options(path)
    with collected_failures() as failures:
        dataset = gdal.OpenEx(name, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR, [], options)
        if dataset is not None:
            return dataset
    raise DanserError(
        tr(
            "'{path}' cannot be opened as a raster ({reason}), so choose a complete image file"
            " that GDAL reads, such as GeoTIFF or ENVI."
        ).format(path=path, reason=_reason(failures))
    )


@contextmanager
def _checked(path: PathName, message: str) -> Iterator[None]:
    with collected_failures() as failures:
        try:
            yield
        except (AttributeError, TypeError):
            # With exceptions off, a failed call returns None, and the next line trips on it.
            if not failures:
                raise
    if failures:
        raise DanserError(message.format(path=path, reason=_reason(failures)))


def _reason(failures: list[str]) -> str:
    if not failures:
        return tr("unknown format")
    reason = " ".join(failures[0].split()).rstrip(".")
    # Where a TIFF ends before its values do, GDAL says nothing, or names its own functions.
    return reason if reason and not _SHORT_READ.search(reason) else tr("it is cut short or damaged")
