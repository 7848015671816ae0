"""How much the default owes to having seen the scenes: its constants, chosen without each one."""

from __future__ import annotations

from contextlib import ExitStack
from unittest.mock import patch

import numpy as np

from . import crosslab, real_scenes
from .trials import run_all

# Constants from across the method, each with a value to either side of its own.
ALTERNATIVES = {
    "mismatch._CONTINUUM_LENGTH": (500.0, 2000.0),
    "mismatch._FEATURE_LENGTH": (30.0, 120.0),
    "mismatch._FEATURE_WEIGHT": (1.5, 6.0),
    "recursion._FLOOR": (0.15, 0.6),
    "recursion._MARGIN": (0.4, 1.0),
    "naming._TOLERATED_DOUBT": (0.33, 0.65),
    "endmembers._FEATURES_REACH": (1.5, 3.0),
    "endmembers._ALIKE_PER_PURE": (3, 10),
    "calibration._SUM_DEVIATION": (0.1, 0.25),
    "calibration._SHADE": (0.1, 0.4),
    "calibration.LEAST_CONTRAST": (0.6, 0.8),
    "unidentified._STRANGE_FEATURES": (0.05, 0.2),
}
_CROSSLAB = "Crosslab"
_CROSSLAB_SCENES = 10


def measure(quick: bool) -> dict:
    """Each constant is chosen alone, on the other sites. The site left out then gets them all."""
    cases = [*real_scenes.SCENES, _CROSSLAB]
    names = list(ALTERNATIVES)[: 1 if quick else None]
    settings = [{}, *({name: value} for name in names for value in ALTERNATIVES[name])]
    runs = run_all("Constants", _error, [(case, each) for each in settings for case in cases])
    errors = np.reshape(runs, (len(settings), len(cases)))
    sites = np.array([case.replace(",", "").split()[0] for case in cases])
    by_site = {site: np.log(errors[:, sites == site]).mean(axis=1) for site in sites}

    def chosen_without(site: str) -> dict:
        costs = np.mean([logs for other, logs in by_site.items() if other != site], axis=0)
        chosen = {}
        for name in names:
            rows = [0, *(row for row, each in enumerate(settings) if name in each)]
            chosen |= settings[rows[costs[rows].argmin()]]
        return chosen

    choices = [(case, chosen_without(site)) for case, site in zip(cases, sites)]
    return {
        case: {"as_shipped": shipped, "left_out": left_out, "changes": changes}
        for (case, changes), shipped, left_out in zip(
            choices, errors[0], run_all("Left out", _error, choices)
        )
    }


def _error(run: tuple[str, dict]) -> float:
    """A real scene's own measure, or 1 less the overlap of crosslab scenes."""
    case, constants = run
    with ExitStack() as stack:
        for name, value in constants.items():
            stack.enter_context(patch(f"danser.core.method.{name}", value))
        if case != _CROSSLAB:
            return real_scenes.run_default((case, {}))["error"]
        seeds = range(crosslab.FIRST_SEED, crosslab.FIRST_SEED + _CROSSLAB_SCENES)
        return 1 - np.mean([crosslab.run_default(seed)[0]["overlap"] for seed in seeds])
