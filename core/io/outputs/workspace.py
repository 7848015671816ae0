"""A folder for a job's unfinished files, which a later job clears away if this one is killed."""

from __future__ import annotations

import platform
import secrets
import shutil
import sys
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

_NAME = "danser-{}.unfinished"
_LOCK = ".lock"


class Workspace:
    """A new folder inside ``parent``, so that its files move into place without being copied."""

    def __init__(self, parent: Path) -> None:
        for other in parent.glob(_NAME.format("*")):
            if _is_abandoned(other):
                shutil.rmtree(other, ignore_errors=True)
        # Not mkdtemp: on Windows its private permissions would stay with the results.
        self.path = parent / _NAME.format(secrets.token_hex(4))
        self.path.mkdir()
        self._lock: BinaryIO | None = None
        # Without a lock the job still works; its folder is just never taken for abandoned.
        with suppress(OSError):
            self._lock = (self.path / _LOCK).open("wb", buffering=0)
            _acquire(self._lock)
            self._lock.write(_signature())

    def subfolder(self, name: str) -> Path:
        folder = self.path / name
        folder.mkdir(exist_ok=True)
        return folder

    def remove(self) -> None:
        if self._lock:
            self._lock.close()
        shutil.rmtree(self.path, ignore_errors=True)


def _is_abandoned(folder: Path) -> bool:
    """The system frees a lock when its process ends, however it ends."""
    try:
        with (folder / _LOCK).open("r+b") as lock:
            if lock.read() != _signature():
                return False
            lock.seek(0)
            _acquire(lock)
    except OSError:
        return False
    return True


def _signature() -> bytes:
    # Locks on a network drive may not be seen from another computer.
    return f"danser on {platform.node()}".encode(errors="replace")


def _acquire(lock: BinaryIO) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
