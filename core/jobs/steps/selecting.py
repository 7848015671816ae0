"""Which of a library's spectra a scene supports. This is the same for arrays and for files."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from ...arrays import Array
from ...errors import DanserError
from ...method.evidence import Evidence
from ...method.overrides import resolve_overrides
from ...method.pruning import Pruning, keeping_the_used, prune
from ...progress import Progress
from ...runners.interruptible import interruptible
from ...settings import (
    MaterialSettings,
    PruningSettings,
    Residue,
    SubspaceSettings,
    UnmixingSettings,
)
from ...solvers.blas import single_threaded_blas
from ...spectra.albedo import as_mixed, as_reflectance
from ...survey.statistics import SceneStatistics
from ...survey.subspace import estimate_subspace
from .checks.material_log import report_pruning, warn_of_side_effects
from .checks.poor_fits import compare_scales

if TYPE_CHECKING:
    from ...method.fit import Findings


@dataclass(frozen=True, eq=False)
class Request:
    """A library on the image's bands, with each spectrum's material, and the analyst's settings.

    ``pruned_from`` counts the materials of the library that this one was cut from. ``mixtures``
    marks the spectra known to be such, whatever their material is called. Unless the caller
    ``needs_smooth``, the smooth residues are NaN where the line does not depend on them.
    """

    spectra: Array
    materials: Sequence[str]
    wavelengths: Array
    subspace: SubspaceSettings = field(default_factory=SubspaceSettings)
    material_settings: MaterialSettings = field(default_factory=MaterialSettings)
    pruning: PruningSettings | None = None
    pruned_from: int = 0
    mixtures: Sequence[bool] | bool = False
    needs_smooth: bool = True

    def __post_init__(self) -> None:
        """A misspelt name is refused before it can waste a pass over the image."""
        resolve_overrides(self.material_settings, self.materials)

    @property
    def ranked_by(self) -> PruningSettings:
        """With no pruning, DANSER still draws its candidates from under the automatic line."""
        keeping_all = PruningSettings(Residue.MUSIC, keep=len(self.materials))
        return self.pruning or (
            PruningSettings(Residue.SMOOTH) if self.needs_smooth else keeping_all
        )


@dataclass(frozen=True, eq=False)
class Selection:
    """What the scene says of the library. There are ``findings`` once DANSER has chosen.

    ``lost`` and ``gained`` are the other materials that REQUIRE and FORBID take out and bring in.
    """

    request: Request
    evidence: Evidence
    ranking: Pruning
    required: list[str]
    forbidden: list[str]
    scales_agree: bool
    findings: Findings | None = None
    lost: tuple[str, ...] = ()
    gained: tuple[str, ...] = ()

    @property
    def pruning(self) -> Pruning | None:
        """The ranking, if the analyst asked for the library to be pruned."""
        return self.ranking if self.request.pruning else None

    @property
    def kept(self) -> Array:
        """A mask of the evidence's spectra."""
        allowed = ~np.isin(self.evidence.materials, self.forbidden)
        return self.pruning.kept[self.evidence.origins] if self.pruning else allowed

    @property
    def used(self) -> Array | None:
        """A mask of the library's candidates whose materials DANSER has chosen, if it has."""
        if self.findings is None:
            return None
        return self.spectra_of(_named(self.findings)) & np.asarray(self.ranking.candidates)

    @property
    def line_kind(self) -> Residue:
        """The automatic line is on the smooth residue, whichever kind was asked for."""
        return Residue.SMOOTH if self.ranking.automatic else Residue(self.request.ranked_by.residue)

    def line_on(self, kind: Residue) -> float:
        """Where a plot of this residue has its line. One that was not set tops what is kept."""
        ranking, cutoff, used = self.ranking, self.request.ranked_by.cutoff, self.used
        if cutoff is not None:
            return cutoff
        if ranking.automatic and kind == Residue.SMOOTH:
            return ranking.line
        kept = used if ranking.automatic and used is not None else np.asarray(ranking.candidates)
        residues = getattr(ranking, kind.name.lower())
        return float(residues[kept & ~self.spectra_of(self.required)].max(initial=0))

    def spectra_of(self, materials: Sequence[str]) -> Array:
        """A mask of the library's spectra."""
        return np.isin(self.request.materials, materials)


