"""Prune a library for a scene."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ..errors import DanserError
from ..io.libraries import reserve_library
from ..io.outputs.staging import Staging
from ..io.outputs.tables import write_table
from ..method.pruning import Pruning, prune
from ..progress import Progress
from ..settings import PruningSettings
from ..translation import tr
from .requests import Inputs, Outputs
from .results import PruningResult
from .survey import Survey, open_input_scene, open_runner, staging_for, survey_open_scene

RESIDUE_COLUMNS = ("name", "residue", "music_residue", "kept", "reason", "rank", "material")


def run_pruning(
    inputs: Inputs, settings: PruningSettings, outputs: Outputs, progress: Progress
) -> PruningResult:
    """Write the kept spectra, on the scene's bands, and optionally the table of residues."""
    if any(
        (
            outputs.endmembers,
            outputs.materials_folder,
            outputs.dominant,
            outputs.quality,
            outputs.report,
        )
    ):
        raise DanserError(tr("Pruning gives only OUTPUT and RESIDUES, so unmix to get the rest."))
    scene = open_input_scene(inputs, progress.part(0, 0.05))
    with staging_for(inputs, scene) as staging:
        residues_path = reserve_table(staging, outputs.residues) if outputs.residues else None
        write_library = reserve_library(staging, outputs.output)
        with open_runner(inputs, scene, progress.part(0.05, 0.05)) as runner:
            survey = survey_open_scene(scene, inputs, runner, progress.part(0.05, 0.85))
        pruning = prune_library(survey, inputs, settings, progress.part(0.85, 0.95))
        progress.part(0.95, 1, tr("Writing the results"))
        write_library(survey.library.select(pruning.kept))
        if residues_path:
            write_residues(residues_path, survey, pruning)
        progress.advance(1)
    return PruningResult(int(pruning.kept.sum()), float(pruning.cutoff), survey.subspace.dimension)


def prune_library(
    survey: Survey, inputs: Inputs, settings: PruningSettings, progress: Progress
) -> Pruning:
    return prune(
        survey.library.spectra,
        survey.materials,
        survey.statistics,
        survey.subspace,
        inputs.subspace,
        settings,
        progress.part(0, 1, tr("Pruning the library")),
    )


def reserve_table(staging: Staging, destination: str) -> Path:
    if Path(destination).suffix.lower() not in (".csv", ".txt"):
        message = tr("Tables are written as CSV, so give {path} a name that ends in .csv.")
        raise DanserError(message.format(path=destination))
    return staging.reserve(destination)


def write_residues(path: Path, survey: Survey, pruning: Pruning) -> None:
    """Residues have all their digits, so that one copied into CUTOFF keeps its spectrum."""
    rows = zip(
        survey.library.names,
        pruning.residues.tolist(),
        pruning.music.tolist(),
        pruning.kept.astype(int).tolist(),
        pruning.reasons,
        (np.argsort(pruning.order) + 1).tolist(),
        survey.materials,
    )
    reason = tr("has gaps, or covers too little of the image's range")
    unranked = [(name, "nan", "nan", 0, reason, "", "") for name in survey.left_out]
    write_table(path, RESIDUE_COLUMNS, [*rows, *unranked])
