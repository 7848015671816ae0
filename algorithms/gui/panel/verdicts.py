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


class Rule(Enum):
    REQUIRE = "require"
    FORBID = "forbid"


@dataclass(frozen=True, eq=False)
class Verdicts:
    """What the plot and the list show. ``kept`` is per spectrum, and ranks count materials.

    The ``rules`` are the dialog's, which are ahead of the ranking while that is being redone.
    """

    ranking: Ranking
    residues: MaterialResidues
    kept: Array
    line: float | None
    is_automatic: bool
    rules: dict[Rule, tuple[str, ...]]

    @classmethod
    def of(cls, preview: Preview) -> Verdicts:
        ranking, kept = preview.ranking, preview.kept
        if ranking is None:
            raise ValueError("there is no ranking yet")
        residues = ranking.residues[preview.kind]
        settings = preview.question.materials if preview.question else MaterialSettings()
        rules = {
            rule: materials_named(getattr(settings, rule.value), residues.names) for rule in Rule
        }
        kept = np.zeros(len(residues.values), bool) if kept is None else kept
        return cls(ranking, residues, kept, preview.line, preview.is_automatic, rules)

    @cached_property
    def _kept_materials(self) -> Array:
        return self.residues.any_of(self.kept)

    def residue(self, rank: int) -> float:
        return float(self.residues.values[self.residues.leaders[rank]])

    def rule(self, rank: int) -> Rule | None:
        name = self.residues.names[rank]
        return next((rule for rule, names in self.rules.items() if name in names), None)

    def is_ticked(self, rank: int) -> bool:
        rule = self.rule(rank)
        return bool(self._kept_materials[rank]) if rule is None else rule == Rule.REQUIRE

    def is_exception(self, rank: int) -> bool:
        return self.line is not None and self.is_ticked(rank) != (self.residue(rank) <= self.line)

    def note(self, rank: int) -> str:
        """One word for what the line does not explain."""
        if rule := self.rule(rank):
            return tr("always") if rule == Rule.REQUIRE else tr("never")
        return tr("exception") if self.is_exception(rank) else ""

    def explanation(self, rank: int) -> str:
        is_kept, rule = self.is_ticked(rank), self.rule(rank)
        if rule is not None:
            why = tr("you require it") if is_kept else tr("you forbid it")
        elif self.is_exception(rank):
            spectra = self.residues.spectra_of(rank)
            why = self.ranking.reasons[spectra[np.argmax(self.kept[spectra])]]
        else:
            why = tr("under the line") if is_kept else tr("above the line")
        text = tr("{name} is kept: {why}.") if is_kept else tr("{name} is dropped: {why}.")
        name = self.residues.names[rank]
        sentences = [text.format(name=name, why=why)]
        if rule is None and (found := self.ranking.found.get(name)):
            sentences.append(tr("Confidence {share:.0%}.").format(share=found.confidence))
            if found.rivals:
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
