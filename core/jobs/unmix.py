"""Unmix a scene, after pruning the library or on the library as it is."""

from __future__ import annotations

from pathlib import Path

from ..io.outputs.spool import open_spool
from ..progress import Progress
from ..runners.threads import thread_count
from ..settings import PruningSettings, UnmixingSettings
from ..translation import tr
from .steps.checks.doubtful_names import warn_of_names
from .steps.fitting import find_model
from .steps.inputs_and_outputs import Inputs, Outputs
from .steps.layers import Extras, collect_maps
from .steps.mapping import map_scene
from .steps.opening import open_library, open_runner, open_source, staging_for
from .steps.results import UnmixingResult
from .steps.surveying import survey
from .steps.writing.finished_job import FinishedJob
from .steps.writing.map_files import MapFiles
from .steps.writing.side_files import SideFiles, needs_smooth, require_pruning, write_materials


def run_unmixing(
    inputs: Inputs,
    pruning: PruningSettings | None,
    settings: UnmixingSettings,
    outputs: Outputs,
    progress: Progress,
    command: str = "",
    *,
    return_residues: bool = True,
) -> UnmixingResult:
    """Write the abundances and the other outputs asked for. The report shows ``command``.

    Without ``return_residues``, the materials' residues in the result may be NaN.
    """
    require_pruning(outputs, pruning)
    smooth = return_residues or needs_smooth(settings, outputs)
    deviations, residuals = bool(outputs.uncertainty or outputs.report), bool(outputs.residual)
    extras = Extras(deviations, residuals, settings.dominant_minimum, settings.smoothing)
    scene = open_source(inputs.scene, progress.part(0, 0.02))
    with staging_for(inputs, [scene]) as staging:
        map_files, side_files = MapFiles(outputs, staging, progress), SideFiles(outputs, staging)
        with open_spool(staging.scratch_folder(Path(outputs.output).parent), scene.grid) as spool:
            with open_runner([scene], inputs, progress.part(0.02, 0.02)) as runner:
                matched = open_library(scene, inputs, progress.part(0.02, 0.05))
                request = matched.request(pruning, needs_smooth=smooth)
                scene = matched.scene
                statistics = survey([scene], runner, inputs.mixing, progress.part(0.05, 0.33))
                unmixing = find_model(statistics, request, settings, progress.part(0.33, 0.45))
                mapping = progress.part(0.45, 0.85, tr("Mapping the abundances"))
                layers = map_scene(scene, unmixing.fit.model, extras, runner, spool, mapping)
            maps = collect_maps(unmixing.fit.model, layers, unmixing.selection.required, progress)
            warn_of_names(unmixing, progress)
            job = FinishedJob(matched, unmixing, maps)
            material_files = _write(job, map_files, side_files, command, progress.part(0.85, 1))
        progress.advance(1)
    return job.result(material_files)


def _write(
    job: FinishedJob, map_files: MapFiles, side_files: SideFiles, command: str, progress: Progress
) -> list[Path]:
    maps_end = 0.6 if side_files.report else 1
    writing = progress.part(0, maps_end, tr("Writing the maps"))
    written = map_files.write(job.mapped(), thread_count(job.matched.inputs.threads), writing)
    side_files.write(job, progress)
    if side_files.materials_table:
        write_materials(side_files.materials_table, job)
    if side_files.report:
        drawing = progress.part(maps_end, 1, tr("Writing the report"))
        from ..report.unmixing import write_report
        from .steps.writing.report_content import report_content

        content = report_content(job, command, drawing.part(0, 0.3))
        write_report(content, side_files.report, drawing.part(0.3, 1))
    return written
