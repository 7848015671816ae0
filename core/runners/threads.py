"""Passes over a scene on this computer's cores. GDAL and BLAS release the interpreter's lock."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from functools import partial
from queue import SimpleQueue
from threading import Event
from typing import Any, Callable

from ..io.grid import Window
from ..io.images.scene import Block, Scene, SceneReader
from ..io.images.storage.large_blocks import cancellable
from ..progress import LogListener, Progress
from .passes import Batch, BlockFunction, Session, await_future

# Beyond this many, threads mostly wait for the interpreter's lock.
_MOST_THREADS = 8
# Each thread holds a block and the survey's bands-by-bands sums, so large ones mean fewer threads.
_MOST_VALUES_HELD = 40_000_000


def thread_count(limit: int | None) -> int:
    """The cores that this process may use, within the host's limit if it has one."""
    affinity = getattr(os, "sched_getaffinity", None)
    cores = len(affinity(0)) if affinity else os.cpu_count() or 1
    return min(cores, _MOST_THREADS, limit if limit and limit > 0 else cores)


@dataclass(frozen=True)
class Threads:
    """Works on at most ``count`` blocks at a time."""

    count: int

    @contextmanager
    def session(self, scene: Scene, function: BlockFunction[Any]) -> Iterator[Session]:
        windows = scene.windows()
        largest = max(window.width * window.height for window in windows)
        values = largest * scene.file_band_count + 3 * len(scene.bands) ** 2
        count = min(self.count, max(2, _MOST_VALUES_HELD // values))
        # Each reader would decode and hold the same large tile, so the threads then share one.
        reader_count = 1 if scene.splits_blocks else min(count, len(windows))
        with ExitStack() as stack:
            readers = [
                SceneReader(scene, scene.kept)
                if scene.kept
                else stack.enter_context(scene.reader())
                for _ in range(reader_count)
            ]
            yield stack.enter_context(closing(_ThreadSession(count, readers, function)))


class _ThreadSession(LogListener):
    """Also its blocks' listener: once it is closed, those under way see a cancel and stop."""

    def __init__(
        self, count: int, readers: list[SceneReader], function: BlockFunction[Any]
    ) -> None:
        self.capacity = 2 * count
        self._function = function
        self._closed = Event()
        self._pool = ThreadPoolExecutor(count, "danser")
        # A shared reader has its own thread, so that it takes a tile's windows in their order.
        self._reading = ThreadPoolExecutor(1, "danser") if len(readers) < count else None
        self._readers: SimpleQueue[SceneReader] = SimpleQueue()
        for reader in readers:
            self._readers.put(reader)

    def batches(self, windows: Sequence[Window]) -> list[Batch]:
        return [[window] for window in windows]

    def submit(self, batch: Batch) -> Future[Any]:
        read: Callable[[], Block] = partial(self._read, *batch)
        if self._reading:
            read = self._reading.submit(read).result
        return self._pool.submit(lambda: self._function(read(), Progress(self)))

    def results(self, ticket: Future[Any], progress: Progress) -> list[Any]:
        return [await_future(ticket, progress)]

    def is_cancelled(self) -> bool:
        return self._closed.is_set()

    def close(self) -> None:
        self._closed.set()
        if self._reading:
            self._reading.shutdown(cancel_futures=True)
        self._pool.shutdown(cancel_futures=True)

    def _read(self, window: Window) -> Block:
        reader = self._readers.get()
        try:
            with cancellable(Progress(self).check):
                return reader.read(window)
        finally:
            self._readers.put(reader)
