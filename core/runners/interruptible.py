"""Calculations that a cancel need not wait for, although LAPACK cannot be stopped mid-call.

They run on a thread of their own, which a cancel abandons and which ends at its next check. So
they must not write files. The host still gets their messages on the thread that called.
"""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import replace
from functools import partial, wraps
from queue import Empty, SimpleQueue
from threading import Event
from typing import Any, Callable, TypeVar, cast

from ..progress import Listener, Progress
from .memory import release_freed_memory

POLL_SECONDS = 0.05
_GRACE_SECONDS = 0.3  # in which most calculations come to a check

Calculation = TypeVar("Calculation", bound=Callable[..., Any])


def interruptible(calculate: Calculation) -> Calculation:
    """Decorates a function whose last argument is a ``Progress``."""

    @wraps(calculate)
    def run(*arguments: Any) -> Any:
        progress: Progress = arguments[-1]
        relay, pool = _Relay(progress.listener), ThreadPoolExecutor(1, "danser")
        relayed = (*arguments[:-1], replace(progress, listener=relay))
        outcome = pool.submit(lambda: calculate(*relayed))
        outcome.add_done_callback(lambda _: relay.finish())
        try:
            while not relay.finished:
                progress.check()
                relay.deliver()
        finally:
            relay.abandoned.set()
            pool.shutdown(wait=bool(wait([outcome], _GRACE_SECONDS).done))
        release_freed_memory()
        return outcome.result()

    return cast(Calculation, run)


class _Relay:
    """The calculation's listener, which queues its messages for the host."""

    def __init__(self, host: Listener) -> None:
        self._host = host
        self._messages: SimpleQueue[Callable[[], None]] = SimpleQueue()
        self.abandoned = Event()
        self.finished = False

    def show_stage(self, name: str) -> None:
        self._messages.put(partial(self._host.show_stage, name))

    def show_fraction(self, fraction: float) -> None:
        self._messages.put(partial(self._host.show_fraction, fraction))

    def show_debug(self, message: str) -> None:
        self._messages.put(partial(self._host.show_debug, message))

    def show_info(self, message: str) -> None:
        self._messages.put(partial(self._host.show_info, message))

    def show_warning(self, message: str) -> None:
        self._messages.put(partial(self._host.show_warning, message))

    def is_cancelled(self) -> bool:
        return self.abandoned.is_set()

    def finish(self) -> None:
        """``finished`` turns true once all earlier messages are delivered."""
        self._messages.put(partial(setattr, self, "finished", True))

    def deliver(self) -> None:
        """Pass on the next message, if one comes soon."""
        with suppress(Empty):
            self._messages.get(timeout=POLL_SECONDS)()
