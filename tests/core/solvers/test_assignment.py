import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from danser.core.solvers.assignment import assign


@pytest.mark.parametrize("shape", [(0, 4), (3, 200), (6, 7), (5, 3)])
@pytest.mark.parametrize("seed", range(3))
def test_columns_equal_scipys_whether_or_not_rows_compete(shape, seed):
    costs = np.random.default_rng(seed).random(shape)
    np.testing.assert_array_equal(assign(costs), linear_sum_assignment(costs)[1])
