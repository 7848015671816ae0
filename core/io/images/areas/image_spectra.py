"""Spectra taken from an image, under labelled points and polygons."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np
from osgeo import gdal, ogr

from ....arrays import Array
from ....errors import DanserError
from ....progress import Progress
from ....spectra.library import CLASS_FIELD, Spectrum
from ....spectra.names import first_few
from ....translation import tr
from ...gdal_calls import collected_failures
from ...grid import Grid, Window, spatial_reference
from ..scene import Scene, SceneReader
from ..scene_source import Area
from .placement import PixelLocator
from .region import find_region

_STRIP_PIXELS = 1 << 15

# A material's name, and the points or polygons where it is pure.
Sample = tuple[str, Area]


def sample_image(scene: Scene, samples: Sequence[Sample], progress: Progress) -> list[Spectrum]:
    """One spectrum for each sample: the mean of its valid pixels."""
    if not scene.grid.crs and any(place.crs for _, place in samples):
        progress.warn(
            tr(
                "The image has no CRS, so the coordinates of SAMPLES are used as they are, without"
                " reprojection."
            )
        )
        samples = [(label, Area(place.wkt)) for label, place in samples]
    spectra, missed = [], []
    numbers: Counter[str] = Counter()
    with scene.reader() as reader:
        for index, (label, place) in enumerate(samples):
            progress.advance(index / len(samples))
            numbers[label] += 1
            name = f"{label} {numbers[label]}"
            total, count = _sum_pixels(reader, place, progress)
            if count:
                attributes = {CLASS_FIELD: label, "pixels": str(count)}
                spectra.append(Spectrum(name, attributes, scene.bands, total / count))
            else:
                missed.append(name)
    if not spectra:
        raise DanserError(
            tr(
                "No feature of SAMPLES lies on a valid pixel. Check that the layer overlaps the"
                " image and has the right CRS."
            )
        )
    if missed:
        message = tr(
            "Samples left out because they lie outside the image or on nodata: {count} ({names})."
        )
        progress.warn(message.format(count=len(missed), names=first_few(missed)))
    progress.info(tr("Spectra taken from the image: {count}.").format(count=len(spectra)))
    return spectra


def _sum_pixels(reader: SceneReader, place: Area, progress: Progress) -> tuple[Array, int]:
    total, count = np.zeros(len(reader.scene.bands)), 0
    for window, inside in _cover(reader.scene.grid, place, progress):
        progress.check()
        block = reader.read(window)
        pixels = block.pixels if inside is None else block.pixels[:, inside[block.valid.ravel()]]
        total += pixels.sum(axis=1, dtype=float)
        count += pixels.shape[1]
    return total, count


def _cover(grid: Grid, place: Area, progress: Progress) -> Iterator[tuple[Window, Array | None]]:
    """Windows over a place, each with the mask of its pixels inside; None if all are."""
    geometry = None
    with collected_failures():
        geometry = ogr.CreateGeometryFromWkt(place.wkt)
    if geometry is None or geometry.IsEmpty():
        return
    crs = spatial_reference(place.crs) if place.crs else None
    corners = PixelLocator(grid).to_pixels(_vertices(geometry.GetLinearGeometry()), crs)
    if not np.isfinite(corners).all():
        return
    if geometry.GetDimension() == 2:
        if windows := _cover_polygons(grid, place, corners, progress):
            yield from windows
            return
        # A polygon too small to hold a pixel's centre still lies on a pixel.
        corners = (
            corners.mean(axis=0, keepdims=True)
            if np.ptp(corners, axis=0).max() < 2
            else corners[:0]
        )
    for column, row in np.unique(np.floor(corners), axis=0):
        if 0 <= column < grid.width and 0 <= row < grid.height:
            yield Window(int(column), int(row), 1, 1), None


def _cover_polygons(
    grid: Grid, place: Area, corners: Array, progress: Progress
) -> list[tuple[Window, Array | None]]:
    left = top = 0
    if grid.geotransform is not None:
        # Rasterising the whole grid for each polygon would take long. The margin is for edges
        # that bend in another CRS.
        margin = 2 + 0.1 * np.ptp(corners, axis=0).max()
        limits = np.clip(
            [corners.min(axis=0) - margin, corners.max(axis=0) + margin],
            0,
            (grid.width, grid.height),
        )
        (left, top), (right, bottom) = limits.astype(int).tolist()
        if left == right or top == bottom:
            return []
        x, y = gdal.ApplyGeoTransform(grid.geotransform, left, top)
        _, a, b, _, c, d = grid.geotransform
        grid = Grid(right - left, bottom - top, (x, a, b, y, c, d), grid.crs)
    with suppress(DanserError):
        region = find_region(grid, [place], progress)
        x, y, width, height = region.bounds
        step = max(1, _STRIP_PIXELS // width)
        strips = (
            Window(x, row, width, min(step, y + height - row)) for row in range(y, y + height, step)
        )
        return [
            (s._replace(x=s.x + left, y=s.y + top), region.covers(s))
            for s in strips
            if region.touches(s)
        ]
    return []


def _vertices(geometry: ogr.Geometry) -> Array:
    parts = [_vertices(part) for part in geometry]
    return (
        np.vstack(parts)
        if parts
        else np.array([p[:2] for p in geometry.GetPoints() or []]).reshape(-1, 2)
    )
