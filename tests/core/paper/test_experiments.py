"""Quick, seeded versions of the findings on the paper's experiments."""

import pytest

from benchmarks.illustrations import EXAMPLE_SPARSITY, Run, minima
from benchmarks.unmixing import estimate
from danser.core.settings import PAPER_DANSER_SPARSITY


@pytest.mark.usefixtures("data")
def test_the_examples_lambda_favours_a_dense_answer_over_the_true_one():
    found, true = minima(Run(EXAMPLE_SPARSITY))
    assert found["active"] > 30
    assert true["active"] == 6
    assert found["objective"] < true["objective"]


@pytest.mark.usefixtures("data")
def test_the_main_lambda_leaves_only_the_true_rows():
    found, _ = minima(Run(PAPER_DANSER_SPARSITY))
    assert found["active"] == found["true_and_active"] == 6


def test_an_interval_is_students():
    # The standard error is 1 / √3, and the tables give 4.303 for two degrees of freedom.
    assert estimate([1, 2, 3]) == pytest.approx({"mean": 2, "margin": 4.303 / 3**0.5}, rel=1e-3)
