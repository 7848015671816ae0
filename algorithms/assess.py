"""``danser:assess``: abundances against a reference."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessing, QgsProcessingParameterCrs

from ..core.errors import DanserError
from ..core.progress import Progress
from ..core.translation import tr
from .base import DanserAlgorithm, Group
from .parameters import builders
from .parameters.arguments import Arguments


class Assess(DanserAlgorithm):
    NAME = "assess"
    GROUP = Group.VALIDATION

    def displayName(self) -> str:
        return tr("Assess accuracy")

    def shortDescription(self) -> str:
        return tr("Compares abundances with a reference raster or with reference points.")

    def keywords(self) -> str:
        return tr("accuracy,validation,ground truth,error,SRE,RMSE,MAE,scatter plot")

    def help_paragraphs(self) -> list[str]:
        return [
            self.shortDescription(),
            tr(
                "Give either a raster or points. Materials are matched by name, so the "
                "reference's bands or fields must be named like the abundance bands. Reference "
                "values may run from 0 to 1 or be in percent."
            ),
            tr(
                "A material that is in the reference but was not mapped counts as an abundance of "
                "0. A mapped material that is not in the reference counts as an error if the "
                "reference sums to 1, and is otherwise not assessed."
            ),
            tr(
                "The band Unidentified is assessed only if the reference has it too. Otherwise it "
                "shows in the errors of the materials, whose abundances it lowers."
            ),
        ]

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(
            builders.raster(
                "INPUT",
                tr("Abundances"),
                tr("A raster with one band for each material, named after it."),
            ),
            builders.raster(
                "REFERENCE",
                tr("Reference raster"),
                tr(
                    "The true abundances. If they are on another grid, they are averaged over "
                    "each pixel of the result."
                ),
                optional=True,
            ),
            builders.features(
                "POINTS",
                tr("Reference points"),
                tr(
                    "Points in any CRS with a field for each material, or a table that also has"
                    " the columns x and y, or lon and lat."
                ),
                QgsProcessing.SourceType.TypeVector,
            ),
            builders.raster(
                "UNCERTAINTY",
                tr("Uncertainty of the abundances"),
                tr(
                    "The uncertainty raster of the same run. If you give it, the result also "
                    "shows whether the stated uncertainty matches the actual errors."
                ),
                optional=True,
            ),
            *builders.advanced(
                builders.described(
                    QgsProcessingParameterCrs("POINTS_CRS", tr("CRS of the points"), optional=True),
                    tr(
                        "If not set, the layer's own CRS is used. A table is taken to be in WGS "
                        "84 if it has lon and lat, and otherwise in the raster's CRS."
                    ),
                )
            ),
            builders.table_destination(
                "OUTPUT",
                tr("Accuracy table"),
                tr("A row for each material, and a last one for all together."),
                optional=False,
            ),
            builders.report_destination(
                "REPORT", tr("Accuracy report"), tr("The table and scatter plots, as a web page.")
            ),
        )
        for name, label in (
            ("SRE", tr("Signal to reconstruction error (dB)")),
            ("RMSE", tr("Root mean square error")),
            ("MAE", tr("Mean absolute error")),
            ("BIAS", tr("Bias (mean of estimate minus reference)")),
            ("R_SQUARED", tr("Coefficient of determination (R²)")),
            ("SAMPLE_COUNT", tr("Number of pixels or points compared")),
            ("COVERAGE", tr("Share of reference values within the 90% uncertainty interval")),
            ("DEVIATION_RATIO", tr("Ratio of the stated uncertainty to the actual error")),
        ):
            self.add_number_output(name, label)

    def read_layers(self, arguments: Arguments, progress: Progress) -> None:
        from .parameters.reference_points import read_reference_points

        if (arguments.value("REFERENCE") is None) == (arguments.value("POINTS") is None):
            raise DanserError(tr("One reference is needed, so set either REFERENCE or POINTS."))
        self._abundances = arguments.raster("INPUT")
        self._reference = arguments.raster("REFERENCE") or read_reference_points(
            arguments, progress
        )
        self._uncertainty = arguments.raster("UNCERTAINTY")

    def execute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        from ..core.jobs.assess import run_assessment

        assessment = run_assessment(
            self._abundances,
            self._reference,
            arguments.destination("OUTPUT"),
            arguments.destination("REPORT"),
            progress,
            self._uncertainty,
        )
        figures = assessment.overall.figures()
        return {
            **{name.upper(): value for name, value in figures.items()},
            "SAMPLE_COUNT": assessment.sample_count,
        }
