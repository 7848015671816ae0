"""Scenes mixed from one laboratory's minerals (JPL's), unmixed with another's library (USGS's)."""

from __future__ import annotations

from functools import cache

import numpy as np

from danser.core.settings import DOUBTFUL_CONFIDENCE
from danser.core.spectra.names import UNIDENTIFIED
from scripts import DATA

from .scores import BASELINES, coverage, errors_and_deviations
from .trials import Trial, load_library, run_all

# No rule or constant was chosen on these seeds.
FIRST_SEED = 1000
_PIXELS, _MINERALS, _SNR = 3000, 5, 40
_CONFIDENT = 0.9
_LEAST_SHARE = 0.01  # of the scene, for a baseline's material to count as named


@cache
def _classes(name: str) -> np.ndarray:
    return np.array(load_library(DATA / "crosslab" / name).materials(None))


def make_trial(seed: int, lacking: bool = False) -> tuple[Trial, dict]:
    """A scene and its true abundances. If ``lacking``, the library lacks the first mineral."""
    samples, library = (
        load_library(DATA / "crosslab" / f"{n}_minerals.csv") for n in ("jpl", "usgs")
    )
    random, kinds = np.random.default_rng(seed), _classes("jpl_minerals.csv")
    minerals = random.choice(np.unique(kinds), _MINERALS, replace=False).tolist()
    truth = dict(zip(minerals, random.dirichlet([0.4] * _MINERALS, _PIXELS).T))
    pixels = np.zeros((len(library.bands), _PIXELS))
    for mineral, shares in truth.items():
        own = samples.spectra[:, kinds == mineral]
        first, second = random.integers(own.shape[1], size=(2, _PIXELS))
        blend = random.random(_PIXELS)
        pixels += shares * (blend * own[:, first] + (1 - blend) * own[:, second])
    pixels *= random.uniform(0.7, 1.1, _PIXELS)
    pixels += random.normal(0, np.sqrt(np.mean(pixels**2)) * 10 ** (-_SNR / 20), pixels.shape)
    classes = _classes("usgs_minerals.csv")
    offered = (classes != minerals[0]) | (not lacking)
    offer = library.spectra[:, offered], classes[offered], library.bands.centres
    return Trial(pixels.astype(np.float32), *offer), truth


def score(truth: dict, maps: dict, named: set) -> dict:
    right = len(named & set(truth))
    overlap = sum(np.minimum(shares, maps.get(name, 0)).mean() for name, shares in truth.items())
    return {"recall": right / len(truth), "precision": right / len(named), "overlap": overlap}


def run_default(seed: int) -> tuple[dict, list, np.ndarray]:
    """The scores, each name's confidence and whether it is right, and errors with deviations."""
    trial, truth = make_trial(seed)
    model, names = trial.fit().model, trial.findings.names
    maps = trial.maps(model)
    scores = score(truth, maps, {name.material for name in names})
    scores["unidentified"] = float(np.mean(maps.get(UNIDENTIFIED, 0)))
    verdicts = [(name.confidence, name.material in truth) for name in names]
    return scores, verdicts, errors_and_deviations(truth, model, trial.pixels[:, :_PIXELS])


def run_lacking(seed: int) -> float:
    """The unidentified share of the pixels that the missing mineral fills by over 60%."""
    trial, truth = make_trial(seed, lacking=True)
    unidentified = trial.maps(trial.fit().model).get(UNIDENTIFIED, np.zeros(_PIXELS))
    return float(unidentified[next(iter(truth.values())) > 0.6].mean())


def measure(quick: bool) -> dict:
    seeds = range(FIRST_SEED, FIRST_SEED + (6 if quick else 100))
    scores, verdicts, errors = zip(*run_all("Crosslab", run_default, seeds))
    confidence, right = np.concatenate(verdicts).T
    bins = {"confident": confidence >= _CONFIDENT, "less sure": confidence < _CONFIDENT}
    bins["warned of"] = confidence < DOUBTFUL_CONFIDENCE
    results = {
        "scenes": len(seeds),
        "Default": {**_means(scores), **coverage(*np.hstack(errors))},
        "names_right": {
            k: [int(right[which].sum()), int(which.sum())] for k, which in bins.items()
        },
        "unidentified_where_lacking": np.mean(run_all("One mineral lacking", run_lacking, seeds)),
    }
    for name in BASELINES:
        cases = [(name, seed) for seed in seeds[: 1 if quick else 10]]
        results[name] = _means(run_all(name, _run_baseline, cases))
    return results


def _means(scores: list[dict]) -> dict:
    return {key: np.mean([each[key] for each in scores]) for key in scores[0]}


def _run_baseline(case: tuple[str, int]) -> dict:
    """On a tenth of the pixels, as the whole library is slow."""
    trial, truth = make_trial(case[1])
    model, count = trial.fit(BASELINES[case[0]], None).model, _PIXELS // 10
    maps = dict(zip(model.bands, model.unmix(trial.pixels[:, :count]).fractions))
    named = {name for name, shares in maps.items() if shares.mean() > _LEAST_SHARE}
    return score({name: shares[:count] for name, shares in truth.items()}, maps, named)
