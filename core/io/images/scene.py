"""A reflectance image, read window by window."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...arrays import Array
from ...progress import Progress
from ...settings import require_range
from ...spectra.library import Bands
from ...spectra.reflectance import Encoding
from ...translation import tr
from ..grid import Grid, Window
from .areas.region import Region, find_region
from .clear_view import ClearView
from .cube import Cube
from .description import describe, describe_layers
from .formats import open_image
from .inspection import Inspection, no_valid_pixels
from .reflectance_checks import check_quantity
from .sampling import read_inside, region_windows, sample_pixels
from .scene_source import MOST_OFFSET, Clouds, SceneSource
from .storage.kept_cube import KeptCube
from .windows import exceeds_a_window

_LEAST_SCALE = 1e-12


@dataclass(frozen=True, eq=False)
class Block:
    """A window's ``valid`` pixels (height by width), as float32 reflectance in row-major order.

    ``repaired`` counts the pixels that had a spike, and ``rejected`` those that are not valid
    because no surface could give their values.
    """

    window: Window
    pixels: Array
    valid: Array
    repaired: int = 0
    rejected: int = 0


@dataclass(frozen=True, eq=False)
class Scene:
    """An image's usable bands and pixels. It holds no open file, so it can go to any worker.

    ``pilot`` is a sample of the valid pixels, of which there are about ``estimated_count``.
    ``indices`` are the bands' places in the file. A small image is ``kept`` in memory.
    """

    source: SceneSource
    files: tuple[Path, ...]
    grid: Grid
    bands: Bands
    indices: Array
    encoding: Encoding
    region: Region
    pilot: Array
    estimated_count: float
    file_block: tuple[int, int]
    file_band_count: int
    kept: Cube | None

    @property
    def path(self) -> str:
        return self.source.path

    @property
    def offset(self) -> float:
        """The reflectance that a stored 0 means."""
        return 0.0 - float(np.median(self.encoding.zero / self.encoding.scale))

    @property
    def scale(self) -> float:
        """The stored value that means reflectance 1."""
        return float(np.median(self.encoding.scale))

    def select_bands(self, which: Array) -> Scene:
        """The same scene with only the bands that a mask or indices pick."""
        if which.dtype == bool and which.all():
            return self
        return replace(
            self,
            bands=self.bands.select(which),
            indices=self.indices[which],
            encoding=self.encoding.select(which),
            pilot=self.pilot[which],
        )

    def windows(self) -> list[Window]:
        """Windows that suit the file's layout, and together hold every pixel of the region."""
        return region_windows(self.region, self.file_block, self.file_band_count)

    @property
    def splits_blocks(self) -> bool:
        """Whether windows are parts of large tiles, which each reader would decode and hold."""
        return exceeds_a_window(self.file_block[0] * self.file_block[1], self.file_band_count)

    @contextmanager
    def reader(self) -> Iterator[SceneReader]:
        """Open the file, for one thread."""
        with open_image(self.path) as image:
            yield SceneReader(self, ClearView(image, self.source).cube)


@dataclass(frozen=True)
class SceneReader:
    scene: Scene
    cube: Cube

    def read(self, window: Window) -> Block:
        scene = self.scene
        stored, inside = read_inside(self.cube, window, scene.indices, scene.region)
        pixels, valid, *counts = scene.encoding.convert(stored, inside, scene.bands.centres)
        return Block(window, pixels, valid.reshape(window.height, window.width), *counts)


def read_bands(source: SceneSource, progress: Progress) -> Bands:
    """All bands that the image declares, good or bad, without a look at its pixels."""
    with open_image(source.path) as image:
        return describe(image, source, progress)[0]


def open_scene(source: SceneSource, progress: Progress) -> Scene:
    """Check the image, settle its scale and its usable bands, and log what was inferred."""
    require_range("IMAGE_SCALE", source.scale, _LEAST_SCALE)
    require_range("IMAGE_OFFSET", source.offset, -MOST_OFFSET, MOST_OFFSET)
    require_range("CLOUDS", source.clouds, min(Clouds), max(Clouds))
    with open_image(source.path) as image:
        bands, declared = describe_layers(image, source, progress)
        check_quantity(declared, image.file.name, source.scale is not None, progress)
        if image.cube.is_empty():
            raise no_valid_pixels()
        view = ClearView(image, source)
        cube, grid = view.cube, view.settle_grid(progress)
        view.report_clouds(progress)
        region = find_region(grid, source.areas, progress)
        is_large = exceeds_a_window(grid.width * grid.height, cube.band_count)
        kept = None if is_large else KeptCube(cube)
        cube = kept or cube
        inspection = Inspection(cube, bands.centres, declared, source, progress)
        encoding = inspection.run()
        bands = bands.select(inspection.used)

        def is_valid(stored: Array) -> Array:
            return encoding.convert(stored, None, bands.centres).valid

        stored, weight = inspection.stored, inspection.weight
        if source.areas or not is_valid(stored).any():
            stored, weight = sample_pixels(cube, inspection.used, region, is_valid, progress)
    if not stored.size:
        raise no_valid_pixels()
    pilot = encoding.convert(stored, None, bands.centres).pixels
    return Scene(
        source=source,
        files=tuple(dict.fromkeys(declared.files + view.files)),
        grid=grid,
        bands=bands,
        indices=inspection.used,
        encoding=encoding,
        region=region,
        pilot=pilot,
        estimated_count=weight * pilot.shape[1],
        file_block=cube.block,
        file_band_count=cube.band_count,
        kept=kept,
    )


def report_damage(repaired: int, rejected: int, progress: Progress) -> None:
    """Log the totals of all blocks' counts."""
    if repaired:
        progress.info(
            tr(
                "Pixels with a spike in one band, which was replaced by the median of the"
                " neighbouring bands: {count}."
            ).format(count=repaired)
        )
    if rejected:
        progress.warn(
            tr("Pixels left out because their values cannot be reflectance: {count}.").format(
                count=rejected
            )
        )
