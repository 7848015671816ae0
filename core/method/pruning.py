"""Which library spectra are candidates for unmixing, and why."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..paper.music import measure_residues
from ..settings import PruningSettings, Residue, SubspaceSettings
from ..translation import tr
from .evidence import Evidence
from .rmusic import smooth_residues


@dataclass(frozen=True, eq=False)
class Pruning:
    """Per spectrum: its residues, whether it is kept, and why. ``order`` lists the best first.

    ``residues`` are of the kind that was asked for, and ``line`` is the automatic cutoff on the
    ``smooth`` ones. ``candidates`` are those that DANSER chooses among. A cutoff keeps them all;
    the automatic choice keeps the materials that DANSER uses. Unless it was set, ``cutoff`` is the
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
    candidates: Array | None = None


def prune(
    evidence: Evidence,
    required: Sequence[str],
    forbidden: Sequence[str],
    subspace_settings: SubspaceSettings,
    settings: PruningSettings,
    *,
    with_smooth: bool = True,
) -> Pruning:
    """Rank the spectra, and keep the candidates. Results are in the library's order."""
    measured = measure_residues(evidence.spectra, evidence.subspace, subspace_settings)
    unmeasured = np.full(len(evidence.origins), np.nan), np.nan
    smooth, line = smooth_residues(evidence) if with_smooth else unmeasured
    residues = smooth if settings.residue == Residue.SMOOTH else measured.of(settings.residue)
    order = np.lexsort((measured.distances, residues))
    wanted, barred = (np.isin(evidence.materials, names) for names in (required, forbidden))
    if settings.cutoff is not None:
        kept = residues <= settings.cutoff
        why = tr("at or below the cutoff"), tr("above the cutoff")
    elif settings.keep is not None:
        kept = np.isin(np.arange(len(order)), order[~barred[order]][: settings.keep])
        why = tr("among the lowest residues"), tr("not among the lowest residues")
    else:
        line = max(line, float(smooth[~barred].min()))
        kept = smooth <= line
        why = tr("a candidate that DANSER does not use"), tr("above the automatic cutoff")
    reasons = np.where(kept, *why).astype(object)
    kept = (kept | wanted) & ~barred
    reasons[wanted], reasons[barred] = tr("required"), tr("forbidden")
    if not kept.any():
        message = tr(
            "CUTOFF {cutoff:g} keeps no spectrum, as the lowest residue is {lowest:.3g}, so "
            "raise it or leave it unset."
        )
        raise DanserError(message.format(cutoff=settings.cutoff, lowest=residues[~barred].min()))
    back = np.argsort(evidence.origins)
    return Pruning(
        residues=residues[back],
        rmusic=measured.rmusic[back],
        music=measured.music[back],
        distances=measured.distances[back],
        order=evidence.origins[order],
        kept=kept[back],
        reasons=tuple(reasons[back]),
        cutoff=float(residues[kept].max()) if settings.cutoff is None else settings.cutoff,
        automatic=settings.cutoff is None and settings.keep is None,
        epsilon=measured.epsilon,
        smooth=smooth[back],
        line=line,
        candidates=kept[back],
    )


def keeping_the_used(pruning: Pruning, used: Array, required: Array, kind: Residue) -> Pruning:
    """The automatic choice, given masks of the spectra whose materials are used or required."""
    reasons = np.where(used & ~required, tr("used by DANSER"), pruning.reasons).tolist()
    cutoff = pruning.line if kind == Residue.SMOOTH else float(pruning.residues[used].max())
    return replace(pruning, kept=used, reasons=tuple(reasons), cutoff=cutoff)
