"""PACE OCI's surface reflectance (SFREFL): a swath, with its flags as bits."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....progress import Progress
from ....translation import tr
from ..clouds import Flag, Mask, has_bits, missing_masks
from ..cube import Declared
from ..metadata.variable_attributes import describe_variable
from ..storage.geolocation import locate_swath
from ..storage.placed_cube import LookupTable
from ..storage.variable_cube import BANDS_LAST, ONE_LAYER, VariableCube
from .image import ContainerImage, ImageFile

_FLAGS = "/geophysical_data/l2_flags"
_USUAL_BITS = {"ATMFAIL": 1 << 0, "CLDICE": 1 << 9, "NAVFAIL": 1 << 25, "PRODFAIL": 1 << 30}
_FILL = -32767.0
# The file has no widths. In nm: those of the short-wave bands by their centres, and the others'.
_WIDE_BANDS = {940: 45, 1038: 80, 1250: 30, 1378: 15, 1615: 75, 2130: 50, 2260: 75}
_NARROW = 5.0
_NEAR = 6


class Pace(ContainerImage):
    PATTERN = "/geophysical_data/rhos"

    def __init__(self, file: ImageFile) -> None:
        super().__init__(file)
        self.cube = VariableCube(self.container, self.variable, BANDS_LAST)

    def declared(self, progress: Progress) -> Declared:
        declared = describe_variable(self.container, self.variable, BANDS_LAST, progress)
        if (bands := declared.bands) is not None and bands.widths is None:
            widths = np.full(len(bands), _NARROW)
            for centre, width in _WIDE_BANDS.items():
                widths[abs(bands.centres - centre) < _NEAR] = width
            progress.info(tr("The image has no band widths, so those of PACE's OCI are used."))
            declared = replace(declared, bands=replace(bands, widths=widths))
        return declared.completed_by(Declared(nodata=np.full(self.cube.band_count, _FILL)))

    def lookup(self) -> LookupTable | None:
        return locate_swath(self.container, self.cube.grid)

    def masks(self) -> list[Mask]:
        if _FLAGS not in self.container.shapes:
            return []
        names = self.container.text(_FLAGS, "flag_meanings").split()
        values = self.container.numbers(_FLAGS, "flag_masks")
        stated = {} if values is None else dict(zip(names, np.nan_to_num(values).tolist()))
        bits = {name: int(stated.get(name, bit)) % 2**32 for name, bit in _USUAL_BITS.items()}
        tests = {
            Flag.CLOUD: has_bits(bits["CLDICE"]),
            Flag.DEFECTIVE: has_bits(bits["ATMFAIL"] | bits["NAVFAIL"] | bits["PRODFAIL"]),
        }
        return [Mask(self.file.path, VariableCube(self.container, _FLAGS, ONE_LAYER), tests)]

    def mask_warning(self) -> str:
        return "" if _FLAGS in self.container.shapes else missing_masks(["l2_flags"])
