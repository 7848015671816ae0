"""The steps of a job, which are the same for arrays and for files. Start reading at ``unmix``."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Protocol, cast

import numpy as np

from ...arrays import Array
from ...errors import DanserError
from ...method.evidence import Evidence
from ...method.fit import Findings, find_materials
from ...method.names import Name
from ...method.overrides import resolve_overrides
from ...method.pruning import Pruning, keeping_the_used, prune
from ...mixture.model import Model
from ...progress import Progress
from ...runners.interruptible import interruptible
from ...settings import (
    MaterialSettings,
    Method,
    Mixing,
    PruningSettings,
    Residue,
    SubspaceSettings,
    UnmixingSettings,
)
from ...solvers.blas import single_threaded_blas
from ...spectra.albedo import as_mixed, as_reflectance
from ...survey.statistics import SceneStatistics
from ...survey.subspace import estimate_subspace
from ...translation import tr
from . import published_methods
from .checks import durations, material_log
from .checks.poor_fits import compare_scales
from .layers import Layers, SceneMaps, collect_maps
from .published_methods import Fit


class Image(Protocol):
    """The two passes over a scene's pixels."""

    def survey(self, mixing: Mixing, progress: Progress) -> SceneStatistics: ...
    def map(self, model: Model, progress: Progress) -> Layers: ...


@dataclass(frozen=True, eq=False)
class Request:
    """A library on the image's bands, with each spectrum's material, and the analyst's settings.

    ``pruned_from`` counts the materials of the library that this one was cut from.
    """

    spectra: Array
    materials: Sequence[str]
    wavelengths: Array
    subspace: SubspaceSettings = field(default_factory=SubspaceSettings)
    material_settings: MaterialSettings = field(default_factory=MaterialSettings)
    pruning: PruningSettings | None = None
    pruned_from: int = 0

    @property
    def ranked_by(self) -> PruningSettings:
        """With no pruning, DANSER still draws its candidates from under the automatic line."""
        return self.pruning or PruningSettings(Residue.SMOOTH)


@dataclass(frozen=True, eq=False)
class Selection:
    """What the scene says of the library. There are ``findings`` once DANSER has chosen."""

    request: Request
    evidence: Evidence
    ranking: Pruning
    required: list[str]
    forbidden: list[str]
    scales_agree: bool
    findings: Findings | None = None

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
    def epsilon(self) -> float:
        return self.ranking.epsilon


@dataclass(frozen=True, eq=False)
class Unmixing:
    """A finished job."""

    selection: Selection
    fit: Fit
    maps: SceneMaps

    def names(self) -> list[Name]:
        """Of the materials mapped. One that the default method would not name has no confidence."""
        findings, evidence = self.selection.findings, self.selection.evidence
        named = {name.material: name for name in findings.names} if findings else {}
        residues = self.selection.ranking.smooth[evidence.origins]
        best = {str(evidence.materials[k]): int(k) for k in np.argsort(-residues)}
        return [
            named.get(m) or Name(m, best[m], float(residues[best[m]]), math.nan, ())
            for m in self.maps.materials
        ]

    def spectra_in_use(self, materials: Sequence[str]) -> tuple[Array, Array]:
        """The library's indices of the mapped materials' spectra, and those spectra as adjusted."""
        labels = np.array(materials, dtype=object)[self.fit.indices]
        used = np.concatenate([[], *(np.flatnonzero(labels == m) for m in self.maps.materials)])
        return self.fit.indices[used.astype(int)], self.fit.adjusted[:, used.astype(int)]


def unmix(
    image: Image, request: Request, settings: UnmixingSettings, progress: Progress
) -> Unmixing:
    """A whole job."""
    statistics = survey(image, request, progress.part(0, 0.35, tr("Surveying the image")))
    selection = select(statistics, request, progress.part(0.35, 0.38, tr("Ranking the library")))
    fitting = progress.part(0.38, 0.5, tr("Naming the materials"))
    selection, fit = fit_model(selection, request, settings, fitting)
    layers = image.map(fit.model, progress.part(0.5, 1, tr("Mapping the abundances")))
    return Unmixing(selection, fit, collect_maps(fit.model, layers, selection.required, progress))


def survey(image: Image, request: Request, progress: Progress) -> SceneStatistics:
    """The first pass, once it is clear that no misspelt name would waste it."""
    resolve_overrides(request.material_settings, request.materials)
    return image.survey(request.material_settings.mixing, progress)


