"""ENVI images. The header is read here, as GDAL lets a stale .aux.xml override it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....progress import Progress
from ....translation import tr
from ...envi_header import is_header, parse_header
from ..cube import Declared
from ..metadata.envi_fields import has_reflectance_gains, headers_beside, read_fields
from ..metadata.gdal_items import read_metadata
from ..metadata.stac import read_stac
from ..storage.raw_cube import RawCube, spare_bytes
from ..storage.virtual_files import read_bytes, read_metadata_file, split_folder
from .image import Image, ImageFile

# GDAL's copies of wavelengths are rounded to this many nm.
_ROUNDING = 0.51
_SIGNATURE = re.compile(r"(?<![^\r\n])[ \t]*ENVI[ \t]*[\r\n]")
_NO_BREAK_SPACE = re.compile(r"\xa0=|=[ \t]*\xa0|\xa0 =")


class Envi(Image):
    def __init__(self, file: ImageFile) -> None:
        super().__init__(file)
        path = next(name for name in file.dataset.GetFileList() if name.lower().endswith(".hdr"))
        self._header = parse_header(read_metadata_file(path))
        self.cube = RawCube(file.gdal_name, file.dataset, self._header)

    @classmethod
    def recognises(cls, file: ImageFile) -> bool:
        return file.driver == "ENVI"

    def declared(self, progress: Progress) -> Declared:
        path, count = self.file.path, self.cube.band_count
        if spare := spare_bytes(path, self._header):
            progress.warn(
                tr(
                    "'{name}' is {count} bytes longer than its header describes, so check the"
                    " header offset."
                ).format(name=self.file.name, count=spare)
            )
        stated = read_fields(self._header, count, progress)
        # What GDAL infers is logged only if it is used.
        cached = read_metadata(self.file.dataset, count, Progress() if stated.bands else progress)
        if has_reflectance_gains(self._header):
            cached = replace(cached, gains=None, offsets=None)
        if _contradict(stated, cached):
            progress.warn(
                tr(
                    "The image's .aux.xml file contradicts its ENVI header, so the header is used."
                    " Delete the .aux.xml file if it is out of date."
                )
            )
        if self.cube.grid.geotransform is None and _is_mapped(self._header):
            progress.warn(
                tr(
                    "The 'map info' in the ENVI header is unreadable, so the results are not"
                    " georeferenced."
                )
            )
        if stated.gains is not None or stated.scale is not None:
            cached = replace(cached, gains=None, offsets=None, scale=None)
        return stated.completed_by(cached).completed_by(read_stac(path, count, progress))


def explain_refusal(path: str) -> None:
    """Name the fault, if GDAL refused an image because of its header."""
    for name in headers_beside(path)[:1]:
        text = read_metadata_file(name)
        if not text.strip():
            message = tr("The header '{name}' is empty, so get or export the image again.")
            raise DanserError(message.format(name=split_folder(name)[1]))
        if (is_header(text) or _SIGNATURE.search(text)) and not read_bytes(name).startswith(
            b"ENVI"
        ):
            raise DanserError(
                tr(
                    "GDAL needs '{name}' to begin with the word ENVI, so save it as plain text"
                    " with no byte-order mark and nothing before that word."
                ).format(name=split_folder(name)[1])
            )
        header = parse_header(text) if is_header(text) else {}
        if header and _NO_BREAK_SPACE.search(text):
            raise DanserError(
                tr(
                    "GDAL cannot read the no-break spaces in '{name}', so replace them with"
                    " ordinary spaces."
                ).format(name=split_folder(name)[1])
            )
        if header.get("file type", "ENVI Standard" if header else "").lower() == "envi standard":
            spare_bytes(path, header)


def _is_mapped(header: Mapping[str, str]) -> bool:
    # Programs write 'Arbitrary' for images that have no place.
    return not header.get("map info", "arbitrary").lower().startswith("arbitrary")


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
