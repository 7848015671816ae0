"""Large Deflate tiles that hold all bands, as those of cloud-optimised GeoTIFFs do.

GDAL would keep such a tile twice, packed and unpacked, beside the copy that it hands out band by
band. Unpacked here, a few rows at a time, it takes a third of that memory.
"""

from __future__ import annotations

import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import BinaryIO

import numpy as np
from osgeo import gdal

from ....arrays import Array
from ...grid import Window
from .buffers import runs
from .large_blocks import check_for_cancel

_PIECE_BYTES = 1 << 18
_DIFFERENCES, _BYTE_DIFFERENCES = "2", "3"  # TIFF's predictors
# Any other item, such as NBITS, means that the bytes are not simply the values.
_UNDERSTOOD = {"COMPRESSION", "INTERLEAVE", "LAYOUT", "PREDICTOR", "OVERVIEW_RESAMPLING"}
_STATES_PREDICTOR = 3_06_00_00  # earlier versions of GDAL may be silent about it


@dataclass(frozen=True)
class DeflateTiles:
    """Of a little-endian file on a local disk."""

    path: Path
    dtype: np.dtype
    band_count: int
    predictor: str | None

    @classmethod
    def of(cls, name: str, dataset: gdal.Dataset, dtype: np.dtype) -> DeflateTiles | None:
        """None if the GeoTIFF is stored in any other way."""
        structure, path = dataset.GetMetadata("IMAGE_STRUCTURE") or {}, Path(name)
        if (
            int(gdal.VersionInfo()) < _STATES_PREDICTOR
            or (structure.get("COMPRESSION"), structure.get("INTERLEAVE")) != ("DEFLATE", "PIXEL")
            or not _UNDERSTOOD.issuperset(structure)
            or "NBITS" in (dataset.GetRasterBand(1).GetMetadata("IMAGE_STRUCTURE") or {})
            or dtype.itemsize == 1  # before GDAL 3.7, their sign is only a note
            or name != (dataset.GetFileList() or [""])[0]
        ):
            return None
        with suppress(OSError), path.open("rb") as file:
            if file.read(2) == b"II":
                predictor = structure.get("PREDICTOR")
                return cls(path, dtype.newbyteorder("<"), dataset.RasterCount, predictor)
        return None

    def fill(self, target: Array, tile: Window, part: Window, bands: Array, start: int) -> bool:
        """Copy ``part`` of the tile at byte ``start`` to ``target``: bands by rows by columns.

        False if the tile is not as expected, in which case GDAL can tell what is wrong.
        """
        picks = [slice(run[0], run[-1] + 1) for run in runs(bands)]
        rows, columns = part.within(tile).slices
        size, count = tile.width * self.band_count * self.dtype.itemsize, 0
        with suppress(zlib.error, OSError), self.path.open("rb") as file:
            file.seek(start)
            # Rows below the part are unpacked too, as the checksum comes last.
            for row in islice(_unpacked_rows(file, size), tile.height + 1):
                check_for_cancel()
                if rows.start <= count < rows.stop:
                    pixels = self._pixels(row)[columns]
                    pieces = [pixels[:, pick] for pick in picks]
                    np.concatenate(pieces, axis=1, out=target[:, count - rows.start].T)
                count += 1
            return rows.stop <= count <= tile.height
        return False

    def _pixels(self, row: bytes) -> Array:
        """One row, as columns by bands."""
        size, shape = self.dtype.itemsize, (-1, self.band_count)
        if self.predictor == _BYTE_DIFFERENCES:
            planes = np.frombuffer(row, np.uint8).reshape(shape).cumsum(axis=0, dtype=np.uint8)
            # The row's most significant bytes come first.
            ordered = np.stack(list(planes.reshape(size, -1)[::-1]), axis=1)
            return ordered.view(self.dtype).reshape(shape)
        words = np.frombuffer(row, f"<u{size}").reshape(shape)
        if self.predictor == _DIFFERENCES:
            words = words.cumsum(axis=0, dtype=words.dtype)
        return words.view(self.dtype)


def _unpacked_rows(file: BinaryIO, size: int) -> Iterator[bytes]:
    stream, row = zlib.decompressobj(), b""
    while not stream.eof:
        packed = stream.unconsumed_tail or file.read(_PIECE_BYTES)
        piece = stream.decompress(packed, size - len(row))
        if not (packed or piece):
            raise zlib.error
        row += piece
        if len(row) == size:
            yield row
            row = b""
