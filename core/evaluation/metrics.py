"""How close estimated abundances are to reference ones."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array

# Nine normal errors in ten lie within this many standard deviations.
COVERED_DEVIATIONS = 1.645


@dataclass(frozen=True)
class Accuracy:
    """``sre`` is the signal to reconstruction error in dB; ``bias`` is estimate less truth."""

    sre: float
    rmse: float
    mae: float
    bias: float
    r_squared: float


@dataclass(frozen=True)
class Calibration:
    """How well standard deviations describe the errors. Ideally these are 0.9 and 1.

    ``coverage`` is the share of errors within ``COVERED_DEVIATIONS``, and ``deviation_ratio`` the
    deviations' root mean square over the errors'.
    """

    coverage: float
    deviation_ratio: float


def compare(reference: Array, estimate: Array) -> Accuracy:
    """Compare arrays of one shape. R² is NaN where the reference is constant."""
    reference = np.asarray(reference, np.float64)
    errors = estimate - reference
    squared_error, variance = np.mean(errors**2), np.var(reference)
    with np.errstate(divide="ignore", invalid="ignore"):
        sre = 10 * np.log10(np.mean(reference**2) / squared_error)
    return Accuracy(
        sre=float(sre),
        rmse=float(np.sqrt(squared_error)),
        mae=float(np.mean(np.abs(errors))),
        bias=float(np.mean(errors)),
        r_squared=float(1 - squared_error / variance) if np.ptp(reference) else float("nan"),
    )
