"""Files as GDAL sees them, so that an image in a zip finds its header and sidecars too."""

from __future__ import annotations

import re

from osgeo import gdal

from ....errors import DanserError
from ....translation import tr
from ...gdal_calls import collected_failures, reading
from ...text import decode

MAX_METADATA_MB = 16
_PROBE = 4096
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


def file_size(path: str) -> int | None:
    """In bytes, or None if there is no such file."""
    with collected_failures():
        status = gdal.VSIStatL(path)
        return None if status is None or status.IsDirectory() else status.size
    return None


def exists(path: str) -> bool:
    return file_size(path) is not None


def split_folder(path: str) -> tuple[str, str]:
    """The folder with its last separator, and the name. pathlib would spoil '/vsizip//a.zip'."""
    start = max(path.rfind("/"), path.rfind("\\")) + 1
    return path[:start], path[start:]


def files_beside(path: str, pattern: str) -> list[str]:
    """The files in the same folder whose whole names match, in any letter case."""
    folder, _ = split_folder(path)
    names: list[str] = []
    with collected_failures():
        names = [name for name in gdal.ReadDir(folder or ".") or [] if isinstance(name, str)]
    return [folder + name for name in sorted(names) if re.fullmatch(pattern, name, re.IGNORECASE)]


def read_metadata_file(path: str) -> str:
    """The text of a header or a sidecar; of a binary file, which is slow to decode, the start."""
    data = read_bytes(path)
    start = decode(data[:_PROBE])
    return start if len(_CONTROL.findall(start)) > _PROBE / 50 else decode(data)


def read_bytes(path: str) -> bytes:
    size = file_size(path) or 0
    if size > MAX_METADATA_MB << 20:
        raise DanserError(
            tr(
                "'{name}' is larger than the limit of {limit} MB for a header or metadata file."
                " Check that it is the right file."
            ).format(name=split_folder(path)[1], limit=MAX_METADATA_MB)
        )
    with reading(path):
        file = gdal.VSIFOpenExL(path, "rb", True)
        if file is None:
            raise RuntimeError(gdal.VSIGetLastErrorMsg())
        try:
            return bytes(gdal.VSIFReadL(1, size, file) or b"")
        finally:
            gdal.VSIFCloseL(file)
