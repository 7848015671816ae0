"""DANSER's choice of spectra, with λ raised until the scene's dimension can account for them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array
from ...paper.algorithm1 import PAPER_PIXELS, Problem, active_rows
from ...progress import Progress
from ...settings import UnmixingSettings
from ...solvers.admm import NonNegativeAdmm
from ...solvers.blas import gram, matmul, squared_norms
from ..fast_danser import solve_fast
from .evidence import Evidence

_START_STEPS = 40
_SEARCH_ITERATIONS = 12
_SEARCH_TOLERANCE = 1e-3
_DOUBLINGS = 40


@dataclass(frozen=True, eq=False)
class Selection:
    """The spectra that stay active, most used first, and the λ at which they do."""

    indices: Array
    sparsity: float


def select_spectra(
    evidence: Evidence, settings: UnmixingSettings, progress: Progress, by_material: bool
) -> Selection:
    """Run DANSER at the λ of ``settings``, or double λ from the noise level until few are active.

    ``by_material`` damps the abundances, and keeps or drops a material's spectra together.
    """
    groups = evidence.groups if by_material else np.arange(len(evidence.groups))
    damping = evidence.damping if by_material else np.zeros(len(groups))
    spectra = evidence.adjusted
    start = NonNegativeAdmm(gram(spectra.T) + np.diag(damping + 1e-9))
    abundances = start.solve(matmul(spectra.T, evidence.pixels), _START_STEPS)
    sparsity, searching = settings.sparsity, settings.sparsity is None
    if sparsity is None:
        sparsity = evidence.subspace.noise_variance * PAPER_PIXELS ** (1 - settings.p / 2)
        settings = replace(
            settings,
            max_iterations=min(settings.max_iterations, _SEARCH_ITERATIONS),
            tolerance=max(settings.tolerance, _SEARCH_TOLERANCE),
        )
    for _ in range(_DOUBLINGS):
        problem = Problem(
            evidence.pixels, evidence.spectra, evidence.epsilon, sparsity, settings, groups, damping
        )
        solution = solve_fast(problem, abundances, progress, spectra)
        if searching and not len(active_rows(solution.abundances)):
            break
        abundances, spectra = solution.abundances, solution.adjusted
        active_count = len(set(groups[active_rows(abundances)]))
        if not searching or active_count <= evidence.subspace.dimension:
            break
        sparsity *= 2
    active = active_rows(abundances)
    return Selection(active[np.argsort(-squared_norms(abundances[active].T))], sparsity)
