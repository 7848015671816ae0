"""What the log says of the spectra kept and the materials named."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ....method.pruning import Pruning
from ....progress import Progress
from ....settings import DOUBTFUL_CONFIDENCE, HIGH_CONFIDENCE, Method
from ....spectra.names import first_few
from ....translation import tr

if TYPE_CHECKING:
    from ....method.fit import Findings
    from ..scene_model import Unmixing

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
            rivals = tr("It could also be one of these: {names}.")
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


def warn_of_names(unmixing: Unmixing, progress: Progress) -> None:
    """Warn of the names that may be wrong or missing, unless a wrong scale is to blame."""
    selection = unmixing.selection
    findings = selection.findings
    if not (findings and selection.scales_agree and unmixing.settings.method == Method.DANSER):
        return
    doubtful = [name.material for name in findings.names if name.confidence < DOUBTFUL_CONFIDENCE]
    if doubtful:
        message = tr(
            "These materials are uncertain, because others could explain the same pixels: "
            "{names}. Compare their spectra with the image. If you know which are there, use "
            "REQUIRE or FORBID."
        )
        progress.warn(message.format(names=", ".join(doubtful)))
    unknowns = [each for each in findings.model.unknown_spectra if each.kind == "unknown"]
    if round(share := sum(each.mean for each in unknowns), 2):
        # The best match of each comes before the second best of any.
        ranked = sorted((k, -u.mean, name) for u in unknowns for k, name in enumerate(u.nearest))
        message = tr(
            "About {share:.0%} of the scene is unknown material, and is mapped as Unidentified. "
            "Either the library lacks it, or the library's spectra of it differ too much from the "
            "image. The most similar materials are {names}. Save UNKNOWNS to examine its spectra."
        )
        nearest = list(dict.fromkeys(name for *_, name in ranked))
        progress.warn(message.format(share=share, names=first_few(nearest)))
