"""Quick, seeded versions of the benchmarks' accuracy figures."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import danser
from benchmarks import crosslab
from benchmarks.accuracy import CASES
from benchmarks.real_scenes import SCENES, open_real, run_baseline, run_default
from benchmarks.scores import BASELINES
from benchmarks.trials import SimulatedTrial, load_library
from support.jobs import read_maps
from support.mixtures import altered, unmixed

pytestmark = pytest.mark.usefixtures("data")


@pytest.mark.parametrize(
    ("case", "allowed"), [("DMER 20", 1), ("DMER 30", 0.5), ("smooth mismatch, DMER 15", 2)]
)
def test_the_papers_scene_comes_close_to_the_oracle(case, allowed):
    trials = [SimulatedTrial(replace(CASES[case], seed=seed)) for seed in range(5)]
    assert np.mean([trial.oracle_sre() - trial.default_sre() for trial in trials]) < allowed


@pytest.mark.parametrize("scene", [name for name in SCENES if not name.startswith("Cuprite")])
def test_a_real_scene_is_not_far_behind_least_squares(scene):
    least = min(run_baseline((scene, method))["error"] for method in BASELINES)
    assert run_default((scene, {}))["error"] <= least + 0.08


WEAK_MIXTURES = pytest.mark.xfail(reason="silica gets as much as weak mixtures with mica do")


@pytest.mark.parametrize(
    ("scene", "mineral"),
    [
        ("Cuprite east", "alunite"),
        ("Cuprite east", "kaolinite"),
        ("Cuprite SWIR", "alunite"),
        pytest.param("Cuprite SWIR", "kaolinite", marks=WEAK_MIXTURES),
    ],
)
def test_cuprites_minerals_lie_where_tetracorder_has_them(scene, mineral):
    assert cached_figures(scene)[f"auc_{mineral}"] >= 0.8


@cache
def cached_figures(scene):
    return run_default((scene, {}))


def test_cuprites_corrected_spectra_are_still_reflectance():
    assert open_real(*SCENES["Cuprite east"][0]).trial().fit().adjusted.min() > 0


def test_grouping_cuprites_library_by_name_changes_its_minerals_little(data, tmp_path):
    def minerals(class_field):
        files = *(data / name for name in SCENES["Cuprite east"][0]), tmp_path / "out.tif"
        danser.unmix_files(*files, class_field=class_field)
        maps = read_maps(files[2]).items()
        return [sum(v for n, v in maps if n.startswith(each)) for each in ("Alunite", "Kaolinite")]

    for by_class, by_name in zip(minerals("class"), minerals("name")):
        assert np.abs(by_name - by_class).sum() < 0.3 * by_class.sum()


def test_potsdams_lakes_are_mostly_water_and_its_city_is_impervious():
    scene = open_real(*SCENES["Potsdam"][0])
    trial = scene.trial()
    maps, level = trial.maps(trial.fit().model), scene.pixels.mean(axis=0)
    is_water = np.argmax(list(maps.values()), axis=0) == list(maps).index("water")
    assert is_water[level < 0.01].mean() > 0.95
    assert is_water[level > 0.08].mean() < 0.05
    assert np.nanmean(maps["impervious"]) > 2 * np.nanmean(maps["soil"])


def test_another_laboratorys_minerals_are_named_and_the_confident_names_are_right():
    scores, verdicts, _ = zip(*(crosslab.run_default(seed) for seed in range(6)))
    confidence, is_right = np.concatenate(verdicts).T
    assert np.mean([each["recall"] for each in scores]) >= 0.8
    assert is_right[confidence >= 0.9].mean() >= 0.93


def test_pruning_and_then_unmixing_cuprite_gives_the_maps_of_one_run(data, tmp_path):
    image, library = (data / name for name in SCENES["Cuprite east"][0])
    danser.prune_files(image, library, tmp_path / "kept.csv")
    runs = (library, danser.PruningSettings()), (tmp_path / "kept.csv", None)
    whole, apart = (
        danser.unmix_files(image, spectra, tmp_path / "out.tif", pruning=pruning)
        for spectra, pruning in runs
    )
    assert {m.name: m.mean for m in apart.materials} == pytest.approx(
        {m.name: m.mean for m in whole.materials}, abs=0.05
    )


def test_no_absent_mineral_that_joins_berlins_library_takes_much_of_potsdam(data):
    trial, minerals = open_real(*SCENES["Potsdam"][0]).trial(), load_library()
    order = np.argsort(minerals.bands.centres)
    for spectrum in minerals.spectra[order, ::42].T:
        added = np.interp(trial.wavelengths, minerals.bands.centres[order], spectrum)
        maps = unmixed(altered(trial, trial.pixels[:, ::4], {"absent": added}))
        assert np.nanmean(maps.get("absent", 0)) < 0.08
