"""The array type. Spectra are columns, as in the paper: bands by pixels, bands by spectra."""

from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Array = NDArray[Any]
else:
    # NDArray came with numpy 1.21.
    Array = np.ndarray

TINY = float(np.finfo(float).eps)  # keeps divisors from zero


def upper_quantile(values: Array, share: float) -> float:
    """The lowest of the values at or above a quantile. numpy 1.22 renamed its option for this."""
    return float(np.sort(values)[int(np.ceil(share * (len(values) - 1)))])


def take_columns(values: Array, indices: Array) -> Array:
    """A copy of some columns, made in the order in which they lie in memory."""
    if values.strides[0] < values.strides[1]:
        return values.T.take(indices, axis=0).T
    return values.take(indices, axis=1)
