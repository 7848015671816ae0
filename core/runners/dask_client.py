"""A Dask client on a thread of its own, so that no wait for the network can hold up a cancel."""

from __future__ import annotations

import asyncio
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from threading import Thread
from typing import Any

from ..errors import DanserError
from ..progress import Progress
from ..translation import tr
from .passes import await_future

_CONNECT_SECONDS = 4
_CLOSE_SECONDS = 0.4
# Between them: a bad address, nobody listening, and something other than Dask listening.
_FAILURES = (OSError, ValueError, TypeError, RuntimeError, ImportError, asyncio.TimeoutError)


@contextmanager
def open_client(address: str, progress: Progress) -> Iterator[Any]:
    """An asynchronous ``distributed.Client``, whose coroutines must run on its own loop."""
    connected: Future[Any] = Future()
    finished: Future[None] = Future()
    thread = Thread(target=_run, args=(address, connected, finished), daemon=True)
    thread.start()
    try:
        yield await_future(connected, progress)
    finally:
        finished.set_result(None)
        thread.join(_CLOSE_SECONDS)


def _run(address: str, connected: Future[Any], finished: Future[None]) -> None:
    try:
        from distributed import Client

        with suppress(*_FAILURES):
            asyncio.run(_hold(Client, address, connected, finished))
    except ImportError:
        message = tr(
            "SCHEDULER needs Dask, so run 'python -m pip install distributed' with QGIS's Python, "
            "or leave SCHEDULER unset."
        )
        connected.set_exception(DanserError(message))
    finally:
        if not connected.done():
            message = tr(
                "No Dask scheduler answers at '{address}', so check that it is running and that "
                "SCHEDULER looks like tcp://host:8786."
            )
            connected.set_exception(DanserError(message.format(address=address)))


async def _hold(kind: type, address: str, connected: Future[Any], finished: Future[None]) -> None:
    client = kind(address, asynchronous=True, set_as_default=False, timeout=_CONNECT_SECONDS)
    try:
        # Dask's own timeout does not cover a port that accepts and then stays silent.
        connected.set_result(await asyncio.wait_for(client, _CONNECT_SECONDS))
        await asyncio.wrap_future(finished)
    finally:
        await client.close(timeout=_CONNECT_SECONDS)
