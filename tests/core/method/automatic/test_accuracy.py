"""Quick, seeded versions of the benchmark's accuracy figures."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.accuracy import CASES
from benchmarks.real_scenes import main_materials, run_default
from benchmarks.trials import SimulatedTrial

pytestmark = pytest.mark.usefixtures("data")
VARIATIONS = [{}, {"seed": 1, "shuffle": True}, {"crop": 3}]


@pytest.mark.parametrize(
    ("case", "allowed"), [("DMER 20", 1.5), ("DMER 30", 1), ("smooth mismatch, DMER 15", 3)]
)
def test_the_papers_scene_comes_close_to_the_oracle(case, allowed):
    trials = [SimulatedTrial(replace(CASES[case], seed=seed)) for seed in range(5)]
    assert np.mean([trial.oracle_sre() - trial.default_sre() for trial in trials]) < allowed
    assert all(trial.holds_truth(trial.kept) and len(trial.kept) <= 80 for trial in trials)


@pytest.mark.parametrize(
    ("scene", "is_good"),
    [
        ("Samson", lambda figures: figures["rmse"] <= 0.12),
        ("Potsdam", lambda figures: figures["mae"] <= 0.17),
        ("Cuprite", lambda leads: min(leads.values()) > 0),
    ],
)
def test_real_scenes_are_accurate_and_stable(scene, is_good):
    runs = [run_default((scene, variation)) for variation in VARIATIONS]
    for figures, means in runs:
        assert is_good(figures), figures
        assert main_materials(means) == main_materials(runs[0][1])
