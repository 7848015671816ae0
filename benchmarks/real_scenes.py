"""Real scenes with outside truth: the default beside NNLS and FCLS, and its stability."""

from __future__ import annotations

import csv
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

import numpy as np
from osgeo import gdal
from scipy.stats import rankdata

from danser.core.evaluation.metrics import compare
from danser.core.io.grid import Window
from danser.core.io.images.scene_source import SceneSource
from danser.core.jobs.steps.inputs_and_outputs import Inputs
from danser.core.jobs.steps.opening import Matched, open_library, open_source
from danser.core.mixture.model import Model
from danser.core.progress import Progress
from danser.core.settings import Mixing
from danser.core.spectra.names import UNIDENTIFIED
from scripts import DATA

from .scores import BASELINES, coverage
from .trials import Quiet, Trial, run_all

USGS_ZIP = "usgs/ASCIIdata_splib07a.zip"
COUNTED_AS = {
    **dict.fromkeys(("halloysite", "dickite", "nacrite"), "kaolinite"),
    **dict.fromkeys(("illite", "paragonite"), "muscovite"),
}
_AT_CUPRITE = {
    *("alunite", "kaolinite", "muscovite", "montmorillonite", "jarosite"),
    *("chalcedony", "opal", "quartz", "calcite", "dolomite", "hematite", "goethite"),
}
_HYSU_PIXEL_AREA = 0.49


