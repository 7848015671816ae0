"""Scattered pixels, which are the same whatever the file's layout."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Callable, NamedTuple

import numpy as np

from ...arrays import Array
from ...progress import Progress
from ..grid import Window
from .areas.region import Region
from .cube import Cube
from .storage.large_blocks import cancellable
from .windows import enclosing_blocks, overlap, plan_windows

SAMPLE_SIZE = 4096
_PROBE_COUNT = 16
_PROBE = (SAMPLE_SIZE // _PROBE_COUNT, 1)
_ENOUGH = SAMPLE_SIZE // 4
_SMALL_SCENE = 16 * SAMPLE_SIZE
_GOLDEN = (5**0.5 - 1) / 2
# Powers of the plastic number, as fractions of 2³²: the most even lattice in two dimensions.
_ROW_STEP, _COLUMN_STEP = np.uint32(0x91E10DA5), np.uint32(0xC13FA9A9)


class Sample(NamedTuple):
    """Stored values, and about how many pixels of the region each of their columns stands for."""

    stored: Array
    weight: float


def evenly_scattered(window: Window, share: float) -> Array:
    """A mask of the window in a fixed pattern, which takes ``share`` of even a small patch."""
    rows = np.arange(window.y, window.y + window.height, dtype=np.uint32)
    columns = np.arange(window.x, window.x + window.width, dtype=np.uint32)
    return np.add.outer(rows * _ROW_STEP, columns * _COLUMN_STEP) <= int(share * (2**32 - 1))


def region_windows(region: Region, block: tuple[int, int], band_count: int) -> list[Window]:
    return list(filter(region.touches, plan_windows(region.bounds, block, band_count)))


def read_inside(
    cube: Cube, window: Window, bands: Array, region: Region
) -> tuple[Array, Array | None]:
    """A window's stored values, and which pixels the mask and the region leave (None: all)."""
    stored, unmasked = cube.read(window, bands)
    inside = region.covers(window)
    if inside is None or unmasked is None:
        return stored, unmasked if inside is None else inside
    return stored, inside & unmasked


def sample_pixels(
    cube: Cube, bands: Array, region: Region, wanted: Callable[[Array], Array], progress: Progress
) -> Sample:
    """Pixels that are ``wanted``. The sample is empty only if none is.

    Short pieces of scattered rows usually give enough; if not, the whole region is searched.
    """

    def search(windows: Iterable[Window], coverage: float = 1.0) -> Sample:
        keys, parts, found = np.empty(0, np.uint64), [], 0
        for window in windows:
            progress.check()
            with cancellable(progress.check):
                stored, inside = read_inside(cube, window, bands, region)
            picked = np.flatnonzero(wanted(stored) if inside is None else wanted(stored) & inside)
            found += len(picked)
            new_keys = _shuffled(region.positions(window)[picked])
            best = np.argsort(new_keys)[:SAMPLE_SIZE]
            parts.append(stored[:, picked[best]])
            keys = np.concatenate([keys, new_keys[best]])
            if len(keys) > 2 * SAMPLE_SIZE:
                keys, parts = _lowest(keys, parts)
        stored = _lowest(keys, parts)[1][0] if parts else np.empty((len(bands), 0))
        return Sample(stored, found / coverage / max(stored.shape[1], 1))

    bounds = region.bounds
    if (area := bounds.width * bounds.height) > _SMALL_SCENE:
        # Probes in one block follow each other, so that it is decoded once.
        probes = sorted(_probes(bounds), key=lambda probe: enclosing_blocks(probe, cube.block))
        coverage = sum(probe.width * probe.height for probe in probes) / area
        sample = search(filter(region.touches, probes), coverage)
        if sample.stored.shape[1] >= _ENOUGH:
            return sample
    return search(region_windows(region, cube.block, cube.band_count))


def _lowest(keys: Array, parts: list[Array]) -> tuple[Array, list[Array]]:
    """The lowest keys in their order, and their pixels as one part."""
    best = np.argsort(keys)[:SAMPLE_SIZE]
    return keys[best], [np.hstack(parts)[:, best]]


def _probes(bounds: Window) -> set[Window]:
    """Pieces of evenly spaced rows, at columns that do not line up."""
    probes = set()
    for index in range(_PROBE_COUNT):
        x = bounds.x + int(bounds.width * ((index + 0.5) * _GOLDEN % 1))
        y = bounds.y + int(bounds.height * (index + 0.5) / _PROBE_COUNT)
        probes.add(overlap(enclosing_blocks(Window(x, y, 1, 1), _PROBE), bounds))
    return probes


def _shuffled(positions: Array) -> Array:
    """Distinct keys in an order that has nothing to do with the image's rows and columns."""
    keys = positions.astype(np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    return (keys ^ (keys >> np.uint64(32))) * np.uint64(0xD6E8FEB86659FD93)
