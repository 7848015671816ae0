"""The defaults on simulated scenes: SRE against the oracle, and the deviations' coverage."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from danser.core.settings import Mismatch, SimulationSettings, SumToOne, UnmixingSettings

from .scores import coverage, errors_and_deviations
from .trials import SimulatedTrial, run_all

# No constant was chosen on these seeds.
FIRST_SEED = 1000
_COVERAGE_PIXELS = 500
CASES = {
    "DMER 20": SimulationSettings(dmer=20),
    "DMER 30": SimulationSettings(dmer=30),
    "smooth mismatch, DMER 15": SimulationSettings(dmer=15, mismatch=Mismatch.SMOOTH),
    "DMER 15": SimulationSettings(dmer=15),
    "DMER 40": SimulationSettings(dmer=40),
    "SNR 25": SimulationSettings(snr=25),
    "12 materials": SimulationSettings(material_count=12),
}


def measure(quick: bool) -> dict:
    seeds = range(FIRST_SEED, FIRST_SEED + (4 if quick else 100))
    results = {}
    for name, settings in CASES.items():
        cases = [replace(settings, seed=seed) for seed in seeds]
        gaps, oracles, right, errors = zip(*run_all(name, _trial, cases))
        results[name] = {
            "scenes": len(cases),
            "oracle_sre": np.mean(oracles),
            "gap": np.mean(gaps),
            "median_gap": np.median(gaps),
            "worst_gap": max(gaps),
            "exactly_the_true_names": np.mean(right),
            **coverage(*np.hstack(errors)),
        }
    return results


def _trial(settings: SimulationSettings) -> tuple:
    trial = SimulatedTrial(settings)
    model = trial.fit(UnmixingSettings(sum_to_one=SumToOne.OFF)).model
    truth = {name: shares[:_COVERAGE_PIXELS] for name, shares in trial.true_maps.items()}
    rescaled = replace(model, sum_to_one=SumToOne.RESCALE)
    errors = errors_and_deviations(truth, rescaled, trial.pixels[:, :_COVERAGE_PIXELS])
    oracle = trial.oracle_sre()
    return oracle - trial.model_sre(model), oracle, set(model.bands) == set(truth), errors
