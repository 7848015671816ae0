"""Reads and solves pixels on a background thread, and keeps the last image or result open."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ....core.io.images.scene_source import SceneSource
from ....core.progress import Progress
from ..stamps import Stamps

if TYPE_CHECKING:
    from ....core.desktop.inspection import Pixel, Result
    from ....core.io.images.scene import Scene


@dataclass(frozen=True)
class ResultRequest:
    """One of a result's rasters. ``others`` are the project's results.

    ``images`` are those that the analyst has located, by the abundances that they belong to.
    """

    raster: str
    others: Sequence[str]
    images: dict[str, str]


@dataclass(frozen=True, eq=False)
class Answer:
    """``result`` is None for an image, which has ``notes`` and ``warnings`` on how it was read."""

    pixel: Pixel
    result: Result | None = None
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()


class PixelReader:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._result: Result | None = None
        self._image: tuple[Scene, Progress] | None = None
        self._result_key: tuple[str, str | None] | None = None
        self._image_key: SceneSource | None = None
        self._result_files = self._image_files = Stamps(())

    def open(self, source: ResultRequest | SceneSource, progress: Progress) -> Scene | None:
        """Do beforehand what the first click would wait for."""
        import_slow_modules()
        with self._lock:
            if isinstance(source, SceneSource):
                return self._open_image(source, progress)[0]
            return self._open_result(source, (), progress).scene

    def run(
        self,
        source: ResultRequest | SceneSource,
        points: Sequence[Sequence[float]],
        progress: Progress,
    ) -> Answer:
        import_slow_modules()
        from ....core.desktop.inspection import inspect_image, inspect_patch

        with self._lock:
            progress.check()
            if isinstance(source, SceneSource):
                scene, log = self._open_image(source, progress)
                return Answer(inspect_image(scene, points, progress), None, log.notes, log.warnings)
            result = self._open_result(source, points, progress)
            return Answer(inspect_patch(result, points, progress), result)

    def _open_image(self, source: SceneSource, progress: Progress) -> tuple[Scene, Progress]:
        from ....core.desktop.patches import require_drawn_grid
        from ....core.io.images.scene import open_scene

        if not self._image or source != self._image_key or self._image_files.have_changed():
            log = Progress(progress.listener)
            scene = open_scene(source, log)
            require_drawn_grid(scene)
            self._image, self._image_key = (scene, log), source
            self._image_files = Stamps(scene.files)
        return self._image

    def _open_result(
        self, request: ResultRequest, points: Sequence[Sequence[float]], progress: Progress
    ) -> Result:
        from ....core.desktop.inspection import open_result
        from ....core.io.result_rasters import find_abundances, scene_shown

        raster = scene_shown(request.raster, points)
        abundances = str(Path(find_abundances(raster, request.others)).resolve())
        image, result = request.images.get(abundances), self._result
        is_same = (abundances, image) == self._result_key and not self._result_files.have_changed()
        if not (result and result.scene and is_same):
            result = open_result(abundances, progress, image)
            self._result, self._result_key = result, (abundances, image)
            images = result.scene.files if result.scene else ()
            self._result_files = Stamps([Path(abundances), *images])
        return result


def import_slow_modules() -> None:
    """They take a second, which the desktop's own thread must not spend."""
    import matplotlib.backends.backend_agg  # noqa: F401

    from ....core.desktop import inspection  # noqa: F401
    from ....core.report import curves, pictures  # noqa: F401
