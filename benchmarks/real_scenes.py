"""Samson, Potsdam and Cuprite: the default beside three baselines, and its stability."""

from __future__ import annotations

import csv
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from osgeo import gdal

from danser.core.evaluation.metrics import compare
from danser.core.io.grid import Window
from danser.core.io.images.scene_source import SceneSource
from danser.core.jobs.requests import Inputs
from danser.core.jobs.survey import Survey, survey_scene
from danser.core.method.mixture import Model
from danser.core.progress import Progress
from danser.core.settings import Method, SumToOne, UnmixingSettings
from scripts import DATA

from .trials import Trial, run_all

MINERALS = ("alunite", "kaolinite", "montmorillonite")
_BASELINES = {
    "NNLS": UnmixingSettings(Method.NNLS),
    "FCLS": UnmixingSettings(Method.NNLS, SumToOne.CONSTRAIN),
    "CSR": UnmixingSettings(Method.CSR),
}


@dataclass(frozen=True)
class RealScene:
    """A scene as the plugin reads it: its valid ``pixels``, and where they are."""

    survey: Survey
    pixels: np.ndarray
    valid: np.ndarray

    def trial(self, seed: int = 0, crop: int = 0, shuffle: bool = False) -> Trial:
        """``crop`` leaves out the first rows, or of a single row as many hundredths."""
        rows = self.valid.sum(axis=1)
        skipped = rows[:crop].sum() if len(rows) > 1 else crop * rows[0] // 100
        order = np.arange(len(self.survey.materials))
        if shuffle:
            np.random.default_rng(seed).shuffle(order)
        library = self.survey.library.spectra[:, order], np.array(self.survey.materials)[order]
        return Trial(self.pixels[:, skipped:], *library, seed)

    def maps(self, model: Model) -> dict[str, np.ndarray]:
        maps = np.full((len(model.materials), *self.valid.shape), np.nan)
        maps[:, self.valid] = model.unmix(self.pixels).fractions
        return {name.lower(): values for name, values in zip(model.materials, maps)}


@cache
def open_real(image: str, library: str | Path, class_field: str | None = None) -> RealScene:
    inputs = Inputs(SceneSource(str(DATA / image)), str(DATA / library), class_field)
    survey = survey_scene(inputs, Progress())
    with survey.scene.reader() as reader:
        block = reader.read(Window(0, 0, survey.scene.grid.width, survey.scene.grid.height))
    return RealScene(survey, np.array(block.pixels), block.valid)


def samson_rmse(scene: RealScene, maps: dict) -> dict:
    reference = gdal.Open(str(DATA / "samson" / "reference.tif"))
    names = [reference.GetRasterBand(k + 1).GetDescription() for k in range(reference.RasterCount)]
    estimate = np.array([maps.get(name, np.zeros(scene.valid.shape)) for name in names])
    return {"rmse": compare(reference.ReadAsArray(), estimate).rmse}


def potsdam_error(scene: RealScene, maps: dict) -> dict:
    x, y, cover = np.loadtxt(DATA / "potsdam" / "reference_points.csv", delimiter=",", skiprows=1).T
    left, width, _, top, _, height = scene.survey.scene.grid.geotransform
    estimate = maps["vegetation"][
        ((y - top) // height).astype(int), ((x - left) // width).astype(int)
    ]
    return {"mae": compare(cover, estimate).mae}


def cuprite_leads(scene: RealScene, maps: dict) -> dict:
    """By how much each mineral's mean in its own region exceeds that of any other material."""
    with (DATA / "cuprite" / "swir_regions_labels.csv").open(encoding="utf-8") as file:
        labels = np.array([row["mineral"] for row in csv.DictReader(file)])
    leads = {}
    for mineral in MINERALS:
        means = {name: values[0, labels == mineral].mean() for name, values in maps.items()}
        leads[mineral] = means.pop(mineral, 0.0) - max(means.values())
    return leads


SCENES: dict[str, tuple[tuple, Callable[[RealScene, dict], dict]]] = {
    "Samson": (("samson/image.tif", "samson/library.csv"), samson_rmse),
    "Potsdam": (("potsdam/image.tif", "potsdam/library_berlin.sli", "level_1"), potsdam_error),
    "Cuprite": (("cuprite/swir_regions.tif", "cuprite/usgs_minerals"), cuprite_leads),
}


def run_default(case: tuple[str, dict]) -> tuple[dict, dict]:
    """The figures of one scene under one variation, and each material's mean abundance."""
    files, judge = SCENES[case[0]]
    scene = open_real(*files)
    maps = scene.maps(scene.trial(**case[1]).fit(UnmixingSettings()))
    return judge(scene, maps), {name: np.nanmean(values) for name, values in maps.items()}


def measure(quick: bool) -> dict:
    count = 2 if quick else 10
    variations = {
        "seed": [{"seed": seed} for seed in range(count)],
        "crop": [{"crop": rows + 1} for rows in range(count)],
        "shuffle": [{"shuffle": True}],
    }
    results: dict = {}
    for name in SCENES:
        cases = [(name, baseline) for baseline in _BASELINES]
        results[name] = dict(zip(_BASELINES, run_all(f"{name}, baselines", _run_baseline, cases)))
        results[name]["Default"], default_means = run_default((name, {}))
        results[name]["means"] = default_means
        for kind, options in variations.items():
            runs = run_all(f"{name}, by {kind}", run_default, [(name, o) for o in options])
            figures = {key: [run[0][key] for run in runs] for key in runs[0][0]}
            results[name][kind] = {
                **{key: [min(values), max(values)] for key, values in figures.items()},
                **_spread([default_means, *(means for _, means in runs)]),
            }
    return results


def main_materials(means: dict) -> list[str]:
    """The three most abundant, by name."""
    return sorted(sorted(means, key=means.get)[-3:])


def _spread(runs: list[dict]) -> dict:
    names = {name for means in runs for name in means}
    return {
        "main_materials": sorted({", ".join(main_materials(means)) for means in runs}),
        "widest_range_of_a_mean": max(np.ptp([m.get(name, 0) for m in runs]) for name in names),
    }


def _run_baseline(case: tuple[str, str]) -> dict:
    """Baselines get the whole library."""
    files, judge = SCENES[case[0]]
    scene = open_real(*files)
    whole = np.arange(len(scene.survey.materials))
    return judge(scene, scene.maps(scene.trial().fit(_BASELINES[case[1]], whole)))
