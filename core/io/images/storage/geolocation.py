"""A map grid for a swath that has a latitude and a longitude for each pixel.

GDAL's warper would do this too, but its versions disagree by a pixel, and it builds a table of
the whole swath for every reader.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....translation import tr
from ...grid import Grid, Window, crs_from
from .container import Container

MAX_SWATH_PIXELS = 25_000_000
# Pixels along each side of the squares by which a window finds its part of the swath.
_TILE = 32
# A long thin swath that lies askew fills little of its grid, but not less than this.
_LEAST_FILLED = 1 / 400


def locate_swath(container: Container, size: Grid, group: str = "") -> Geolocation | None:
    """From the file's latitudes and longitudes, if it has them and they span an area."""
    shape = (size.height, size.width)
    names = [
        next((name for name in container.find_all(pattern) if container.shapes[name] == shape), "")
        for pattern in (f"{group}.*/lon(gitude)?", f"{group}.*/lat(itude)?")
    ]
    if not all(name and container.dtype(name) for name in names) or min(shape) < 2:
        return None
    if size.width * size.height > MAX_SWATH_PIXELS:
        raise DanserError(
            tr(
                "The swath has {count} pixels and the limit is {limit}, so warp it onto a map"
                " first."
            ).format(count=size.width * size.height, limit=MAX_SWATH_PIXELS)
        )
    longitudes, latitudes = (_degrees(container, name) for name in names)
    return _geolocate(longitudes, latitudes)


def _geolocate(longitudes: Array, latitudes: Array) -> Geolocation | None:
    """On a grid of degrees whose cells are about the size of the swath's smaller pixels."""
    known = (abs(latitudes) <= 90) & (abs(longitudes) <= 360)
    known &= (latitudes != 0) | (longitudes != 0)
    if not known.any():
        return None
    # A swath across the date line stays in one piece.
    middle = (longitudes[known][np.count_nonzero(known) // 2] + 180) % 360 - 180
    x = np.where(known, longitudes - 360 * np.round((longitudes - middle) / 360), np.nan)
    y = np.where(known, latitudes, np.nan)
    step_x, step_y = _spacing(x), _spacing(y)
    if not (step_x > 0 and step_y > 0):
        return None
    west, north = float(np.nanmin(x)), float(np.nanmax(y))
    columns, rows = (x - west) / step_x, (north - y) / step_y
    width, height = (round(float(np.nanmax(cells))) + 1 for cells in (columns, rows))
    if known.size < _LEAST_FILLED * width * height:
        return None
    place = (west - step_x / 2, step_x, 0.0, north + step_y / 2, 0.0, -step_y)
    return Geolocation(Grid(width, height, place, crs_from("EPSG:4326")), columns, rows)


class Geolocation:
    """A ``LookupTable`` by the nearest pixel. ``columns`` and ``rows`` place them on ``grid``."""

    def __init__(self, grid: Grid, columns: Array, rows: Array) -> None:
        self.grid = grid
        self._places = np.stack([columns, rows], axis=-1).astype(np.float32)
        low, high = (_by_tile(extreme, self._places) for extreme in (np.fmin, np.fmax))
        # A cell between two tiles, or in an outer pixel's footprint, is within this of a tile.
        margin = 1 + (high - low).max(axis=-1, keepdims=True) / min(_TILE / 4, *columns.shape)
        self._low, self._high = low - margin, high + margin

    def find(self, window: Window) -> tuple[Array, Array]:
        from scipy.spatial import cKDTree  # slow to import, and only swaths need it

        cells = np.indices((window.height, window.width))[::-1].reshape(2, -1).T + window[:2]
        pixels = self._pixels_near(cells[0], cells[-1])
        if not len(pixels):
            return np.full(len(cells), -1), np.full(len(cells), -1)
        tree = cKDTree(self._at(pixels), balanced_tree=False, compact_nodes=False)
        nearest = pixels[tree.query(cells)[1]]
        rows, columns = np.where(self._covers(nearest, cells), nearest.T, -1)
        return columns, rows

    def _at(self, pixels: Array) -> Array:
        return self._places[pixels[:, 0], pixels[:, 1]]

    def _pixels_near(self, first: Array, last: Array) -> Array:
        """Rows and columns of the located pixels in the tiles that reach a rectangle of cells."""
        tiles = np.argwhere(((self._low <= last) & (self._high >= first)).all(axis=-1))
        pixels = (_TILE * tiles[:, None] + np.argwhere(np.ones((_TILE, _TILE)))).reshape(-1, 2)
        pixels = pixels[(pixels < self._places.shape[:2]).all(axis=1)]
        return pixels[np.isfinite(self._at(pixels)[:, 0])]

    def _covers(self, pixels: Array, cells: Array) -> Array:
        """Whether each cell lies in its pixel's footprint, or on the way to a neighbour."""
        here, sides, reach = self._at(pixels), [], []
        for step in np.eye(2, dtype=int):
            before, after = (self._towards(pixels, sign * step, here) for sign in (-1, 1))
            # The shorter of the two, as the longer may span a gap in the swath.
            use_after = np.isnan(before[:, 0]) | (np.hypot(*after.T) < np.hypot(*before.T))
            sides.append(np.where(use_after[:, None], after, -before))
            reach.append([np.where(np.isnan(way[:, 0]), 0.5, 1.5) for way in (before, after)])
        (a, b), (c, d), (x, y) = sides[0].T, sides[1].T, (cells - here).T
        with np.errstate(all="ignore"):
            offsets = np.array([x * d - y * c, y * a - x * b]) / (a * d - b * c)
        back, forth = np.swapaxes(reach, 0, 1)
        return ((offsets >= -back) & (offsets <= forth)).all(axis=0)

    def _towards(self, pixels: Array, step: Array, here: Array) -> Array:
        """The way to each pixel's neighbour, or NaN if it has none."""
        neighbours = np.clip(pixels + step, 0, np.subtract(self._places.shape[:2], 1))
        exists = (neighbours != pixels).any(axis=1, keepdims=True)
        return np.where(exists, self._at(neighbours) - here, np.nan)


def _degrees(container: Container, name: str) -> Array:
    values = container.read(name, (0, 0), container.shapes[name]).astype(float)
    values[values == container.number(name, "_FillValue")] = np.nan
    gain, offset = (container.number(name, key) for key in ("scale_factor", "add_offset"))
    return values * (gain or 1) + (offset or 0)


def _spacing(degrees: Array) -> float:
    """How much a coordinate changes over one pixel, in the direction in which it changes most."""
    # Over several pixels, as float32 is too coarse for the step between two.
    for stride in (max(1, min(_TILE, min(degrees.shape) // 2)), 1):
        sample = degrees[::stride, ::stride]
        steps = np.hypot(np.diff(sample, axis=0)[:, 1:], np.diff(sample, axis=1)[1:]) / stride
        if np.isfinite(steps).any():
            return float(np.nanquantile(steps, 0.25))
    return 0.0


def _by_tile(extreme: Any, places: Array) -> Array:
    for axis in (0, 1):
        places = extreme.reduceat(places, np.arange(0, places.shape[axis], _TILE), axis)
    return places
