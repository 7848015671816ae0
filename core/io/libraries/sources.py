"""The files of a library, which look the same on disk and inside a zip."""

from __future__ import annotations

import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path, PurePath
from typing import IO

from ...errors import DanserError
from ...progress import Progress
from ...translation import tr
from ..text import MAX_TEXT_BYTES, check_bytes, decode, unreadable
from . import limits

ZIP_MAGIC = b"PK\x03\x04"
_START_BYTES = 4096
# RuntimeError is a password, NotImplementedError an unknown compression.
ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError)


@dataclass(eq=False)
class Entry:
    """A file. ``file`` is where it is on disk: itself, or the zip that holds it."""

    name: str
    size: int
    file: Path
    folder: Folder
    opener: Callable[[], IO[bytes]]
    zipped: bool = False

    @property
    def stem(self) -> str:
        return PurePath(self.name).stem

    @cached_property
    def start(self) -> bytes:
        """The first bytes, by which formats are recognised."""
        return self._read(_START_BYTES)

    @cached_property
    def start_text(self) -> str:
        return plain_lines(decode(self.start))

    @property
    def is_text(self) -> bool:
        """ASD's text exports pad their notes with zeros and a few control characters."""
        text = self.start_text.replace("\0", "")
        controls = len(re.findall(r"[\x01-\x08\x0e-\x19]", text))
        # An image's fill may be printable, but has neither lines nor cells.
        worded = not text or "\n" in text or _is_long_header(text)
        return worded and controls <= len(text) / 100 and len(text) >= len(self.start_text) / 2

    def read(self, limit: int | None = None) -> bytes:
        check_bytes(self.name, self.size, limit or limits.MAX_FILE_BYTES)
        return self._read(self.size)

    def text(self, limit: int = MAX_TEXT_BYTES) -> str:
        return decode(self.read(min(limit, limits.MAX_FILE_BYTES)))

    def beside(self, *names: str) -> list[Entry]:
        """The other files of this folder that have these names, in any letter case."""
        found = (self.folder.find(name) for name in dict.fromkeys(names))
        return [entry for entry in found if entry is not None and entry.name != self.name]

    def _read(self, count: int) -> bytes:
        try:
            with self.opener() as stream:
                return stream.read(count)
        except OSError as error:
            raise unreadable(self.file, error) from error
        except ZIP_FAULTS as error:
            raise _damaged_zip(self.file) from error


@dataclass(eq=False)
class Folder:
    """A folder in a zip, or with ``path`` one on disk, which is listed when first needed."""

    name: str
    path: Path | None = None
    above: Folder | None = None
    members: dict[str, Entry] = field(default_factory=dict)
    _searches: dict[str, list[Entry]] = field(default_factory=dict)

    @cached_property
    def parent(self) -> Folder | None:
        if self.above or self.path is None:
            return self.above
        return Folder(self.path.parent.name, self.path.parent)

    @cached_property
    def names_from_root(self) -> list[str]:
        """The folders from the library's own, or its zip, down to this one."""
        names, folder = [self.name], self.above
        while folder:
            names.append(folder.name)
            folder = folder.above
        return names[::-1]

    @cached_property
    def entries(self) -> dict[str, Entry]:
        if self.path is None:
            return self.members
        try:
            return {p.name: _disk_entry(p, self) for p in self.path.iterdir() if p.is_file()}
        except OSError:
            return {}

    @cached_property
    def _by_lower_name(self) -> dict[str, Entry]:
        return {name.lower(): entry for name, entry in self.entries.items()}

    def search(self, pattern: str) -> list[Entry]:
        """The files whose lower-case names hold a pattern. Each search is made only once."""
        if pattern not in self._searches:
            names = sorted(name for name in self.entries if re.search(pattern, name.lower()))
            self._searches[pattern] = [self.entries[name] for name in names]
        return self._searches[pattern]

    def find(self, name: str) -> Entry | None:
        return self.entries.get(name) or self._by_lower_name.get(name.lower())


