"""The files of a library, which look the same on disk and inside a zip."""

from __future__ import annotations

import io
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
from typing import IO, Any

from ...errors import DanserError
from ...progress import Progress
from ...translation import tr
from ..text import MAX_TEXT_BYTES, check_bytes, decode, unreadable
from . import limits

_ZIP_MAGIC = b"PK\x03\x04"
_START_BYTES = 4096
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x19]")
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

    @cached_property
    def stem(self) -> str:
        return PurePath(self.name).stem

    @cached_property
    def start(self) -> bytes:
        """The first bytes, by which formats are recognised."""
        return self.head(_START_BYTES)

    @cached_property
    def start_text(self) -> str:
        return plain_lines(decode(self.start))

    @property
    def is_text(self) -> bool:
        """ASD's text exports pad their notes with zeros and a few control characters."""
        text = self.start_text.replace("\0", "")
        controls = len(_CONTROL.findall(text))
        # An image's fill may be printable, but has neither lines nor cells.
        worded = not text or "\n" in text or _is_long_header(text)
        return worded and controls <= len(text) / 100 and len(text) >= len(self.start_text) / 2

    def read(self, limit: int | None = None) -> bytes:
        check_bytes(self.name, self.size, limit or limits.MAX_FILE_BYTES)
        return self.head(self.size)

    def text(self, limit: int = MAX_TEXT_BYTES) -> str:
        return decode(self.read(min(limit, limits.MAX_FILE_BYTES)))

    def beside(self, *names: str) -> list[Entry]:
        """The other files of this folder that have these names, in any letter case."""
        found = (self.folder.find(name) for name in dict.fromkeys(names))
        return [entry for entry in found if entry is not None and entry.name != self.name]

    def head(self, count: int) -> bytes:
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
    # What formats have worked out about the folder, for all of its files.
    memo: dict[Any, Any] = field(default_factory=dict)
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


def list_files(path: str | Path, progress: Progress) -> list[Entry]:
    """The file, or every file in the folder and below it. Zips are not looked into."""
    path = Path(path).absolute()
    try:
        if path.is_dir():
            return _walk(path, progress)
        return [_disk_entry(path, Folder(path.parent.name, path.parent))]
    except OSError as error:
        raise unreadable(path, error) from error


@contextmanager
def open_entries(path: str | Path, progress: Progress) -> Iterator[list[Entry]]:
    """The files, with each zip's members in its place. Zips stay open and are never unpacked."""
    with ExitStack() as stack:
        unzipper = _Unzipper(Path(path).absolute().name, stack, progress)
        yield unzipper.open(list_files(path, progress))


def plain_lines(text: str) -> str:
    """Text with one kind of line end and one kind of blank."""
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")


def _is_long_header(line: str) -> bool:
    return len(set(line)) > 4 and len(re.findall(r"[,;\t |]", line)) >= len(line) / 100


def is_office_file(entry: Entry) -> bool:
    """Whether a file is a zip only as xlsx and ods are, and so holds no library files."""
    parts = rb"\[Content_Types\]\.xml|_rels/|xl/|docProps/|mimetypeapplication/vnd\.oasis"
    return entry.start.startswith(_ZIP_MAGIC) and bool(re.match(parts, entry.start[30:]))


def is_archive(entry: Entry) -> bool:
    return entry.start.startswith(_ZIP_MAGIC) and not is_office_file(entry)


def open_zip(entry: Entry, stream: IO[bytes] | Path) -> zipfile.ZipFile:
    """The archive, if it is within the limits."""
    try:
        archive = zipfile.ZipFile(stream)
    except (OSError, *ZIP_FAULTS) as error:
        raise _damaged_zip(entry.file / entry.name if entry.zipped else entry.file) from error
    with ExitStack() as closing:
        closing.enter_context(archive)
        members = archive.infolist()
        limits.check_files(entry.name, [member.filename for member in members])
        unpacked = sum(member.file_size for member in members)
        limits.check_unpacked(entry.name, entry.size, unpacked)
        closing.pop_all()
    return archive


def _disk_entry(path: Path, folder: Folder) -> Entry:
    return Entry(path.name, path.stat().st_size, path, folder, lambda: path.open("rb"))


def _walk(root: Path, progress: Progress) -> list[Entry]:
    found: list[Entry] = []
    waiting = [(root, Folder(root.name, root), 0)]
    while waiting:
        progress.check()
        path, folder, depth = waiting.pop()
        limits.check_depth(root.name, depth)
        with os.scandir(path) as listing:
            names = [item.name for item in listing if item.is_dir(follow_symlinks=False)]
        for name in sorted(names, key=natural_order, reverse=True):
            if not _is_hidden(name):
                waiting.append((path / name, Folder(name, path / name, folder), depth + 1))
        entries = folder.entries
        found += [entries[n] for n in sorted(entries, key=natural_order) if not _is_hidden(n)]
        limits.check_file_count(root.name, len(found))
    limits.check_files(root.name, [f"{entry.folder.name}/{entry.name}" for entry in found])
    return found


@dataclass
class _Unzipper:
    """Puts each zip's files in its place. The limits hold for all zips of a library together."""

    library: str
    stack: ExitStack
    progress: Progress
    _file_count: int = 0
    _nested_bytes: int = 0

    def open(self, entries: list[Entry], depth: int = 0) -> list[Entry]:
        opened = []
        for entry in entries:
            self.progress.check()
            if not is_archive(entry):
                opened.append(entry)
                continue
            if depth >= limits.MAX_ZIP_DEPTH:
                message = tr("'{name}' is a zip inside {count} other zips, so unpack those first.")
                raise DanserError(message.format(name=entry.name, count=depth))
            # Seeking within a compressed member would unpack it again and again.
            content = io.BytesIO(entry.read()) if entry.zipped else entry.file
            members = _members(entry, self.stack.enter_context(open_zip(entry, content)))
            self._file_count += len(members)
            limits.check_file_count(self.library, self._file_count)
            if entry.zipped:
                self._nested_bytes += entry.size + sum(member.size for member in members)
                limits.check_unpacked(
                    entry.file.name, entry.file.stat().st_size, self._nested_bytes
                )
            opened += self.open(members, depth + 1)
        return opened


def _members(entry: Entry, archive: zipfile.ZipFile) -> list[Entry]:
    folders: dict[tuple[str, ...], Folder] = {
        (): Folder(entry.stem, above=entry.folder if entry.zipped else None)
    }
    found = []
    for member in archive.infolist():
        *parts, name = member.filename.replace("\\", "/").removeprefix("./").split("/")
        if not name or any(map(_is_hidden, [*parts, name])):
            continue
        limits.check_depth(entry.name, len(parts))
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
            "The zip '{path}' is damaged, encrypted or compressed in an unusual way. Download or "
            "copy it again, or unpack it and choose the folder."
        ).format(path=path)
    )
