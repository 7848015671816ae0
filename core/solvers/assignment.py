"""The cheapest way to give each row a column of its own."""

from __future__ import annotations

import numpy as np

from ..arrays import Array


def assign(costs: Array) -> Array:
    """Each row's column. If there are more rows than columns, the dearest rows are left out."""
    cheapest = costs.argmin(axis=1)
    if len(np.unique(cheapest)) == len(costs):
        return cheapest
    from scipy.optimize import linear_sum_assignment  # slow to import, and seldom needed

    return linear_sum_assignment(costs)[1]