@contextmanager
def open_entries(path: str | Path, progress: Progress) -> Iterator[list[Entry]]:
    """The file, or every file in the folder or zip. Zips stay open and are never unpacked."""
    path = Path(path).absolute()
    with ExitStack() as stack:
        try:
            if path.is_dir():
                found = _walk(path, progress)
            else:
                found = [_disk_entry(path, Folder(path.parent.name, path.parent))]
        except OSError as error:
            raise unreadable(path, error) from error
        entries = []
        for entry in found:
            progress.check()
            entries += _unzip(entry, stack) if entry.start.startswith(ZIP_MAGIC) else [entry]
        yield entries


def plain_lines(text: str) -> str:
    """Text with one kind of line end and one kind of blank."""
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")


def _is_long_header(line: str) -> bool:
    return len(set(line)) > 4 and len(re.findall(r"[,;\t |]", line)) >= len(line) / 100


def is_office_file(entry: Entry) -> bool:
    """Whether a file is a zip only as xlsx and ods are, and so holds no library files."""
    parts = rb"\[Content_Types\]\.xml|_rels/|xl/|docProps/|mimetypeapplication/vnd\.oasis"
    return entry.start.startswith(ZIP_MAGIC) and bool(re.match(parts, entry.start[30:]))


def open_zip(entry: Entry, stream: IO[bytes] | Path) -> zipfile.ZipFile:
    """The archive, if it is within the limits."""
    try:
        archive = zipfile.ZipFile(stream)
    except (OSError, *ZIP_FAULTS) as error:
        raise _damaged_zip(entry.file) from error
    with ExitStack() as closing:
        closing.enter_context(archive)
        members = archive.infolist()
        limits.check_file_count(entry.name, len(members))
        unpacked = sum(member.file_size for member in members)
        limits.check_unpacked(entry.name, entry.size, unpacked)
        closing.pop_all()
    return archive


def _disk_entry(path: Path, folder: Folder) -> Entry:
    return Entry(path.name, path.stat().st_size, path, folder, lambda: path.open("rb"))


def _walk(root: Path, progress: Progress) -> list[Entry]:
    def fail(error: OSError) -> None:
        raise error

    folders: dict[Path, Folder] = {}
    found: list[Entry] = []
    for name, subfolders, _ in os.walk(root, onerror=fail):
        progress.check()
        path = Path(name)
        subfolders[:] = sorted((n for n in subfolders if not _is_hidden(n)), key=natural_order)
        folders[path] = Folder(path.name, path, folders.get(path.parent))
        entries = folders[path].entries
        found += [entries[n] for n in sorted(entries, key=natural_order) if not _is_hidden(n)]
        limits.check_file_count(root.name, len(found))
    return found


def _unzip(entry: Entry, stack: ExitStack) -> list[Entry]:
    if is_office_file(entry):
        return [entry]
    archive = stack.enter_context(open_zip(entry, entry.file))
    folders: dict[tuple[str, ...], Folder] = {(): Folder(entry.stem)}
    found = []
    for member in archive.infolist():
        *parts, name = member.filename.replace("\\", "/").removeprefix("./").split("/")
        if not name or any(map(_is_hidden, [*parts, name])):
            continue
        folder = folders[()]
        for depth, part in enumerate(parts, 1):
            folder = folders.setdefault(tuple(parts[:depth]), Folder(part, above=folder))
        opener = partial(archive.open, member)
        folder.members[name] = Entry(name, member.file_size, entry.file, folder, opener, True)
        # The order of a walk on disk, so that a zip reads like its unpacked folder.
        found.append(([*map(natural_order, parts)], natural_order(name), folder.members[name]))
    return [member for *_, member in sorted(found, key=lambda item: item[:2])]


def _is_hidden(name: str) -> bool:
    return name.startswith((".", "~$", "__MACOSX"))


def natural_order(name: str) -> tuple[str, str]:
    """Sorts 'plot 2' before 'plot 10'."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name.casefold()), name


def _damaged_zip(path: Path) -> DanserError:
    return DanserError(
        tr(
            "The zip '{path}' is damaged, encrypted or compressed in an unusual way, "
            "so get it again or unpack it."
        ).format(path=path)
    )
