"""An image's stored values and what is declared of them, whatever the format."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass, fields, replace
from pathlib import Path

from ...arrays import Array
from ...spectra.library import Bands
from ..grid import Grid, Window

ANY_WINDOW = (1, 1)


@dataclass(frozen=True, eq=False)
class Declared:
    """What a file says of its bands, with None where it is silent.

    Stored values times ``gains`` plus ``offsets`` are in ``unit``, of which ``scale`` means
    reflectance 1. ``quantity`` is the file's own name for what they measure. ``nodata`` is NaN
    for a band that has none. ``faults`` tell of files beside the image that could not be used.
    """

    bands: Bands | None = None
    good: Array | None = None
    nodata: Array | None = None
    gains: Array | None = None
    offsets: Array | None = None
    scale: float | None = None
    unit: str | None = None
    quantity: str | None = None
    files: tuple[Path, ...] = ()
    faults: tuple[str, ...] = ()

    def completed_by(self, other: Declared) -> Declared:
        """These values, and the other's where these are silent."""
        silent = [field.name for field in fields(self) if getattr(self, field.name) is None]
        taken = {name: getattr(other, name) for name in silent}
        whole = replace(
            self, files=self.files + other.files, faults=self.faults + other.faults, **taken
        )
        # An offset means something only together with the gain that it was stated for.
        origin = other if self.offsets is None else self
        if origin.offsets is None or whole.gains is None or whole.gains is origin.gains:
            return whole
        stated = 1.0 if origin.gains is None else origin.gains
        return replace(whole, offsets=origin.offsets / stated * whole.gains)


class Cube(ABC):
    """Open values, for one thread. ``block`` is the width and height that it decodes at once."""

    grid: Grid
    band_count: int
    block: tuple[int, int] = ANY_WINDOW
    looks_like_photograph = False

    @abstractmethod
    def read(self, window: Window, bands: Array) -> tuple[Array, Array | None]:
        """The window's values as stored (bands by pixels), and which pixels its mask leaves.

        ``bands`` ascend. The values may be overwritten by the next read.
        """

    def is_empty(self) -> bool:
        """Whether the file is known, without reading it, to store no values at all."""
        return False

    def close(self) -> None:  # noqa: B027
        """Release what is not released with the image's file."""
