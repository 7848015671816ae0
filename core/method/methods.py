"""Fit a model to a scene's sample, by the method that the analyst chose."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..paper.algorithm1 import Problem, active_rows, scale_sparsity, solve_published
from ..paper.csr import solve_csr
from ..paper.hysime import Subspace
from ..paper.music import mismatch_allowance
from ..progress import Progress
from ..settings import (
    PAPER_CSR_SPARSITY,
    PAPER_DANSER_SPARSITY,
    Method,
    SubspaceSettings,
    SumToOne,
    UnmixingSettings,
)
from ..solvers.blas import single_threaded_blas, squared_norms
from ..translation import tr
from .automatic.diagnosis import warn_if_unexplained
from .automatic.evidence import Evidence, gather_evidence
from .automatic.unmixing import fit_automatically
from .mixture import Fit, Model, SolvedPixels
from .scene_statistics import SAMPLE_SIZE, SceneStatistics


def fit_model(
    spectra: Array,
    materials: Sequence[str],
    statistics: SceneStatistics,
    subspace: Subspace,
    subspace_settings: SubspaceSettings,
    settings: UnmixingSettings,
    progress: Progress,
    epsilon: float | None = None,
) -> Model:
    """Choose among the columns of ``spectra`` and adjust them.

    After pruning, pass the whole library's ``epsilon``: its darkest spectrum may be gone.
    """
    if epsilon is None:
        epsilon = mismatch_allowance(spectra, subspace_settings)
    with single_threaded_blas():
        evidence, original = gather_evidence(spectra, materials, statistics, subspace, epsilon)
        fit = _METHODS[settings.method](evidence, settings, progress)
        if not len(fit.indices):
            raise DanserError(
                tr(
                    "No spectrum is left at LAMBDA {sparsity:g}, so lower it, or check that the "
                    "image and the library both hold reflectance."
                ).format(sparsity=fit.sparsity)
            )
        in_library = replace(fit, indices=original[fit.indices])
        names = tuple(materials[k] for k in in_library.indices)
        model = Model(in_library, names, tuple(sorted(set(names))), epsilon, settings.sum_to_one)
        found = model.unmix(evidence.pixels)
    warn_if_unexplained(evidence, fit, found, progress)
    order = np.argsort(-np.nansum(found.fractions, axis=1), kind="stable")
    return replace(model, materials=tuple(model.materials[k] for k in order))


def _fit_published(evidence: Evidence, settings: UnmixingSettings, progress: Progress) -> Fit:
    sparsity = PAPER_DANSER_SPARSITY if settings.sparsity is None else settings.sparsity
    pixels = np.ascontiguousarray(evidence.statistics.sample, np.float64)
    weight = scale_sparsity(PAPER_CSR_SPARSITY, pixels.shape[1], p=1)
    start = solve_csr(pixels, evidence.spectra, weight, progress.part(0, 0.05))
    problem = Problem(pixels, evidence.spectra, evidence.epsilon, sparsity, settings)
    solution = solve_published(problem, start, progress.part(0.05, 1))
    if solution.converged:
        outcome = tr("Algorithm 1 converged at iteration {count}.")
    else:
        outcome = tr("Algorithm 1 stopped at iteration {count}, before it met its tolerance.")
    progress.info(outcome.format(count=solution.iterations))
    active = active_rows(solution.abundances)
    ridge = problem.ridge(squared_norms(solution.abundances.T))
    adjusted, slack = solution.adjusted[:, active], solution.slack[:, active]
    fit = Fit(active, adjusted, sparsity, ridge[active], slack=slack)
    if evidence.statistics.pixel_count <= SAMPLE_SIZE and settings.sum_to_one != SumToOne.CONSTRAIN:
        return replace(fit, solved=SolvedPixels(pixels, solution.abundances[active]))
    progress.info(
        tr(
            "Algorithm 1 ran on {count} pixels. Every pixel is now solved exactly with its final "
            "spectra and weights."
        ).format(count=pixels.shape[1])
    )
    return fit


def _fit_csr(evidence: Evidence, settings: UnmixingSettings, progress: Progress) -> Fit:
    sparsity = PAPER_CSR_SPARSITY if settings.sparsity is None else settings.sparsity
    pixels = evidence.statistics.sample.astype(np.float64)
    weight = scale_sparsity(sparsity, pixels.shape[1], p=1)
    abundances = solve_csr(
        pixels, evidence.spectra, weight, progress, settings.max_iterations, settings.tolerance
    )
    active = active_rows(abundances)
    # At the optimum, each pixel feels the row norms as this ridge.
    ridge = weight / (2 * np.sqrt(squared_norms(abundances[active].T)))
    return Fit(active, evidence.spectra[:, active], sparsity, ridge)


def _fit_nnls(evidence: Evidence, settings: UnmixingSettings, progress: Progress) -> Fit:
    return Fit(np.arange(len(evidence.groups)), evidence.spectra, 0.0)


_METHODS = {
    Method.DANSER: fit_automatically,
    Method.PUBLISHED_DANSER: _fit_published,
    Method.CSR: _fit_csr,
    Method.NNLS: _fit_nnls,
}
