import math
from dataclasses import astuple

import numpy as np
import pytest

from danser.core.evaluation.metrics import compare


def test_each_figure_on_a_worked_example():
    accuracy = compare(np.array([0.0, 1.0]), np.array([0.1, 0.7]))
    assert astuple(accuracy) == pytest.approx((10, math.sqrt(0.05), 0.2, -0.1, 0.8))


def test_a_perfect_estimate_of_a_constant():
    accuracy = compare(np.full(3, 0.1), np.full(3, 0.1))
    assert accuracy.sre == math.inf
    assert math.isnan(accuracy.r_squared)
