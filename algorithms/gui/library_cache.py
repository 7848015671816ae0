"""A library that several widgets need, read once for as long as its files stay the same."""

from __future__ import annotations

import threading
from pathlib import Path
from weakref import WeakValueDictionary

from ...core.io.libraries import library_files, read_library
from ...core.progress import Progress
from .stamps import Stamps

_PATIENCE_SECONDS = 0.05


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
