"""Which materials are kept and why, and what a click on a tick does to REQUIRE and FORBID."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np

from ....core.arrays import Array
from ....core.report.material_residues import MaterialResidues
from ....core.settings import MaterialSettings
from ....core.translation import tr
from ..preview import Preview
from ..reading import Ranking, materials_named

_CERTAIN = 0.995  # shown as 100%


class Rule(Enum):
    REQUIRE = "require"
    FORBID = "forbid"


@dataclass(frozen=True, eq=False)
class Verdicts:
    """What the plot and the list show. Masks are per spectrum, and ranks count materials.

    The ``rules`` are the dialog's, which are ahead of the ranking while that is being redone.
    """

    ranking: Ranking
    residues: MaterialResidues
    kept: Array
    crowded_out: Array
    line: float | None
    is_automatic: bool
    are_candidates: bool
    rules: dict[Rule, tuple[str, ...]]

    @classmethod
    def of(cls, preview: Preview) -> Verdicts:
        ranking, kept, chosen = preview.ranking, preview.kept, preview.chosen
        if ranking is None:
            raise ValueError("there is no ranking yet")
        residues = ranking.residues[preview.kind]
        settings = preview.question.materials if preview.question else MaterialSettings()
        rules = {
            rule: materials_named(getattr(settings, rule.value), residues.names) for rule in Rule
        }
        if kept is None or chosen is None:
            kept = chosen = np.zeros(len(residues.values), bool)
        state = preview.line, preview.is_automatic, preview.keeps_candidates
        return cls(ranking, residues, kept, chosen & ~kept, *state, rules)

    @cached_property
    def _kept_materials(self) -> Array:
        return self.residues.any_of(self.kept)

    @property
    def line_decides(self) -> bool:
        return self.line is not None and not self.residues.ignores_line(self.is_automatic)

    @property
    def has_notes(self) -> bool:
        differs = self.line_decides and ((self.residues.values <= self.line) != self.kept).any()
        return bool(differs) or any(self.rules.values())

    def listed(self) -> Array:
        """Ranks, led by what is ruled or kept automatically, which a long list would bury."""
        ranking = self.ranking
        leading = ranking.required | ranking.forbidden | (self.kept & self.is_automatic)
        return np.argsort(~self.residues.any_of(leading), kind="stable")

    def residue(self, rank: int) -> float:
        return float(self.residues.values[self.residues.leaders[rank]])

    def rule(self, rank: int) -> Rule | None:
        name = self.residues.names[rank]
        return next((rule for rule, names in self.rules.items() if name in names), None)

    def is_ticked(self, rank: int) -> bool:
        rule = self.rule(rank)
        return bool(self._kept_materials[rank]) if rule is None else rule == Rule.REQUIRE

    def is_exception(self, rank: int) -> bool:
        is_under = self.line is not None and self.residue(rank) <= self.line
        return self.line_decides and self.is_ticked(rank) != is_under

    def note(self, rank: int) -> str:
        """One word for what the line does not explain."""
        if rule := self.rule(rank):
            return tr("always") if rule == Rule.REQUIRE else tr("never")
        return tr("exception") if self.is_exception(rank) else ""

    def explanation(self, rank: int) -> str:
        is_kept, rule = self.is_ticked(rank), self.rule(rank)
        if rule is not None:
            why = tr("you require it") if is_kept else tr("you forbid it")
        elif self.crowded_out[self.residues.leaders[rank]]:
            why = tr("the scene can tell only {most} materials apart")
            why = why.format(most=self.ranking.capacity)
        elif self.is_exception(rank) or self.residues.ignores_line(self.is_automatic):
            spectra = self.residues.spectra_of(rank)
            why = self.ranking.reasons[spectra[np.argmax(self.kept[spectra])]]
        else:
            why = tr("under the line") if is_kept else tr("above the line")
        text = tr("{name} is kept: {why}.") if is_kept else tr("{name} is dropped: {why}.")
        if is_kept and rule is None and self.are_candidates:
            text = tr("{name} is a candidate: {why}.")
        name = self.residues.names[rank]
        sentences = [text.format(name=name, why=why)]
        if rule is None and self.is_automatic and (found := self.ranking.found.get(name)):
            sentences.append(tr("Confidence {share:.0%}.").format(share=found.confidence))
            if found.rivals and found.confidence < _CERTAIN:
                sentences.append(tr("Rivals: {names}.").format(names=", ".join(found.rivals)))
        return " ".join(sentences)

    def rule_after_click(self, rank: int) -> Rule | None:
        """A second click takes the first one back."""
        if self.rule(rank) is not None:
            return None
        return Rule.FORBID if self.is_ticked(rank) else Rule.REQUIRE

    def texts_with(self, rank: int, rule: Rule | None) -> tuple[str, str]:
        """REQUIRE and FORBID, with this rule for one material."""
        name = self.residues.names[rank]
        require, forbid = (
            "; ".join([*(other for other in names if other != name), *[name] * (each == rule)])
            for each, names in self.rules.items()
        )
        return require, forbid
