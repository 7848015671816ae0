"""DANSER's objective, against its written formula."""

from dataclasses import replace

import numpy as np
import pytest

from danser.core.method.problem import pose
from danser.core.settings import Mismatch, PruningSettings
from danser.core.solvers.nnls import carry_on
from support.mixtures import rocks, simulated, variable_scene

SCENES = {
    "paper": lambda seed: simulated(seed=seed, width=10, height=10, mismatch=Mismatch.SMOOTH),
    "classes": lambda seed: variable_scene([30, 30, 30], seed),
    "diluted": lambda seed: rocks(seed, filler=0.5, count=100)[0],
}


def posed(scene, seed):
    evidence = SCENES[scene](seed).select(PruningSettings(keep=1)).evidence
    wanted = np.random.default_rng(seed).dirichlet(np.ones(len(evidence.materials)))
    return pose(evidence, np.arange(len(wanted)), wanted, 1, 1, carry_on)


def written_out(objective, state):
    shares = (state.uses + objective.prior) * (objective.prior > 0)
    with np.errstate(divide="ignore"):
        prices = np.where(shares > 0, -objective.price * np.log(shares / shares.sum()), 0)
    total = objective.prior @ prices
    for target, weight, explanations in zip(objective.targets.T, objective.weights, state.amounts):
        likelihood = 0
        for amounts in explanations[~np.isnan(explanations[:, 0])]:
            misfit = np.sum((target - state.adjusted @ amounts) ** 2)
            misfit += objective.blur[state.used] @ amounts**2
            fit = ((state.scale + misfit) / np.sqrt(state.scale)) ** -objective.sharpness
            likelihood += fit * np.exp(-prices[state.used][amounts > 0].sum())
        total -= weight * np.log(likelihood)
    moves = np.sum((state.adjusted - objective.library[:, state.used]) ** 2, axis=0)
    return total + objective.sharpness * np.sum(moves / objective.mobility[state.used])


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("scene", SCENES)
def test_no_round_raises_the_objective(scene, seed):
    problem = posed(scene, seed)
    objective = replace(problem.objective, parts=1 + np.arange(len(problem.lengths)) % 2)
    states = [problem.start]
    for _ in range(8):
        states.append(objective.lowered(states[-1], carry_on))
    values = [objective.value(state) for state in states]
    assert np.diff(values).max() < 1e-6 * abs(values[-1])
    assert values[-1] < values[0]
    assert np.nanmin(states[-1].amounts) >= 0


@pytest.mark.parametrize("scene", SCENES)
def test_the_value_is_the_written_formula(scene):
    problem = posed(scene, 0)
    state = problem.objective.lowered(problem.start, carry_on)
    assert problem.objective.value(state) == pytest.approx(written_out(problem.objective, state))


def test_with_equal_weights_and_a_large_scale_the_update_is_the_papers():
    """There the logarithm is linear: H = (XCᵀ + μD)(CCᵀ + μI)⁻¹, with μ = δ / σ²."""
    problem, scale, coupling = posed("paper", 0), 1e9, 0.3
    objective = replace(
        problem.objective,
        weights=np.ones(len(problem.objective.weights)),
        mobility=np.full(len(problem.lengths), scale / coupling),
    )
    state = problem.objective.explained(problem.start, carry_on)
    state = replace(state, scale=scale, amounts=state.amounts[:, :1])
    X, D, C = objective.targets, objective.library[:, state.used], state.amounts[:, 0].T
    expected = (X @ C.T + coupling * D) @ np.linalg.inv(C @ C.T + coupling * np.eye(len(C)))
    found = np.hstack([X, D]) @ objective.blend(state, np.ones(len(C), bool))
    np.testing.assert_allclose(found, expected, atol=1e-7)