@interruptible
@single_threaded_blas()
def select(statistics: SceneStatistics, request: Request, progress: Progress) -> Selection:
    """Find the subspace, and the candidates among the library's spectra."""
    required, forbidden = resolve_overrides(request.material_settings, request.materials)
    mixing = request.material_settings.mixing
    agree = compare_scales(as_reflectance(statistics.sample, mixing), request.spectra, progress)
    subspace = estimate_subspace(statistics, request.subspace.dimension, progress)
    spectra = as_mixed(request.spectra, mixing)
    evidence = Evidence.gather(
        spectra, request.materials, request.wavelengths, statistics, subspace
    )
    evidence = replace(evidence, pruned_from=request.pruned_from)
    ranking = prune(evidence, required, forbidden, request.subspace, request.ranked_by)
    return Selection(request, evidence, ranking, required, forbidden, agree)


@interruptible
@single_threaded_blas()
def choose(selection: Selection, settings: UnmixingSettings, progress: Progress) -> Selection:
    """Let DANSER choose among the candidates."""
    request, evidence, ranking = selection.request, selection.evidence, selection.ranking

    def find(pruning: Pruning, required: Sequence[str]) -> Findings:
        return find_materials(evidence, pruning, required, request.subspace, settings, progress)

    findings = find(ranking, selection.required)
    if ruled := [*selection.required, *selection.forbidden]:
        with suppress(DanserError):  # the cutoff may keep nothing but what is required
            unruled = prune(evidence, (), (), request.subspace, request.ranked_by)
            material_log.warn_of_side_effects(find(unruled, ()), findings, ruled, progress)
    if request.pruning and ranking.automatic:
        used = [name.material for name in findings.names]
        is_used, is_required = (np.isin(request.materials, m) for m in (used, selection.required))
        ranking = keeping_the_used(ranking, is_used, is_required, request.pruning.residue)
    return replace(selection, ranking=ranking, findings=findings)


def finish_pruning(selection: Selection, progress: Progress) -> Selection:
    """The automatic choice is DANSER's, whichever method is to unmix."""
    if selection.pruning and selection.pruning.automatic:
        selection = choose(selection, UnmixingSettings(), progress)
    material_log.report_pruning(selection.pruning, progress)
    return selection


@interruptible
@single_threaded_blas()
def fit_model(
    selection: Selection, request: Request, settings: UnmixingSettings, progress: Progress
) -> tuple[Selection, Fit]:
    """The model of the chosen method, with the selection that it rests on."""
    material_log.warn_of_idle_settings(request.subspace, request.pruning, settings, progress)
    evidence = selection.evidence
    if settings.method == Method.DANSER:
        selection = choose(selection, settings, progress)
        material_log.report_pruning(selection.pruning, progress)
        findings = cast(Findings, selection.findings)
        material_log.report_names(findings, progress)
        if selection.scales_agree:
            material_log.warn_of_names(findings, progress)
        model = replace(findings.model, sum_to_one=settings.sum_to_one)
        indices = evidence.origins[findings.spectra]
        fit = Fit(model, indices, findings.adjusted, settings.sparsity)
    else:
        selection = finish_pruning(selection, progress.part(0, 0))
        kept, required = evidence.select(selection.kept), selection.required
        if settings.method == Method.PUBLISHED_DANSER:
            fit = published_methods.fit_published(kept, selection.epsilon, settings, progress)
        elif settings.method == Method.CSR:
            fit = published_methods.fit_csr(kept, settings, progress)
        else:
            fit = published_methods.fit_nnls(kept, required, settings, progress)
    mixing = request.material_settings.mixing
    if selection.scales_agree:  # or else the scale is to blame, and has been
        sample = as_reflectance(evidence.statistics.sample, mixing)
        # In a library from several sources, only the spectra in use may be off.
        compare_scales(sample, request.spectra[:, fit.indices], progress)
        material_log.warn_if_unexplained(evidence, fit.model, progress)
    model, adjusted = replace(fit.model, mixing=mixing), as_reflectance(fit.adjusted, mixing)
    durations.warn_of_long_mapping(model, evidence.statistics, progress)
    return selection, replace(fit, model=model, adjusted=adjusted)
