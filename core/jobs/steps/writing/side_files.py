"""The tables of a job: every spectrum's residues, and the materials found."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ....errors import DanserError
from ....io.outputs.staging import Staging
from ....io.outputs.tables import write_table
from ....method.pruning import Pruning
from ....report.content import MaterialSummary
from ....translation import tr
from ..opening import Matched

RESIDUE_COLUMNS = (
    *("name", "residue", "music_residue", "kept", "reason", "rank", "material"),
    "smooth_residue",
)
MATERIAL_COLUMNS = ("name", "mean", "area_m2", "residue", "confidence", "rivals")


def reserve_table(staging: Staging, destination: str) -> Path:
    if Path(destination).suffix.lower() not in (".csv", ".txt"):
        message = tr("Tables are written as CSV, so give {path} a name that ends in .csv.")
        raise DanserError(message.format(path=destination))
    return staging.reserve(destination)


def write_residues(
    path: Path, matched: Matched, materials: Sequence[str], pruning: Pruning
) -> None:
    """Residues have all their digits, so that one copied into CUTOFF keeps its spectrum."""
    rows = zip(
        matched.library.names,
        pruning.residues.tolist(),
        pruning.music.tolist(),
        pruning.kept.astype(int).tolist(),
        pruning.reasons,
        (np.argsort(pruning.order) + 1).tolist(),
        materials,
        pruning.smooth.tolist(),
    )
    reason = tr("has gaps, or covers too little of the image's range")
    unranked = [(name, "nan", "nan", 0, reason, "", "", "nan") for name in matched.left_out]
    write_table(path, RESIDUE_COLUMNS, [*rows, *unranked])


def write_materials(path: Path, materials: Sequence[MaterialSummary]) -> None:
    """The area is empty where the grid has no scale."""
    rows = (
        (each.name, each.mean, each.area, each.residue, each.confidence, "; ".join(each.rivals))
        for each in materials
    )
    write_table(path, MATERIAL_COLUMNS, rows)
