"""What is fixed for all of Sentinel-2's products, and the XML with which each is delivered."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ....progress import Progress
from ....spectra.library import Bands
from ....translation import tr
from ...text import parse_number
from ..clouds import Flag, Test, holds
from ..cube import Declared
from ..storage.virtual_files import exists, read_metadata_file, split_folder
from .sidecars import element_texts

# Nominal centres and widths in nm, in the order by which the XML numbers the bands.
BANDS = {
    "B1": (443, 20),
    "B2": (490, 65),
    "B3": (560, 35),
    "B4": (665, 30),
    "B5": (705, 15),
    "B6": (740, 15),
    "B7": (783, 20),
    "B8": (842, 115),
    "B8A": (865, 20),
    "B9": (945, 20),
    "B10": (1375, 30),
    "B11": (1610, 90),
    "B12": (2190, 180),
}
CLASSES = "SCL"
HIGHEST_CLASS = 11
# Class 2 is the shadow of terrain, which is kept as other shade is.
CLASS_FLAGS: dict[Flag, Test] = {
    Flag.CLOUD: holds(8, 9),
    Flag.CIRRUS: holds(10),
    Flag.SHADOW: holds(3),
    Flag.DEFECTIVE: holds(1),
}
LAYER_NAME = r"_(B\d[\dA]|SCL)(?:_(\d\d)m)?"
TOP_OF_ATMOSPHERE = "TOA reflectance"
_FIRST_RAISED_BASELINE, _ADDED = 4.0, -1000.0


def band_name(text: str) -> str:
    """'B2' for 'B02'."""
    return re.sub("^B0", "B", text.strip().upper())


def nominal_bands(names: Sequence[str]) -> Bands:
    """NaN for a name that is no band's."""
    table = np.array([BANDS.get(band_name(name), (np.nan, np.nan)) for name in names], float)
    return Bands(table[:, 0], table[:, 1])


def added_by_baseline(baseline: str, progress: Progress) -> float:
    """What must be added to the stored values, where only the processing baseline is known."""
    if not (parse_number(baseline) or 0) >= _FIRST_RAISED_BASELINE:
        return 0.0
    progress.info(
        tr(
            "The image states no offset, but Sentinel-2's processing baseline {baseline} adds 1000"
            " to the stored values, so 1000 is subtracted."
        ).format(baseline=baseline)
    )
    return _ADDED


class ProductXml:
    """MTD_MSIL2A.xml or MTD_MSIL1C.xml. Early products add 'L2A_' or '_2A' to its tags."""

    def __init__(self, path: str) -> None:
        self.path, self._text = path, read_metadata_file(path)
        self.is_corrected = "L2A" in split_folder(path)[1].upper()

    def layers(self) -> dict[str, dict[int, str]]:
        """The files that are there, by the name of the band and its listed pixel size, or 0."""
        found: dict[str, dict[int, str]] = {}
        for name in element_texts(self._text, "IMAGE_FILE(?:_2A)?"):
            if layer := re.fullmatch(rf"GRANULE/[\w/]+{LAYER_NAME}", name):
                sizes = found.setdefault(band_name(layer[1]), {})
                paths = (split_folder(self.path)[0] + name + end for end in (".jp2", ".tif"))
                if path := next(filter(exists, paths), None):
                    sizes[int(layer[2] or 0)] = path
        return found

    def declared(self, names: Sequence[str], progress: Progress) -> Declared:
        count = len(names)
        full = self._numbers("(?:(?:L2A_)?BOA_)?QUANTIFICATION_VALUE")[:1]
        gain = 1 / full[0] if full and full[0] > 0 else 1e-4
        listed = re.findall(r'_ADD_OFFSET band_id="(\d\d?)"\s*>([^<]*)<', self._text)
        stated = {int(number): parse_number(value) for number, value in listed}
        added = [stated.get(list(BANDS).index(name)) for name in names]
        if None in added:
            baseline = "".join(element_texts(self._text, "PROCESSING_BASELINE")[:1])
            added = [added_by_baseline(baseline, progress)] * count
        return Declared(
            nominal_bands(names),
            nodata=np.zeros(count),
            gains=np.full(count, gain),
            offsets=gain * np.array(added),
            quantity=None if self.is_corrected else TOP_OF_ATMOSPHERE,
            files=(Path(self.path),),
        )

    def own_bands(self, names: Sequence[str]) -> Bands:
        """With this satellite's centres, which lie up to 12 nm from the nominal ones."""
        bands, centres = nominal_bands(names), self._numbers("CENTRAL")
        if len(centres) != len(BANDS):
            return bands
        return Bands(np.array([centres[list(BANDS).index(name)] for name in names]), bands.widths)

    def _numbers(self, tag: str) -> list[float]:
        values = map(parse_number, element_texts(self._text, tag))
        return [value for value in values if value is not None]
