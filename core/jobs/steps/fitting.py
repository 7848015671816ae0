"""From a survey to the model that maps the scene. This is the same for arrays and for files."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, cast

from ...progress import Progress
from ...runners.interruptible import interruptible
from ...settings import Method, UnmixingSettings
from ...solvers.blas import single_threaded_blas
from ...spectra.albedo import as_reflectance
from ...survey.statistics import SceneStatistics
from ...translation import tr
from .checks.durations import warn_of_long_mapping
from .checks.idle_settings import warn_of_idle_settings
from .checks.material_log import report_names, report_pruning
from .checks.poor_fits import compare_scales, warn_if_unexplained
from .scene_model import Fit, Unmixing
from .selecting import Request, Selection, choose, finish_pruning, select

if TYPE_CHECKING:
    from ...method.fit import Findings


def find_model(
    statistics: SceneStatistics, request: Request, settings: UnmixingSettings, progress: Progress
) -> Unmixing:
    """All that lies between the two passes."""
    selection = select(
        statistics, request, progress.part(0, 0.2, tr("Comparing the library with the image"))
    )
    return fit_model(selection, settings, progress.part(0.2, 1, tr("Identifying the materials")))


@interruptible
@single_threaded_blas()
def fit_model(selection: Selection, settings: UnmixingSettings, progress: Progress) -> Unmixing:
    """By the chosen method."""
    request, evidence = selection.request, selection.evidence
    warn_of_idle_settings(request.subspace, request.pruning, settings, progress)
    if settings.method == Method.DANSER:
        selection = choose(selection, settings, progress)
        fit = _from_findings(selection, settings, progress)
    else:
        selection = finish_pruning(selection, progress.part(0, 0))
        fit = _fit_kept(selection, settings, progress)
    mixing = request.material_settings.mixing
    if selection.scales_agree:  # or else the scale is to blame, and has been
        sample = as_reflectance(evidence.statistics.sample, mixing)
        # In a library from several sources, only the spectra in use may be off.
        compare_scales(sample, request.spectra[:, fit.indices], progress)
        warn_if_unexplained(evidence, fit.model, progress)
    model, adjusted = replace(fit.model, mixing=mixing), as_reflectance(fit.adjusted, mixing)
    warn_of_long_mapping(model, evidence.statistics, progress)
    return Unmixing(selection, settings, replace(fit, model=model, adjusted=adjusted))


def _from_findings(selection: Selection, settings: UnmixingSettings, progress: Progress) -> Fit:
    findings = cast("Findings", selection.findings)
    report_pruning(selection.pruning, progress)
    report_names(findings, progress)
    model = replace(findings.model, sum_to_one=settings.sum_to_one)
    indices = selection.evidence.origins[findings.spectra]
    return Fit(model, indices, findings.adjusted, settings.sparsity)


def _fit_kept(selection: Selection, settings: UnmixingSettings, progress: Progress) -> Fit:
    from .published_methods import fit_csr, fit_nnls, fit_published

    kept = selection.evidence.select(selection.kept)
    if settings.method == Method.PUBLISHED_DANSER:
        return fit_published(kept, selection.ranking.epsilon, settings, progress)
    if settings.method == Method.CSR:
        return fit_csr(kept, settings, progress)
    return fit_nnls(kept, selection.required, settings, progress)
