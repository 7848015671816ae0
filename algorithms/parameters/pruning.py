"""The parameters that choose which spectra to keep, and how they are read."""

from __future__ import annotations

from ...core.settings import PruningSettings, Residue
from ...core.translation import tr
from . import builders
from .arguments import Arguments
from .builders import Parameter

CUTOFF_WIDGET_TYPE = "danser_cutoff"


def plain_cutoff() -> Parameter:
    return builders.number(
        "CUTOFF",
        tr("Residue cutoff"),
        tr(
            "Keep exactly the spectra whose residue is at most this: the line on the plot. "
            "Unset: the spectra are chosen automatically."
        ),
        decimals=12,
    )


def cutoff() -> Parameter:
    """The cutoff with its plot. QGIS 3 finds the widget by ``class``, QGIS 4 by ``widget_type``."""
    parameter = plain_cutoff()
    algorithms = str(__package__).rpartition(".")[0]
    widget = {"class": f"{algorithms}.gui.wrapper.Builder", "widget_type": CUTOFF_WIDGET_TYPE}
    parameter.setMetadata({"widget_wrapper": widget})
    return parameter


def advanced_parameters() -> tuple[Parameter, ...]:
    return builders.advanced(
        builders.number(
            "KEEP",
            tr("Number of spectra to keep"),
            tr("Keep exactly this many, lowest residue first. Use this or the cutoff, not both."),
            integer=True,
            minimum=1,
        ),
        builders.choice(
            "PRUNING",
            tr("Residue"),
            tr("RMUSIC allows for the mismatch between library and image. MUSIC does not."),
            {kind: kind.name for kind in Residue},
            PruningSettings.residue,
        ),
    )


def residues_destination() -> Parameter:
    return builders.table_destination(
        "RESIDUES",
        tr("Table of residues"),
        tr("Every library spectrum with its residues, whether it was kept, and why."),
    )


def read_pruning(arguments: Arguments) -> PruningSettings:
    return PruningSettings(
        residue=Residue(arguments.integer("PRUNING")),
        cutoff=arguments.number("CUTOFF"),
        keep=arguments.integer("KEEP"),
    )


def help_paragraphs() -> list[str]:
    return [
        tr(
            "A spectrum's residue says how badly it fits the image: 0 is a perfect fit. Choose an "
            "image and a library, and the dialog plots every residue."
        ),
        tr(
            "Leave the cutoff on Automatic, or drag the line to keep exactly the spectra on or "
            "below it. Search the list to see where a material lies, and select a spectrum to "
            "compare it with its closest match in the image."
        ),
    ]
