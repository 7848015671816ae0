"""EMIT L2A: a swath with a lookup table to the map, and its masks in a file of their own."""

from __future__ import annotations

import re

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....progress import Progress
from ....translation import tr
from ...grid import Grid, Window, crs_from
from ..clouds import Flag, Mask, holds, missing_masks
from ..cube import Cube, Declared
from ..metadata.variable_attributes import describe_variable
from ..storage.aligned_cubes import CroppedCube
from ..storage.container import Container, open_container
from ..storage.placed_cube import LookupTable
from ..storage.variable_cube import BANDS_LAST, ONE_LAYER, VariableCube
from ..storage.virtual_files import files_beside
from .image import ContainerImage, ImageFile

# NASA's tools save subsets with everything in the root group.
_TABLES = "(/location)?/glt_[xy]"
# The mask may be of another version than the image, and later names lack the orbit and scene.
_ORBIT_AND_SCENE = r"(?:_\d{7}_\d{3})?"
_GRANULE = re.compile(rf"EMIT_L2A_RFL_\d+(_\d{{8}}T\d{{6}})({_ORBIT_AND_SCENE})(.*)", re.IGNORECASE)
# Water, the buffer around clouds and the aggregate of them all are not used.
_LAYERS = {Flag.CLOUD: "cloud( flag)?", Flag.CIRRUS: "cirrus.*", Flag.DEFECTIVE: "spacecraft.*"}
_USUAL_LAYERS = ("cloud", "cirrus", "water", "spacecraft")
# From version 2. It replaces the first cloud flag, a threshold that also takes bright ground.
_MODELLED_CLOUD = r"spectf.?cloud( flag)?"


class Emit(ContainerImage):
    PATTERN = "/[^/]+"

    def __init__(self, file: ImageFile) -> None:
        super().__init__(file)
        self.cube = VariableCube(self.container, self.variable, BANDS_LAST)

    @classmethod
    def candidates(cls, file: ImageFile) -> list[str]:
        container = file.container
        if container is None:
            return []
        axes = {name: container.dimensions(name) for name in super().candidates(file)}
        has_table = container.find(_TABLES)
        cubes = [
            name
            for name, names in axes.items()
            if len(names) == 3 and (names[0] == "downtrack" or (has_table and names[2] == "bands"))
        ]
        main = "/reflectance" if "/reflectance" in cubes else "/mask"
        return cubes if len(cubes) == 1 else [name for name in cubes if name == main]

    def declared(self, progress: Progress) -> Declared:
        if self.variable == "/mask":
            raise DanserError(
                tr(
                    "'{name}' is EMIT's quality mask, so choose the EMIT_L2A_RFL file of the same"
                    " time. Keep the mask beside it, and clouds will be left out."
                ).format(name=self.file.name)
            )
        return describe_variable(self.container, self.variable, BANDS_LAST, progress)

    def lookup(self) -> LookupTable | None:
        place = self.container.numbers("/", "geotransform")
        names = self.container.find_all(_TABLES)
        if place is None or len(place) != 6 or len(names) != 2:
            return None
        return _LookupTable(self.container, sorted(names), tuple(place.tolist()))

    def masks(self) -> list[Mask]:
        path = self._mask_path()
        if path is None:
            return []
        container = open_container(path)
        if container:
            self.file.callback(container.close)
        if container is None or "/mask" not in container.shapes:
            raise DanserError(
                tr(
                    "'{path}' holds no quality mask, so get it again, or set CLOUDS to keep the"
                    " flagged pixels."
                ).format(path=path)
            )
        names = container.listed_texts(container.find(".*/mask_bands")) or _USUAL_LAYERS

        def layers(pattern: str) -> list[int]:
            return [k for k, name in enumerate(names) if re.fullmatch(pattern, name, re.IGNORECASE)]

        found = {flag: layers(pattern) for flag, pattern in _LAYERS.items()}
        found[Flag.CLOUD] = layers(_MODELLED_CLOUD) or found[Flag.CLOUD] or [0]
        tests = {flag: holds(1, layers=indices) for flag, indices in found.items()}
        return [Mask(path, self._cut_alike(VariableCube(container, "/mask", BANDS_LAST)), tests)]

    def mask_warning(self) -> str:
        return "" if self._mask_path() else missing_masks(["EMIT_L2A_MASK_….nc"])

    def _cut_alike(self, mask: Cube) -> Cube:
        """The part of a whole granule's mask that a subset says it was cut from."""
        rows, columns = (
            self.container.numbers("/", f"subset_{axis}track_range") for axis in ("down", "cross")
        )
        if rows is None or columns is None or not len(rows) == len(columns) == 2:
            return mask
        size, whole = self.cube.grid, mask.grid
        x, y = float(columns[0]), float(rows[0])
        if not (0 <= x <= whole.width - size.width and 0 <= y <= whole.height - size.height):
            return mask
        return CroppedCube(mask, Window(int(x), int(y), size.width, size.height))

    def _mask_path(self) -> str | None:
        """The latest version; of a subset, the one whose name ends as the image's does."""
        granule = _GRANULE.fullmatch(self.file.name)
        if not granule:
            return None
        scene = f"(?:{granule[2]})?" if granule[2] else _ORBIT_AND_SCENE
        start = rf"EMIT_L2A_MASK_\d+{granule[1]}{scene}"
        for ending in (re.escape(granule[3]), r"\.nc"):
            if paths := files_beside(self.file.path, start + ending):
                return paths[-1]
        return None


class _LookupTable:
    def __init__(self, container: Container, names: list[str], place: tuple[float, ...]) -> None:
        self._tables = [VariableCube(container, name, ONE_LAYER) for name in names]
        size, crs = self._tables[0].grid, crs_from(container.text("/", "spatial_ref"))
        self.grid = Grid(size.width, size.height, place, crs)

    def find(self, window: Window) -> tuple[Array, Array]:
        # The tables count from 1, and have 0 where the map shows nothing.
        columns, rows = (
            np.nan_to_num(table.read(window, np.arange(1))[0][0]).astype(np.int64) - 1
            for table in self._tables
        )
        return columns, rows
