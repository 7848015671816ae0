"""The dominant map, smoothing, and runs on several scenes: ``python -m benchmarks.surveys``."""

from __future__ import annotations

import csv
import json
import logging
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from osgeo import gdal

import danser
from danser.core.jobs.simulate import SimulationRequest, run_simulation
from danser.core.settings import Method, SimulationSettings, UnmixingSettings
from scripts import DATA, ROOT

_CUPRITE = DATA / "cuprite/east/image.tif", DATA / "usgs/ASCIIdata_splib07a.zip"
_POTSDAM = DATA / "potsdam/image.tif", DATA / "potsdam/library_berlin.sli"
_COUNTED_AS = {
    **dict.fromkeys(("halloysite", "dickite", "nacrite"), "kaolinite"),
    **dict.fromkeys(("illite", "paragonite"), "muscovite"),
}
_PEAK = """
import sys, scripts, danser
image, library, folder, count = sys.argv[1:]
outputs = danser.ScenesOutputs(folder, folder + "/table.csv", folder + "/report.html")
danser.unmix_scenes([image] * int(count), library, outputs, class_field="auto")
print(next(line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM")))
"""


def dominant_map(folder: Path) -> dict:
    """How often Cuprite's dominant map names one of Tetracorder's minerals, by minimum."""
    labels, figures = _rows(DATA / "cuprite/east/labels.csv"), {}
    figures["unidentified"] = danser.unmix_files(*_CUPRITE, folder / "a.tif").unidentified
    outputs = danser.Outputs(str(folder / "b.tif"), dominant=str(folder / "dominant.tif"))
    for minimum in (0, 0.02, 0.05, 0.1, 0.2):
        danser.apply_model(_CUPRITE[0], folder / "a.tif", outputs, dominant_minimum=minimum)
        classes = gdal.Info(outputs.dominant, format="json")["bands"][0]["categories"]
        names = np.array([_COUNTED_AS.get(name.lower(), name.lower()) for name in classes])
        shown = names[_maps(outputs.dominant)["dominant"]]
        hits = [shown[int(r["row"]), int(r["col"])] in r["minerals"].split("+") for r in labels]
        figures[minimum] = {"agreement": np.mean(hits), "grey": np.mean(shown == "unidentified")}
    return figures


def smoothing(folder: Path) -> dict:
    """The error at a SMOOTHING of 0.5: over that without on simulations, and beside it on HySU.

    "noise-free" maps the scene before noise was added, and so shows the model's own error.
    """
    files = [str(folder / name) for name in ("scene.tif", "library.csv", "truth.tif")]

    def both(image: Path | str, library: Path | str, method: Method = Method.DANSER) -> list[dict]:
        danser.unmix_files(image, library, folder / "a.tif", unmixing=UnmixingSettings(method))
        danser.apply_model(image, folder / "a.tif", folder / "b.tif", smoothing=0.5)
        return [_maps(folder / "a.tif"), _maps(folder / "b.tif")]

    def error(found: dict, truth: dict) -> float:
        names = {*found, *truth}
        return np.sqrt(sum(np.mean((found.get(n, 0) - truth.get(n, 0)) ** 2) for n in names))

    def simulate(snr: float, seed: int, scene: str) -> None:
        settings = SimulationSettings(snr=snr, smooth_abundances=True, seed=seed)
        run_simulation(SimulationRequest(scene, *files[1:]), settings, danser.Progress())

    ratios, clean = {Method.DANSER: [], Method.NNLS: []}, str(folder / "clean.tif")
    for seed in range(15):
        simulate(200, seed, clean)
        simulate(20, seed, files[0])
        for method, found in ratios.items():
            runs = both(*files[:2], method)
            danser.apply_model(clean, folder / "a.tif", folder / "b.tif")
            runs.append(_maps(folder / "b.tif"))
            plain, *others = (error(maps, _maps(files[2])) for maps in runs)
            found.append(np.divide(others, plain))
    panels = gdal.Open(str(DATA / "hysu/regions.tif")).ReadAsArray()[0] == 1
    areas = [row for row in _rows(DATA / "hysu/areas.csv") if row["size_group"] == "1"]

    def panel_error(maps: dict) -> float:
        found = [np.sum(panels * maps.get(row["class"], 0)) for row in areas]
        return np.mean(abs(np.divide(found, [float(row["area_pixels"]) for row in areas]) - 1))

    hysu = {
        name: list(map(panel_error, both(DATA / "hysu/image.tif", DATA / f"hysu/{name}.csv")))
        for name in ("library", "library_from_image", "library_with_absent")
    }
    simulated = {
        f"{method.name}, {name}": dict(zip(("smoothed", "noise-free"), np.mean(each[seeds], 0)))
        for method, each in ratios.items()
        for name, seeds in (("seeds 0-4, tuned on", np.s_[:5]), ("seeds 5-14", np.s_[5:]))
    }
    return {**simulated, "hysu": hysu}


def tiles(folder: Path) -> dict:
    """The largest difference where two tiles of Cuprite overlap, and after applying their model."""
    paths = [folder / "west.tif", folder / "east.tif"]
    for path, left in zip(paths, (0, 35)):
        gdal.Translate(str(path), str(_CUPRITE[0]), srcWin=(left, 0, 55, 50))
    danser.unmix_scenes(paths, _CUPRITE[1], folder / "out")
    danser.apply_model(paths[1], folder / "out/west.tif", folder / "again.tif")
    west, east, again = (_maps(folder / p) for p in ("out/west.tif", "out/east.tif", "again.tif"))
    return {
        "bands": list(west),
        "overlap": max(np.abs(west[n][:, 35:] - east[n][:, :20]).max() for n in west),
        "applied": max(np.abs(again[n] - east[n]).max() for n in east),
    }


def memory(folder: Path) -> dict:
    """The peak in MB on Linux, by the number of copies of Potsdam."""

    def peak(count: int) -> float:
        command = [sys.executable, "-c", _PEAK, *_POTSDAM, folder / str(count), str(count)]
        done = subprocess.run(command, cwd=ROOT, capture_output=True, check=True)
        return int(done.stdout) / 1024

    return {count: peak(count) for count in (1, 50)}


def _maps(path: Path | str) -> dict[str, np.ndarray]:
    dataset = gdal.Open(str(path))
    bands = (dataset.GetRasterBand(k + 1) for k in range(dataset.RasterCount))
    return {band.GetDescription(): band.ReadAsArray() for band in bands}


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def main() -> None:
    logging.getLogger("danser").setLevel(logging.ERROR)
    for measure in (dominant_map, smoothing, tiles, memory):
        if measure.__name__ in (sys.argv[1:] or [measure.__name__]):
            with tempfile.TemporaryDirectory() as folder:
                text = json.dumps(measure(Path(folder)), default=float)
            print(
                measure.__name__, json.loads(text, parse_float=lambda x: float(f"{float(x):.3g}"))
            )


if __name__ == "__main__":
    main()
