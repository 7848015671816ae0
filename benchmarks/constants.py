"""How far each family's mean error moves when one of the method's constants is changed."""

from __future__ import annotations

from unittest.mock import patch

import numpy as np

from danser.core.method import constants
from danser.core.settings import Mixing

from .families import TUNING_SEEDS, case_names, cases_of, family_means
from .trials import Trial, run_all

FACTORS = (0.7, 1.4)


def measure(quick: bool) -> dict:
    names = [name for name in vars(constants) if name.isupper()][: 1 if quick else None]
    changes = [(names[0], 1.0), *((name, factor) for name in names for factor in FACTORS)]
    errors = run_all("Constants", _errors, [(case, changes) for case in case_names()])
    usual, *changed = (family_means(dict(zip(case_names(), each))) for each in zip(*errors))
    shifts = {
        f"{name} × {factor}": {family: round(means[family] - usual[family], 3) for family in usual}
        for (name, factor), means in zip(changes[1:], changed)
    }
    largest = {family: max(abs(each[family]) for each in shifts.values()) for family in usual}
    return {"usual": usual, "shifts": shifts, "largest": largest}


def _errors(run: tuple[str, list[tuple[str, float]]]) -> np.ndarray:
    """A case's error after each change. No constant affects the survey, so it is made once."""
    name, changes = run
    errors = []
    for case in cases_of(name, TUNING_SEEDS):
        is_valid = np.isfinite(case.image[0])
        is_scored = is_valid & np.isfinite(sum(case.truth.values()))
        inputs = case.image[:, is_valid], case.library, case.classes, case.wavelengths
        trial = Trial(*inputs, mixing=Mixing(int(case.intimate)))
        for constant, factor in changes:
            with patch.object(constants, constant, factor * getattr(constants, constant)):
                model = trial.fit().model
            maps = np.full((len(model.bands), *is_scored.shape), np.nan)
            maps[:, is_scored] = model.unmix(case.image[:, is_scored]).fractions
            errors.append(case.error(dict(zip(model.bands, maps))))
    return np.reshape(errors, (-1, len(changes))).mean(axis=0)
