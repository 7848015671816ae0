"""The panel's count above the plot, and its hint below."""

from __future__ import annotations

from ....core.translation import tr
from .verdicts import Verdicts


def count_text(verdicts: Verdicts, is_choosing: bool) -> str:
    choice, outcome = verdicts.choice, verdicts.outcome
    numbers = {
        "kept": verdicts.kept.sum(),
        "candidates": verdicts.candidates.sum(),
        "total": len(verdicts.kept),
        "spectra": choice.kept.sum(),
    }
    if choice.line is None:
        return ""
    if choice.used is None and len(verdicts.kept) == len(choice.kept):
        text = tr("{kept} of {total} kept")
    elif choice.used is None:
        text = tr("{kept} of {total} materials kept ({spectra} spectra)")
    elif outcome is not None:
        text = tr("DANSER uses {kept} of {candidates} candidates")
    else:
        text = tr("Choosing among {candidates} candidates…") if is_choosing else ""
    return text.format(**numbers)


def side_effects_text(verdicts: Verdicts) -> str:
    """Which other materials the ticks changed, if any."""
    if (outcome := verdicts.outcome) is None or not (outcome.lost or outcome.gained):
        return ""
    if not outcome.lost:
        text = tr("Because of your ticks, DANSER now also uses {gained}.")
    elif not outcome.gained:
        text = tr("Because of your ticks, DANSER no longer uses {lost}.")
    else:
        text = tr("Because of your ticks, DANSER no longer uses {lost}, and now uses {gained}.")
    return text.format(lost=", ".join(outcome.lost), gained=", ".join(outcome.gained))


def hint_text(verdicts: Verdicts) -> str:
    if verdicts.residues.ignores_line(verdicts.choice.automatic):
        return tr(
            "The automatic cutoff applies to the smooth residue. Drag the line to set a cutoff on "
            "the residue shown here."
        )
    if verdicts.choice.used is None:
        return tr(
            "Drag the line to set the cutoff, or tick materials. Click a dot to select it. "
            "Scroll to zoom, and drag to pan."
        )
    return tr(
        "Drag the line to set the cutoff, or tick a material to use it. Click a dot to select it. "
        "Scroll to zoom, and drag to pan."
    )
