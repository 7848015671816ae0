"""The parameters that choose which spectra to keep, and how they are read."""

from __future__ import annotations

from ...core.settings import PruningSettings, Residue
from ...core.translation import tr
from . import builders
from .arguments import Arguments
from .builders import Parameter
from .widgets import with_own_widget


def plain_cutoff() -> Parameter:
    return builders.number(
        "CUTOFF",
        tr("Residue cutoff"),
        tr(
            "A spectrum's residue measures how poorly it matches the image. Spectra with a "
            "residue up to this cutoff are the candidates from which DANSER chooses; Prune "
            "library and the other methods keep all of them. If not set, the cutoff is automatic, "
            "and only the materials that DANSER chooses are kept."
        ),
        decimals=12,
    )


def cutoff() -> Parameter:
    return with_own_widget(plain_cutoff())


def residue_choices() -> dict[Residue, tuple[str, str]]:
    """Each kind's name and meaning, in the order that the plot offers them."""
    return {
        Residue.SMOOTH: (
            tr("Smooth"),
            tr("Compares absorption features, and allows for differences in brightness and slope."),
        ),
        Residue.RMUSIC: (
            "RMUSIC",
            tr(
                "The robust residue of Fu et al. (2016). It allows each spectrum to differ from "
                "the image by the mismatch allowance (ε)."
            ),
        ),
        Residue.MUSIC: (
            "MUSIC",
            tr("The classic MUSIC residue. It allows for no difference between library and image."),
        ),
    }


def advanced_parameters() -> tuple[Parameter, ...]:
    return builders.advanced(
        builders.number(
            "KEEP",
            tr("Number of spectra to keep"),
            tr(
                "Keep exactly this many spectra as candidates: those with the lowest residues. "
                "Set this or the residue cutoff, but not both."
            ),
            integer=True,
            minimum=1,
        ),
        _residue(),
    )


def _residue() -> Parameter:
    parameter = builders.choice(
        "PRUNING",
        tr("Kind of residue"),
        tr(
            "The measure to which the cutoff applies. Smooth compares absorption features and "
            "allows for differences in brightness and slope, which suits real scenes; the "
            "automatic cutoff always uses it. RMUSIC and MUSIC are the measures of Fu et al. "
            "(2016)."
        ),
        {
            Residue.RMUSIC: "RMUSIC",
            Residue.MUSIC: "MUSIC",
            Residue.SMOOTH: tr("Smooth"),
        },
        PruningSettings.residue,
    )
    # Scripts keep their default, on whose scale their cutoffs were chosen.
    parameter.setGuiDefaultValueOverride(int(Residue.SMOOTH))
    return parameter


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
            "Choose an image and a library, and the dialog plots each material's residue. This "
            "measures how poorly the material's spectrum matches the image: the lower it is, the "
            "better the match."
        ),
        tr(
            "The line on the plot is the cutoff. Materials below it are candidates, and DANSER "
            "chooses those that it needs to explain the image. Leave the cutoff on Automatic, or "
            "drag the line up to admit more candidates. Tick a material to always use it, or "
            "untick it to never use it. Select a material to compare its spectrum with the most "
            "similar pixels."
        ),
    ]
