"""Reads and solves pixels on a background thread, and keeps the last result open."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ....core.progress import Progress

if TYPE_CHECKING:
    from ....core.jobs.pixel import Pixel, Result


@dataclass(frozen=True)
class Request:
    """A ``point`` of a result's ``raster``. ``others`` are the project's results.

    ``images`` are those that the analyst has located, by the abundances that they belong to.
    """

    raster: str
    point: Sequence[float]
    others: Sequence[str]
    images: dict[str, str]


class Lookup:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._result: Result | None = None
        self._state: object = None

    def run(self, request: Request, progress: Progress) -> tuple[str, Pixel]:
        """The path of the abundances, and the pixel."""
        # Importing these takes a second, which the desktop's own thread must not spend.
        import matplotlib.backends.backend_agg
        import matplotlib.figure  # noqa: F401

        from ....core.io.result_rasters import find_abundances
        from ....core.jobs.pixel import inspect_pixel, open_result

        with self._lock:
            progress.check()
            abundances = str(Path(find_abundances(request.raster, request.others)).resolve())
            image, result = request.images.get(abundances), self._result
            if not (result and result.scene) or self._state != _state(abundances, image, result):
                result = open_result(abundances, progress, image)
                self._result, self._state = result, _state(abundances, image, result)
            return abundances, inspect_pixel(result, request.point, progress)


def _state(abundances: str, image: str | None, result: Result) -> object:
    """Changes when a file that the open result rests on is rewritten or moved."""
    times = []
    for file in (Path(abundances), *(result.scene.files if result.scene else ())):
        with suppress(OSError):
            times.append(file.stat().st_mtime_ns)
    return abundances, image, times
