"""ENVI images. The header is read here, as GDAL lets a stale .aux.xml override it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
from osgeo import gdal

from ....arrays import Array
from ....errors import DanserError
from ....progress import Progress
from ....translation import tr
from ...envi_header import (
    header_count,
    header_dtype,
    header_number,
    header_numbers,
    is_header,
    parse_header,
)
from ...grid import Window
from ...text import decode, unreadable
from ..cube import ANY_WINDOW, Declared
from ..metadata.wavelengths import bands_in_nanometres
from ..storage.buffers import LAYOUTS
from ..storage.gdal_cube import GdalCube
from ..storage.virtual_files import exists, read_bytes

# With any of these, the values do not simply follow one another in the file.
_PACKING_FIELDS = ("file compression", "major frame offsets", "minor frame offsets")
# GDAL's copies of wavelengths are rounded to this many nm.
_ROUNDING = 0.51


class EnviCube(GdalCube):
    def __init__(self, path: str, dataset: gdal.Dataset) -> None:
        super().__init__(path, dataset)
        self._files = dataset.GetFileList()
        header_path = next(name for name in self._files if name.lower().endswith(".hdr"))
        self._header = parse_header(decode(read_bytes(header_path)))
        self._stored = header_dtype(self._header)
        self._offset = header_count(self._header, "header offset", 0)
        self._interleave = self._header.get("interleave", "bsq").lower()[:3]
        packing = [header_numbers(self._header, field) for field in _PACKING_FIELDS]
        self._plain = not any(values is not None and values.any() for values in packing)
        self.block = ANY_WINDOW

    def declared(self, progress: Progress) -> Declared:
        self.check_layout(progress)
        stated = _read_fields(self._header, self.band_count, progress)
        cached = super().declared(Progress())
        if _contradict(stated, cached):
            progress.warn(
                tr(
                    "The image's .aux.xml file contradicts its ENVI header, so the header is used."
                    " Delete the .aux.xml file if it is out of date."
                )
            )
        if self.grid.geotransform is None and _is_mapped(self._header):
            progress.warn(tr("The ENVI header's map info is unreadable, so results have no place."))
        if stated.gains is not None or stated.scale is not None:
            cached = replace(cached, gains=None, offsets=None, scale=None)
        return stated.completed_by(cached)

    def check_layout(self, progress: Progress) -> None:
        """Refuse a file of another size than its header says: GDAL would make up zeros."""
        name = Path(self._files[0]).name
        shape = [header_count(self._header, field) for field in ("samples", "lines", "bands")]
        seen = [self.grid.width, self.grid.height, self._dataset.RasterCount]
        if shape != seen or self._interleave not in LAYOUTS:
            raise DanserError(
                tr(
                    "The ENVI header of '{name}' is unclear about samples, lines, bands or"
                    " interleave, so correct it or export the image again."
                ).format(name=name)
            )
        if not self._plain:
            return
        data = shape[0] * shape[1] * shape[2] * self._stored.itemsize
        sizes = {"name": name, "expected": self._offset + data}
        excess = gdal.VSIStatL(self._files[0]).size - self._offset - data
        # One more sample, line or band would add at least this much.
        if excess < 0 or excess >= data // max(shape):
            raise DanserError(
                tr(
                    "'{name}' has {size} bytes where its header describes {expected}, so it is"
                    " truncated or the header is wrong: get the image again, or correct the header."
                ).format(size=self._offset + data + excess, **sizes)
            )
        if excess:
            progress.warn(
                tr(
                    "'{name}' is longer than the {expected} bytes that its header describes, so"
                    " check the header offset."
                ).format(**sizes)
            )

    def _read_values(self, window: Window, bands: Array) -> Array:
        path = Path(self._files[0])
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


def explain_refusal(path: str) -> None:
    """Name the fault, if GDAL refused an image because of how its header was saved."""
    for name in (f"{path}.hdr", f"{path.removesuffix(Path(path).suffix)}.hdr"):
        data = read_bytes(name) if name != path and exists(name) else b""
        if is_header(decode(data)) and not data.startswith(b"ENVI"):
            raise DanserError(
                tr(
                    "GDAL needs '{name}' to begin with the word ENVI, so save it as plain text"
                    " with no byte-order mark and nothing before that word."
                ).format(name=Path(name).name)
            )


def _is_mapped(header: Mapping[str, str]) -> bool:
    # Programs write 'Arbitrary' for images that have no place.
    return not header.get("map info", "arbitrary").lower().startswith("arbitrary")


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


def _read_fields(header: Mapping[str, str], band_count: int, progress: Progress) -> Declared:
    def per_band(field: str) -> Array | None:
        values = header_numbers(header, field)
        if values is not None and len(values) != band_count:
            raise DanserError(
                tr(
                    "The ENVI header's list '{field}' has length {listed} and the number of bands"
                    " is {count}, so correct the list or remove it."
                ).format(field=field, listed=len(values), count=band_count)
            )
        return values

    centres, good = per_band("wavelength"), per_band("bbl")
    unit = header.get("wavelength units")
    kind = "data reflectance" if "data reflectance gain values" in header else "data"
    gains, offsets = per_band(f"{kind} gain values"), per_band(f"{kind} offset values")
    nodata = header_number(header, "data ignore value")
    scale = header_number(header, "reflectance scale factor")
    return Declared(
        None if centres is None else bands_in_nanometres(centres, per_band("fwhm"), unit, progress),
        good=None if good is None else good != 0,
        nodata=None if nodata is None else np.full(band_count, nodata),
        gains=gains if gains is not None and np.any(gains != 1) else None,
        offsets=offsets,
        scale=scale if scale is not None and scale > 0 else None,
    )


def _contradict(stated: Declared, cached: Declared) -> bool:
    if not any(path.name.lower().endswith(".aux.xml") for path in cached.files):
        return False

    def differ(a: Array | float | None, b: Array | float | None, tolerance: float = 0) -> bool:
        if a is None or b is None:
            return False
        return not np.allclose(a, b, atol=tolerance, equal_nan=True)

    centres = [None if side.bands is None else side.bands.centres for side in (stated, cached)]
    return differ(centres[0], centres[1], _ROUNDING) or any(
        differ(getattr(stated, field), getattr(cached, field))
        for field in ("good", "nodata", "gains", "offsets", "scale")
    )
