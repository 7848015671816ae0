"""Reference abundances from a raster or from points, lined up with the estimated ones."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import compress
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..evaluation.material_pairs import is_complete, match_names, pair_materials
from ..progress import Progress
from ..translation import tr
from .fractions import FractionRaster, same_pixels
from .grid import spatial_reference
from .images.areas.placement import PixelLocator
from .points import Points, require_numbers

# Fractions that are themselves estimates stray somewhat beyond 0 and 1.
_FRACTION_RANGE = (-0.5, 2.0)
_HIGHEST_PERCENT = 110


class Aligned(NamedTuple):
    """The materials compared, and blocks of their references, estimates and any deviations."""

    names: tuple[str, ...]
    blocks: Iterable[tuple[Array, ...]]


def align_raster(
    estimate: FractionRaster,
    deviations: FractionRaster | None,
    reference: FractionRaster,
    progress: Progress,
) -> Aligned:
    match_names(reference.names, estimate.names)
    resampled = _needs_resampling(estimate, reference, progress)
    highest, sample = 0.0, np.empty((len(reference.names), 0))
    for window in reference.windows():
        progress.check()
        values = reference.read(window)
        highest = max(highest, float(np.fmax.reduce(values, None, initial=0)))
        values = values[:, values.sum(axis=0) > 0]
        sample = np.hstack([sample, values[:, :: values.shape[1] // 256 + 1]])
    scale = _reference_scale(highest, progress)
    names = [name or f"#{band}" for band, name in enumerate(reference.names, 1)]
    pairing = pair_materials(names, estimate.names, is_complete(sample / scale), progress)

    def blocks() -> Iterator[tuple[Array, ...]]:
        windows, unmatched = estimate.windows(), 0
        for index, window in enumerate(windows):
            progress.advance(index / len(windows))
            truth = (
                reference.read_onto(estimate.grid, window) if resampled else reference.read(window)
            )
            truth, estimated = _fractions(truth, scale), estimate.read(window)
            unmatched += np.count_nonzero(_has_data(truth) & ~_has_data(estimated))
            stated = [deviations.read(window)] if deviations else []
            yield pairing.align(truth, estimated, *stated)
        if unmatched:
            message = tr("Pixels that have a reference but no abundances are left out: {count}.")
            progress.info(message.format(count=unmatched))

    return Aligned(pairing.names, blocks())


def align_points(
    estimate: FractionRaster, deviations: FractionRaster | None, points: Points, progress: Progress
) -> Aligned:
    matched = np.array([name is not None for name in match_names(points.fields, estimate.names)])
    for field, unread in compress(zip(points.fields, points.unread), matched):
        require_numbers(points.name, field, unread)
    if points.summary_count:
        message = tr("Rows of totals or means that are left out: {count}.")
        progress.info(message.format(count=points.summary_count))
    # A row without a place is no point, so it has no say in the scale.
    placed = np.isfinite(points.coordinates).all(axis=1)
    scale = _points_scale(points.values[matched][:, placed], points.name, progress)
    values = _fractions(np.where(placed, points.values, np.nan), scale)
    # Another field is a missed material, not an id or a remark, if it completes the sum.
    possible = matched | (_has_data(values.T) & ~(values > _FRACTION_RANGE[1]).any(axis=1))
    completes = is_complete(values[possible]) and not is_complete(values[matched])
    used = possible if completes else matched
    if not used.all():
        message = tr("Fields of the points that are not used: {names}.")
        progress.info(message.format(names=", ".join(compress(points.fields, ~used))))
    names = list(compress(points.fields, used))
    pairing = pair_materials(names, estimate.names, is_complete(values[used]), progress)
    pixels = _locate(points, estimate, progress)
    estimated = estimate.read_at(pixels, progress)
    stated = [deviations.read_at(pixels, progress)] if deviations else []
    lost = np.count_nonzero(~_has_data(estimated) | ~_has_data(values[used]))
    if lost:
        message = tr("Points left out for lack of abundances or a value: {count} of {total}.")
        progress.warn(message.format(count=lost, total=len(points.coordinates)))
    return Aligned(pairing.names, [pairing.align(values[used], estimated, *stated)])


def _locate(points: Points, raster: FractionRaster, progress: Progress) -> Array:
    source = spatial_reference(points.crs) if points.crs and raster.grid.crs else None
    if source is None:
        (progress.warn if points.crs else progress.info)(
            tr("The points and the raster do not both have a CRS, so they are taken to share one.")
        )
    pixels = np.full((len(points.coordinates), 2), np.nan)
    placed = np.isfinite(points.coordinates).all(axis=1)
    if placed.any():
        pixels[placed] = PixelLocator(raster.grid).to_pixels(points.coordinates[placed], source)
    return np.nan_to_num(pixels, nan=-1, posinf=-1, neginf=-1)


def _needs_resampling(
    estimate: FractionRaster, reference: FractionRaster, progress: Progress
) -> bool:
    placed = [raster.grid.geotransform is not None for raster in (estimate, reference)]
    if same_pixels(estimate.grid, reference.grid):
        if any(placed) and not all(placed):
            progress.warn(tr("Only one raster is on a map, so they are compared pixel by pixel."))
        return False
    if not all(placed):
        raise DanserError(
            tr(
                "The abundances and the reference differ in size and are not both on a map, so"
                " give them the same grid."
            )
        )
    progress.info(tr("The reference has another grid, so it is averaged over each pixel."))
    return True


def _points_scale(values: Array, name: str, progress: Progress) -> float:
    """One stray total or slip of the pen must not turn a table of fractions into percent."""
    highs = np.fmax.reduce(values, axis=0, initial=0)
    highest = float(highs.max(initial=0))
    large = np.count_nonzero(highs > _FRACTION_RANGE[1])
    fractional = np.count_nonzero((highs > 0) & (highs < 1))
    if large and highest <= _HIGHEST_PERCENT and fractional >= 5 * large:
        raise DanserError(
            tr(
                "'{name}' holds fractions at most points but reaches {highest:g} at one, so correct"
                " or remove such rows, or write all values with a % sign if they are percent."
            ).format(name=name, highest=highest)
        )
    return _reference_scale(highest, progress)


def _reference_scale(highest: float, progress: Progress) -> float:
    if highest <= _FRACTION_RANGE[1]:
        return 1.0
    if highest > _HIGHEST_PERCENT:
        raise DanserError(
            tr(
                "The reference reaches {highest:g}, so give it as fractions or percent, and"
                " declare its nodata value."
            ).format(highest=highest)
        )
    message = tr("The reference reaches {highest:g}, so it is taken to be in percent.")
    progress.info(message.format(highest=highest))
    return 100.0


def _fractions(values: Array, scale: float) -> Array:
    """Values such as -1 and -9999 mark what is unknown."""
    return np.where(values > _FRACTION_RANGE[0], values / scale, np.nan)


def _has_data(values: Array) -> Array:
    return np.isfinite(values).any(axis=0)
