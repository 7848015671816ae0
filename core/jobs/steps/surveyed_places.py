"""Where a survey's pixels lie. The survey keeps only their values, which may be of many scenes."""

from __future__ import annotations

import threading
from contextlib import AbstractContextManager
from functools import partial
from typing import Any

import numpy as np

from ...arrays import Array
from ...io.grid import Window
from ...io.images.scene import Block, Scene
from ...io.images.windows import overlap
from ...progress import Progress
from ...runners.passes import BlockFunction, Runner, Session

_REACH = 3  # pixels to each side
_MOST_BANDS = 32  # in a fingerprint


class SurveyedPlaces:
    """A runner for ``survey`` on threads, which notes the pixels that each block puts forward.

    Blocks put ever fewer forward, so the notes grow only with the logarithm of the scene's size.
    """

    def __init__(self, scene: Scene, runner: Runner) -> None:
        self._scene, self._runner = scene, runner
        self._places: dict[int, tuple[int, int]] = {}
        self._lock = threading.Lock()

    def session(
        self, scene: Scene, function: BlockFunction[Any]
    ) -> AbstractContextManager[Session]:
        return self._runner.session(scene, partial(self._survey, function))

    def cells(self, pixels: Array) -> Array:
        """The column and row of each pixel. Of identical pixels, the first is given."""
        return np.array([self._places[key][::-1] for key in _fingerprints(pixels).tolist()])

    def surroundings(self, progress: Progress, pixels: Array) -> Array:
        """The valid pixels in a small square around each of these."""
        found, side = [], 2 * _REACH + 1
        with self._scene.reader() as reader:
            for column, row in self.cells(pixels).tolist():
                progress.check()
                square = Window(column - _REACH, row - _REACH, side, side)
                block = reader.read(overlap(square, self._scene.region.bounds))
                found.append(np.array(block.pixels))
                self._note(block, found[-1])
        return np.hstack(found)

    def _survey(self, function: BlockFunction[Any], block: Block, progress: Progress) -> Any:
        result = function(block, progress)
        self._note(block, np.hstack([result[0].sample, result[0].outliers]))
        return result

    def _note(self, block: Block, pixels: Array) -> None:
        if not pixels.size:
            return
        keys, first = np.unique(_fingerprints(block.pixels), return_index=True)
        wanted = np.searchsorted(keys, _fingerprints(pixels))
        corner = block.window.y, block.window.x
        places = np.argwhere(block.valid)[first[wanted]] + corner
        with self._lock:
            for key, (row, column) in zip(keys[wanted].tolist(), places.tolist()):
                self._places[key] = min((row, column), self._places.get(key, (row, column)))


def _fingerprints(pixels: Array) -> Array:
    keys = np.zeros(pixels.shape[1], np.uint64)
    for band in pixels[:: -(-len(pixels) // _MOST_BANDS)]:
        keys = (keys + np.array(band, np.float32).view(np.uint32)) * np.uint64(0x9E3779B97F4A7C15)
        keys ^= keys >> np.uint64(29)
    return keys
