"""Figures gathered block by block equal those of the whole."""

from dataclasses import astuple

import numpy as np
import pytest

from danser.core.evaluation.accuracy import assess
from danser.core.evaluation.metrics import compare


def test_blocks_of_any_size_give_the_figures_of_the_whole():
    random = np.random.default_rng(0)
    reference = np.sort(random.random((2, 9000)))
    estimate = 0.9 * reference + random.normal(0, 0.05, reference.shape)
    estimate[:, :10] = reference[1, 10:30] = np.nan
    cuts = [5, 700, 701, 6000]
    result = assess("ab", zip(np.split(reference, cuts, 1), np.split(estimate, cuts, 1)))
    known = ~np.isnan(reference + estimate)
    parts = [(reference[k, known[k]], estimate[k, known[k]]) for k in (0, 1)]
    parts.append((reference[known], estimate[known]))
    for comparison, (truths, estimates) in zip([*result.materials, result.overall], parts):
        assert astuple(comparison.accuracy) == pytest.approx(astuple(compare(truths, estimates)))
        assert comparison.count == len(truths)
        assert comparison.pairs.shape == (2, 4000) and np.ptp(comparison.pairs[0]) > 0.99
        assert set(zip(*comparison.pairs)) <= set(zip(truths, estimates))
    assert result.sample_count == 8990


def test_a_constant_reference_has_no_r_squared_and_no_samples_have_no_result():
    blocks = [(np.full((1, n), 0.1), np.full((1, n), 0.2)) for n in (3, 7)]
    assert np.isnan(assess("a", blocks).overall.accuracy.r_squared)
    assert assess("a", [(np.full((1, 3), np.nan), np.ones((1, 3)))]) is None


def test_a_single_block_has_an_r_squared():
    reference = np.array([[0.1, 0.5, 0.9]])
    assert assess("a", [(reference, reference)]).overall.accuracy.r_squared == 1
