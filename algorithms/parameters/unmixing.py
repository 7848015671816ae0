"""The parameters of the solver, the outputs of unmixing, and how they are read."""

from __future__ import annotations

from dataclasses import fields
from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterFolderDestination

from ...core.settings import Method, SumToOne, UnmixingSettings
from ...core.translation import tr
from . import builders
from .arguments import Arguments
from .builders import Parameter

if TYPE_CHECKING:
    from ...core.jobs.steps.inputs_and_outputs import Outputs


def smoothing(default: float | None) -> Parameter:
    return builders.number(
        "SMOOTHING",
        tr("Smoothing of the maps"),
        tr(
            "From 0 to 1: how strongly like neighbours share their abundances. It quietens noisy "
            "maps and leaves edges sharp. Try 0.5."
        ),
        default,
        maximum=1,
    )


def dominant_minimum(default: float | None) -> Parameter:
    return builders.number(
        "DOMINANT_MINIMUM",
        tr("Least share of the dominant material"),
        tr(
            "The dominant map shows a pixel's leading named material where it reaches this share, "
            "and Unidentified elsewhere."
        ),
        default,
        maximum=1,
    )


def advanced_parameters() -> tuple[Parameter, ...]:
    return builders.advanced(
        smoothing(UnmixingSettings.smoothing),
        dominant_minimum(UnmixingSettings.dominant_minimum),
        builders.choice(
            "METHOD",
            tr("Method"),
            tr("DANSER needs no tuning. The other methods are there for comparison."),
            {
                Method.DANSER: "DANSER",
                Method.PUBLISHED_DANSER: tr("DANSER as published (slow)"),
                Method.CSR: tr("Collaborative sparse regression (CSR)"),
                Method.NNLS: tr("Non-negative least squares"),
            },
            UnmixingSettings.method,
        ),
        builders.choice(
            "SUM_TO_ONE",
            tr("Make abundances sum to 1"),
            tr(
                "Rescaling lets shade and slope change a pixel's brightness without changing its "
                "fractions. Constraining forces the fit itself to sum to 1."
            ),
            {
                SumToOne.RESCALE: tr("Rescale each pixel"),
                SumToOne.CONSTRAIN: tr("Constrain the fit"),
                SumToOne.OFF: tr("Off"),
            },
            UnmixingSettings.sum_to_one,
        ),
        builders.number(
            "LAMBDA",
            tr("Sparsity weight (λ)"),
            tr(
                "Higher values give fewer materials. For DANSER it scales the price of using a "
                "spectrum. For the published methods it is on the paper's scale of 5,000 pixels, "
                "whatever the image's size. Unset: 0.5, or 0.1 for CSR."
            ),
        ),
        builders.number(
            "P",
            tr("Sparsity exponent (p) of DANSER as published"),
            tr("Lower values press harder towards few materials."),
            UnmixingSettings.p,
            maximum=1,
        ),
        builders.number(
            "MU",
            tr("Coupling weight (μ) of DANSER as published"),
            tr("How tightly the fitted spectra are tied to their allowed range."),
            UnmixingSettings.mu,
        ),
        builders.number(
            "TAU",
            tr("Smoothing (τ) of DANSER as published"),
            tr("Smooths the sparsity penalty near zero."),
            UnmixingSettings.tau,
            decimals=15,
        ),
        builders.number(
            "MAX_ITERATIONS",
            tr("Maximum iterations"),
            tr("The method's loop ends after this many rounds, even if it has not converged."),
            UnmixingSettings.max_iterations,
            integer=True,
            minimum=1,
        ),
        builders.number(
            "TOLERANCE",
            tr("Tolerance"),
            tr("The method's loop ends when a round changes less than this."),
            UnmixingSettings.tolerance,
            decimals=12,
        ),
    )


def destinations() -> tuple[Parameter, ...]:
    return (
        builders.raster_destination(
            "OUTPUT",
            tr("Abundances"),
            tr(
                "One band per material, named after it, most abundant first. It opens in QGIS as a "
                "group with a layer per material, the dominant material and the fit error."
            ),
            optional=False,
        ),
        builders.report_destination(
            "REPORT",
            tr("Report"),
            tr("One self-contained page with the materials, maps, spectra, fit and settings."),
        ),
        builders.raster_destination(
            "DOMINANT",
            tr("Dominant material"),
            tr("The leading named material of each pixel, with names and colours."),
        ),
        builders.raster_destination(
            "QUALITY",
            tr("Fit quality"),
            tr(
                "Three bands: the fit's error (rmse), the sum before rescaling (brightness), and "
                "the error in multiples of the noise (misfit)."
            ),
        ),
        builders.raster_destination(
            "UNCERTAINTY",
            tr("Uncertainty"),
            tr(
                "One standard deviation of each abundance, from noise, library mismatch and "
                "rival materials together."
            ),
        ),
        builders.raster_destination(
            "RESIDUAL",
            tr("Residual spectra"),
            tr(
                "Observed less modelled reflectance on the bands used. Look here for what the "
                "library lacks. It is as large as the image."
            ),
        ),
        builders.table_destination(
            "MATERIALS_TABLE",
            tr("Table of materials"),
            tr("Each material's mean abundance, area, residue, confidence and nearest rivals."),
        ),
        builders.destination(
            QgsProcessingParameterFolderDestination,
            "MATERIALS_FOLDER",
            tr("Folder of material maps"),
            tr(
                "One single-band raster per material. Unset: if the abundances are opened in QGIS, "
                "these and the group's other maps go to a folder beside them."
            ),
        ),
        builders.library_destination(
            "ENDMEMBERS",
            tr("Adjusted spectra"),
            tr("The spectra that were used, as adjusted to the image, with their attributes."),
        ),
        builders.library_destination(
            "UNKNOWNS",
            tr("Spectra behind Unidentified"),
            tr(
                "The background and each material that the library lacks, with its kind, its mean "
                "share of the scene, and its nearest look-alikes in the library."
            ),
        ),
    )


def destinations_named(*names: str) -> list[Parameter]:
    return [parameter for parameter in destinations() if parameter.name() in names]


def read_outputs(arguments: Arguments) -> Outputs:
    """Each field is the output of the same name, if the algorithm has it."""
    from ...core.jobs.steps.inputs_and_outputs import Outputs

    return Outputs(**{f.name: arguments.destination(f.name.upper()) for f in fields(Outputs)})


def read_unmixing(arguments: Arguments) -> UnmixingSettings:
    return UnmixingSettings(
        method=Method(arguments.integer("METHOD")),
        sum_to_one=SumToOne(arguments.integer("SUM_TO_ONE")),
        sparsity=arguments.number("LAMBDA"),
        p=arguments.number("P"),
        mu=arguments.number("MU"),
        tau=arguments.number("TAU"),
        max_iterations=arguments.integer("MAX_ITERATIONS"),
        tolerance=arguments.number("TOLERANCE"),
        dominant_minimum=arguments.number("DOMINANT_MINIMUM"),
        smoothing=arguments.number("SMOOTHING"),
    )


def help_paragraphs() -> list[str]:
    return [
        tr(
            "Library spectra never quite match the image, so DANSER adjusts them while it unmixes. "
            "The library is resampled to the image's bands, and bad bands are left out."
        ),
        tr(
            "You get a group of layers: one per material on a scale from 0 to 1, the dominant "
            "material, and the fit error. Where that error is high, the abundances should not be "
            "trusted. Unidentified is featureless background that dilutes the materials, or a "
            "material that the library lacks; the report says which."
        ),
    ]
