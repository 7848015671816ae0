from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import nnls

from danser.core.solvers.beam import BeamSearch
from danser.core.solvers.nnls import carry_on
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


@pytest.mark.parametrize("seed", range(3))
def test_a_ridge_is_a_row_of_its_own_for_each_spectrum(seed):
    search, targets = problem(seed)
    ridge = np.random.default_rng(seed).uniform(0, 0.01, 7)
    with_rows = replace(search, spectra=np.vstack([search.spectra, np.diag(np.sqrt(ridge))]))
    expected = with_rows.explain(np.pad(targets, ((0, 7), (0, 0))), carry_on)[:, 0]
    found = replace(search, ridge=ridge).explain(targets, carry_on)[:, 0]
    np.testing.assert_allclose(found, expected, atol=1e-8)
    assert not np.allclose(found, search.explain(targets, carry_on)[:, 0], atol=1e-3)
