"""Planet's Tanager: HDF-EOS, on a map grid ("ortho") or as a swath ("basic")."""

from __future__ import annotations

import re
from dataclasses import replace

from ....progress import Progress
from ...grid import Grid, crs_from, utm_crs
from ..clouds import Flag, Mask, holds, missing_masks
from ..cube import Declared
from ..metadata.variable_attributes import describe_variable
from ..storage.container import group_of
from ..storage.geolocation import locate_swath
from ..storage.placed_cube import LookupTable
from ..storage.variable_cube import BANDS_FIRST, ONE_LAYER, VariableCube
from .image import ContainerImage, ImageFile

_WEATHER = {"beta_cloud_mask": {Flag.CLOUD: holds(1)}, "beta_cirrus_mask": {Flag.CIRRUS: holds(1)}}
_MASKS = {**_WEATHER, "nodata_pixels": {Flag.OUTSIDE: holds(1, 255)}}
_NUMBER = r"\s*([-+]?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?)\s*"


class Tanager(ContainerImage):
    PATTERN = "/HDFEOS/(GRIDS|SWATHS)/HYP/Data.Fields/(surface_reflectance|toa_radiance)"

    def __init__(self, file: ImageFile) -> None:
        super().__init__(file)
        self._fields = group_of(self.variable)
        self.cube = VariableCube(self.container, self.variable, BANDS_FIRST)
        self.cube.grid = self._placed(self.cube.grid)

    def declared(self, progress: Progress) -> Declared:
        return describe_variable(self.container, self.variable, BANDS_FIRST, progress)

    def lookup(self) -> LookupTable | None:
        return None if self.cube.grid.geotransform else locate_swath(self.container, self.cube.grid)

    def masks(self) -> list[Mask]:
        return [
            Mask(self.file.path, VariableCube(self.container, name, ONE_LAYER), tests)
            for part, tests in _MASKS.items()
            if (name := f"{self._fields}/{part}") in self.container.shapes
        ]

    def mask_warning(self) -> str:
        return missing_masks([part for part in _WEATHER if not self.container.find(f".*/{part}")])

    def _placed(self, grid: Grid) -> Grid:
        text = "".join(self.container.listed_texts(self.container.find(r".*/StructMetadata\.0")))
        first, last = (
            re.search(rf"{corner}Mtrs\s*=\s*\({_NUMBER},{_NUMBER}\)", text)
            for corner in ("UpperLeftPoint", "LowerRight")
        )
        if not (first and last and "/GRIDS/" in self.variable):
            return grid
        west, north, east, south = map(float, first.groups() + last.groups())
        place = (west, (east - west) / grid.width, 0.0, north, 0.0, (south - north) / grid.height)
        code = self.container.number(group_of(self._fields), "epsg_code")
        zone = re.search(r"ZoneCode\s*=\s*(-?\d\d?)\b", text)
        crs = crs_from(f"EPSG:{code:.0f}") if code else utm_crs(int(zone[1])) if zone else ""
        return replace(grid, geotransform=place, crs=crs)
