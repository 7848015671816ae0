"""NEON's HDF5 tiles and flight lines."""

from __future__ import annotations

import math
import re
from dataclasses import replace

import numpy as np

from ....progress import Progress
from ...envi_header import split_list
from ...grid import crs_from, utm_crs
from ..clouds import Flag, Mask, holds, missing_masks
from ..cube import Declared
from ..metadata.variable_attributes import describe_variable
from ..storage.container import group_of
from ..storage.variable_cube import BANDS_LAST, ONE_LAYER, VariableCube
from .image import ContainerImage, ImageFile

_CLASS_MAP = r".*/Haze_(Cloud_Water|Water_Cloud)_Map"
_FLAGS = {
    Flag.CLOUD: holds(15, 16),
    Flag.CIRRUS: holds(2, 3, 4, 8, 9, 10, 18, 19),
    Flag.SHADOW: holds(1, 22),
    Flag.DEFECTIVE: holds(6),
    Flag.OUTSIDE: holds(241),
}


class Neon(ContainerImage):
    PATTERN = "/[^/]+/Reflectance/Reflectance_Data"

    def __init__(self, file: ImageFile) -> None:
        super().__init__(file)
        # The attribute 'Interleave' says otherwise, and is wrong.
        self.cube = VariableCube(self.container, self.variable, BANDS_LAST)
        map_info = split_list(self._about_place("Map_Info"))
        crs = (
            crs_from(f"EPSG:{self._about_place('EPSG.Code')}")
            or crs_from(self._about_place("Coordinate_System_String"))
            or _utm_zone(map_info)
        )
        self.cube.grid = replace(self.cube.grid, geotransform=_geotransform(map_info), crs=crs)

    def declared(self, progress: Progress) -> Declared:
        container, count = self.container, self.cube.band_count
        declared = describe_variable(container, self.variable, BANDS_LAST, progress)
        good = np.ones(count, bool)
        for number in (1, 2):
            span = container.numbers(group_of(self.variable), f"Band_Window_{number}_Nanometers")
            if span is not None and len(span) == 2 and declared.bands is not None:
                good &= (declared.bands.centres < span[0]) | (declared.bands.centres > span[1])
        # Here it is the divisor, and not the gain that netCDF's attribute of that name is.
        scale = container.number(self.variable, "Scale_Factor")
        return replace(declared, good=good, gains=None, scale=scale)

    def masks(self) -> list[Mask]:
        return [
            Mask(self.file.path, VariableCube(self.container, name, ONE_LAYER), _FLAGS)
            for name in self.container.find_all(_CLASS_MAP)
        ]

    def mask_warning(self) -> str:
        return "" if self.container.find(_CLASS_MAP) else missing_masks(["Haze_Cloud_Water_Map"])

    def _about_place(self, item: str) -> str:
        name = self.container.find(f".*/Coordinate_System/{item}")
        return "".join(self.container.listed_texts(name)[:1])


def _geotransform(map_info: list[str]) -> tuple[float, ...] | None:
    """From ENVI's list: a pixel counted from 1, its corner's place, and the pixel's size."""
    try:
        column, row, x, y, width, height = map(float, map_info[1:7])
    except ValueError:
        return None
    turned = re.fullmatch(r"(?:rotation ?= ?)?([-+]?\d+\.?\d*)", map_info[-1], re.IGNORECASE)
    angle = math.radians(float(turned[1])) if turned and len(map_info) > 9 else 0.0
    a, b = width * math.cos(angle), height * math.sin(angle)
    c, d = width * math.sin(angle), -height * math.cos(angle)
    right, down = column - 1, row - 1
    return x - right * a - down * b, a, b, y - right * c - down * d, c, d


def _utm_zone(map_info: list[str]) -> str:
    zone = re.match(r"UTM,.*,(\d\d?),(North|South),WGS", ",".join(map_info), re.IGNORECASE)
    return utm_crs(int(zone[1]) * (1 if zone[2].lower() == "north" else -1)) if zone else ""
