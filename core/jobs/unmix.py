"""Unmix a scene, after pruning the library or on the library as it is."""

from __future__ import annotations

from importlib import import_module
from itertools import compress, zip_longest
from pathlib import Path

import numpy as np

from ..errors import DanserError
from ..io.libraries import reserve_library
from ..io.outputs.spool import Spool, open_spool
from ..io.outputs.staging import Staging
from ..method.methods import fit_model
from ..progress import Progress
from ..report.content import PruningSummary
from ..runners.passes import Runner
from ..runners.threads import thread_count
from ..settings import PruningSettings, UnmixingSettings
from ..translation import tr
from .map_files import MapFiles
from .mapping import map_scene
from .prune import prune_library, reserve_table, write_residues
from .requests import Inputs, Outputs
from .results import Material, UnmixingResult
from .scales import check_brightness
from .summary import Unmixing
from .survey import Survey, open_input_scene, open_runner, staging_for, survey_open_scene


def run_unmixing(
    inputs: Inputs,
    pruning_settings: PruningSettings | None,
    settings: UnmixingSettings,
    outputs: Outputs,
    progress: Progress,
    command: str = "",
) -> UnmixingResult:
    """Write the abundances and the other outputs asked for. The report shows ``command``."""
    if outputs.residues and pruning_settings is None:
        raise DanserError(tr("Only pruning gives RESIDUES, so prune as well or leave it unset."))
    scene = open_input_scene(inputs, progress.part(0, 0.02))
    with staging_for(inputs, scene) as staging:
        files = _Files(outputs, staging, progress)
        scratch = staging.scratch_folder(Path(outputs.output).parent)
        with open_spool(scratch, scene.grid) as spool:
            with open_runner(inputs, scene, progress.part(0.02, 0.02)) as runner:
                survey = survey_open_scene(scene, inputs, runner, progress.part(0.02, 0.3))
                solving = progress.part(0.3, 0.85)
                job = _solve(survey, inputs, pruning_settings, settings, runner, spool, solving)
            material_files = files.write(job, command, progress.part(0.85, 1))
        progress.advance(1)
    return UnmixingResult(
        kept_count=len(job.candidates),
        cutoff_used=float(job.pruning.pruning.cutoff) if job.pruning else None,
        dimension_used=survey.subspace.dimension,
        mean_rmse=job.maps.mean_rmse,
        materials=tuple(
            Material(name, float(mean), str(path) if path else None)
            for name, mean, path in zip_longest(job.maps.names, job.maps.means, material_files)
        ),
    )


def _solve(
    survey: Survey,
    inputs: Inputs,
    pruning_settings: PruningSettings | None,
    settings: UnmixingSettings,
    runner: Runner,
    spool: Spool,
    progress: Progress,
) -> Unmixing:
    summary, kept, epsilon = None, np.ones(len(survey.library), bool), None
    if pruning_settings:
        pruning = prune_library(survey, inputs, pruning_settings, progress.part(0, 0.05))
        summary = PruningSummary(
            survey.library.names, pruning_settings.residue, pruning, survey.materials
        )
        kept, epsilon = pruning.kept, pruning.epsilon
    candidates = survey.library.select(kept)
    model = fit_model(
        candidates.spectra,
        tuple(compress(survey.materials, kept)),
        survey.statistics,
        survey.subspace,
        inputs.subspace,
        settings,
        progress.part(0.05, 0.2, tr("Choosing the materials")),
        epsilon,
    )
    mapping = progress.part(0.2, 1, tr("Mapping the abundances"))
    maps = map_scene(survey.scene, model, runner, spool, mapping)
    if survey.scales_agree:
        check_brightness(maps.mean_brightness, progress)
    found = ", ".join(f"{name} {mean:.1%}" for name, mean in zip(maps.names, maps.means))
    progress.info(tr("Mean abundances: {materials}.").format(materials=found))
    return Unmixing(inputs, settings, survey, summary, candidates, model, maps)


class _Files:
    """Every output, reserved before the long work so that a bad path costs no time."""

    def __init__(self, outputs: Outputs, staging: Staging, progress: Progress) -> None:
        self._maps = MapFiles(outputs, staging, progress)
        self._residues = reserve_table(staging, outputs.residues) if outputs.residues else None
        self._report = staging.reserve(outputs.report) if outputs.report else None
        self._write_endmembers = (
            reserve_library(staging, outputs.endmembers) if outputs.endmembers else None
        )
        if self._report:
            import_module("matplotlib")  # If it is missing, say so now.

    def write(self, job: Unmixing, command: str, progress: Progress) -> list[Path]:
        maps_end = 0.6 if self._report else 1
        material_files = self._maps.write(
            job.maps,
            job.survey.scene.grid,
            job.raster_metadata(progress),
            thread_count(job.inputs.threads),
            progress.part(0, maps_end, tr("Writing the maps")),
        )
        if self._residues and job.pruning:
            write_residues(self._residues, job.survey, job.pruning.pruning)
        if self._write_endmembers:
            self._write_endmembers(job.adjusted_spectra())
        if self._report:
            drawing = progress.part(maps_end, 1, tr("Writing the report"))
            from ..report.unmixing import write_report

            write_report(job.report_content(command, progress), self._report, drawing)
        return material_files
