"""Reading the windows of a large compressed block without decoding it for each of them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Callable

import numpy as np

from ....arrays import Array
from ...grid import Window
from ..cube import Cube
from ..windows import enclosing_blocks, overlap

_MOST_BYTES = 256 << 20
_check: ContextVar[Callable[[], None]] = ContextVar("check", default=lambda: None)


@contextmanager
def cancellable(check: Callable[[], None]) -> Iterator[None]:
    """A block takes seconds to decode, so this thread's reads call ``check`` meanwhile."""
    token = _check.set(check)
    try:
        yield
    finally:
        _check.reset(token)


def check_for_cancel() -> None:
    _check.get()()


class HeldBlock:
    """The block that is being read, or as many of its rows as memory affords."""

    def __init__(self) -> None:
        self._box: Window | None = None
        self._bands = self._values = np.empty(0)

    def part(
        self,
        cube: Cube,
        dtype: np.dtype,
        window: Window,
        bands: Array,
        read: Callable[[Window], Array],
    ) -> Array:
        """The window's bands, by rows, by columns. ``read`` gives the same for any other window."""
        box = self._box
        if box is None or overlap(box, window) != window or not np.array_equal(bands, self._bands):
            self.release()
            whole = Window(0, 0, cube.grid.width, cube.grid.height)
            box = overlap(enclosing_blocks(window, cube.block), whole)
            most = max(window.height, _MOST_BYTES // (box.width * len(bands) * dtype.itemsize))
            if most < box.height:
                box = overlap(box, box._replace(y=window.y, height=most))
            self._values, self._box, self._bands = read(box), box, bands
        rows, columns = window.within(box).slices
        return self._values[:, rows, columns]

    def release(self) -> None:
        self._box, self._values = None, np.empty(0)
