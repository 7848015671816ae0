"""What a run would choose from a library, worked out without mapping anything."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..jobs.steps import selecting
from ..jobs.steps.selecting import Request, Selection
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
    lost: tuple[str, ...] = ()
    gained: tuple[str, ...] = ()


class Ranking:
    """The residues of each kind, which no plan changes, and the ``outcomes`` known so far.

    ``automatic`` has the automatic line and its candidates, before DANSER has chosen.
    """

    def __init__(self, statistics: SceneStatistics, request: Request, progress: Progress) -> None:
        self._statistics, self._request = statistics, request
        selection = selecting.select(statistics, request, progress)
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
        request = replace(self._request, material_settings=plan.materials, pruning=plan.pruning)
        selection = selecting.select(self._statistics, request, progress)
        if plan.unmixing is None:
            selection = selecting.finish_pruning(selection, progress)
        else:
            selection = selecting.choose(selection, plan.unmixing, progress)
        names = selection.findings.names if selection.findings else ()
        outcome = Outcome(
            {kind: choice_of(selection, kind) for kind in Residue},
            {name.material: name for name in names},
        )
        if names and (ruled := {*selection.required, *selection.forbidden}):
            with suppress(DanserError):  # the cutoff may keep nothing but what is required
                unruled = replace(plan, materials=replace(plan.materials, require=(), forbid=()))
                old, new = set(self.work_out(unruled, progress).names), set(outcome.names)
                lost, gained = (tuple(sorted(each - ruled)) for each in (old - new, new - old))
                outcome = replace(outcome, lost=lost, gained=gained)
        # Replaced whole, as another thread may be reading it.
        self.outcomes = dict([*self.outcomes.items(), (plan, outcome)][-_REMEMBERED_OUTCOMES:])
        return outcome


def choice_of(selection: Selection, kind: Residue) -> Choice:
    """For the dialog's plot and the report's. A line that was not set tops what is kept."""
    pruning, settings = selection.ranking, selection.request.ranked_by

    def spectra_of(materials: Sequence[str]) -> Array:
        return np.isin(selection.request.materials, materials)

    candidates, used = np.asarray(pruning.candidates), None
    if selection.findings:
        used = candidates & spectra_of([name.material for name in selection.findings.names])
    ruled = spectra_of(selection.required), spectra_of(selection.forbidden)
    choice = Choice(candidates, used, *ruled, settings.cutoff, pruning.automatic)
    if pruning.automatic and kind == Residue.SMOOTH:
        return replace(choice, line=pruning.line)
    if settings.cutoff is None:
        under = (choice.kept if pruning.automatic else candidates) & ~choice.required
        values = getattr(pruning, kind.name.lower())
        return replace(choice, line=float(values[under].max(initial=0)))
    return choice


@lru_cache(maxsize=8)
def materials_named(text: str, known: tuple[str, ...]) -> tuple[str, ...]:
    """The materials in REQUIRE or FORBID. Text that a run would refuse stays in one piece."""
    try:
        return tuple(resolve_overrides(MaterialSettings(require=text), known)[0]) if text else ()
    except DanserError:
        return (text,)
