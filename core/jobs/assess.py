"""Compare abundances with a reference raster or with points."""

from __future__ import annotations

from contextlib import ExitStack, closing
from pathlib import PurePath

from ..errors import DanserError
from ..evaluation.accuracy import Assessment, assess
from ..io.fractions import FractionRaster, same_pixels
from ..io.outputs.staging import Staging
from ..io.outputs.tables import reserve_table, write_table
from ..io.points import Points
from ..io.reference_abundances import align_points, align_raster
from ..io.result_rasters import read_provenance, read_run
from ..progress import Progress
from ..translation import tr

OVERALL = "(overall)"


def run_assessment(
    abundances: str,
    reference: str | Points,
    output: str,
    report: str | None,
    progress: Progress,
    uncertainty: str | None = None,
) -> Assessment:
    """Write the table of accuracy and, if asked, the report. A ``reference`` path is a raster.

    ``uncertainty`` is a raster of the abundances' standard deviations, to be judged as well.
    """
    with ExitStack() as stack:
        estimate = stack.enter_context(closing(FractionRaster(abundances, progress)))
        truth: FractionRaster | Points
        if isinstance(reference, Points):
            truth, name = reference, reference.name
        else:
            truth = stack.enter_context(closing(FractionRaster(reference, progress)))
            name = PurePath(reference).name
        deviations, files = None, [*estimate.files, *truth.files]
        if uncertainty:
            deviations = stack.enter_context(closing(FractionRaster(uncertainty, progress)))
            _check_deviations(deviations, estimate)
            _check_same_run(uncertainty, abundances, progress)
            files += deviations.files
        staging = stack.enter_context(Staging(files))
        table = reserve_table(staging, output)
        page = staging.reserve(report) if report else None

        comparing = progress.part(0, 0.7, tr("Comparing the abundances with the reference"))
        assessment = _compare(estimate, deviations, truth, comparing)
        message = tr(
            "Pixels or points compared: {count}. Over all materials, the root mean square error "
            "of the abundances is {rmse:.3f}."
        )
        rmse = assessment.overall.accuracy.rmse
        progress.info(message.format(count=assessment.sample_count, rmse=rmse))
        header = ["material", "count", *assessment.overall.figures()]
        rows = (
            [each.name or OVERALL, each.count, *each.figures().values()]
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


def _check_deviations(deviations: FractionRaster, estimate: FractionRaster) -> None:
    alike = deviations.names == estimate.names and same_pixels(deviations.grid, estimate.grid)
    if not alike or deviations.files == estimate.files:
        raise DanserError(
            tr(
                "UNCERTAINTY must be a separate raster with the same bands and grid as the "
                "abundances. Choose the uncertainty raster of the same run."
            )
        )


def _check_same_run(uncertainty: str, abundances: str, progress: Progress) -> None:
    """A run's abundances and deviations have the same bands, so only metadata tells them apart."""
    if read_provenance(uncertainty):
        message = tr(
            "UNCERTAINTY holds abundances, not their uncertainty. Choose the uncertainty raster "
            "that was written with INPUT."
        )
        raise DanserError(message)
    runs = read_run(uncertainty), read_run(abundances)
    if all(runs) and runs[0] != runs[1]:
        message = tr(
            "UNCERTAINTY and INPUT come from different runs, so the figures on uncertainty are "
            "valid only if both runs had the same settings."
        )
        progress.warn(message)


def _compare(
    estimate: FractionRaster,
    deviations: FractionRaster | None,
    truth: FractionRaster | Points,
    progress: Progress,
) -> Assessment:
    if isinstance(truth, Points):
        assessment = assess(*align_points(estimate, deviations, truth, progress))
    else:
        assessment = assess(*align_raster(estimate, deviations, truth, progress))
    if assessment is None:
        raise DanserError(
            tr(
                "The reference has no value where there are abundances. Check that it overlaps "
                "them and has the right CRS (for a table, set POINTS_CRS)."
            )
        )
    return assessment
