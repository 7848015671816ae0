"""A product's quality masks, and leaving out the pixels that they flag."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from pathlib import PurePath
from typing import Callable

import numpy as np

from ...arrays import Array
from ...errors import DanserError
from ...progress import Progress
from ...translation import tr
from ..grid import Grid, Window
from .cube import Cube
from .storage.aligned_cubes import CroppedCube
from .windows import plan_windows

# Producers interpolate a few dead detector elements, and most columns of an image have some.
_DEFECTIVE_SHARE = 0.1

# From a mask's values (layers by pixels) to whether each pixel is flagged.
Test = Callable[[Array], Array]


class Flag(Enum):
    CLOUD = auto()
    CIRRUS = auto()
    SHADOW = auto()
    DEFECTIVE = auto()
    # The frame around a scene, which does not count when the flagged share is told.
    OUTSIDE = auto()

    def label(self) -> str:
        return {
            Flag.CLOUD: tr("cloud"),
            Flag.CIRRUS: tr("cirrus"),
            Flag.SHADOW: tr("cloud shadow"),
            Flag.DEFECTIVE: tr("defective"),
        }[self]


@dataclass(frozen=True, eq=False)
class Mask:
    """Layers on the grid of the image's stored values, and how each flag is told from them."""

    path: str
    layers: Cube
    tests: Mapping[Flag, Test]

    def on(self, image: Grid) -> Mask | None:
        """The mask for this image, which may be a cut from its grid. None if it is not."""
        own = self.layers.grid
        if _lies_on(own, image):
            return self
        part = own.window_of(image)
        return None if part is None else replace(self, layers=CroppedCube(self.layers, part))


def holds(*values: int, layers: Sequence[int] = (0,)) -> Test:
    """Any of the layers has one of the values. Older products may lack the later layers."""
    return lambda stored: np.isin(stored[[k for k in layers if k < len(stored)]], values).any(0)


def has_bits(bits: int) -> Test:
    return lambda stored: stored[0].astype(np.int64) & bits != 0


def in_many_bands(*values: int) -> Test:
    """For a mask with a layer for each band of the image."""
    return lambda stored: (
        np.sum([np.count_nonzero(stored == value, axis=0) for value in values], axis=0)
        > _DEFECTIVE_SHARE * len(stored)
    )


def missing_masks(names: Sequence[str]) -> str:
    """The warning that these parts of a product are missing, if any are."""
    message = tr(
        "The product's quality mask is missing ({names}), so clouds may be mapped as materials."
        " Download the whole product, or set CLOUDS to keep flagged pixels if you need no mask."
    )
    return message.format(names=", ".join(names)) if names else ""


class ClearCube(Cube):
    """An image whose mask also takes out the flagged pixels."""

    def __init__(self, cube: Cube, masks: Sequence[Mask]) -> None:
        self._cube = cube
        self._masks: list[Mask] = []
        self.grid, self.band_count, self.block = cube.grid, cube.band_count, cube.block
        for mask in masks:
            if (fitted := mask.on(cube.grid)) is None:
                raise DanserError(
                    tr(
                        "The quality mask in '{name}' is not on the image's grid. Clip it to the"
                        " same extent as the image, or set CLOUDS to keep the flagged pixels."
                    ).format(name=PurePath(mask.path).name)
                )
            self._masks.append(fitted)

    def read(self, window: Window, bands: Array) -> tuple[Array, Array | None]:
        stored, unmasked = self._cube.read(window, bands)
        clear = ~np.any(list(self._flags(window).values()), axis=0)
        return stored, clear if unmasked is None else clear & unmasked

    def report(self, progress: Progress) -> None:
        """Log the share of the whole image that is flagged."""
        counts: Counter[Flag] = Counter()
        flagged = total = 0
        widest = max((mask.layers for mask in self._masks), key=lambda cube: cube.band_count)
        whole = Window(0, 0, self.grid.width, self.grid.height)
        for window in plan_windows(whole, widest.block, widest.band_count):
            progress.check()
            flags = self._flags(window)
            inside = ~flags.pop(Flag.OUTSIDE, np.zeros(window.width * window.height, bool))
            counts.update({flag: int(np.sum(hit & inside)) for flag, hit in flags.items()})
            flagged += int(np.sum(np.any(list(flags.values()), axis=0) & inside))
            total += int(inside.sum())
        _tell(counts, flagged, total, progress)

    def _flags(self, window: Window) -> dict[Flag, Array]:
        flags: dict[Flag, Array] = {}
        for mask in self._masks:
            stored, _ = mask.layers.read(window, np.arange(mask.layers.band_count))
            for flag, test in mask.tests.items():
                flags[flag] = test(stored) | flags.get(flag, False)
        return flags


def _lies_on(mask: Grid, image: Grid) -> bool:
    if (mask.width, mask.height) != (image.width, image.height):
        return False
    if mask.geotransform is None or image.geotransform is None:
        return True
    pixel = np.hypot(image.geotransform[1], image.geotransform[4])
    return bool(np.allclose(mask.geotransform, image.geotransform, rtol=0, atol=0.6 * pixel))


def _tell(counts: Counter[Flag], flagged: int, total: int, progress: Progress) -> None:
    if not flagged:
        progress.info(tr("The product's quality masks flag no pixel."))
        return
    kinds = ", ".join(f"{flag.label()} {counts[flag] / total:.1%}" for flag in Flag if counts[flag])
    if flagged == total:
        raise DanserError(
            tr(
                "The product's quality masks flag every pixel ({kinds}). Choose a clearer image,"
                " or set CLOUDS to keep the flagged pixels."
            ).format(kinds=kinds)
        )
    (progress.warn if 2 * flagged > total else progress.info)(
        tr(
            "Pixels flagged in the product's quality masks are left out: {count}, or {share:.1%}"
            " of the image ({kinds}). Set CLOUDS to keep them."
        ).format(count=flagged, share=flagged / total, kinds=kinds)
    )
