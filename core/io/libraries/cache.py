"""Libraries that were slow to parse, kept on disk with their log for the next run.

The cache only saves time: whatever goes wrong with it, the library is parsed instead.
"""

from __future__ import annotations

import hashlib
import json
import os
import sys
import time
import uuid
import zlib
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ...arrays import Array
from ...progress import Listener, Progress
from ...spectra.library import Bands, Spectrum

FOLDER_VARIABLE = "DANSER_CACHE"
MAX_BYTES = 512 * 2**20
SLOW_SECONDS = 0.3
# Some file systems keep times to 2 s, so a file this new could change again and keep its time.
_SETTLING_SECONDS = 2
_SUFFIX = ".danser-library"
_PLUGIN = Path(__file__).parents[3]

# Whether each message is a warning, and its text.
_Log = list[tuple[bool, str]]


class _Stamp(NamedTuple):
    """``changed_ns`` shows, outside Windows, even a change that restored the file's time."""

    path: str
    size: int
    modified_ns: int
    changed_ns: int


def cache_folder() -> Path | None:
    """The folder that ``DANSER_CACHE`` names, or the platform's usual one. None if it is 'off'."""
    chosen = os.environ.get(FOLDER_VARIABLE, "").strip()
    if chosen.lower() in ("off", "0", "no", "false"):
        return None
    try:
        if chosen:
            return Path(chosen).expanduser()
        if sys.platform == "darwin":
            return Path.home() / "Library/Caches/danser"
        if sys.platform == "win32":
            return (_folder_in("LOCALAPPDATA") or Path.home() / "AppData/Local") / "danser/Cache"
        return (_folder_in("XDG_CACHE_HOME") or Path.home() / ".cache") / "danser"
    except (RuntimeError, KeyError):  # The account has no home folder.
        return None


def _folder_in(variable: str) -> Path | None:
    folder = Path(os.environ.get(variable, ""))
    return folder if folder.is_absolute() else None


def _stamps(files: Iterable[Path]) -> list[_Stamp]:
    statuses = ((file, file.stat()) for file in files)
    return [_Stamp(str(file), s.st_size, s.st_mtime_ns, s.st_ctime_ns) for file, s in statuses]


def _digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()


def _plugin_stamps() -> list[_Stamp]:
    patterns = ("metadata.txt", "core/**/[!.]*.py", "i18n/*.qm")
    return _stamps(sorted(file for pattern in patterns for file in _PLUGIN.glob(pattern)))


# Taken on import, because an upgrade replaces the files while this code still runs.
_PLUGIN_STATE = _digest(_plugin_stamps())


def recall_or_parse(
    folder: Path,
    request: object,
    sources: Sequence[Path],
    parse: Callable[[Progress], list[Spectrum]],
    progress: Progress,
) -> list[Spectrum]:
    """What ``parse`` returns and logs, which depends only on ``request`` and ``sources``."""
    try:
        stamps = _stamps(sources)
    except OSError:
        return parse(progress)
    file, state = folder / (_digest(request) + _SUFFIX), _digest((_PLUGIN_STATE, stamps))
    if kept := _load(file, state):
        spectra, log = kept
        progress.advance(1)
        for is_warning, message in log:
            (progress.warn if is_warning else progress.info)(message)
        return spectra

    settled = all(abs(time.time() - s.modified_ns / 1e9) > _SETTLING_SECONDS for s in stamps)
    recorder, start = _Recorder(progress.listener), time.monotonic()
    spectra = parse(replace(progress, listener=recorder))
    if settled and time.monotonic() - start >= SLOW_SECONDS:
        with suppress(OSError):
            _store(file, _encode(state, spectra, recorder.log))
    return spectra


@dataclass
class _Recorder:
    """A listener that keeps notes and warnings in their order, and passes everything on."""

    host: Listener
    log: _Log = field(default_factory=list)

    def show_info(self, message: str) -> None:
        self.log.append((False, message))
        self.host.show_info(message)

    def show_warning(self, message: str) -> None:
        self.log.append((True, message))
        self.host.show_warning(message)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.host, name)


def _encode(state: str, spectra: list[Spectrum], log: _Log) -> list[memoryview]:
    """A line with the state, a line of JSON, and the arrays, which that gives by their number."""
    arrays: list[Array] = []

    def number(array: Array | None) -> int | None:
        if array is None:
            return None
        arrays.append(np.ascontiguousarray(array, "<f8"))
        return len(arrays) - 1

    sensors = {bands: k for k, bands in enumerate(dict.fromkeys(s.bands for s in spectra))}
    index = {
        "log": log,
        "bands": [(number(bands.centres), number(bands.widths)) for bands in sensors],
        "spectra": [
            (s.name, dict(s.attributes), sensors[s.bands], number(s.values)) for s in spectra
        ],
        "lengths": [len(array) for array in arrays],
    }
    text = f"{state}\n{json.dumps(index)}\n".encode()
    return [memoryview(text), *(array.data for array in arrays)]


def _load(file: Path, state: str) -> tuple[list[Spectrum], _Log] | None:
    """None if the file is absent, out of date or damaged."""
    try:
        with file.open("rb") as stream:
            checksum, stored_state = stream.readline(100), stream.readline(100)
            if stored_state != f"{state}\n".encode():
                return None
            text = stream.readline()
            numbers = np.fromfile(stream, "<f8")
    except OSError:
        return None
    if checksum != _checksum([stored_state, text, numbers.data]):
        return None
    with suppress(OSError):
        os.utime(file)  # The files that were used last are evicted last.
    index = json.loads(text)
    arrays = np.split(numbers, np.cumsum(index["lengths"]))
    sensors = [Bands(arrays[c], None if w is None else arrays[w]) for c, w in index["bands"]]
    spectra = [Spectrum(name, own, sensors[b], arrays[v]) for name, own, b, v in index["spectra"]]
    return spectra, index["log"]


def _checksum(parts: Iterable[bytes | memoryview]) -> bytes:
    checksum = 0
    for part in parts:
        checksum = zlib.crc32(part, checksum)
    return b"%08x\n" % checksum


def _store(file: Path, parts: list[memoryview]) -> None:
    """Written aside and then renamed, so that another process never sees half a file."""
    checksum = _checksum(parts)
    if len(checksum) + sum(part.nbytes for part in parts) > MAX_BYTES:
        return
    file.parent.mkdir(0o700, parents=True, exist_ok=True)
    # With the same suffix, what a killed process leaves behind is evicted in its turn.
    aside = file.with_name(uuid.uuid4().hex + _SUFFIX)
    try:
        with aside.open("xb") as stream:
            stream.writelines([checksum, *parts])
        aside.replace(file)
    finally:
        aside.unlink(missing_ok=True)
    _evict(file.parent)


def _evict(folder: Path) -> None:
    stamps: list[_Stamp] = []
    for file in folder.glob(f"*{_SUFFIX}"):
        with suppress(OSError):  # Another process may be evicting too.
            stamps += _stamps([file])
    total = 0
    for stamp in sorted(stamps, key=lambda stamp: stamp.modified_ns, reverse=True):
        total += stamp.size
        if total > MAX_BYTES:
            with suppress(OSError):
                Path(stamp.path).unlink()
