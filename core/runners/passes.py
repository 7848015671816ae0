"""A pass over a scene: one function applied to each block, on threads or on a cluster."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Sequence
from concurrent.futures import Future, wait
from contextlib import AbstractContextManager
from itertools import islice
from typing import Any, Callable, Protocol, TypeVar

from ..io.grid import Window
from ..io.images.scene import Block, Scene
from ..progress import Progress
from ..solvers.blas import single_threaded_blas
from .interruptible import POLL_SECONDS
from .memory import release_freed_memory

# With more, each block leaves bands-by-bands gaps in the heap that outweigh the block itself.
_MANY_BANDS = 1000

Result = TypeVar("Result")
BlockFunction = Callable[[Block, Progress], Result]
Batch = Sequence[Window]


class Session(Protocol):
    """A pass under way. ``capacity`` is how many batches may be unfinished or unread at once."""

    @property
    def capacity(self) -> int: ...
    def batches(self, windows: Sequence[Window]) -> Iterable[Batch]: ...
    def submit(self, batch: Batch) -> Any: ...
    def results(self, ticket: Any, progress: Progress) -> list[Any]: ...


class Runner(Protocol):
    """A place where blocks are worked on."""

    def session(
        self, scene: Scene, function: BlockFunction[Any]
    ) -> AbstractContextManager[Session]: ...


def run_pass(
    runner: Runner,
    scene: Scene,
    windows: Sequence[Window],
    function: BlockFunction[Result],
    consume: Callable[[Window, Result], None],
    progress: Progress,
) -> None:
    """Hand each block's result to ``consume``, in a fixed order so that sums are repeatable."""
    release_freed_memory()
    with single_threaded_blas(), runner.session(scene, function) as session:
        batches = list(session.batches(windows))
        waiting = iter(batches)
        tickets: deque[Any] = deque()
        for done, batch in enumerate(batches, 1):
            room = max(0, session.capacity - len(tickets))
            tickets.extend(map(session.submit, islice(waiting, room)))
            for window, result in zip(batch, session.results(tickets.popleft(), progress)):
                consume(window, result)
            if len(scene.bands) > _MANY_BANDS:
                release_freed_memory()
            progress.advance(done / len(batches))
    release_freed_memory()


def await_future(future: Future[Result], progress: Progress) -> Result:
    while not wait([future], POLL_SECONDS).done:
        progress.check()
    return future.result()
