"""One piece of background work at a time, with its outcome as signals on the main thread."""

from __future__ import annotations

from typing import Any, Callable

from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...core.progress import Progress
from ..base import explain
from .task import Task

_POLL_MS = 30


class Background(QObject):
    """Work that is overtaken or stopped is cancelled, and is never heard of again."""

    progressed = pyqtSignal()
    succeeded = pyqtSignal(object)
    failed = pyqtSignal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.task: Task | None = None
        self._work: Any = None
        self._pause = QTimer(self, singleShot=True, timeout=self._begin)
        self._poll = QTimer(self, interval=_POLL_MS, timeout=self._collect)

    @property
    def is_busy(self) -> bool:
        return self.task is not None or self._pause.isActive()

    def start(self, work: Callable[[Progress], Any], pause_ms: int = 0) -> None:
        """The pause lets the user finish typing or clicking."""
        self.stop()
        self._work = work
        self._pause.start(pause_ms)

    def stop(self) -> None:
        self._pause.stop()
        self._poll.stop()
        if self.task is not None:
            self.task.cancel()
            self.destroyed.disconnect(self._cancel_on_destruction)
        self.task = self._work = None

    def _begin(self) -> None:
        self.task = Task(self._work)
        self._cancel_on_destruction = self.destroyed.connect(self.task.cancel)
        self._poll.start()

    def _collect(self) -> None:
        if self.task is None or not self.task.future.done():
            self.progressed.emit()
            return
        future = self.task.future
        self.stop()
        if isinstance(error := future.exception(), Exception):
            self.failed.emit(explain(error) or repr(error))
        else:
            self.succeeded.emit(future.result())
