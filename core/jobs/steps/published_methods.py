"""The methods that are there for comparison: DANSER as published, CSR and NNLS."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...arrays import Array
from ...errors import DanserError
from ...method.evidence import Evidence
from ...mixture.model import Model
from ...mixture.solved_pixels import SolvedPixels
from ...paper.algorithm1 import PublishedProblem, active_rows, scale_sparsity, solve_published
from ...paper.csr import solve_csr
from ...progress import Progress
from ...settings import PAPER_CSR_SPARSITY, PAPER_DANSER_SPARSITY, SumToOne, UnmixingSettings
from ...solvers.blas import squared_norms
from ...spectra.names import first_few
from ...survey.statistics import SAMPLE_SIZE
from ...translation import tr
from .checks.durations import seconds_for, warn_of_long_fit
from .scene_model import Fit

_BLACK = 0.02  # of a typical pixel's brightness
# The published methods hold a few arrays of this size: the whole sample, up to 2,500 spectra.
_MOST_ABUNDANCES = 2500 * SAMPLE_SIZE
_START_ITERATIONS = 1000
_TRIAL_ITERATIONS = 5


def fit_published(
    evidence: Evidence, epsilon: float, settings: UnmixingSettings, progress: Progress
) -> Fit:
    sparsity = PAPER_DANSER_SPARSITY if settings.sparsity is None else settings.sparsity
    pixels = _sample_for(evidence, progress)
    problem = PublishedProblem(pixels, evidence.spectra, epsilon, sparsity, settings)
    weight = scale_sparsity(PAPER_CSR_SPARSITY, pixels.shape[1], p=1)
    seconds = _START_ITERATIONS * _csr_pace(pixels, evidence.spectra, weight, progress)
    seconds += settings.max_iterations * _published_pace(problem, progress)
    warn_of_long_fit(seconds, evidence.spectra.shape[1], progress)
    start = solve_csr(pixels, evidence.spectra, weight, progress.part(0, 0.05), _START_ITERATIONS)
    solution = solve_published(problem, start, progress.part(0.05, 1))
    if solution.converged:
        outcome = tr("DANSER as published converged at iteration {count}.")
    else:
        outcome = tr(
            "DANSER as published stopped at iteration {count}, before it had converged. Raise "
            "MAX_ITERATIONS to let it run longer."
        )
    progress.info(outcome.format(count=solution.iterations))
    active = _some_left(active_rows(solution.abundances), sparsity)
    ridge = problem.ridge(squared_norms(solution.abundances.T))[active]
    # Algorithm 1 fits pixels with its slack variable, which only μ holds near the adjusted spectra.
    model = replace(_plain(evidence, active, settings, ridge), spectra=solution.slack[:, active])
    statistics = evidence.statistics
    whole = statistics.pixel_count <= SAMPLE_SIZE and pixels.shape == statistics.sample.shape
    if whole and settings.sum_to_one != SumToOne.CONSTRAIN:
        model = replace(model, solved=SolvedPixels(pixels, solution.abundances[active]))
    else:
        message = tr(
            "DANSER as published was fitted to {count} pixels. Its final spectra and weights are "
            "now used to unmix every pixel."
        )
        progress.info(message.format(count=pixels.shape[1]))
    return Fit(model, evidence.origins[active], solution.adjusted[:, active], sparsity)


def fit_csr(evidence: Evidence, settings: UnmixingSettings, progress: Progress) -> Fit:
    sparsity = PAPER_CSR_SPARSITY if settings.sparsity is None else settings.sparsity
    pixels = _sample_for(evidence, progress)
    weight = scale_sparsity(sparsity, pixels.shape[1], p=1)
    seconds = settings.max_iterations * _csr_pace(pixels, evidence.spectra, weight, progress)
    warn_of_long_fit(seconds, evidence.spectra.shape[1], progress)
    abundances = solve_csr(
        pixels, evidence.spectra, weight, progress, settings.max_iterations, settings.tolerance
    )
    active = _some_left(active_rows(abundances), sparsity)
    # At the optimum, each pixel feels the row norms as this ridge.
    ridge = weight / (2 * np.sqrt(squared_norms(abundances[active].T)))
    model = _plain(evidence, active, settings, ridge)
    return Fit(model, evidence.origins[active], model.spectra, sparsity)


def fit_nnls(
    evidence: Evidence, required: Sequence[str], settings: UnmixingSettings, progress: Progress
) -> Fit:
    """Unless the sum is constrained, a black spectrum could take any amount at no cost."""
    typical = np.median(squared_norms(evidence.statistics.sample))
    is_black = squared_norms(evidence.spectra) < _BLACK**2 * typical
    aside = is_black & ~np.isin(evidence.materials, required)
    if settings.sum_to_one == SumToOne.CONSTRAIN or aside.all():
        aside[:] = False
    if aside.any():
        message = tr(
            "These spectra are almost black and were left out, because least squares cannot "
            "determine their abundance: {names}. To map shade, set SUM_TO_ONE to constrain the "
            "fit."
        )
        progress.warn(message.format(names=first_few(sorted(set(evidence.materials[aside])))))
    model = _plain(evidence, np.flatnonzero(~aside), settings)
    return Fit(model, evidence.origins[~aside], model.spectra, 0.0)


def _sample_for(evidence: Evidence, progress: Progress) -> Array:
    """The pixels on which a published method runs."""
    sample, count = evidence.statistics.sample, evidence.spectra.shape[1]
    if (most := max(_MOST_ABUNDANCES // count, 1)) < sample.shape[1]:
        message = tr(
            "To save memory, the {count} spectra are fitted to a sample of only {most} pixels."
        )
        progress.info(message.format(count=count, most=most))
    return np.ascontiguousarray(sample[:, :most], np.float64)


def _csr_pace(pixels: Array, spectra: Array, weight: float, progress: Progress) -> float:
    """Seconds for an iteration."""
    trial = pixels, spectra, weight, progress.part(0, 0), _TRIAL_ITERATIONS, 0
    return seconds_for(solve_csr, *trial) / _TRIAL_ITERATIONS


def _published_pace(problem: PublishedProblem, progress: Progress) -> float:
    once = replace(problem, settings=replace(problem.settings, max_iterations=1))
    start = np.zeros((problem.library.shape[1], problem.pixels.shape[1]))
    return seconds_for(solve_published, once, start, progress.part(0, 0))


def _plain(
    evidence: Evidence, used: Array, settings: UnmixingSettings, ridge: Array | float = 0.0
) -> Model:
    spectra, names = evidence.spectra[:, used], tuple(map(str, evidence.materials[used]))
    return Model(spectra, names, evidence.measured_noise, settings.sum_to_one, ridge=ridge)


def _some_left(active: Array, sparsity: float) -> Array:
    if not len(active):
        message = tr(
            "No spectrum is left at LAMBDA {sparsity:g}, so lower it, or check that the image and "
            "the library both hold reflectance."
        )
        raise DanserError(message.format(sparsity=sparsity))
    return active
