"""The array type. Spectra are columns, as in the paper: bands by pixels, bands by spectra."""

from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Array = NDArray[Any]
else:
    # NDArray came with numpy 1.21.
    Array = np.ndarray


def upper_quantile(values: Array, share: float) -> float:
    """The lowest of the values at or above a quantile. numpy 1.22 renamed its option for this."""
    return float(np.sort(values)[int(np.ceil(share * (len(values) - 1)))])