@dataclass(frozen=True)
class RealScene:
    """A scene as the plugin reads it: its valid ``pixels``, and where they are."""

    matched: Matched
    materials: tuple[str, ...]
    pixels: np.ndarray
    valid: np.ndarray
    mixing: Mixing

    def trial(self, seed: int = 0, crop: int = 0) -> Trial:
        """``crop`` leaves out that many hundredths of the pixels, and the library is shuffled."""
        library = self.matched.library
        order = np.random.default_rng(seed).permutation(len(library))
        pixels = self.pixels[:, crop * self.pixels.shape[1] // 100 :]
        shuffled = library.spectra[:, order], np.array(self.materials)[order]
        return Trial(pixels, *shuffled, library.bands.centres, seed, self.mixing)

    def maps(self, model: Model, deviations: bool = False) -> dict[str, np.ndarray]:
        """The abundances, or else their deviations, by name in lower case."""
        found = model.unmix(self.pixels, deviations)
        maps = np.zeros((len(model.bands), *self.valid.shape))
        maps[:, self.valid] = np.nan_to_num(found.deviations if deviations else found.fractions)
        return {name.lower(): values for name, values in zip(model.bands, maps)}


@cache
def open_real(
    image: str, library: str | Path, class_field: str | None = None, mixing: Mixing = Mixing.AREAL
) -> RealScene:
    inputs, progress = (
        Inputs(SceneSource(str(DATA / image)), str(DATA / library)),
        Progress(Quiet()),
    )
    matched = open_library(open_source(inputs.scene, progress), inputs, progress)
    with matched.scene.reader() as reader:
        block = reader.read(Window(0, 0, matched.scene.grid.width, matched.scene.grid.height))
    materials = matched.library.materials(class_field)
    return RealScene(matched, materials, np.array(block.pixels), block.valid, mixing)


def read_rows(path: str) -> list[dict]:
    with (DATA / path).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def against_raster(folder: str, scene: RealScene, model: Model) -> dict:
    reference, maps = gdal.Open(str(DATA / folder / "reference.tif")), scene.maps(model)
    names = [reference.GetRasterBand(k + 1).GetDescription() for k in range(reference.RasterCount)]
    estimate = np.array([maps.get(name.lower(), np.zeros(scene.valid.shape)) for name in names])
    return {"error": compare(reference.ReadAsArray(), estimate).rmse}


def against_points(scene: RealScene, model: Model) -> dict:
    x, y, cover = np.loadtxt(DATA / "potsdam" / "reference_points.csv", delimiter=",", skiprows=1).T
    left, width, _, top, _, height = scene.matched.scene.grid.geotransform
    cells = ((y - top) // height).astype(int), ((x - left) // width).astype(int)
    estimate, deviations = (scene.maps(model, kind)["vegetation"][cells] for kind in (False, True))
    return {"error": compare(cover, estimate).mae, **coverage(estimate - cover, deviations)}


def against_panels(scene: RealScene, model: Model) -> dict:
    """The mean relative error of area, of the 3 m panels and of the 2 m ones."""
    groups, maps = gdal.Open(str(DATA / "hysu" / "regions.tif")).ReadAsArray()[0], scene.maps(model)

    def error(group: int) -> float:
        panels = [row for row in read_rows("hysu/areas.csv") if row["size_group"] == str(group)]
        found = [np.sum(maps.get(row["class"], 0) * (groups == group)) for row in panels]
        true = np.array([float(row["area_m2"]) for row in panels])
        return float(np.mean(np.abs(np.array(found) * _HYSU_PIXEL_AREA / true - 1)))

    return {"error": error(1), "error_2m": error(2)}


def against_tetracorder(crop: str, minerals: tuple, scene: RealScene, model: Model) -> dict:
    labels = read_rows(f"cuprite/{crop}/labels.csv")
    cells = tuple(np.array([int(row[axis]) for row in labels]) for axis in ("row", "col"))
    named = {name: values[cells] for name, values in scene.maps(model).items()}
    unidentified = named.pop(UNIDENTIFIED.lower(), 0)

    def total(wanted: set) -> np.ndarray:
        counted = (v for name, v in named.items() if COUNTED_AS.get(name, name) in wanted)
        return sum(counted, np.zeros(len(labels)))

    def auc(mineral: str) -> float:
        labelled = np.array([mineral in row["minerals"].split("+") for row in labels])
        ranks = rankdata(total({mineral}))[labelled]
        return float((ranks.mean() - (len(ranks) + 1) / 2) / np.count_nonzero(~labelled))

    aucs = {f"auc_{mineral}": auc(mineral) for mineral in minerals}
    return {
        "error": 1 - min(aucs.values()),
        "on_real_minerals": total(_AT_CUPRITE).sum() / sum(named.values()).sum(),
        "names": sum(values.any() for values in named.values()),
        "unidentified": float(np.mean(unidentified)),
        **aucs,
    }


# Each scene's files, and its judge. A judge's "error" is the figure to keep low.
SCENES: dict[str, tuple[tuple, Callable[[RealScene, Model], dict]]] = {
    "Cuprite east": (
        ("cuprite/east/image.tif", USGS_ZIP),
        partial(against_tetracorder, "east", ("alunite", "kaolinite", "montmorillonite")),
    ),
    "Cuprite SWIR": (
        ("cuprite/swir/image.tif", USGS_ZIP),
        partial(against_tetracorder, "swir", ("alunite", "kaolinite", "muscovite")),
    ),
    "HySU, image spectra": (("hysu/image.tif", "hysu/library_from_image.csv"), against_panels),
    "HySU, field spectra": (("hysu/image.tif", "hysu/library.csv"), against_panels),
    "HySU, with absent": (("hysu/image.tif", "hysu/library_with_absent.csv"), against_panels),
    "Samson": (("samson/image.tif", "samson/library.csv"), partial(against_raster, "samson")),
    "Potsdam": (("potsdam/image.tif", "potsdam/library_berlin.sli", "level_1"), against_points),
    "Powders": (
        ("powders/image.tif", "powders/library.csv", None, Mixing.INTIMATE),
        partial(against_raster, "powders"),
    ),
}


def run_default(case: tuple[str, dict]) -> dict:
    """The figures of one scene under one variation."""
    files, judge = SCENES[case[0]]
    scene = open_real(*files)
    return judge(scene, scene.trial(**case[1]).fit().model)


def measure(quick: bool) -> dict:
    """Baselines get the whole library. The spread is over other samples and slight crops."""
    variations = [{"seed": k, "crop": k % 4} for k in range(1, 3 if quick else 9)]
    results: dict = {}
    for name in SCENES:
        default, *varied = run_all(name, run_default, [(name, each) for each in [{}, *variations]])
        errors = [figures["error"] for figures in varied]
        results[name] = {"Default": default, "range_of_error": [min(errors), max(errors)]}
        if not (quick and name.startswith("Cuprite")):
            cases = [(name, baseline) for baseline in BASELINES]
            results[name] |= zip(BASELINES, run_all(f"{name}, baselines", run_baseline, cases))
    return results


def run_baseline(case: tuple[str, str]) -> dict:
    files, judge = SCENES[case[0]]
    scene = open_real(*files)
    return judge(scene, scene.trial().fit(BASELINES[case[1]], None).model)
