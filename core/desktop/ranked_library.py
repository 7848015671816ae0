"""What a run would choose from a library, worked out without mapping anything."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache

from ..errors import DanserError
from ..jobs.steps.selecting import Request, choose, finish_pruning, select, select_again
from ..jobs.steps.standings import choice_of
from ..method.names import Name
from ..method.overrides import resolve_overrides
from ..progress import Progress
from ..report.choice import Choice
from ..report.material_residues import MaterialResidues
from ..settings import MaterialSettings, Residue
from ..survey.statistics import SceneStatistics
from .plan import Plan

_REMEMBERED_OUTCOMES = 64


@dataclass(frozen=True, eq=False)
class Outcome:
    """What a ``Plan`` leads to, for each kind of residue that may be plotted.

    ``lost`` and ``gained`` are the other materials that REQUIRE and FORBID take out and bring in.
    """

    choices: dict[Residue, Choice]
    names: dict[str, Name]
    lost: tuple[str, ...]
    gained: tuple[str, ...]


class RankedLibrary:
    """The residues of each kind, which no plan changes, and the ``outcomes`` known so far.

    ``automatic`` has the automatic line and its candidates, before DANSER has chosen.
    """

    def __init__(self, statistics: SceneStatistics, request: Request, progress: Progress) -> None:
        self._selection = selection = select(statistics, request, progress)
        self.residues = {
            kind: MaterialResidues.of(selection.ranking, request.materials, kind)
            for kind in Residue
        }
        self.automatic = {kind: choice_of(selection, kind) for kind in Residue}
        self.warnings = tuple(progress.warnings)
        self.outcomes: dict[Plan | None, Outcome] = {}

    def work_out(self, plan: Plan, progress: Progress) -> Outcome:
        """By the steps of a run."""
        if outcome := self.outcomes.get(plan):
            return outcome
        first = self._selection
        request = replace(first.request, material_settings=plan.materials, pruning=plan.pruning)
        selection = select_again(first, request, progress)
        if plan.unmixing is None:
            selection = finish_pruning(selection, progress)
        else:
            selection = choose(selection, plan.unmixing, progress)
        names = selection.findings.names if selection.findings else ()
        outcome = Outcome(
            {kind: choice_of(selection, kind) for kind in Residue},
            {name.material: name for name in names},
            selection.lost,
            selection.gained,
        )
        # Replaced whole, as another thread may be reading it.
        self.outcomes = dict([*self.outcomes.items(), (plan, outcome)][-_REMEMBERED_OUTCOMES:])
        return outcome


@lru_cache(maxsize=8)
def materials_named(text: str, known: tuple[str, ...]) -> tuple[str, ...]:
    """The materials in REQUIRE or FORBID. Text that a run would refuse stays in one piece."""
    try:
        return tuple(resolve_overrides(MaterialSettings(require=text), known)[0]) if text else ()
    except DanserError:
        return (text,)
