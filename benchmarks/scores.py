"""Scores that several benchmarks share."""

from __future__ import annotations

import numpy as np

from danser.core.settings import Method, SumToOne, UnmixingSettings

BASELINES = {
    "NNLS": UnmixingSettings(Method.NNLS),
    "FCLS": UnmixingSettings(Method.NNLS, SumToOne.CONSTRAIN),
}
_NINETY_PERCENT = 1.645


def coverage(errors: np.ndarray, deviations: np.ndarray) -> dict:
    """How often the truth is within 1.645 deviations, and their size against the errors'."""
    return {
        "coverage": float(np.mean(np.abs(errors) <= _NINETY_PERCENT * deviations)),
        "deviation_ratio": float(np.sqrt(np.mean(deviations**2) / np.mean(errors**2))),
    }


def errors_and_deviations(truth: dict, model: object, pixels: np.ndarray) -> np.ndarray:
    """Of every material that is true or mapped. One that was missed has no deviation."""
    found = model.unmix(pixels, deviations=True)
    maps = dict(zip(model.bands, np.stack([found.fractions, found.deviations], axis=1)))
    maps.pop("Unidentified", None)
    missed = np.zeros((2, pixels.shape[1]))
    both = np.array([maps.get(name, missed) for name in sorted({*truth, *maps})])
    both[:, 0] -= [truth.get(name, missed[0]) for name in sorted({*truth, *maps})]
    return both.transpose(1, 0, 2).reshape(2, -1)
