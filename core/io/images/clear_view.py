"""An image as a job sees it: without its clouds, and on the map."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ...errors import DanserError
from ...progress import Progress
from ...translation import tr
from ..gdal_calls import try_open
from ..grid import Grid, crs_from, spatial_reference
from .clouds import ClearCube
from .cube import Cube
from .formats.image import ContainerImage, Image, check_size
from .scene_source import Clouds, SceneSource
from .storage.hdf5_lock import hdf5_lock
from .storage.placed_cube import PlacedCube


class ClearView:
    """``cube`` is what is read. ``files`` are those of the masks."""

    def __init__(self, image: Image, source: SceneSource) -> None:
        self._image, self._source = image, source
        with hdf5_lock():
            masks = image.masks() if source.clouds == Clouds.LEAVE_OUT else []
        self.files = tuple(Path(mask.path) for mask in masks)
        self._clear = ClearCube(image.cube, masks) if masks else None
        self.cube: Cube = self._clear or image.cube
        self._lookup = image.lookup()
        if self._lookup is not None:
            self.cube = PlacedCube(self.cube, self._lookup)
            check_size(self.cube.grid.width, self.cube.grid.height, self.cube.band_count)

    def report_clouds(self, progress: Progress) -> None:
        if self._source.clouds == Clouds.KEEP:
            progress.info(tr("No quality mask is used, as CLOUDS keeps the flagged pixels."))
        elif warning := self._image.mask_warning():
            progress.warn(warning)
        if self._clear:
            self._clear.report(progress)

    def settle_grid(self, progress: Progress) -> Grid:
        """The grid of the results. How it is placed is logged unless the file simply says so."""
        grid = self.cube.grid
        if self._lookup is not None:
            progress.info(
                tr(
                    "The swath is resampled to a map grid of {width} × {height} cells by nearest"
                    " neighbour, so its spectra are not blended."
                ).format(width=grid.width, height=grid.height)
            )
        elif grid.geotransform is None and not (grid.gcps or grid.rpc):
            progress.info(
                tr("The image is not georeferenced, so the results stay in sensor geometry.")
            )
        return self._with_layer_crs(grid, progress) if self._source.crs else grid

    def _with_layer_crs(self, grid: Grid, progress: Progress) -> Grid:
        crs = crs_from(self._source.crs)
        if not crs:
            raise DanserError(
                tr("The layer's CRS is unknown to GDAL. Assign another CRS to the layer.")
            )
        if grid.crs and not self._is_as_qgis_shows_it():
            progress.info(
                tr("The layer's CRS is not used, because the product has its own georeferencing.")
            )
            return grid
        message = tr("The CRS that is set on the layer ({name}) is used instead of the file's.")
        progress.info(message.format(name=spatial_reference(crs).GetName()))
        return replace(grid, crs=crs)

    @hdf5_lock()
    def _is_as_qgis_shows_it(self) -> bool:
        """QGIS shows many products on their side, and a CRS set on that view says nothing."""
        if not isinstance(self._image, ContainerImage):
            return True
        shown = None if self._lookup else try_open(self._source.path)
        return (
            shown is not None
            and shown.RasterCount == self.cube.band_count
            and Grid.of(shown).geotransform is not None
        )
