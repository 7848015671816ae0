"""Images whose values follow one another in a file, as an ENVI header describes them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from pathlib import Path

import numpy as np
from osgeo import gdal

from ....arrays import Array
from ....errors import DanserError
from ....translation import tr
from ...envi_header import header_count, header_dtype, header_numbers
from ...grid import Window
from ...text import unreadable
from ..cube import ANY_WINDOW
from .buffers import LAYOUTS
from .gdal_cube import GdalCube
from .virtual_files import file_size

# With any of these, the values do not simply follow one another in the file.
_PACKING_FIELDS = ("file compression", "major frame offsets", "minor frame offsets")


class RawCube(GdalCube):
    def __init__(self, gdal_name: str, dataset: gdal.Dataset, header: Mapping[str, str]) -> None:
        super().__init__(gdal_name, dataset)
        self._file = Path(dataset.GetFileList()[0])
        self._stored = header_dtype(header)
        self._offset = header_count(header, "header offset", 0)
        self._interleave = header.get("interleave", "bsq").lower()[:3]
        self._plain = _is_plain(header)
        self.block = ANY_WINDOW
        seen = [self.grid.width, self.grid.height, dataset.RasterCount]
        if _shape(header) != seen or self._interleave not in LAYOUTS:
            raise DanserError(
                tr(
                    "The ENVI header of '{name}' is unclear about samples, lines, bands or"
                    " interleave, so correct it or export the image again."
                ).format(name=self._file.name)
            )

    def _read_values(self, window: Window, bands: Array) -> Array:
        path = self._file
        if not (self._plain and path.is_file()):
            return super()._read_values(window, bands)
        # GDAL's cache takes five to ten times as long, and its option to bypass the cache
        # (GDAL_ONE_BIG_READ) mixes up the bands of line-interleaved files in version 3.6.
        layout, axes = self._interleave, list(LAYOUTS[self._interleave])
        shape = np.array([self._dataset.RasterCount, self.grid.height, self.grid.width])
        corner = np.array([0, window.y, window.x])
        cube = self._raw.cube((shape[0], window.height, window.width), self._stored, layout)
        _read_box(path, self._offset, shape[axes], corner[axes], cube.transpose(axes))
        return self._picked.pick(cube, bands, layout)


def spare_bytes(path: str, header: Mapping[str, str]) -> int:
    """Refuse a file of another size than its header says, as GDAL would make up zeros."""
    size, shape = file_size(path), _shape(header)
    if size is None or not _is_plain(header) or not all(shape):
        return 0
    data = math.prod(shape) * header_dtype(header).itemsize
    expected = header_count(header, "header offset", 0) + data
    # One more sample, line or band would add at least this much.
    if not 0 <= size - expected < data // max(shape):
        raise DanserError(
            tr(
                "'{name}' has {size} bytes where its header describes {expected}, so it is"
                " truncated or the header is wrong: get the image again, or correct the header."
            ).format(name=Path(path).name, size=size, expected=expected)
        )
    return size - expected


def _shape(header: Mapping[str, str]) -> list[int]:
    return [header_count(header, field) for field in ("samples", "lines", "bands")]


def _is_plain(header: Mapping[str, str]) -> bool:
    packing = [header_numbers(header, field) for field in _PACKING_FIELDS]
    return not any(values is not None and values.any() for values in packing)


def _read_box(path: Path, offset: int, shape: Array, corner: Array, box: Array) -> None:
    """Fill ``box`` with the part from ``corner`` on of the array of ``shape`` in a file."""
    # Each read takes as much as lies together in the file.
    split = max(np.flatnonzero(shape != box.shape), default=0)
    indices = np.indices(box.shape[:split] + (1,) * (3 - split)).reshape(3, -1) + corner[:, None]
    starts = offset + np.ravel_multi_index(tuple(indices), tuple(shape)) * box.itemsize
    try:
        with path.open("rb") as file:
            for start, piece in zip(starts.tolist(), box.reshape(len(starts), -1).view(np.uint8)):
                file.seek(start)
                if file.readinto(piece) < len(piece):
                    raise OSError(tr("it ends early"))
    except OSError as error:
        raise unreadable(path, error) from error
