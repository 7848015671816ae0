"""Compare abundances with a reference raster or with points."""

from __future__ import annotations

from contextlib import ExitStack, closing
from dataclasses import astuple, fields
from pathlib import PurePath

from ..errors import DanserError
from ..evaluation.accuracy import Assessment, assess
from ..evaluation.metrics import Accuracy
from ..io.fractions import FractionRaster
from ..io.outputs.staging import Staging
from ..io.outputs.tables import write_table
from ..io.points import Points
from ..progress import Progress
from ..translation import tr
from .prune import reserve_table
from .references import align_points, align_raster

OVERALL = "(overall)"


def run_assessment(
    abundances: str,
    reference: str | Points,
    output: str,
    report: str | None,
    progress: Progress,
) -> Assessment:
    """Write the table of accuracy and, if asked, the report. A ``reference`` path is a raster."""
    with ExitStack() as stack:
        estimate = stack.enter_context(closing(FractionRaster(abundances, progress)))
        truth: FractionRaster | Points
        if isinstance(reference, Points):
            truth, name = reference, reference.name
        else:
            truth = stack.enter_context(closing(FractionRaster(reference, progress)))
            name = PurePath(reference).name
        staging = stack.enter_context(Staging([*estimate.files, *truth.files]))
        table = reserve_table(staging, output)
        page = staging.reserve(report) if report else None

        assessment = _compare(estimate, truth, progress.part(0, 0.7, tr("Comparing")))
        header = ["material", "count", *(field.name for field in fields(Accuracy))]
        rows = (
            [each.name or OVERALL, each.count, *astuple(each.accuracy)]
            for each in (*assessment.materials, assessment.overall)
        )
        write_table(table, header, rows)
        if page:
            from ..report.assessment import write_report

            subtitle = tr("{abundances} against {reference}").format(
                abundances=PurePath(abundances).name, reference=name
            )
            write_report(
                assessment, subtitle, page, progress.part(0.7, 1, tr("Writing the report"))
            )
        progress.advance(1)
    return assessment


def _compare(
    estimate: FractionRaster, truth: FractionRaster | Points, progress: Progress
) -> Assessment:
    if isinstance(truth, Points):
        assessment = assess(*align_points(estimate, truth, progress))
    else:
        assessment = assess(*align_raster(estimate, truth, progress))
    if assessment is None:
        raise DanserError(
            tr(
                "The reference has no value where there are abundances, so check its place and"
                " its CRS (POINTS_CRS, for a table)."
            )
        )
    return assessment
