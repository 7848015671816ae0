"""Keeps the residues in step with the dialog's parameters, redoing as little as it can."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Callable

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.desktop.plan import Plan
from ...core.jobs.steps.inputs_and_outputs import Inputs
from ...core.progress import Progress
from ...core.settings import MaterialSettings, Residue, SubspaceSettings
from ...core.translation import tr
from ..project.labels import with_labels
from .background import Background

if TYPE_CHECKING:
    from ...core.desktop.ranked_library import Outcome, RankedLibrary
    from ...core.report.material_residues import MaterialResidues
    from .surveyed_inputs import SurveyedInputs

_TYPING_PAUSE_MS = 400
_REMEMBERED_RANKINGS = 16


@dataclass(frozen=True)
class Question:
    """What the residues depend on besides the reading."""

    class_field: str | None
    subspace: SubspaceSettings


class Preview(QObject):
    """The work has three stages: read the files, rank the library, and choose the materials.

    While new residues are worked out, ``ranking`` is the last one for the same two files, and
    ``ranked`` is its reading. Likewise, ``outcome`` is the last one for that ranking.
    ``is_current`` and ``is_decided`` say whether they hold for the present parameters.
    """

    changed = pyqtSignal()
    progressed = pyqtSignal()

    def __init__(self, parent: QObject, preload: Callable[[], None]) -> None:
        """``preload`` runs in the background, before the files are read."""
        super().__init__(parent)
        self._preload = preload
        self.labels: dict[str, str] = {}
        self.inputs: Inputs | None = None
        self.question: Question | None = None
        self.kind = Residue.SMOOTH
        self.rules = MaterialSettings()
        self.plan: Plan | None = None
        self.reading: SurveyedInputs | None = None
        self.ranked: SurveyedInputs | None = None
        self.ranking: RankedLibrary | None = None
        self.outcome: Outcome | None = None
        self._rankings: dict[Question | None, RankedLibrary] = {}
        self._reading_problem = self._ranking_problem = self._choices_problem = ""
        self._plan_problem = ""
        self.reader, self.ranker, self.chooser = (Background(self) for _ in range(3))
        self.reader.progressed.connect(self.progressed)
        self.reader.succeeded.connect(self._take_reading)
        self.reader.failed.connect(self._restart)
        self.ranker.succeeded.connect(self._take_ranking)
        self.ranker.failed.connect(self._fail_ranking)
        self.chooser.succeeded.connect(self._take_outcome)
        self.chooser.failed.connect(self._fail_plan)

    @property
    def is_busy(self) -> bool:
        return self.reader.is_busy or self.ranker.is_busy or self.chooser.is_busy

    @property
    def is_current(self) -> bool:
        return self.question in self._rankings

    @property
    def is_decided(self) -> bool:
        has_outcome = self.plan is not None and self.outcome is not None
        return self.is_current and has_outcome and not (self.chooser.is_busy or self._plan_problem)

    @property
    def can_retry(self) -> bool:
        return self.inputs is not None and self.reading is None and not self.reader.is_busy

    @property
    def problem(self) -> str:
        problem = self._reading_problem or self._ranking_problem or self._choices_problem
        return with_labels(problem, self.labels)

    @property
    def plan_problem(self) -> str:
        """Why a run would choose nothing, although there are residues to plot."""
        return with_labels(self._plan_problem, self.labels)

    @property
    def warnings(self) -> list[str]:
        stages = (stage for stage in (self.ranking, self.ranked) if stage is not None)
        return [with_labels(text, self.labels) for stage in stages for text in stage.warnings]

    @property
    def is_automatic(self) -> bool:
        return self.plan is not None and self.plan.is_automatic

    @property
    def residues(self) -> MaterialResidues | None:
        return None if self.ranking is None else self.ranking.residues[self.kind]

    def set_inputs(self, inputs: Inputs | None, problem: str = "") -> None:
        """None while the image or the library is missing, or there is a ``problem`` with them."""
        outdated = self.reading is not None and self.reading.is_outdated()
        if inputs is None or inputs != self.inputs or outdated:
            if _files(inputs) != _files(self.inputs):
                self.ranked = self.ranking = self.outcome = None
            self.inputs = inputs
            self._restart(problem)

    def set_choices(
        self,
        question: Question | None,
        kind: Residue,
        rules: MaterialSettings,
        plan: Plan | None,
        problem: str = "",
    ) -> None:
        """The question or the plan is None if there is a ``problem`` with it."""
        is_new_plan = plan != self.plan
        self.kind, self.rules, self.plan, self._choices_problem = kind, rules, plan, problem
        if question != self.question:
            self.question = question
            self._rank(_TYPING_PAUSE_MS)
        elif is_new_plan:
            self._choose(_TYPING_PAUSE_MS)
        self.changed.emit()

    def retry(self) -> None:
        self._restart("")

    def cancel(self) -> None:
        if self.is_busy:
            self._restart(tr("Reading was cancelled. You can still run the algorithm."))

    def _restart(self, problem: str) -> None:
        self.reader.stop()
        self.ranker.stop()
        self.reading, self._rankings = None, {}
        self._reading_problem, self._ranking_problem = problem, ""
        self._choose(0)
        if self.inputs is not None and not problem:
            self.reader.start(partial(_read, self._preload, self.inputs), _TYPING_PAUSE_MS)
        self.changed.emit()

    def _take_reading(self, reading: SurveyedInputs) -> None:
        self.reading = reading
        self._rank(0)
        self.changed.emit()

    def _rank(self, pause_ms: int) -> None:
        self.ranker.stop()
        self._ranking_problem = ""
        if self.is_current:
            if self.ranking is not self._rankings[self.question]:
                self.outcome = None
            self.ranked, self.ranking = self.reading, self._rankings[self.question]
        elif self.reading is not None and (question := self.question) is not None:
            work = partial(self.reading.rank, question.class_field, question.subspace)
            self.ranker.start(work, pause_ms)
        self._choose(0)

    def _take_ranking(self, ranking: RankedLibrary) -> None:
        self._rankings[self.question] = ranking
        if len(self._rankings) > _REMEMBERED_RANKINGS:
            del self._rankings[next(iter(self._rankings))]
        self._rank(0)
        self.changed.emit()

    def _fail_ranking(self, problem: str) -> None:
        self._ranking_problem = problem
        self.changed.emit()

    def _choose(self, pause_ms: int) -> None:
        self.chooser.stop()
        self._plan_problem = ""
        if self.is_current and self.ranking is not None and self.plan is not None:
            if outcome := self.ranking.outcomes.get(self.plan):
                self.outcome = outcome
            else:
                self.chooser.start(partial(self.ranking.work_out, self.plan), pause_ms)

    def _take_outcome(self, outcome: Outcome) -> None:
        self.outcome = outcome
        self.changed.emit()

    def _fail_plan(self, problem: str) -> None:
        self._plan_problem = problem
        self.changed.emit()


def _files(inputs: Inputs | None) -> tuple[str, str] | None:
    return None if inputs is None else (inputs.scene.path, inputs.library)


def _read(preload: Callable[[], None], inputs: Inputs, progress: Progress) -> SurveyedInputs:
    preload()
    from .surveyed_inputs import SurveyedInputs

    return SurveyedInputs(inputs, progress)
