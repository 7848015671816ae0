"""Which library spectra go on to unmixing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..paper.hysime import Subspace
from ..paper.music import Residues, measure_residues
from ..progress import Progress
from ..settings import PruningSettings, SubspaceSettings
from ..solvers.blas import single_threaded_blas
from ..translation import tr
from .automatic.candidates import choose_candidates
from .automatic.evidence import gather_evidence
from .scene_statistics import SceneStatistics


@dataclass(frozen=True, eq=False)
class Pruning:
    """Per spectrum: its residues, whether it is kept, and why. ``order`` lists the best first.

    ``residues`` are of the kind that was asked for. Unless it was set, ``cutoff`` is the largest
    of them that is kept; an automatic choice may drop spectra below it.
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


def prune(
    spectra: Array,
    materials: Sequence[str],
    statistics: SceneStatistics,
    subspace: Subspace,
    subspace_settings: SubspaceSettings,
    settings: PruningSettings,
    progress: Progress,
) -> Pruning:
    """Rank the columns of ``spectra``, and keep some as ``settings`` say."""
    measured = measure_residues(spectra, subspace, subspace_settings)
    residues = measured.of(settings.residue)
    automatic = settings.cutoff is None and settings.keep is None
    if automatic:
        with single_threaded_blas():
            evidence, original = gather_evidence(
                spectra, materials, statistics, subspace, measured.epsilon
            )
            ranking = np.argsort(original)[measured.order(settings.residue)]
            candidates = choose_candidates(evidence, ranking, progress)
        chosen = {int(original[k]): reason for k, reason in candidates.items()}
        otherwise = tr("neither close to the subspace nor used in a trial fit")
    elif settings.cutoff is not None:
        chosen = dict.fromkeys(_up_to(settings.cutoff, residues), tr("at or below the cutoff"))
        otherwise = tr("above the cutoff")
    else:
        best = measured.order(settings.residue)[: settings.keep]
        chosen = dict.fromkeys(best, tr("among the lowest residues"))
        otherwise = tr("not among the lowest residues")
    kept = np.isin(np.arange(len(residues)), list(chosen))
    _describe(chosen, measured, progress)
    return Pruning(
        residues=residues,
        rmusic=measured.rmusic,
        music=measured.music,
        distances=measured.distances,
        order=measured.order(settings.residue),
        kept=kept,
        reasons=tuple(chosen.get(k, otherwise) for k in range(len(residues))),
        cutoff=float(residues[kept].max()) if settings.cutoff is None else settings.cutoff,
        automatic=automatic,
        epsilon=measured.epsilon,
    )


def _up_to(cutoff: float, residues: Array) -> Array:
    if cutoff < residues.min():
        raise DanserError(
            tr(
                "CUTOFF {cutoff:g} keeps no spectrum, as the lowest residue is {lowest:.3g}, so "
                "raise it or leave it unset."
            ).format(cutoff=cutoff, lowest=residues.min())
        )
    return np.flatnonzero(residues <= cutoff)


def _describe(chosen: dict[int, str], measured: Residues, progress: Progress) -> None:
    reasons = list(chosen.values())
    progress.info(
        tr("Kept {kept} of {total} spectra, with ε = {epsilon:.3g} ({reasons}).").format(
            kept=len(chosen),
            total=len(measured.music),
            epsilon=measured.epsilon,
            reasons="; ".join(f"{why}: {reasons.count(why)}" for why in dict.fromkeys(reasons)),
        )
    )
