"""What the analyst should check among the materials found, which ends a run's log."""

from __future__ import annotations

from ....progress import Progress
from ....settings import DOUBTFUL_CONFIDENCE, Method
from ....spectra.names import first_few
from ....translation import tr
from ..scene_model import Unmixing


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
