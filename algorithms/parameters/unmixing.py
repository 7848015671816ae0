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
            "How strongly abundances are averaged between similar neighbouring pixels, from 0 "
            "(not at all) to 1. This reduces noise in the maps and keeps edges sharp. Try 0.5."
        ),
        default,
        maximum=1,
    )


def dominant_minimum(default: float | None) -> Parameter:
    return builders.number(
        "DOMINANT_MINIMUM",
        tr("Minimum abundance of the dominant material"),
        tr(
            "The map of the dominant material shows each pixel's most abundant material if it "
            "reaches this abundance, and Unidentified if it does not."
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
                "Rescaling divides each pixel's abundances by their sum, so that shade and "
                "terrain slope do not affect them. Constraining makes the sum of 1 a condition of "
                "the fit, as in fully constrained least squares (FCLS)."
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
                "Higher values give fewer materials. For DANSER as published and CSR, the value "
                "applies to 5,000 pixels, as in Fu et al. (2016), and is scaled to the image "
                "automatically. If not set, it is 0.5, or 0.1 for CSR."
            ),
        ),
        builders.number(
            "P",
            tr("Sparsity exponent (p) of DANSER as published"),
            tr("Lower values favour fewer materials more strongly."),
            UnmixingSettings.p,
            maximum=1,
        ),
        builders.number(
            "MU",
            tr("Coupling weight (μ) of DANSER as published"),
            tr("How strictly the fitted spectra are held within the mismatch allowance (ε)."),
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
            tr("The fit stops after this many iterations, even if it has not converged."),
            UnmixingSettings.max_iterations,
            integer=True,
            minimum=1,
        ),
        builders.number(
            "TOLERANCE",
            tr("Tolerance"),
            tr("Decides when the fit counts as converged. Lower values lead to more iterations."),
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
            tr("The most abundant material in each pixel, as a class map with names and colours."),
        ),
        builders.raster_destination(
            "QUALITY",
            tr("Fit quality"),
            tr(
                "Three bands: the fit error in reflectance (rmse), the sum of the abundances "
                "before rescaling (brightness), and the fit error as a multiple of the image's "
                "noise (misfit)."
            ),
        ),
        builders.raster_destination(
            "UNCERTAINTY",
            tr("Uncertainty"),
            tr(
                "One standard deviation of each abundance. It covers noise, differences between "
                "library and image, and confusion with similar materials."
            ),
        ),
        builders.raster_destination(
            "RESIDUAL",
            tr("Residual spectra"),
            tr(
                "Observed minus modelled reflectance in each band used. Features that remain here "
                "point to materials that the library lacks. The file is as large as the image."
            ),
        ),
        builders.table_destination(
            "MATERIALS_TABLE",
            tr("Table of materials"),
            tr(
                "Each material's mean abundance, area, residue and confidence, and its rivals: "
                "the materials that it is most easily confused with."
            ),
        ),
        builders.destination(
            QgsProcessingParameterFolderDestination,
            "MATERIALS_FOLDER",
            tr("Folder of material maps"),
            tr(
                "One single-band raster for each material. If this is not set and the abundances "
                "are opened in QGIS, these rasters and the other maps are saved in a folder "
                "beside the abundances."
            ),
        ),
        builders.library_destination(
            "ENDMEMBERS",
            tr("Adjusted spectra"),
            tr("The spectra that were used, as adjusted to the image, with their attributes."),
        ),
        builders.library_destination(
            "UNKNOWNS",
            tr("Unidentified spectra"),
            tr(
                "The spectra that were mapped as Unidentified: the background, and each unknown "
                "material. Each comes with its mean abundance and the most similar materials in "
                "the library."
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
            "The result is a group of layers: each material's abundance from 0 to 1, the dominant "
            "material, and the fit error. Do not trust the abundances where the fit error is "
            "high. The layer Unidentified holds the part of each pixel that no library material "
            "accounts for. This is either background without clear absorption features, or an "
            "unknown material; the report says which."
        ),
    ]
