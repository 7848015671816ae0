"""Keeps the residues in step with the dialog's parameters, redoing as little as it can."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from itertools import compress
from typing import TYPE_CHECKING

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.jobs.requests import Inputs
from ...core.progress import Progress
from ...core.settings import MaterialSettings, PruningSettings, Residue, SubspaceSettings
from ...core.translation import tr
from ..project.labels import with_labels
from .background import Background

if TYPE_CHECKING:
    from ...core.arrays import Array
    from ...core.report.material_residues import MaterialResidues
    from .reading import Ranking, Reading

_TYPING_PAUSE_MS = 400
_REMEMBERED_RANKINGS = 16


@dataclass(frozen=True)
class Question:
    """What a ranking depends on besides the reading. ``keep`` is None unless KEEP is set."""

    class_field: str | None
    subspace: SubspaceSettings
    materials: MaterialSettings
    keep: PruningSettings | None = None


class Preview(QObject):
    """While new residues are worked out, ``ranking`` is the last one for the same two files.

    ``is_current`` says whether it holds for the present parameters. ``names_again`` is true if a
    run would use the default method, which does not map all that a cutoff keeps.
    """

    changed = pyqtSignal()
    progressed = pyqtSignal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.labels: dict[str, str] = {}
        self.inputs: Inputs | None = None
        self.question: Question | None = None
        self.kind = Residue.SMOOTH
        self.names_again = False
        self.pruning: PruningSettings | None = None
        self.reading: Reading | None = None
        self.ranking: Ranking | None = None
        self._rankings: dict[Question | None, Ranking] = {}
        self._reading_problem = self._ranking_problem = self._choices_problem = ""
        self.reader, self.ranker = Background(self), Background(self)
        self.reader.progressed.connect(self.progressed)
        self.reader.succeeded.connect(self._take_reading)
        self.reader.failed.connect(self._restart)
        self.ranker.succeeded.connect(self._take_ranking)
        self.ranker.failed.connect(self._fail_ranking)

    @property
    def is_busy(self) -> bool:
        return self.reader.is_busy or self.ranker.is_busy

    @property
    def is_current(self) -> bool:
        return self.question in self._rankings

    @property
    def can_retry(self) -> bool:
        return self.inputs is not None and self.reading is None and not self.reader.is_busy

    @property
    def problem(self) -> str:
        problem = self._reading_problem or self._ranking_problem or self._choices_problem
        return with_labels(problem, self.labels)

    @property
    def warnings(self) -> list[str]:
        warnings = (*self.ranking.warnings, *self.ranking.reading.warnings) if self.ranking else ()
        return [with_labels(warning, self.labels) for warning in warnings]

    @property
    def is_automatic(self) -> bool:
        return self.pruning is not None and self.pruning.cutoff is self.pruning.keep is None

    @property
    def keeps_candidates(self) -> bool:
        """Whether a run would pick its materials from among those that are kept."""
        return self.names_again and not self.is_automatic and self.kind != Residue.SMOOTH

    @property
    def residues(self) -> MaterialResidues | None:
        return None if self.ranking is None else self.ranking.residues[self.kind]

    @property
    def line(self) -> float | None:
        if self.ranking is None or self.pruning is None:
            return None
        return self.ranking.lines[self.kind] if self.pruning.cutoff is None else self.pruning.cutoff

    @property
    def kept(self) -> Array | None:
        """Per spectrum: what is ``chosen``, less what a run would have no room for."""
        chosen, ranking = self.chosen, self.ranking
        is_limited = self.names_again and not self.is_automatic and self.kind == Residue.SMOOTH
        if ranking is None or chosen is None or not is_limited:
            return chosen
        return ranking.within_capacity(chosen)

    @property
    def chosen(self) -> Array | None:
        if self.ranking is None or self.pruning is None:
            return None
        cutoff = self.pruning.cutoff
        return self.ranking.kept if cutoff is None else self.ranking.kept_at(self.kind, cutoff)

    @property
    def lost_exceptions(self) -> list[str]:
        """Materials that Automatic keeps over its line, and that the present cutoff drops."""
        ranking, chosen = self.ranking, self.chosen
        if ranking is None or chosen is None:
            return []
        smooth = ranking.residues[Residue.SMOOTH]
        is_over = ~smooth.any_of(smooth.values <= ranking.lines[Residue.SMOOTH])
        is_lost = is_over & smooth.any_of(ranking.kept) & ~smooth.any_of(chosen)
        return list(compress(smooth.names, is_lost))

    def set_inputs(self, inputs: Inputs | None, problem: str = "") -> None:
        """None while the image or the library is missing, or there is a ``problem`` with them."""
        outdated = self.reading is not None and self.reading.is_outdated()
        if inputs is None or inputs != self.inputs or outdated:
            if _files(inputs) != _files(self.inputs):
                self.ranking = None
            self.inputs = inputs
            self._restart(problem)

    def set_choices(
        self,
        question: Question | None,
        kind: Residue,
        pruning: PruningSettings | None,
        problem: str = "",
    ) -> None:
        """The question or the pruning is None if there is a ``problem`` with it."""
        self.kind, self.pruning, self._choices_problem = kind, pruning, problem
        if question != self.question:
            self.question = question
            self._rank(_TYPING_PAUSE_MS)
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
        if self.inputs is not None and not problem:
            self.reader.start(partial(_read, self.inputs), _TYPING_PAUSE_MS)
        self.changed.emit()

    def _take_reading(self, reading: Reading) -> None:
        self.reading = reading
        self._rank(0)
        self.changed.emit()

    def _rank(self, pause_ms: int) -> None:
        self.ranker.stop()
        self._ranking_problem = ""
        if self.is_current:
            self.ranking = self._rankings[self.question]
        elif self.reading is not None and self.question is not None:
            self.ranker.start(partial(self.reading.rank, self.question), pause_ms)

    def _take_ranking(self, ranking: Ranking) -> None:
        self.ranking = self._rankings[self.question] = ranking
        if len(self._rankings) > _REMEMBERED_RANKINGS:
            del self._rankings[next(iter(self._rankings))]
        self.changed.emit()

    def _fail_ranking(self, problem: str) -> None:
        self._ranking_problem = problem
        self.changed.emit()


def _files(inputs: Inputs | None) -> tuple[str, str] | None:
    return None if inputs is None else (inputs.scene.path, inputs.library)


def _read(inputs: Inputs, progress: Progress) -> Reading:
    # Importing scipy and matplotlib takes a second, better spent off the main thread.
    from .panel import explorer  # noqa: F401
    from .reading import Reading

    return Reading(inputs, progress)
