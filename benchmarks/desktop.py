"""What the plugin adds to QGIS's start, how soon the plot follows a drag, and its longest pause."""

from __future__ import annotations

import shutil
import tempfile
import time
from pathlib import Path

import numpy as np

from scripts import DATA
from scripts.desktop import run_in_desktop

_SPECTRA = 5000
_REAL_SCENES = {
    "cuprite/east": "usgs/ASCIIdata_splib07a.zip",
    "hysu": "hysu/library_with_absent.csv",
    "potsdam": "potsdam/library_berlin.sli",
}


def measure(quick: bool) -> dict:
    # Imported here, because QGIS runs this file as a script.
    from .large_scene_files import write_grown_library, write_mixtures
    from .trials import load_library

    with tempfile.TemporaryDirectory(prefix="danser-") as name:
        image, library = Path(name) / "scene.tif", Path(name) / "library.csv"
        write_mixtures(image, load_library(), 100, 100, seed=0)
        write_grown_library(library, load_library(), _SPECTRA)
        runs = [_in_desktop("time_desktop", image, library) for _ in range(1 if quick else 3)]
    figures = {figure: np.median([run[figure] for run in runs]) for figure in runs[0]}
    return {**figures, "longest_freeze_seconds": measure_freezes()}


def measure_freezes() -> dict:
    return {
        scene: _in_desktop("time_gestures", DATA / scene / "image.tif", DATA / library)
        for scene, library in _REAL_SCENES.items()
    }


def _in_desktop(function: str, image: Path, library: Path):
    """On a laptop's screen, and on a copy of the image, beside which QGIS writes."""
    with tempfile.TemporaryDirectory(prefix="danser-") as home:
        files = {"image": shutil.copy(image, home), "library": str(library)}
        return run_in_desktop(Path(home), Path(__file__), function, files, screen_size="1366x768")


def _open_dialog(image: str):
    from qgis.utils import iface

    from scripts.dialog_driver import DialogDriver

    driver = DialogDriver("danser:pruneandunmix", INPUT=iface.addRasterLayer(image, "scene"))
    driver.settle()
    return driver


def time_desktop(image: str, library: str) -> dict:
    """Runs inside QGIS. Each step of the drag includes its repaint."""
    from qgis.core import QgsApplication

    start_up = QgsApplication.profiler().profileTime("Load plugins/danser", "startup")
    if start_up <= 0:
        raise RuntimeError("QGIS's profiler has no entry for the plugin.")
    driver = _open_dialog(image)
    driver.set(LIBRARY=library)
    driver.settle()
    residues = driver.residues.values
    steps = np.linspace(residues.min(), residues.max(), 100)
    start = time.perf_counter()
    driver.drag_line(*steps)
    step = (time.perf_counter() - start) / len(steps)
    return {"start_up_seconds": start_up, "spectra": len(residues), "drag_step_seconds": step}


def time_gestures(image: str, library: str) -> float:
    """Runs inside QGIS: the longest freeze from the choice of a library through every gesture."""
    from scripts.dialog_driver import Heartbeat

    driver = _open_dialog(image)
    heartbeat, panel = Heartbeat(), driver.panel
    for gesture in (
        lambda: driver.set(LIBRARY=library),
        lambda: driver.press(driver.canvas, driver.dot(driver.residues.names[1])),
        lambda: driver.tick(driver.residues.names[0]),
        lambda: driver.drag_line(*np.linspace(0, driver.residues.values.max(), 20)),
        lambda: driver.press(panel.enlarge),
        lambda: driver.wheel(driver.canvas, driver.dot(driver.residues.names[-2]), 5),
        *(lambda button=button: driver.press(button) for button in panel.kinds.values()),
        lambda: driver.type_into(driver.materials.search, driver.residues.names[2]),
        lambda: driver.press(driver.spectrum.exclude),
        lambda: driver.drag_wavelengths(500, 550, 600),
        lambda: driver.press(driver.spectrum.on_map),
        lambda: driver.press(panel.enlarge),
    ):
        gesture()
        driver.settle()
    return heartbeat.longest
