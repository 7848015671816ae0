import numpy as np
import pytest
from scipy.optimize import nnls

from danser.core.errors import DanserError
from danser.core.paper.algorithm1 import PublishedProblem, scale_sparsity, solve_published
from danser.core.paper.csr import solve_csr
from danser.core.progress import Progress
from danser.core.settings import (
    Method,
    PruningSettings,
    Residue,
    SubspaceSettings,
    SumToOne,
    UnmixingSettings,
)
from support.mixtures import altered, simulated

TRIAL = simulated(width=20, height=25)
BEST = PruningSettings(keep=12)
KEPT = TRIAL.best(Residue.RMUSIC, 12)
PIXELS, SPECTRA = TRIAL.pixels.astype(float), TRIAL.spectra[:, KEPT]


def abundances(method, sum_to_one=SumToOne.OFF, **settings):
    """One row for each kept spectrum."""
    model = TRIAL.fit(UnmixingSettings(method, sum_to_one, **settings), BEST).model
    found = dict(zip(model.bands, model.unmix(PIXELS).fractions))
    return np.array([found.get(name, np.zeros(500)) for name in TRIAL.materials[KEPT]])


def test_nnls_uses_the_library_as_it_is():
    expected = np.array([nnls(SPECTRA, pixel)[0] for pixel in PIXELS.T]).T
    np.testing.assert_allclose(abundances(Method.NNLS), expected, atol=1e-6)


def test_csr_pixel_by_pixel_equals_csr_on_the_whole_scene():
    expected = solve_csr(PIXELS, SPECTRA, scale_sparsity(2, 500, 1), Progress(), 5000, 1e-8)
    np.testing.assert_allclose(abundances(Method.CSR, sparsity=2), expected, atol=3e-3)


def algorithm_1(**settings):
    """Rows are swept from the darkest spectrum to the brightest, whatever the library's order."""
    order = np.argsort(np.linalg.norm(SPECTRA, axis=0))
    spectra, settings = SPECTRA[:, order], UnmixingSettings(**settings)
    problem = PublishedProblem(
        PIXELS, spectra, TRIAL.residues().epsilon, settings.sparsity, settings
    )
    start = solve_csr(PIXELS, spectra, scale_sparsity(0.1, 500, 1), Progress())
    return problem, solve_published(problem, start, Progress()), np.argsort(order)


def test_the_published_method_maps_a_small_scene_with_algorithm_1s_own_abundances():
    settings = {"sparsity": 0.5, "max_iterations": 30}
    _, solution, rows = algorithm_1(**settings)
    found = abundances(Method.PUBLISHED_DANSER, **settings)
    used = found.any(axis=1)
    np.testing.assert_allclose(found[used], solution.abundances[rows][used], atol=1e-6)
    assert solution.abundances[rows][~used].max(initial=0) < 0.02


def test_other_pixels_are_solved_exactly_with_algorithm_1s_final_weights():
    settings = {"sparsity": 0.5, "mu": 100, "max_iterations": 30}
    problem, solution, rows = algorithm_1(**settings)
    ridge = problem.ridge((solution.abundances**2).sum(axis=1))
    stacked, pixel = np.vstack([solution.slack, np.diag(np.sqrt(ridge))]), 0.9 * PIXELS[:, :1]
    expected = nnls(stacked, np.append(pixel, np.zeros(12)))[0][rows]
    model = TRIAL.fit(
        UnmixingSettings(Method.PUBLISHED_DANSER, SumToOne.OFF, **settings), BEST
    ).model
    found = dict(zip(model.bands, model.unmix(pixel).fractions[:, 0]))
    found = [found.get(name, 0) for name in TRIAL.materials[KEPT]]
    np.testing.assert_allclose(found, expected, atol=2e-3)


@pytest.mark.parametrize("method", [Method.DANSER, Method.PUBLISHED_DANSER])
def test_spectra_move_but_no_farther_than_a_set_epsilon(method):
    settings = UnmixingSettings(method, mu=100, max_iterations=100)
    fit = TRIAL.fit(settings, BEST, subspace=SubspaceSettings(epsilon=0.02))
    moves = np.linalg.norm(fit.adjusted - TRIAL.spectra[:, fit.indices], axis=0)
    assert 0.01 < moves.max() <= 0.02 + 1e-9


def test_nnls_sets_shade_aside_unless_the_sum_is_constrained():
    trial = altered(TRIAL, extra={"shade": np.full(210, 0.001)})
    constrained = trial.fit(UnmixingSettings(Method.NNLS, SumToOne.CONSTRAIN), None)
    assert "shade" in constrained.model.bands
    assert not trial.progress.warnings
    assert "shade" not in trial.fit(UnmixingSettings(Method.NNLS), None).model.bands
    assert "shade" in trial.progress.warnings[0]


def test_rescaling_divides_and_constraining_refits():
    free = abundances(Method.NNLS)
    rescaled = abundances(Method.NNLS, SumToOne.RESCALE)
    constrained = abundances(Method.NNLS, SumToOne.CONSTRAIN)
    np.testing.assert_allclose(rescaled, free / free.sum(axis=0), atol=1e-6)
    np.testing.assert_allclose(constrained.sum(axis=0), 1, atol=1e-6)
    misfits = [((PIXELS - SPECTRA @ c) ** 2).sum() for c in (free, constrained, rescaled)]
    assert misfits[0] < misfits[1] < misfits[2]


def test_a_lambda_that_leaves_nothing_is_an_error():
    with pytest.raises(DanserError, match="No spectrum is left at LAMBDA"):
        abundances(Method.CSR, sparsity=1e9)