@interruptible
@single_threaded_blas()
def select(statistics: SceneStatistics, request: Request, progress: Progress) -> Selection:
    """Find the subspace, and the candidates among the library's spectra."""
    mixing = request.material_settings.mixing
    agree = compare_scales(as_reflectance(statistics.sample, mixing), request.spectra, progress)
    subspace = estimate_subspace(statistics, request.subspace.dimension, progress)
    spectra = as_mixed(request.spectra, mixing)
    library = spectra, request.materials, request.wavelengths
    evidence = Evidence.gather(
        *library, statistics, subspace, request.mixtures, request.pruned_from
    )
    return _rank(evidence, request, agree)


@interruptible
@single_threaded_blas()
def select_again(earlier: Selection, request: Request, _: Progress) -> Selection:
    """For a request that differs only in its line, or in what it requires and forbids."""
    return _rank(earlier.evidence, request, earlier.scales_agree)


@interruptible
@single_threaded_blas()
def choose(selection: Selection, settings: UnmixingSettings, progress: Progress) -> Selection:
    """Let DANSER choose among the candidates."""
    from ...method.fit import find_materials  # slow to import, and other methods can do without

    request, evidence, ranking = selection.request, selection.evidence, selection.ranking

    def find(pruning: Pruning, required: Sequence[str]) -> Findings:
        return find_materials(evidence, pruning, required, request.subspace, settings, progress)

    findings = find(ranking, selection.required)
    after = before = set(_named(findings))
    ruled, unruled = {*selection.required, *selection.forbidden}, _under_the_line(selection)
    rules_act = selection.required or (ruled and (unruled != ranking.candidates).any())
    if rules_act and unruled.any():
        with suppress(DanserError):  # what fails only without the rules must not end the run
            before = set(_named(find(replace(ranking, kept=unruled, candidates=unruled), ())))
    lost, gained = (tuple(sorted(each - ruled)) for each in (before - after, after - before))
    warn_of_side_effects(lost, gained, progress)
    if request.pruning and ranking.automatic:
        used, required = map(selection.spectra_of, (_named(findings), selection.required))
        ranking = keeping_the_used(ranking, used, required, request.pruning.residue)
    return replace(selection, ranking=ranking, findings=findings, lost=lost, gained=gained)


def finish_pruning(selection: Selection, progress: Progress) -> Selection:
    """The automatic choice is DANSER's, whichever method is to unmix."""
    if selection.pruning and selection.pruning.automatic:
        selection = choose(selection, UnmixingSettings(), progress)
    report_pruning(selection.pruning, progress)
    return selection


def _rank(evidence: Evidence, request: Request, scales_agree: bool) -> Selection:
    required, forbidden = resolve_overrides(request.material_settings, request.materials)
    settings = request.ranked_by
    is_automatic = settings.cutoff is None and settings.keep is None
    smooth = request.needs_smooth or is_automatic or settings.residue == Residue.SMOOTH
    ranking = prune(evidence, required, forbidden, request.subspace, settings, with_smooth=smooth)
    return Selection(request, evidence, ranking, required, forbidden, scales_agree)


def _under_the_line(selection: Selection) -> Array:
    """The candidates that there would be without REQUIRE and FORBID."""
    ranking, settings = selection.ranking, selection.request.ranked_by
    if settings.keep is not None:
        return np.argsort(ranking.order) < settings.keep
    if settings.cutoff is not None:
        return ranking.residues <= settings.cutoff
    return ranking.smooth <= ranking.line


def _named(findings: Findings) -> list[str]:
    return [name.material for name in findings.names]
