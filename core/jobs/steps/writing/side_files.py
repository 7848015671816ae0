"""The outputs beside the rasters: the tables, the spectra and the report."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ....errors import DanserError
from ....io.libraries import reserve_library
from ....io.outputs.staging import Staging
from ....io.outputs.tables import reserve_table, write_table
from ....progress import Progress
from ....settings import Method, PruningSettings, UnmixingSettings
from ....translation import tr
from ..inputs_and_outputs import Outputs, ScenesOutputs
from ..opening import Matched
from ..selecting import Selection

if TYPE_CHECKING:
    from .finished_job import FinishedJob

RESIDUE_COLUMNS = (
    *("name", "residue", "music_residue", "kept", "reason", "rank", "material"),
    "smooth_residue",
)
MATERIAL_COLUMNS = ("name", "mean", "area_m2", "residue", "confidence", "rivals")


class SideFiles:
    """Reserves them before the long work, so that a bad path costs no time.

    The job itself writes the ``materials_table`` and the ``report``, whose forms are its own.
    """

    def __init__(self, outputs: Outputs | ScenesOutputs, staging: Staging) -> None:
        self._residues, self.materials_table = (
            reserve_table(staging, path) if path else None
            for path in (outputs.residues, outputs.materials_table)
        )
        self.report = staging.reserve(outputs.report) if outputs.report else None
        self._write_endmembers, self._write_unknowns = (
            reserve_library(staging, path) if path else None
            for path in (outputs.endmembers, outputs.unknowns)
        )
        if self.report:
            import_module("matplotlib")  # If it is missing, say so now.

    def write(self, job: FinishedJob, progress: Progress) -> None:
        if self._residues:
            write_residues(self._residues, job.matched, job.unmixing.selection)
        if self._write_endmembers:
            self._write_endmembers(job.spectra()[1])
        if self._write_unknowns:
            from .unknown_spectra import unknowns_library

            model, bands = job.unmixing.fit.model, job.matched.library.bands
            self._write_unknowns(unknowns_library(model, bands, progress))


def require_pruning(outputs: Outputs | ScenesOutputs, pruning: PruningSettings | None) -> None:
    if outputs.residues and pruning is None:
        raise DanserError(
            tr(
                "RESIDUES is written only when the library is pruned. Prune it as well, or leave "
                "RESIDUES unset."
            )
        )


def needs_smooth(settings: UnmixingSettings, outputs: Outputs | ScenesOutputs) -> bool:
    """Whether the method works from the smooth residues, or one of these files shows them."""
    is_shown = outputs.residues or outputs.materials_table or outputs.report
    return settings.method == Method.DANSER or bool(is_shown)


def write_residues(path: Path, matched: Matched, selection: Selection) -> None:
    """Residues have all their digits, so that one copied into CUTOFF keeps its spectrum."""
    pruning = selection.ranking
    rows = zip(
        matched.library.names,
        pruning.residues.tolist(),
        pruning.music.tolist(),
        pruning.kept.astype(int).tolist(),
        pruning.reasons,
        (np.argsort(pruning.order) + 1).tolist(),
        selection.request.materials,
        pruning.smooth.tolist(),
    )
    reason = tr("has gaps, or covers too little of the image's wavelength range")
    unranked = [(name, "nan", "nan", 0, reason, "", "", "nan") for name in matched.left_out]
    write_table(path, RESIDUE_COLUMNS, [*rows, *unranked])


def write_materials(path: Path, job: FinishedJob) -> None:
    """The area is empty where the grid has no scale."""
    rows = (
        (m.name, m.mean, job.area_of(m.mean), m.residue, m.confidence, "; ".join(m.rivals))
        for m in job.materials
    )
    write_table(path, MATERIAL_COLUMNS, rows)
