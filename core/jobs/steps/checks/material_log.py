"""What the log says of the spectra kept and the materials named."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ....method.pruning import Pruning
from ....progress import Progress
from ....settings import (
    DOUBTFUL_CONFIDENCE,
)
from ....translation import tr

if TYPE_CHECKING:
    from ....method.fit import Findings


def report_pruning(pruning: Pruning | None, progress: Progress) -> None:
    if pruning is None:
        return
    if pruning.automatic:
        message = tr(
            "The automatic cutoff is a smooth residue of {line:.3g}, which leaves {count} "
            "candidate spectra."
        )
        progress.info(message.format(line=pruning.line, count=np.asarray(pruning.candidates).sum()))
    counts = Counter(np.array(pruning.reasons)[pruning.kept].tolist())
    reasons = "; ".join(f"{why}: {count}" for why, count in counts.items())
    message = tr("Kept {kept} of {total} spectra ({reasons}).")
    progress.info(message.format(kept=pruning.kept.sum(), total=len(pruning.kept), reasons=reasons))


def report_names(findings: Findings, progress: Progress) -> None:
    """Log each name with its confidence and rivals, and any background."""
    for name in findings.names:
        message = tr("{material}: residue {residue:.2g}, confidence {confidence:.0%}; {rivals}.")
        rivals = tr("nearest rivals {names}") if name.rivals else tr("no rivals")
        progress.info(
            message.format(**{**vars(name), "rivals": rivals.format(names=", ".join(name.rivals))})
        )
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


def warn_of_names(findings: Findings, progress: Progress) -> None:
    """Warn of the names that may be wrong, and of those that are missing."""
    doubtful = [name.material for name in findings.names if name.confidence < DOUBTFUL_CONFIDENCE]
    if doubtful:
        message = tr(
            "These materials are uncertain, because others could explain the same pixels: "
            "{names}. Compare their spectra with the image. If you know which are there, use "
            "REQUIRE or FORBID."
        )
        progress.warn(message.format(names=", ".join(doubtful)))
    for unknown in findings.model.unknown_spectra:
        if unknown.kind == "unknown" and round(unknown.mean, 2):
            message = tr(
                "About {share:.0%} of the scene is a material that the library lacks, and is "
                "mapped as Unidentified. It is most like {names}. To examine its spectrum, save "
                "UNKNOWNS."
            )
            progress.warn(message.format(share=unknown.mean, names=", ".join(unknown.nearest)))
