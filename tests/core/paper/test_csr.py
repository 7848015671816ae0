import numpy as np
import pytest

from danser.core.paper.csr import solve_csr
from support.mixtures import coherent_problem


@pytest.mark.parametrize("sparsity", [0.05, 0.5])
@pytest.mark.parametrize("seed", range(3))
def test_the_solution_meets_the_optimality_conditions(seed, sparsity, progress):
    library, pixels = coherent_problem(seed)
    found = solve_csr(pixels, library, sparsity, progress, max_iterations=20000, tolerance=1e-10)
    descent = 2 * library.T @ (pixels - library @ found)
    norms = np.linalg.norm(found, axis=1)
    used = norms > 0
    assert found.min() >= 0
    assert (np.linalg.norm(np.maximum(descent[~used], 0), axis=1) <= sparsity + 1e-6).all()
    expected = sparsity * found[used] / norms[used, None]
    np.testing.assert_allclose(np.maximum(descent[used], 0), expected, atol=1e-6)
    assert (descent[found > 0] > -1e-6).all()


def test_the_default_tolerance_comes_close_to_the_optimum(progress):
    library, pixels = coherent_problem(0)
    exact = solve_csr(pixels, library, 0.1, progress, max_iterations=20000, tolerance=1e-10)
    np.testing.assert_allclose(solve_csr(pixels, library, 0.1, progress), exact, atol=2e-3)


def test_working_on_a_few_pixels_at_a_time_changes_nothing(monkeypatch, progress):
    library, pixels = coherent_problem(0, spectra=40, pixels=100)
    whole = solve_csr(pixels, library, 0.1, progress, 50)
    monkeypatch.setattr("danser.core.paper.csr._CHUNK_VALUES", 1)
    np.testing.assert_allclose(solve_csr(pixels, library, 0.1, progress, 50), whole, atol=1e-10)
