"""What runs on a Dask worker, and what its answers say about it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..io.grid import Window
from ..io.images.scene import Scene
from ..progress import Progress
from ..solvers.blas import single_threaded_blas
from ..translation import tr
from ..version import VERSION
from .passes import Batch, BlockFunction

_FINGERPRINT_WIDTH = 512


@dataclass(frozen=True)
class BlockTask:
    """A batch's work. It carries the client's version, as a worker may join at any time."""

    scene: Scene
    function: BlockFunction[Any]
    batch: Batch
    version: str

    def run(self) -> list[Any]:
        require_same_version(VERSION, self.version)
        with single_threaded_blas(), self.scene.reader() as reader:
            return [self.function(reader.read(window), Progress()) for window in self.batch]


def fingerprint(scene: Scene) -> Array:
    """Band sums of a few rows, which tell the image from another one under the same path."""
    area = scene.region.bounds
    width = min(area.width, _FINGERPRINT_WIDTH)
    left = area.x + (area.width - width) // 2
    rows = [Window(left, area.y + area.height * quarter // 4, width, 1) for quarter in (1, 2, 3)]
    with scene.reader() as reader:
        return np.array([reader.read(row).pixels.sum(axis=1, dtype=np.float64) for row in rows])


def require_same_version(on_worker: object, here: str) -> None:
    if isinstance(on_worker, BaseException):
        raise worker_error(on_worker)
    if on_worker != here:
        message = tr(
            "A Dask worker has DANSER {theirs} and this computer has {ours}, so install the same "
            "version on every worker."
        )
        raise DanserError(message.format(theirs=on_worker, ours=here))


def require_same_image(on_worker: Array | BaseException, here: Array, path: str) -> None:
    if isinstance(on_worker, DanserError):
        message = tr(
            "A Dask worker cannot read '{path}', so put the image where every worker sees it "
            "under that same path."
        )
        raise DanserError(message.format(path=path)) from on_worker
    if isinstance(on_worker, BaseException):
        raise worker_error(on_worker)
    if on_worker.shape != here.shape or not np.allclose(on_worker, here, rtol=1e-6):
        message = tr(
            "A Dask worker finds a different image at '{path}', so give every worker the same file."
        )
        raise DanserError(message.format(path=path))


def worker_error(error: BaseException) -> DanserError:
    """A worker's failure, as a cause and a remedy."""
    if isinstance(error, DanserError):
        return error
    if isinstance(error, ImportError):
        message = tr(
            "A Dask worker lacks a package ({reason}), so install danser and GDAL's Python "
            "bindings on every worker."
        )
    else:
        message = tr(
            "A Dask worker failed ({reason}), so see its log, and check that it has enough memory "
            "and the same versions of Python, numpy and Dask as this computer."
        )
    return DanserError(message.format(reason=" ".join(str(error).split()) or type(error).__name__))
