"""Files that several widgets need, read once for as long as they stay the same."""

from __future__ import annotations

import threading
from collections.abc import Iterable
from pathlib import Path
from weakref import WeakValueDictionary

from ...core.io.libraries import library_files, read_library
from ...core.progress import Progress

_PATIENCE_SECONDS = 0.05


class Stamps:
    """The times and sizes of files."""

    def __init__(self, paths: Iterable[Path]) -> None:
        self._stamps = {path: _stamp(path) for path in paths}

    def have_changed(self) -> bool:
        return any(_stamp(path) != stamp for path, stamp in self._stamps.items())


class LibraryFile:
    def __init__(self, path: str, scale: float | None, progress: Progress) -> None:
        self.stamps = Stamps([Path(path), *library_files(path)])
        own = Progress(progress.listener, progress.start, progress.end)
        self.spectra = read_library(path, own, scale)
        self.warnings = tuple(own.warnings)


_in_use: WeakValueDictionary[tuple[str, float | None], LibraryFile] = WeakValueDictionary()
_lock = threading.Lock()


def shared_library(path: str, scale: float | None, progress: Progress) -> LibraryFile:
    """A large library takes seconds to read, so it is shared while anyone holds on to it."""
    while not _lock.acquire(timeout=_PATIENCE_SECONDS):
        progress.check()
    try:
        library = _in_use.get((path, scale))
        if library is None or library.stamps.have_changed():
            library = _in_use[path, scale] = LibraryFile(path, scale, progress)
        return library
    finally:
        _lock.release()


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
