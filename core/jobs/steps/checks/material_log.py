"""What the log says of the spectra kept and the materials named."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ....method.pruning import Pruning
from ....progress import Progress
from ....settings import HIGH_CONFIDENCE
from ....translation import tr

if TYPE_CHECKING:
    from ....method.fit import Findings

_HIGHEST_SHOWN = 0.99  # an estimate never claims certainty


def report_pruning(pruning: Pruning | None, progress: Progress) -> None:
    if pruning is None:
        return
    if pruning.automatic:
        message = tr(
            "The automatic cutoff is a smooth residue of {line:.3g}, which leaves {count} "
            "candidate spectra."
        )
        count = np.asarray(pruning.candidates).sum()
        progress.debug(message.format(line=pruning.line, count=count))
    message = tr("Spectra kept after pruning the library: {kept} of {total}.")
    progress.info(message.format(kept=pruning.kept.sum(), total=len(pruning.kept)))


def report_names(findings: Findings, progress: Progress) -> None:
    """Log each name, the surest first, with the rivals of the less sure, and any background."""
    for name in sorted(findings.names, key=lambda name: -name.confidence):
        message = tr("Found {material}, with a confidence of {confidence:.0%}.").format(
            material=name.material, confidence=min(name.confidence, _HIGHEST_SHOWN)
        )
        if name.rivals and name.confidence < HIGH_CONFIDENCE:
            rivals = tr("It could also be: {names}.")
            message += " " + rivals.format(names=", ".join(name.rivals))
        progress.info(message)
    unknowns = findings.model.unknown_spectra
    if share := sum(each.mean for each in unknowns if each.kind == "background"):
        message = tr(
            "About {share:.0%} of the scene is background without clear absorption features, "
            "which makes those of the materials weaker. It is mapped as Unidentified."
        )
        progress.info(message.format(share=share))


def warn_of_side_effects(lost: Sequence[str], gained: Sequence[str], progress: Progress) -> None:
    """Name the other materials that went or came because of REQUIRE and FORBID."""
    if lost:
        message = tr("Because of REQUIRE or FORBID, these materials are no longer mapped: {names}.")
        progress.warn(message.format(names=", ".join(lost)))
    if gained:
        message = tr("Because of REQUIRE or FORBID, these materials are now mapped too: {names}.")
        progress.warn(message.format(names=", ".join(gained)))
