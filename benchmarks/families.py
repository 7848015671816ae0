"""The five families of cases: errors beside NNLS and FCLS, stability, and the claims made.

The cases and their scores lie beside the data, in the folder ``benchmark``.
"""

from __future__ import annotations

import json
import logging
import sys
from functools import cache
from importlib import import_module
from types import ModuleType

import numpy as np

from scripts import DATA

from .trials import run_all

FOLDER = DATA.parent / "benchmark"
TUNING_SEEDS, FRESH_SEEDS = range(6), range(50, 56)
_SURE = 0.9
_BASELINES = ("nnls", "fcls")


@cache
def load_scoring() -> ModuleType:
    logging.disable(logging.WARNING)
    sys.dont_write_bytecode, project = True, sys.modules["danser"]
    sys.path.insert(0, str(FOLDER))
    scoring = import_module("run")
    sys.modules["danser"] = project  # it loads the project again
    return scoring


@cache
def _suite(seeds: range) -> dict:
    scoring = load_scoring()
    return scoring.measured_suite() | scoring.mixed_suite(seeds, scoring.mixed.jpl_samples())


@cache
def cases_of(name: str, seeds: range) -> list:
    return _suite(seeds)[name]()


def case_names() -> list[str]:
    return list(_suite(TUNING_SEEDS))


def error_of(name: str, seeds: range) -> float:
    default = load_scoring().methods.default
    return float(np.mean([case.error(default(case)) for case in cases_of(name, seeds)]))


def baseline_errors(method: str) -> dict[str, float]:
    return json.loads((FOLDER / "reference.json").read_text())[method]


def least_squares_error(name: str) -> float:
    """Of the better of NNLS and FCLS."""
    return min(baseline_errors(method)[name] for method in _BASELINES)


def family_means(errors: dict[str, float]) -> dict[str, float]:
    return load_scoring().family_means(errors)


def measure(quick: bool) -> dict:
    """The constants were chosen with all measured cases in view, and on the tuning seeds."""
    names = case_names()[:: 6 if quick else 1]
    errors = dict(zip(names, run_all("Errors", _error, [(n, TUNING_SEEDS) for n in names])))
    mixed = [name for name in names if name.startswith(("district", "paper"))]
    fresh = dict(zip(mixed, run_all("Fresh seeds", _error, [(n, FRESH_SEEDS) for n in mixed])))
    behind = {name: errors[name] - least_squares_error(name) for name in names}
    moved = np.concatenate(run_all("Stability", _shifts, names))
    return {
        "errors": errors,
        "means": {"default": family_means(errors), "fresh seeds": family_means(fresh)}
        | {method: family_means(baseline_errors(method)) for method in _BASELINES},
        "furthest_behind": max(behind.items(), key=lambda item: item[1]),
        "map_moved": {"mean": moved.mean(), "worst": moved.max()},
        **_claims(names),
    }


def _claims(names: list[str]) -> dict:
    found = {name: each for name, each in zip(names, run_all("Claims", _claim, names)) if each}
    covered, width = np.mean([np.mean([c[:2] for c in each], axis=0) for each in found.values()], 0)
    real = [claims for name, each in found.items() if "paper" not in name for claims in each]
    confidence, is_there = np.concatenate([claims[2] for claims in real]).T
    sure = confidence >= _SURE
    return {"covered": covered, "width": width, "sure": sure.mean(), "there": is_there[sure].mean()}


def _error(run: tuple[str, range]) -> float:
    return error_of(*run)


def _shifts(name: str) -> list[float]:
    scoring = load_scoring()
    case = cases_of(name, TUNING_SEEDS)[0]
    return list(scoring.checks.shifts(scoring.methods.default, case).values())


def _claim(name: str) -> list[tuple]:
    cases = cases_of(name, TUNING_SEEDS)
    return [load_scoring().checks.claims(case) for case in cases if case.kind == "fractions"]
