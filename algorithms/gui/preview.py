"""Keeps the residues in step with the dialog's parameters, redoing as little as it can."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...core.errors import DanserError
from ...core.jobs.requests import Inputs
from ...core.progress import Progress
from ...core.settings import PruningSettings, Residue, SubspaceSettings
from ...core.translation import tr
from ..base import explain
from .task import Task

if TYPE_CHECKING:
    from ...core.arrays import Array
    from .reading import Ranking, Reading

_TYPING_PAUSE_MS = 400
_POLL_MS = 30


@dataclass(frozen=True)
class Choices:
    """What can change without another reading. ``pruning`` is None while it is invalid."""

    class_field: str | None
    subspace: SubspaceSettings
    kind: Residue
    pruning: PruningSettings | None = None


class Preview(QObject):
    """``ranking`` and ``kept`` are None unless they hold for the present parameters."""

    changed = pyqtSignal()
    attributes_changed = pyqtSignal(list)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.reading: Reading | None = None
        self.ranking: Ranking | None = None
        self.kept: Array | None = None
        self.task: Task | None = None
        self._reading_problem = self._ranking_problem = self._choices_problem = ""
        self._inputs: Inputs | None = None
        self._choices: Choices | None = None
        self._ranked_by: object = None
        self._chosen: dict[PruningSettings | None, Array] = {}
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS, timeout=self._read)
        self._poll = QTimer(self, interval=_POLL_MS, timeout=self._collect)

    @property
    def is_reading(self) -> bool:
        return self.reading is None and (self.task is not None or self._pause.isActive())

    @property
    def can_retry(self) -> bool:
        return self._inputs is not None and self.reading is None and not self.is_reading

    @property
    def problem(self) -> str:
        return self._reading_problem or self._ranking_problem or self._choices_problem

    @property
    def pruning(self) -> PruningSettings | None:
        return self._choices.pruning if self._choices else None

    @property
    def line(self) -> float | None:
        """The cutoff if it is set, or else the highest residue that is kept."""
        if self.pruning is None or self.ranking is None or self.kept is None:
            return None
        cutoff = self.pruning.cutoff
        return float(self.ranking.values[self.kept].max()) if cutoff is None else cutoff

    def set_inputs(self, inputs: Inputs | None, problem: str = "") -> None:
        """None while the image or the library is missing, or there is a ``problem`` with them."""
        outdated = self.reading is not None and self.reading.is_outdated()
        if inputs is None or inputs != self._inputs or outdated:
            self._inputs = inputs
            self._restart(problem)

    def set_choices(self, choices: Choices | None, problem: str = "") -> None:
        if (choices, problem) != (self._choices, self._choices_problem):
            self._choices, self._choices_problem = choices, problem
            self._update()

    def retry(self) -> None:
        self._restart("")

    def cancel(self) -> None:
        if self.is_reading:
            self._restart(tr("Reading was cancelled. You can still run the algorithm."))

    def stop(self) -> None:
        self._pause.stop()
        self._poll.stop()
        if self.task is not None:
            self.task.cancel()
            self.task = None

    def _restart(self, problem: str) -> None:
        self.stop()
        self.reading = self.ranking = self.kept = None
        self._reading_problem, self._ranking_problem = problem, ""
        if self._inputs is not None and not problem:
            self._pause.start()
        self.attributes_changed.emit([])
        self.changed.emit()

    def _read(self) -> None:
        if self._inputs is not None:
            self._start(partial(_read, self._inputs))

    def _start(self, work: Any) -> None:
        self.task = Task(work)
        self.destroyed.connect(self.task.cancel)
        self._poll.start()

    def _collect(self) -> None:
        if self.task is None or not self.task.future.done():
            self.changed.emit()
            return
        future = self.task.future
        self.stop()
        if isinstance(error := future.exception(), Exception):
            self._restart(explain(error) or repr(error))
            return
        if self.reading is None:
            self.reading = future.result()
            self.attributes_changed.emit(self.reading.attributes)
        else:
            self._chosen[self.pruning] = future.result()
        self._update()

    def _update(self) -> None:
        if self.reading is not None:
            self.stop()
            self._rank(self.reading)
            self._choose(self.reading)
        self.changed.emit()

    def _rank(self, reading: Reading) -> None:
        choices = self._choices
        ranked_by = choices and (choices.class_field, choices.subspace, choices.kind)
        if self.ranking is not None and ranked_by == self._ranked_by:
            return
        self.ranking, self._ranked_by, self._chosen, self._ranking_problem = None, ranked_by, {}, ""
        try:
            self.ranking = reading.rank(*ranked_by) if ranked_by else None
        except DanserError as error:
            self._ranking_problem = str(error)

    def _choose(self, reading: Reading) -> None:
        self.kept, pruning = None, self.pruning
        if self.ranking is None or pruning is None:
            return
        if pruning.cutoff is not None:
            self.kept = self.ranking.values <= pruning.cutoff
        elif pruning in self._chosen:
            self.kept = self._chosen[pruning]
        else:
            self._start(partial(reading.choose, self.ranking, pruning))


def _read(inputs: Inputs, progress: Progress) -> Reading:
    # Importing scipy and matplotlib takes a second, better spent off the main thread.
    import matplotlib.figure  # noqa: F401

    from .reading import Reading

    return Reading(inputs, progress)
