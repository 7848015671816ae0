"""The pixels under a click or a dragged outline, and their mean spectrum."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..io.gdal_calls import open_raster
from ..io.grid import Grid, Window
from ..io.images.cube import ANY_WINDOW
from ..io.images.scene import Scene
from ..io.images.windows import overlap, plan_windows
from ..io.result_rasters import convert_points
from ..progress import Progress
from ..translation import tr

Points = Sequence[Sequence[float]]


@dataclass(frozen=True, eq=False)
class Patch:
    """The pixels of a ``window`` whose centres lie in a convex ring of ``corners``, or all of them.

    The corners are columns and rows, and ``outline`` is the same ring on the map.
    """

    window: Window
    corners: Array | None
    outline: list[tuple[float, float]]

    @property
    def is_pixel(self) -> bool:
        return self.window[2:] == (1, 1)

    def parts(self, windows: Sequence[Window]) -> Iterator[tuple[Window, Array]]:
        """Its share of each of the windows that it meets, with a mask of its pixels there."""
        for window in windows:
            part = overlap(window, self.window)
            if part.width > 0 and part.height > 0:
                yield part, _inside(self.corners, part)


def locate_patch(raster: str, grid: Grid, points: Points) -> Patch | None:
    """One point or a ring of them, in the coordinates in which QGIS draws the raster.

    None if they miss it. A ring too small to hold a pixel's centre gives the pixel under it.
    """
    corners = np.array(convert_points(raster, points, to_pixels=True))
    if not np.isfinite(corners).all():
        return None
    size = grid.width, grid.height
    low, high = (
        np.clip(np.ceil(end - 0.5), 0, size).astype(int) for end in (corners.min(0), corners.max(0))
    )
    window = Window(*low.tolist(), *(high - low).tolist())
    # On a rotated grid, a thin outline may pass between the centres.
    if any(_inside(corners, part).any() for part in _pieces(window)):
        ring = corners if _is_slanted(corners) else _ring(window)
        return Patch(window, corners, convert_points(raster, ring.tolist(), to_pixels=False))
    column, row = np.floor(corners.mean(axis=0)).tolist()
    if not (0 <= column < grid.width and 0 <= row < grid.height):
        return None
    window = Window(int(column), int(row), 1, 1)
    return Patch(window, None, convert_points(raster, _ring(window).tolist(), to_pixels=False))


def require_drawn_grid(scene: Scene) -> None:
    """Clicks arrive on the grid that QGIS draws, and must not be read from another."""
    drawn, own = Grid.of(open_raster(scene.path)), scene.grid
    if (drawn.width, drawn.height) != (own.width, own.height):
        raise DanserError(
            tr(
                "QGIS shows this product on a different grid from the one that DANSER reads, so "
                "the clicked pixel cannot be found. Run Find endmembers and Unmix on it, and "
                "inspect the result instead."
            )
        )


def mean_spectrum(scene: Scene, patch: Patch, progress: Progress) -> tuple[Array, int]:
    """The mean of the patch's valid pixels, and their number, which may be 0."""
    total, count = np.zeros(len(scene.bands)), 0
    with scene.reader() as reader:
        for window, inside in patch.parts(scene.windows()):
            progress.check()
            block = reader.read(window)
            pixels = block.pixels[:, inside[block.valid]]
            total, count = total + pixels.sum(axis=1, dtype=np.float64), count + pixels.shape[1]
    return total / max(count, 1), count


def _pieces(window: Window) -> list[Window]:
    return plan_windows(window, ANY_WINDOW, 1) if window.width and window.height else []


def _inside(corners: Array | None, window: Window) -> Array:
    if corners is None:
        return np.ones((window.height, window.width), bool)
    rows, columns = np.ogrid[window.slices]
    sides = np.array(
        [
            (x1 - x0) * (rows + 0.5 - y0) - (y1 - y0) * (columns + 0.5 - x0)
            for (x0, y0), (x1, y1) in zip(corners, np.roll(corners, -1, axis=0))
        ]
    )
    return (sides >= 0).all(axis=0) | (sides <= 0).all(axis=0)


def _is_slanted(corners: Array) -> bool:
    return bool(abs(corners - np.roll(corners, 1, axis=0)).min(axis=1).max() > 0.01)


def _ring(window: Window) -> Array:
    return np.array([(0, 0), (1, 0), (1, 1), (0, 1)], float) * window[2:] + window[:2]
