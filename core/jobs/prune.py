"""Prune a library for a scene, from paths to paths."""

from __future__ import annotations

from dataclasses import replace

from ..errors import DanserError
from ..io.libraries import reserve_library
from ..method.overrides import resolve_overrides
from ..progress import Progress
from ..settings import PruningSettings
from ..spectra.class_fields import suggest_class_field
from ..spectra.library import PRUNED_FROM_FIELD
from ..translation import tr
from .steps.checks.material_log import report_names
from .steps.inputs_and_outputs import Inputs, Outputs
from .steps.mapping import survey_file
from .steps.opening import match_library, open_input_scene, open_runner, staging_for
from .steps.results import PruningResult
from .steps.selecting import finish_pruning, select
from .steps.writing.side_files import reserve_table, write_residues


def run_pruning(
    inputs: Inputs, settings: PruningSettings, outputs: Outputs, progress: Progress
) -> PruningResult:
    """Write the kept spectra, on the scene's bands, and optionally the table of residues."""
    if any(vars(replace(outputs, output="", residues=None)).values()):
        raise DanserError(tr("Pruning gives only OUTPUT and RESIDUES, so unmix to get the rest."))
    scene = open_input_scene(inputs, progress.part(0, 0.05))
    with staging_for(inputs, scene) as staging:
        residues_path = reserve_table(staging, outputs.residues) if outputs.residues else None
        write_library = reserve_library(staging, outputs.output)
        with open_runner(inputs, scene, progress.part(0.05, 0.05)) as runner:
            matched = match_library(scene, inputs, progress.part(0.05, 0.15))
            suggest_class_field(matched.library, inputs.class_field, progress)
            request = matched.request(inputs, settings)
            resolve_overrides(request.material_settings, request.materials)
            surveying = progress.part(0.15, 0.85, tr("Surveying the image"))
            statistics = survey_file(
                matched.scene, runner, inputs.material_settings.mixing, surveying
            )
        naming = progress.part(0.85, 0.95, tr("Naming the materials"))
        selection = finish_pruning(select(statistics, request, naming), naming)
        pruning = selection.ranking
        if selection.findings:
            report_names(selection.findings, progress)
        progress.part(0.95, 1, tr("Writing the results"))
        kept = matched.library.select(pruning.kept)
        count = str(max(len(set(request.materials)), request.pruned_from))
        attributes = {**kept.attributes, PRUNED_FROM_FIELD: (count,) * len(kept)}
        write_library(replace(kept, attributes=attributes))
        if residues_path:
            write_residues(residues_path, matched, request.materials, pruning)
        progress.advance(1)
    dimension = selection.evidence.subspace.dimension
    return PruningResult(int(pruning.kept.sum()), float(pruning.cutoff), dimension)
