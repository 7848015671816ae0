from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import nnls

from danser.core.solvers.beam import BeamSearch
from danser.core.solvers.nnls import carry_on, solve_one
from danser.core.solvers.projections import unit_columns
from support.mixtures import coherent_problem


def problem(seed):
    library, pixels = coherent_problem(seed, spectra=7, pixels=12)
    prices = np.random.default_rng(seed).uniform(0.5, 2, 7)
    return BeamSearch(unit_columns(library), prices, 7, 1e-5, 35), unit_columns(pixels)


def cost(search, target, amounts):
    misfit = np.sum((target - search.spectra @ amounts) ** 2)
    return search.sharpness * np.log(search.floor + misfit) + search.prices[amounts > 0].sum()


@pytest.mark.parametrize("seed", range(4))
def test_a_wide_beam_finds_what_trying_every_subset_finds(seed):
    search, targets = problem(seed)
    subsets = [list(each) for size in range(1, 8) for each in combinations(range(7), size)]
    for target, found in zip(targets.T, search.explain(targets, carry_on)):
        costs = []
        for subset in subsets:
            amounts = np.zeros(7)
            amounts[subset] = nnls(search.spectra[:, subset], target)[0]
            costs.append(cost(search, target, amounts))
        assert cost(search, target, found[0]) == pytest.approx(min(costs), abs=1e-6)


@pytest.mark.parametrize("seed", range(4))
def test_explanations_are_distinct_least_squares_fits_from_the_best_down(seed):
    search, targets = problem(seed)
    for target, found in zip(targets.T, search.explain(targets, carry_on)):
        found = found[~np.isnan(found[:, 0])]
        assert len(np.unique(found > 0, axis=0)) == len(found) > 1
        assert np.diff([cost(search, target, amounts) for amounts in found]).min() > -1e-6
        pulls = (target - found @ search.spectra.T) @ search.spectra
        assert found.min() >= 0
        assert np.abs(pulls[found > 0]).max() < 1e-9


@pytest.mark.parametrize("spectra", [5, 80])
def test_one_target_is_solved_as_scipy_solves_it(spectra):
    library, pixels = map(unit_columns, coherent_problem(0, spectra=spectra, pixels=1))
    assert solve_one(library, pixels)[:, 0] == pytest.approx(
        nnls(library, pixels[:, 0])[0], abs=1e-6
    )


@pytest.mark.parametrize("seed", range(3))
def test_a_barred_spectrum_is_as_good_as_absent_for_that_target_alone(seed):
    random = np.random.default_rng(seed)
    spectra = random.random((12, 6))
    targets, allowed = spectra @ random.random((6, 6)), ~np.eye(6, dtype=bool)
    found = BeamSearch(spectra, np.ones(6), 7, 1e-6, 4).explain(targets, carry_on, allowed)[:, 0]
    for k, own in enumerate(allowed):
        search = BeamSearch(spectra[:, own], np.ones(5), 7, 1e-6, 4)
        alone = search.explain(targets[:, [k]], carry_on)[0, 0]
        np.testing.assert_allclose(found[k], np.insert(alone, k, 0), atol=1e-9)
