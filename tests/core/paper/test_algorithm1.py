"""Algorithm 1, against the paper's formulas."""

from dataclasses import replace

import numpy as np
import pytest

from danser.core.paper.algorithm1 import PublishedProblem, objective, solve_published
from danser.core.paper.csr import solve_csr
from danser.core.progress import Progress
from danser.core.settings import UnmixingSettings
from support.mixtures import coherent_problem

EPSILON = 0.05


def problem_and_start(seed, pixels=60, **settings):
    library, pixels = coherent_problem(seed, pixels=pixels)
    library = library + np.random.default_rng(seed).normal(0, 0.012, library.shape)
    problem = PublishedProblem(pixels, library, EPSILON, 0.5, UnmixingSettings(**settings))
    return problem, solve_csr(pixels, library, 0.01, Progress())


def run(problem, start, iterations):
    settings = replace(problem.settings, max_iterations=iterations)
    return solve_published(replace(problem, settings=settings), start, Progress())


def algorithm_1(Y, D, C, lam, tau, p, mu, iterations):
    """The paper's listing, with its stacked matrices."""
    C, H, adjusted = C.copy(), D.copy(), D.copy()
    for _ in range(iterations):
        w = p / 2 * ((C**2).sum(axis=1) + tau) ** ((p - 2) / 2)
        stacked_Y = np.vstack([Y / np.sqrt(2), np.zeros_like(C)])
        stacked_H = np.vstack([H / np.sqrt(2), np.diag(np.sqrt(w * lam))])
        F, G = stacked_Y.T @ stacked_H, stacked_H.T @ stacked_H
        for k in range(len(C)):
            C[k] = np.maximum((F[:, k] - C.T @ G[:, k] + C[k] * G[k, k]) / G[k, k], 0)
        H = (mu * adjusted + Y @ C.T) @ np.linalg.inv(C @ C.T + mu * np.eye(len(C)))
        for k, (h, d) in enumerate(zip(H.T, D.T)):
            gap = np.linalg.norm(h - d)
            adjusted[:, k] = h if gap <= EPSILON else d + EPSILON * (h - d) / gap
    penalty = lam * (((C**2).sum(axis=1) + tau) ** (p / 2)).sum()
    return (
        C,
        adjusted,
        ((Y - H @ C) ** 2).sum() / 2 + mu / 2 * ((H - adjusted) ** 2).sum() + penalty,
    )


@pytest.mark.parametrize(("rows_held", "pixels"), [(128, 5000), (3, 5000), (3, 8)])
def test_the_published_solver_is_algorithm_1(monkeypatch, rows_held, pixels):
    monkeypatch.setattr("danser.core.paper.algorithm1._ROWS", rows_held)
    monkeypatch.setattr("danser.core.paper.algorithm1.PAPER_PIXELS", pixels)
    problem, start = problem_and_start(0, pixels=pixels, mu=300, p=0.6)
    solution = run(problem, start, 12)
    C, adjusted, value = algorithm_1(
        problem.pixels, problem.library, start, 0.5, 1e-6, 0.6, 300, 12
    )
    np.testing.assert_allclose(solution.abundances, C, atol=1e-10)
    np.testing.assert_allclose(solution.adjusted, adjusted, atol=1e-10)
    assert objective(problem, solution) == pytest.approx(value)
    assert (solution.iterations, solution.converged) == (12, False)


@pytest.mark.parametrize(
    ("seed", "settings"), [(0, {}), (1, {"mu": 10}), (2, {"tau": 1e-2}), (3, {"p": 0.9})]
)
def test_no_iteration_raises_the_objective_or_breaks_a_constraint(seed, settings):
    problem, start = problem_and_start(seed, tolerance=0, **settings)
    solutions = [run(problem, start, iterations) for iterations in range(1, 25)]
    values = [objective(problem, solution) for solution in solutions]
    assert (np.diff(values) <= 1e-12).all()
    assert values[-1] < values[0]
    for solution in solutions:
        assert solution.abundances.min() >= 0
        assert np.linalg.norm(solution.adjusted - problem.library, axis=0).max() <= EPSILON + 1e-12


def test_lambda_means_the_same_for_any_number_of_pixels():
    problem, start = problem_and_start(0, tau=1e-12, mu=100)
    tiled = replace(problem, pixels=np.tile(problem.pixels, 4))
    small, large = run(problem, start, 5), run(tiled, np.tile(start, 4), 5)
    np.testing.assert_allclose(large.abundances[:, :60], small.abundances, atol=1e-4)
