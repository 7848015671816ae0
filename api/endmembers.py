"""Finding an image's own spectra, from paths to paths, without QGIS."""

from __future__ import annotations

import os

from ..core.errors import explaining_memory
from ..core.io.images.scene_source import SceneSource
from ..core.io.outputs.staging import PathLike
from ..core.jobs.find_endmembers import EndmemberSearch, run_search
from ..core.progress import Progress
from ..core.spectra.library import Library
from .files import as_source


@explaining_memory()
def find_endmembers(
    image: PathLike | SceneSource,
    output: PathLike,
    *,
    count: int | None = None,
    library: PathLike | None = None,
    points: PathLike | None = None,
    class_field: str | None = None,
    library_scale: float | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Library:
    """Write the image's distinct materials and return them, as ``danser:findendmembers`` does."""
    reference, places = (None if path is None else os.fspath(path) for path in (library, points))
    search = EndmemberSearch(
        as_source(image), count, reference, class_field, library_scale, threads
    )
    return run_search(search, os.fspath(output), places, progress or Progress())
