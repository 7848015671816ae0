"""Quick, seeded versions of the benchmarks' accuracy figures."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks import crosslab
from benchmarks.accuracy import CASES
from benchmarks.real_scenes import SCENES, open_real, run_default
from benchmarks.trials import SimulatedTrial, Trial, load_library
from danser.core.settings import Mixing

pytestmark = pytest.mark.usefixtures("data")


@pytest.mark.parametrize(
    ("case", "allowed"), [("DMER 20", 1), ("DMER 30", 0.5), ("smooth mismatch, DMER 15", 2)]
)
def test_the_papers_scene_comes_close_to_the_oracle(case, allowed):
    trials = [SimulatedTrial(replace(CASES[case], seed=seed)) for seed in range(5)]
    assert np.mean([trial.oracle_sre() - trial.default_sre() for trial in trials]) < allowed


@pytest.mark.parametrize("scene", ["Cuprite east", "Cuprite SWIR"])
def test_cuprite_gets_the_minerals_that_tetracorder_finds(scene):
    figures = run_default((scene, {}))
    assert figures["on_real_minerals"] >= 0.85
    assert figures["names"] <= 8
    assert 1 - figures["error"] >= 0.8


def test_cuprites_corrected_spectra_are_still_reflectance():
    assert open_real(*SCENES["Cuprite east"][0]).trial().fit().adjusted.min() > 0


def test_a_mineral_that_stands_for_the_background_draws_a_warning():
    trial = open_real(*SCENES["Cuprite east"][0], None, Mixing.INTIMATE).trial()
    trial.fit()
    assert any("Montmorillonite fills" in warning for warning in trial.progress.warnings)


@pytest.mark.parametrize(
    ("scene", "allowed"),
    [
        ("HySU, image spectra", 0.04),
        ("HySU, field spectra", 0.08),
        ("HySU, with absent", 0.2),
        ("Samson", 0.11),
        ("Potsdam", 0.16),
        ("Powders", 0.095),
    ],
)
def test_fractions_hold_on_real_scenes(scene, allowed):
    assert run_default((scene, {}))["error"] <= allowed


def test_potsdams_lakes_are_water_and_its_shade_is_not():
    scene = open_real(*SCENES["Potsdam"][0])
    trial = scene.trial()
    water, level = trial.maps(trial.fit().model)["water"], scene.pixels.mean(axis=0)
    assert np.nanmean(water[level < 0.01]) > 0.9
    assert np.nanmean(water[level > 0.08]) < 0.05


def test_potsdams_city_is_impervious_and_not_soil():
    trial = open_real(*SCENES["Potsdam"][0]).trial()
    maps = trial.maps(trial.fit().model)
    assert np.nanmean(maps["impervious"]) > 2 * np.nanmean(maps["soil"])


def test_another_laboratorys_minerals_are_named():
    scores = [crosslab.run_default(seed)[0] for seed in range(6)]
    means = {key: np.mean([each[key] for each in scores]) for key in scores[0]}
    assert means["recall"] >= 0.8
    assert means["precision"] >= 0.8
    assert means["overlap"] >= 0.65


def test_a_pyrite_that_is_lost_among_twelve_materials_is_named_in_a_warning():
    trial = SimulatedTrial(replace(CASES["12 materials"], seed=9))
    assert "Pyrite S26-8" in set(trial.true_maps) - set(trial.fit().model.bands)
    assert any("cannot resolve, such as Pyrite" in text for text in trial.progress.warnings)


@pytest.mark.parametrize("seed", [18, 22, 23])
def test_a_dull_spectrum_does_not_take_a_faint_materials_direction(seed):
    library, random = load_library(), np.random.default_rng(seed)
    true = random.choice(len(library), 9, replace=False)
    shares = np.vstack([random.dirichlet(np.ones(8), 40000).T, np.zeros(40000)])
    shares[:, :200] *= 0.9
    shares[8, :200] = 0.1
    pixels = library.spectra[:, true] @ shares + random.normal(0, 0.009, (224, 40000))
    trial = Trial(pixels, library.spectra, library.names, library.bands.centres)
    found = {name.material for name in trial.select().findings.names}
    assert found == {library.names[index] for index in true}


@pytest.mark.parametrize("seed", [25, 32])
def test_names_that_never_settle_do_not_spoil_the_rest(seed):
    trial = SimulatedTrial(replace(CASES["DMER 15"], seed=seed))
    found = {name.material for name in trial.select().findings.names}
    assert len(found & set(trial.true_maps)) >= 7
