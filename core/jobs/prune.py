"""Prune a library for a scene, from paths to paths."""

from __future__ import annotations

from dataclasses import replace

from ..errors import DanserError
from ..io.libraries import reserve_library
from ..io.outputs.tables import reserve_table
from ..progress import Progress
from ..settings import PruningSettings
from ..spectra.library import PRUNED_FROM_FIELD, Library
from ..translation import tr
from .steps.checks.material_log import report_names
from .steps.inputs_and_outputs import Inputs, Outputs
from .steps.opening import open_library, open_runner, open_source, staging_for
from .steps.results import PruningResult
from .steps.selecting import Selection, finish_pruning, select
from .steps.surveying import survey
from .steps.writing.side_files import write_residues


def run_pruning(
    inputs: Inputs, settings: PruningSettings, outputs: Outputs, progress: Progress
) -> PruningResult:
    """Write the kept spectra, on the scene's bands, and optionally the table of residues."""
    if any(vars(replace(outputs, output="", residues=None)).values()):
        raise DanserError(
            tr("Pruning writes only OUTPUT and RESIDUES. Unmix the image to get the other outputs.")
        )
    scene = open_source(inputs.scene, progress.part(0, 0.05))
    with staging_for(inputs, [scene]) as staging:
        residues = reserve_table(staging, outputs.residues) if outputs.residues else None
        write_library = reserve_library(staging, outputs.output)
        with open_runner([scene], inputs, progress.part(0.05, 0.05)) as runner:
            matched = open_library(scene, inputs, progress.part(0.05, 0.15))
            request = matched.request(settings, needs_smooth=bool(residues))
            statistics = survey([matched.scene], runner, inputs.mixing, progress.part(0.15, 0.85))
        naming = progress.part(0.85, 0.95, tr("Identifying the materials"))
        selection = finish_pruning(select(statistics, request, naming), naming)
        if selection.findings:
            report_names(selection.findings, progress)
        progress.part(0.95, 1, tr("Writing the results"))
        kept = _pruned(matched.library, selection)
        write_library(kept)
        if residues:
            write_residues(residues, matched, selection)
        progress.advance(1)
    dimension = selection.evidence.subspace.dimension
    return PruningResult(len(kept), float(selection.ranking.cutoff), dimension)


def _pruned(library: Library, selection: Selection) -> Library:
    """It records how many materials it was cut from, so that it is still fitted as a catalogue."""
    kept, request = library.select(selection.ranking.kept), selection.request
    count = str(max(len(set(request.materials)), request.pruned_from))
    return replace(kept, attributes={**kept.attributes, PRUNED_FROM_FIELD: (count,) * len(kept)})
