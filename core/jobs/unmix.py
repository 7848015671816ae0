"""Unmix a scene from paths to paths, after pruning the library or on the library as it is."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path

from ..errors import DanserError
from ..io.libraries import reserve_library
from ..io.outputs.spool import open_spool
from ..io.outputs.staging import Staging
from ..progress import Progress
from ..runners.threads import thread_count
from ..settings import PruningSettings, UnmixingSettings
from ..spectra.class_fields import suggest_class_field
from ..translation import tr
from .steps import selecting
from .steps.inputs_and_outputs import Inputs, Outputs
from .steps.layers import Extras
from .steps.mapping import ImageFile
from .steps.opening import match_library, open_input_scene, open_runner, staging_for
from .steps.results import UnmixingResult
from .steps.writing.finished_job import Summary
from .steps.writing.rasters import MapFiles
from .steps.writing.side_files import reserve_table, write_materials, write_residues


def run_unmixing(
    inputs: Inputs,
    pruning: PruningSettings | None,
    settings: UnmixingSettings,
    outputs: Outputs,
    progress: Progress,
    command: str = "",
) -> UnmixingResult:
    """Write the abundances and the other outputs asked for. The report shows ``command``."""
    if outputs.residues and pruning is None:
        raise DanserError(tr("Only pruning gives RESIDUES, so prune as well or leave it unset."))
    layers = bool(outputs.uncertainty or outputs.report), bool(outputs.residual)
    extras = Extras(*layers, settings.dominant_minimum, settings.smoothing)
    scene = open_input_scene(inputs, progress.part(0, 0.02))
    with staging_for(inputs, scene) as staging:
        files = _Files(outputs, staging, progress)
        with open_spool(staging.scratch_folder(Path(outputs.output).parent), scene.grid) as spool:
            with open_runner(inputs, scene, progress.part(0.02, 0.02)) as runner:
                matched = match_library(scene, inputs, progress.part(0.02, 0.05))
                suggest_class_field(matched.library, inputs.class_field, progress)
                image = ImageFile(matched.scene, runner, spool, extras)
                request = matched.request(inputs, pruning)
                unmixing = selecting.unmix(image, request, settings, progress.part(0.05, 0.85))
            summary = Summary(inputs, settings, matched, request, unmixing)
            material_files = files.write(summary, command, progress.part(0.85, 1))
        progress.advance(1)
    return summary.result(material_files)


class _Files:
    """Every output, reserved before the long work so that a bad path costs no time."""

    def __init__(self, outputs: Outputs, staging: Staging, progress: Progress) -> None:
        self._maps = MapFiles(outputs, staging, progress)
        self._residues, self._materials = (
            reserve_table(staging, path) if path else None
            for path in (outputs.residues, outputs.materials_table)
        )
        self._report = staging.reserve(outputs.report) if outputs.report else None
        self._write_endmembers, self._write_unknowns = (
            reserve_library(staging, path) if path else None
            for path in (outputs.endmembers, outputs.unknowns)
        )
        if self._report:
            import_module("matplotlib")  # If it is missing, say so now.

    def write(self, job: Summary, command: str, progress: Progress) -> list[Path]:
        maps_end = 0.6 if self._report else 1
        material_files = self._maps.write(
            job.mapped(),
            thread_count(job.inputs.threads),
            progress.part(0, maps_end, tr("Writing the maps")),
        )
        if self._residues and (pruning := job.unmixing.selection.pruning):
            write_residues(self._residues, job.matched, job.request.materials, pruning)
        if self._materials:
            write_materials(self._materials, job.materials())
        if self._write_endmembers:
            self._write_endmembers(job.adjusted_spectra())
        if self._write_unknowns:
            self._write_unknowns(job.unknown_spectra(progress))
        if self._report:
            drawing = progress.part(maps_end, 1, tr("Writing the report"))
            from ..report.unmixing import write_report

            content = job.report_content(command, drawing.part(0, 0.3))
            write_report(content, self._report, drawing.part(0.3, 1))
        return material_files
