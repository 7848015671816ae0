import pickle
import tracemalloc

import numpy as np
import pytest
from scipy.optimize import nnls

from danser.core.errors import Cancelled
from danser.core.solvers import active_set, pivoting
from danser.core.solvers.admm import SupportGuesser
from danser.core.solvers.nnls import NonNegativeSolver, carry_on
from danser.core.solvers.pivoting import PivotTable
from danser.core.solvers.subsystems import solve_on_support
from support.mixtures import LIBRARY, coherent_problem


def by_scipy(spectra, pixels):
    return np.array([nnls(spectra, pixel, maxiter=5000)[0] for pixel in pixels.T]).T


@pytest.mark.parametrize("spectra", [1, 3, 4, 12, 28])
@pytest.mark.parametrize("seed", range(3))
def test_abundances_equal_scipys(seed, spectra):
    library, pixels = coherent_problem(seed, spectra=spectra, pixels=400, noise=0.03)
    found = NonNegativeSolver(library).solve(pixels)
    np.testing.assert_allclose(found, by_scipy(library, pixels), atol=1e-7)


def test_single_precision_pixels_lose_little_on_a_coherent_library():
    library, random = LIBRARY.spectra[:, ::2], np.random.default_rng(0)
    pixels = library @ random.dirichlet(np.full(60, 0.2), 60).T + random.normal(0, 0.003, (210, 60))
    found = NonNegativeSolver(library).solve(pixels.astype(np.float32))
    np.testing.assert_allclose(found, by_scipy(library, pixels), atol=1e-4)


@pytest.mark.parametrize("spectra", [10, 60])
@pytest.mark.parametrize(
    ("ridge", "precision"), [(1e-4, np.float64), (1e-3, np.float64), (0.05, np.float32)]
)
def test_single_precision_serves_only_where_a_ridge_keeps_it_accurate(spectra, ridge, precision):
    library, pixels = coherent_problem(0, spectra=spectra, pixels=600)
    library[:, -1] = library[:, 0] + 1e-4
    stacked = np.vstack([library, ridge**0.5 * np.eye(spectra)])
    expected = by_scipy(stacked, np.pad(pixels, ((0, spectra), (0, 0))))
    solver, single = NonNegativeSolver(library, ridge), pixels.astype(np.float32)
    found = solver.solve(single)
    assert found.dtype == precision
    np.testing.assert_allclose(found, expected, atol=1e-4)
    in_parts = np.hstack([solver.solve(part) for part in np.split(single, [1, 30, 200], axis=1)])
    np.testing.assert_allclose(in_parts, expected, atol=1e-4)


def test_pixels_that_use_most_spectra_equal_scipys():
    library, random = coherent_problem(0, spectra=18)[0], np.random.default_rng(0)
    pixels = library @ random.dirichlet(np.ones(18), 300).T + random.normal(0, 1e-3, (30, 300))
    expected = by_scipy(library, pixels)
    assert 0.8 < np.mean(expected > 0) < 0.95
    np.testing.assert_allclose(NonNegativeSolver(library).solve(pixels), expected, atol=1e-7)


@pytest.mark.parametrize("count", [7, 3000])
def test_each_pixels_own_system_is_solved_whatever_the_sizes_beside_it(count):
    library, pixels = coherent_problem(0, spectra=25, pixels=count)
    support = np.random.default_rng(0).random((count, 25)) < np.linspace(0, 1, count)[:, None]
    found = solve_on_support(library.T @ library, pixels.T @ library, support, carry_on)
    assert not found[~support].any()
    for values, used, pixel in zip(found[1:], support[1:], pixels.T[1:]):
        np.testing.assert_allclose(
            values[used], np.linalg.pinv(library[:, used]) @ pixel, atol=1e-7
        )


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("count", [20, 600])
def test_more_spectra_than_bands_with_duplicates_and_zeros_reach_scipys_misfit(seed, count):
    library, pixels = coherent_problem(seed, bands=10, spectra=40, pixels=count, noise=0.03)
    library = np.column_stack([library, library[:, :3], np.zeros(10)])
    expected = ((pixels - library @ by_scipy(library, pixels)) ** 2).sum(axis=0)
    solver = NonNegativeSolver(library)
    np.testing.assert_allclose(solver.misfits(pixels), expected, atol=1e-10)
    assert solver.solve(pixels).min() >= 0


def test_a_ridge_equals_extra_rows():
    library, pixels = coherent_problem(0, spectra=25, pixels=300)
    ridge = np.linspace(0.01, 0.5, 25)
    stacked = np.vstack([library, np.diag(ridge**0.5)]), np.vstack([pixels, np.zeros((25, 300))])
    found = NonNegativeSolver(library, ridge).solve(pixels)
    np.testing.assert_allclose(found, by_scipy(*stacked), atol=1e-8)


