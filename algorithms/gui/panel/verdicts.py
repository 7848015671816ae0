"""Where each material stands and why, and what a click on a tick does to REQUIRE and FORBID."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property

import numpy as np

from ....core.arrays import Array
from ....core.desktop.ranked_library import Outcome, materials_named
from ....core.report.choice import Choice
from ....core.report.material_residues import MaterialResidues
from ....core.translation import tr
from ..preview import Preview
from ..surveyed_inputs import SurveyedInputs

_CERTAIN = 0.995  # shown as 100%


class Rule(Enum):
    REQUIRE = "require"
    FORBID = "forbid"


@dataclass(frozen=True, eq=False)
class Verdicts:
    """What the plot and the list show. Ranks count materials.

    The ``outcome`` is None until it is known what a run would choose. Meanwhile, the ``choice``
    follows the dialog's line and ``rules``.
    """

    reading: SurveyedInputs
    residues: MaterialResidues
    choice: Choice
    outcome: Outcome | None
    rules: dict[Rule, tuple[str, ...]]

    @classmethod
    def of(cls, preview: Preview) -> Verdicts:
        ranking, plan, kind = preview.ranking, preview.plan, preview.kind
        if ranking is None or preview.ranked is None:
            raise ValueError("there is no ranking yet")
        residues, last = ranking.residues[kind], preview.outcome
        rules = {
            rule: materials_named(getattr(preview.rules, rule.value), residues.names)
            for rule in Rule
        }
        if preview.is_decided and last is not None:
            return cls(preview.ranked, residues, last.choices[kind], last, rules)

        nothing = np.zeros(len(residues.values), bool)
        choice = ranking.automatic[kind]
        before = choice if last is None else last.choices[kind]
        under, used = choice.candidates, nothing if before.used is None else before.used
        if plan is None:
            under, choice = nothing, replace(choice, line=None)
        elif (cutoff := plan.pruning.cutoff) is not None:
            under, choice = residues.values <= cutoff, replace(choice, line=cutoff)
        elif not plan.is_automatic or before.automatic:
            under, choice = before.candidates, before
        choice = replace(
            choice,
            used=used if plan is None or plan.danser_chooses else None,
            required=residues.spectra_named(rules[Rule.REQUIRE]),
            forbidden=residues.spectra_named(rules[Rule.FORBID]),
            automatic=preview.is_automatic,
        )
        return cls(preview.ranked, residues, choice.with_candidates(under), None, rules)

    @cached_property
    def kept(self) -> Array:
        """Per material."""
        return self.residues.any_of(self.choice.kept)

    @cached_property
    def candidates(self) -> Array:
        """Per material."""
        return self.residues.any_of(self.choice.candidates)

    def listed(self) -> Array:
        """Ranks, led by what is ruled and then by what is used, which a long list would bury."""
        choice = self.choice
        used = np.zeros_like(self.kept) if choice.used is None else self.kept
        return np.lexsort((~used, ~self.residues.any_of(choice.required | choice.forbidden)))

    def residue(self, rank: int) -> float:
        return float(self.residues.values[self.residues.leaders[rank]])

    def rule(self, rank: int) -> Rule | None:
        name = self.residues.names[rank]
        return next((rule for rule, names in self.rules.items() if name in names), None)

    def is_ticked(self, rank: int) -> bool:
        rule = self.rule(rank)
        return bool(self.kept[rank]) if rule is None else rule == Rule.REQUIRE

    def note(self, rank: int) -> str:
        """One word for what the tick does not say."""
        if rule := self.rule(rank):
            return tr("always") if rule == Rule.REQUIRE else tr("never")
        return tr("candidate") if self.candidates[rank] and not self.kept[rank] else ""

    def explanation(self, rank: int) -> str:
        name = self.residues.names[rank]
        sentences = [self._standing(rank).format(name=name)]
        if self.outcome and (found := self.outcome.names.get(name)):
            sentences.append(tr("Its confidence is {share:.0%}.").format(share=found.confidence))
            if found.rivals and found.confidence < _CERTAIN:
                rivals = ", ".join(found.rivals)
                sentences.append(tr("It could also be: {names}.").format(names=rivals))
        return " ".join(sentences)

    def _standing(self, rank: int) -> str:
        if (rule := self.rule(rank)) == Rule.REQUIRE:
            return tr("{name} is used because you chose to always use it.")
        if rule == Rule.FORBID:
            return tr("{name} is not used because you chose never to use it.")
        if not self.candidates[rank]:
            if self.residues.ignores_line(self.choice.automatic):
                return tr("{name} is not used: its smooth residue is above the automatic cutoff.")
            return tr("{name} is not used: its residue is above the cutoff.")
        if self.choice.used is None:
            return tr("{name} is kept: its residue is below the cutoff.")
        if self.outcome is None:
            return tr("{name} is a candidate.")
        if self.kept[rank]:
            return tr("DANSER uses {name}.")
        return tr("{name} is a candidate, but DANSER explains the image without it.")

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
