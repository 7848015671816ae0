"""Which library spectra go on to unmixing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..paper.music import measure_residues
from ..progress import Progress
from ..settings import PruningSettings, Residue, SubspaceSettings
from ..translation import tr
from .evidence import Evidence
from .findings import Findings


@dataclass(frozen=True, eq=False)
class Pruning:
    """Per spectrum: its residues, whether it is kept, and why. ``order`` lists the best first.

    ``residues`` are of the kind that was asked for. ``smooth`` is the same for all spectra of a
    material, and ``line`` is the automatic cutoff on it. Unless it was set, ``cutoff`` is that
    line, or for the paper's residues the largest that is kept.
    """

    residues: Array
    rmusic: Array
    music: Array
    distances: Array
    order: Array
    kept: Array
    reasons: tuple[str, ...]
    cutoff: float
    automatic: bool
    epsilon: float
    smooth: Array
    line: float


def prune(
    evidence: Evidence,
    findings: Findings,
    required: Sequence[str],
    forbidden: Sequence[str],
    subspace_settings: SubspaceSettings,
    settings: PruningSettings,
    progress: Progress,
) -> Pruning:
    """Rank the spectra, and keep some as ``settings`` say. Results are in the library's order."""
    measured = measure_residues(evidence.spectra, evidence.subspace, subspace_settings)
    is_smooth, materials = settings.residue == Residue.SMOOTH, evidence.materials
    residues = findings.residues if is_smooth else measured.of(settings.residue)
    order = np.lexsort((measured.distances, residues))
    barred = np.isin(materials, forbidden)
    automatic = settings.cutoff is None and settings.keep is None
    if automatic:
        kept, reasons = _as_found(materials, findings)
    elif settings.cutoff is not None:
        kept = residues <= settings.cutoff
        reasons = _either(kept, tr("at or below the cutoff"), tr("above the cutoff"))
    else:
        kept = np.isin(np.arange(len(order)), order[~barred[order]][: settings.keep])
        otherwise = tr("not among the lowest residues")
        reasons = _either(kept, tr("among the lowest residues"), otherwise)
    wanted = np.isin(materials, required)
    kept = (kept | wanted) & ~barred
    reasons[wanted], reasons[barred] = tr("required"), tr("forbidden")
    if not kept.any():
        message = tr(
            "CUTOFF {cutoff:g} keeps no spectrum, as the lowest residue is {lowest:.3g}, so "
            "raise it or leave it unset."
        )
        raise DanserError(message.format(cutoff=settings.cutoff, lowest=residues[~barred].min()))
    cutoff = findings.line if automatic and is_smooth else float(residues[kept].max())
    _describe(reasons[kept].tolist(), len(kept), progress)
    back = np.argsort(evidence.origins)
    return Pruning(
        residues=residues[back],
        rmusic=measured.rmusic[back],
        music=measured.music[back],
        distances=measured.distances[back],
        order=evidence.origins[order],
        kept=kept[back],
        reasons=tuple(reasons[back]),
        cutoff=cutoff if settings.cutoff is None else settings.cutoff,
        automatic=automatic,
        epsilon=measured.epsilon,
        smooth=findings.residues[back],
        line=findings.line,
    )


def _as_found(materials: Array, findings: Findings) -> tuple[Array, Array]:
    kept = np.isin(materials, [name.material for name in findings.names])
    reasons = _either(kept, tr("smooth residue under the line"), tr("smooth residue over the line"))
    reasons[~kept & (findings.residues <= findings.line)] = tr("refuted by the pixels")
    for name in findings.names:
        if name.reason and name.residue > findings.line:
            reasons[materials == name.material] = name.reason
    return kept, reasons


def _either(kept: Array, yes: str, no: str) -> Array:
    return np.where(kept, yes, no).astype(object)


def _describe(reasons: list[str], total: int, progress: Progress) -> None:
    counts = "; ".join(f"{why}: {reasons.count(why)}" for why in dict.fromkeys(reasons))
    message = tr("Kept {kept} of {total} spectra ({reasons}).")
    progress.info(message.format(kept=len(reasons), total=total, reasons=counts))
