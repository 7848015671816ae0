"""PRISMA L2D (on a map grid) and L2C (a swath): a cube for each of two detectors."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....progress import Progress
from ....spectra.units import NANOMETRES
from ....translation import tr
from ...grid import Grid, crs_from
from ..clouds import Flag, Mask, in_many_bands
from ..cube import Cube, Declared
from ..metadata.wavelengths import bands_in_nanometres
from ..storage.container import group_of
from ..storage.geolocation import locate_swath
from ..storage.placed_cube import LookupTable
from ..storage.stacked_cube import StackedCube
from ..storage.variable_cube import BANDS_BETWEEN, VariableCube
from .image import ContainerImage, ImageFile

_DETECTORS = ("Vnir", "Swir")
_FULL_SCALE = 65535
# Invalid, and saturated. Public readers differ on whether that is 3 or 4.
_DEFECTS = (1, 3, 4)


class Prisma(ContainerImage):
    """Either detector's subdataset stands for the whole image."""

    PATTERN = r"/HDFEOS/SWATHS/PRS_L\w+_HCO/Data.Fields/(VNIR|SWIR)_Cube"

    def __init__(self, file: ImageFile) -> None:
        super().__init__(file)
        cubes = self._layers("Cube")
        self._rising = {name: self._rising_bands(name, cube) for name, cube in cubes.items()}
        self.cube = StackedCube([(cubes[name], bands) for name, bands in self._rising.items()])
        if len({cube.grid for cube in cubes.values()}) > 1 or not self.cube.band_count:
            raise self._damaged()
        if "_L2D_" in self.variable:
            self.cube.grid = self._placed(self.cube.grid)

    def declared(self, progress: Progress) -> Declared:
        low, high = self._by_band("L2Scale{}Min", 0), self._by_band("L2Scale{}Max", 1)
        centres, widths = self._by_band("List_Cw_{}"), self._by_band("List_Fwhm_{}")
        return Declared(
            bands_in_nanometres(centres, widths, NANOMETRES, progress),
            nodata=np.zeros(len(centres)),
            gains=(high - low) / _FULL_SCALE,
            offsets=low,
            quantity=None if re.search("_L2[CD]_", self.variable) else "radiance",
            files=(Path(self.file.path),),
        )

    def lookup(self) -> LookupTable | None:
        if self.cube.grid.geotransform:
            return None
        return locate_swath(self.container, self.cube.grid, group_of(group_of(self.variable)))

    def masks(self) -> list[Mask]:
        errors = self._layers("PIXEL_L2_ERR_MATRIX")
        if errors.keys() != self._rising.keys():
            return []
        layers = StackedCube([(errors[name], bands) for name, bands in self._rising.items()])
        return [Mask(self.file.path, layers, {Flag.DEFECTIVE: in_many_bands(*_DEFECTS)})]

    def mask_warning(self) -> str:
        cloudy = self.container.number("/", "Cloudy_pixels_percentage") or 0
        if cloudy < 0.1:
            return ""
        return tr(
            "The product says that {percent:.1f}% of it is cloudy, but has no cloud mask. To leave"
            " the clouds out, set MASK to polygons of the cloud-free area."
        ).format(percent=cloudy)

    def _layers(self, kind: str) -> dict[str, VariableCube]:
        names = {name: f"{group_of(self.variable)}/{name.upper()}_{kind}" for name in _DETECTORS}
        return {
            detector: VariableCube(self.container, name, BANDS_BETWEEN)
            for detector, name in names.items()
            if name in self.container.shapes
        }

    def _rising_bands(self, detector: str, cube: Cube) -> Array:
        """The bands in use, by wavelength. The file lists them falling, and the unused as 0."""
        centres = self.container.numbers("/", f"List_Cw_{detector}")
        flags = self.container.numbers("/", f"List_Cw_{detector}_Flags")
        if centres is None or len(centres) != cube.band_count:
            raise self._damaged()
        used = centres > 0
        if flags is not None and len(flags) == len(used):
            used &= flags != 0
        return np.flatnonzero(used)[np.argsort(centres[used])]

    def _by_band(self, attribute: str, default: float = np.nan) -> Array:
        """From an attribute that each detector has: one number, or one for each stored band."""
        parts = []
        for detector, bands in self._rising.items():
            values = self.container.numbers("/", attribute.format(detector))
            if values is not None and len(values) > max(1, bands.max(initial=0)):
                parts.append(values[bands])
            else:
                one = values is not None and len(values) == 1
                parts.append(np.full(len(bands), values if one else default))
        return np.concatenate(parts)

    def _placed(self, grid: Grid) -> Grid:
        west, north, east, south = (
            self.container.number("/", f"Product_{corner}corner_{axis}")
            for corner in ("UL", "LR")
            for axis in ("easting", "northing")
        )
        if west is None or north is None:
            return grid
        # The corners are the centres of pixels.
        width = 30.0 if east is None or grid.width < 2 else (east - west) / (grid.width - 1)
        height = 30.0 if south is None or grid.height < 2 else (north - south) / (grid.height - 1)
        place = (west - width / 2, width, 0.0, north + height / 2, 0.0, -height)
        code = self.container.number("/", "Epsg_Code") or 0
        return replace(grid, geotransform=place, crs=crs_from(f"EPSG:{code:.0f}"))

    def _damaged(self) -> DanserError:
        return DanserError(
            tr(
                "The cubes in '{name}' do not match its lists of wavelengths or each other, so get"
                " the product again."
            ).format(name=self.file.name)
        )
