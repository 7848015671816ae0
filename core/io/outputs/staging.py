"""Outputs that are checked before the work starts, and then appear all together or not at all."""

from __future__ import annotations

import errno
import os
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from types import TracebackType
from typing import Union

from ...errors import DanserError
from ...translation import tr
from .workspace import Workspace

PathLike = Union[str, Path]


class Staging:
    """Collects a job's outputs, and moves them into place if the ``with`` block succeeds.

    An ``OSError`` in the block is taken for a failure to write, and becomes a ``DanserError``.
    """

    def __init__(self, inputs: Iterable[PathLike] = ()) -> None:
        self._inputs = [Path(path) for path in inputs]
        self._claimed: dict[str, Path] = {}
        self._workspaces: dict[Path, Workspace] = {}
        self._new_folders: list[Path] = []

    def __enter__(self) -> Staging:
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        published = False
        try:
            if error is None:
                self._publish()
                published = True
        except OSError as failure:
            error = failure
        finally:
            self._tidy(published)
        if isinstance(error, OSError):
            raise _write_error(", ".join(map(str, self._workspaces)), error) from error

    def reserve(self, destination: PathLike, companions: Iterable[PathLike] = ()) -> Path:
        """Check an output, and return the path at which to write it.

        ``companions`` are the files beside it that belong to it. Write them beside the returned
        path; the old ones that are not written again are removed.
        """
        path = _absolute(destination)
        staged = self.scratch_folder(Path(destination).parent, "new") / path.name
        for file in dict.fromkeys([path, *map(_absolute, companions)]):
            self._claim(file)
        return staged

    def scratch_folder(self, folder: PathLike, name: str = "scratch") -> Path:
        """Create and check an output folder, and return a temporary folder on the same disk."""
        if Path(folder).as_posix().startswith("/vsi"):
            message = tr(
                "Outputs can only be written to an ordinary folder on a disk, which {path} is not."
                " Choose another folder."
            )
            raise DanserError(message.format(path=folder))
        parent = _absolute(folder)
        try:
            if parent not in self._workspaces:
                missing = [f for f in (parent, *parent.parents) if not f.exists()]
                self._new_folders += missing
                # Python's own way of making parents is recursive, and so limited in depth.
                for new in reversed(missing):
                    new.mkdir(exist_ok=True)
                self._workspaces[parent] = Workspace(parent)
            return self._workspaces[parent].subfolder(name)
        except OSError as error:
            raise _write_error(parent, error) from error

    def reserve_folder(self, folder: PathLike) -> None:
        """Create and check a folder whose files are named only later, and keep other jobs out."""
        self.scratch_folder(folder)
        try:
            self._keep_others_out(_absolute(folder), "", folder)
        except OSError as error:
            raise _write_error(folder, error) from error

    def is_taken(self, path: PathLike) -> bool:
        """Whether a file is an input, or already an output."""
        return name_key(_absolute(path)) in self._claimed or self._is_input(Path(path))

    def _claim(self, path: Path) -> None:
        if name_key(path) in self._claimed:
            message = tr("Two outputs would both write {path}, so give them different names.")
            raise DanserError(message.format(path=path))
        try:
            self._keep_others_out(path.parent, path.name, path)
            self._check_replaceable(path)
        except OSError as error:
            raise _write_error(path, error) from error
        self._claimed[name_key(path)] = path

    def _keep_others_out(self, folder: Path, name: str, output: PathLike) -> None:
        self.scratch_folder(folder, "new")
        if not self._workspaces[_absolute(folder)].claim(name_key(name)):
            message = tr(
                "Another run is writing {path}, so wait until it has finished, cancel it, or "
                "choose another name."
            )
            raise DanserError(message.format(path=output))

    def _check_replaceable(self, path: Path) -> None:
        try:
            path.stat()  # Unlike exists(), this complains of a name that is too long.
        except FileNotFoundError:
            return
        if self._is_input(path):
            message = tr("An output would overwrite the input {path}, so choose another name.")
            raise DanserError(message.format(path=path))
        if not path.is_file():
            message = tr("The output {path} exists and is not a file, so choose another name.")
            raise DanserError(message.format(path=path))
        if not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        # This changes nothing, but fails on Windows if another program has the file open.
        path.replace(path)

    def _is_input(self, path: Path) -> bool:
        for source in self._inputs:
            with suppress(OSError, ValueError):
                if path.samefile(source):
                    return True
        return False

    def _publish(self) -> None:
        """Replace every claimed file, or on a failure put the old ones back."""
        touched: list[tuple[Path, Path]] = []
        try:
            for path in self._claimed.values():
                new = self.scratch_folder(path.parent, "new") / path.name
                old = self.scratch_folder(path.parent, "old") / path.name
                if path.exists():
                    _set_aside(path, old)
                touched.append((path, old))
                if new.exists():
                    new.replace(path)
                else:
                    path.unlink(missing_ok=True)
        except BaseException:
            for path, old in touched:
                with suppress(OSError):
                    if old.exists():
                        old.replace(path)
                    else:
                        path.unlink(missing_ok=True)
            raise

    def _tidy(self, published: bool) -> None:
        for workspace in self._workspaces.values():
            workspace.remove()
        if not published:
            for folder in sorted(self._new_folders, reverse=True):
                with suppress(OSError):
                    folder.rmdir()


def name_key(path: PathLike) -> str:
    """The same for names that Windows or macOS would take for one file."""
    return unicodedata.normalize("NFC", str(path)).upper().casefold()


def _set_aside(path: Path, old: Path) -> None:
    # A link leaves the old result in place until the instant at which the new one replaces it.
    try:
        os.link(path, old)
    except OSError:
        path.replace(old)


def _absolute(path: PathLike) -> Path:
    return Path(os.path.realpath(Path(path).parent)) / Path(path).name


def _write_error(place: PathLike, error: OSError) -> DanserError:
    message = tr(
        "Writing to {place} failed ({reason}), so choose a writable folder with free space and "
        "close any program or layer that has the output open."
    )
    return DanserError(message.format(place=place, reason=error.strerror or error))
