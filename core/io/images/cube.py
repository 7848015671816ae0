"""An image's stored values, whatever the format."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass, fields, replace
from pathlib import Path

from ...arrays import Array
from ...progress import Progress
from ...spectra.library import Bands
from ..grid import Grid, Window

ANY_WINDOW = (1, 1)


@dataclass(frozen=True, eq=False)
class Declared:
    """What a file says of its bands, with None where it is silent.

    Stored values times ``gains`` plus ``offsets`` are in ``unit``, of which ``scale`` means
    reflectance 1. ``nodata`` is NaN for a band that has none.
    """

    bands: Bands | None = None
    good: Array | None = None
    nodata: Array | None = None
    gains: Array | None = None
    offsets: Array | None = None
    scale: float | None = None
    unit: str | None = None
    files: tuple[Path, ...] = ()

    def completed_by(self, other: Declared) -> Declared:
        """These values, and the other's where these are silent."""
        silent = [field.name for field in fields(self) if getattr(self, field.name) is None]
        taken = {name: getattr(other, name) for name in silent}
        return replace(self, files=self.files + other.files, **taken)


class Cube(ABC):
    """An open image, for one thread. ``block`` is the width and height that it decodes at once."""

    grid: Grid
    band_count: int
    block: tuple[int, int] = ANY_WINDOW
    looks_like_photograph = False

    @abstractmethod
    def declared(self, progress: Progress) -> Declared:
        """Check that the file is whole, and read its metadata."""

    @abstractmethod
    def read(self, window: Window, bands: Array) -> tuple[Array, Array | None]:
        """The window's values as stored (bands by pixels), and which pixels its mask leaves.

        The values may be overwritten by the next read.
        """

    @abstractmethod
    def close(self) -> None:
        """Release the file."""