def test_a_pull_on_the_sum_equals_an_extra_row():
    library, pixels = coherent_problem(0, spectra=25)
    stacked = np.vstack([library, np.full(25, 2)]), np.vstack([pixels, np.full(60, 2 * 0.8)])
    found = NonNegativeSolver(library, sum_weight=2, usual_sum=0.8).solve(pixels)
    np.testing.assert_allclose(found, by_scipy(*stacked), atol=1e-7)


def test_a_toll_equals_a_shift_of_each_pixel():
    library, pixels = coherent_problem(0)
    inverse = np.linalg.pinv(library)
    toll = np.linspace(0, 0.02, 10)
    shifted = pixels - (inverse.T @ toll / 2)[:, None]
    found = NonNegativeSolver(library, toll=toll).solve(pixels)
    np.testing.assert_allclose(found, by_scipy(library, shifted), atol=1e-7)


@pytest.mark.parametrize("spectra", [4, 20])
def test_the_sum_constraint_meets_its_optimality_conditions(spectra):
    library, pixels = coherent_problem(0, spectra=spectra)
    pixels *= np.linspace(0.6, 1.4, 60)
    found = NonNegativeSolver(library, sum_to_one=True).solve(pixels)
    gradient = library.T @ (library @ found - pixels)
    np.testing.assert_allclose(found.sum(axis=0), 1, atol=1e-4)
    # Every spectrum in use has the least gradient of all.
    assert ((gradient - gradient.min(axis=0))[found > 0] < 1e-6).all()


def test_pixels_that_nothing_fits_and_no_pixels_at_all():
    library, pixels = coherent_problem(0)
    assert not NonNegativeSolver(library).solve(-pixels).any()
    assert NonNegativeSolver(library).solve(pixels[:, :0]).shape == (10, 0)


def test_admm_guesses_all_but_a_few_of_the_spectra_in_use():
    library, pixels = coherent_problem(0, spectra=60, pixels=300)
    matrix, targets = library.T @ library + 0.02 * np.eye(60), pixels.T @ library
    used = NonNegativeSolver(library, 0.02).solve(pixels).T > 0
    guess = SupportGuesser(matrix, 1e-4).guess(targets, carry_on)
    assert np.count_nonzero(guess != used) < 0.2 * np.count_nonzero(used)


@pytest.mark.parametrize("ridge", [0, 0.01])
def test_thousands_of_spectra_meet_the_optimality_conditions_in_little_memory(ridge):
    library, pixels = coherent_problem(0, spectra=3000, pixels=4, noise=0.03)
    tracemalloc.start()
    try:
        found = NonNegativeSolver(library, ridge).solve(pixels)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 3000**2 * 8 / 4
    descent = library.T @ (pixels - library @ found) - ridge * found
    assert found.min() >= 0
    assert max(descent.max(), np.abs(descent[found > 0]).max()) < 1e-9


def test_a_solve_can_be_stopped():
    def check():
        raise Cancelled

    library, pixels = coherent_problem(0, spectra=40)
    with pytest.raises(Cancelled):
        NonNegativeSolver(library).solve(pixels, check)


@pytest.mark.parametrize("spectra", [1, 2, 5, 9])
@pytest.mark.parametrize("noise", [0, 0.003, 0.1])
def test_the_table_of_supports_settles_nearly_all_pixels_as_scipy_does(spectra, noise):
    library, pixels = coherent_problem(1, spectra=spectra, pixels=600, noise=noise)
    pixels[:, :spectra], pixels[:, -1] = library, 0
    matrix, targets, exact = library.T @ library, pixels.T @ library, by_scipy(library, pixels)
    table = pickle.loads(pickle.dumps(PivotTable(matrix)))
    assert table.pays_for(600)
    found, near = table.solve(np.linalg.solve(table.root, targets.T).T.copy())
    np.testing.assert_allclose(np.delete(found, near, 0), np.delete(exact.T, near, 0), atol=1e-7)
    assert not noise or len(near) < 30
    np.testing.assert_allclose(NonNegativeSolver(library).solve(pixels), exact, atol=1e-7)


@pytest.mark.parametrize(
    ("module", "rounds", "spectra"),
    [(pivoting, "_MOST_ROUNDS", 8), (active_set, "_BOLD_ROUNDS", 60)],
)
def test_pixels_that_the_quick_rounds_leave_are_finished_exactly(
    monkeypatch, module, rounds, spectra
):
    monkeypatch.setattr(module, rounds, 1)
    library, pixels = coherent_problem(0, spectra=spectra, pixels=400, noise=0.05)
    found = NonNegativeSolver(library).solve(pixels)
    np.testing.assert_allclose(found, by_scipy(library, pixels), atol=1e-7)
