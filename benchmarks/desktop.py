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
    from .stopwatch import print_table
    from .trials import load_library

    with tempfile.TemporaryDirectory(prefix="danser-") as name:
        image, library = Path(name) / "scene.tif", Path(name) / "library.csv"
        write_mixtures(image, load_library(), 100, 100, seed=0)
        write_grown_library(library, load_library(), _SPECTRA)
        runs = [_in_desktop("time_desktop", image, library) for _ in range(1 if quick else 3)]
    figures = {figure: np.median([run[figure] for run in runs]) for figure in runs[0]}
    freezes = measure_freezes()
    print_table("Longest freeze, s (processor time)", _by_gesture(freezes))
    longest = {scene: max(wall for wall, _ in each.values()) for scene, each in freezes.items()}
    return {**figures, "longest_freeze_seconds": longest}


def measure_freezes() -> dict:
    return {
        scene: _in_desktop("time_gestures", DATA / scene / "image.tif", DATA / library)
        for scene, library in _REAL_SCENES.items()
    }


def _by_gesture(freezes: dict) -> dict:
    """A freeze that is much longer than its processor time was caused by other programs."""
    rows: dict[str, dict[str, str]] = {}
    for scene, gestures in freezes.items():
        for gesture, (clock, processor) in gestures.items():
            rows.setdefault(gesture, {})[scene] = f"{clock:.2f} ({processor:.2f})"
    return rows


def _in_desktop(function: str, image: Path, library: Path):
    """On a laptop's screen, and on a copy of the image, beside which QGIS writes."""
    with tempfile.TemporaryDirectory(prefix="danser-") as home:
        files = {"image": shutil.copy(image, home), "library": str(library)}
        return run_in_desktop(Path(home), Path(__file__), function, files, screen_size="1366x768")


def time_desktop(image: str, library: str) -> dict:
    """Runs inside QGIS. Each step of the drag includes its repaint."""
    from qgis.core import QgsApplication
    from qgis.utils import iface

    from scripts.dialog_driver import DialogDriver

    start_up = QgsApplication.profiler().profileTime("Load plugins/danser", "startup")
    if start_up <= 0:
        raise RuntimeError("QGIS's profiler has no entry for the plugin.")
    layer = iface.addRasterLayer(image, "scene")
    driver = DialogDriver("danser:pruneandunmix", INPUT=layer, LIBRARY=library)
    driver.settle()
    residues = driver.residues.values
    steps = np.linspace(residues.min(), residues.max(), 100)
    start = time.perf_counter()
    driver.drag_line(*steps)
    step = (time.perf_counter() - start) / len(steps)
    return {"start_up_seconds": start_up, "spectra": len(residues), "drag_step_seconds": step}


def time_gestures(image: str, library: str) -> dict:
    """Runs inside QGIS: the longest freeze during each gesture and the work that it starts."""
    from qgis.utils import iface

    from scripts.dialog_driver import DialogDriver, Heartbeat

    layer = iface.addRasterLayer(image, "scene")
    iface.mapCanvas().waitWhileRendering()
    heartbeat = Heartbeat()
    driver = DialogDriver("danser:pruneandunmix", INPUT=layer)
    driver.settle()
    panel, freezes = driver.panel, {"Open the dialog": heartbeat.take()}
    for name, gesture in {
        "Choose the library": lambda: driver.set(LIBRARY=library),
        "Click a dot": lambda: driver.press(driver.canvas, driver.dot(driver.residues.names[1])),
        "Untick a material": lambda: driver.tick(driver.residues.names[0]),
        "Reset the ticks": lambda: driver.press(driver.materials.clear_rules),
        "Drag the line": lambda: driver.drag_line(*np.linspace(0, 1, 20)),
        "Return to Automatic": lambda: driver.press(panel.automatic),
        "Open the large window": lambda: driver.press(panel.enlarge),
        "Zoom": lambda: driver.wheel(driver.canvas, driver.dot(driver.residues.names[-2]), 5),
        "Switch the residue": lambda: [driver.press(b) for b in reversed(panel.kinds.values())],
        "Search": lambda: driver.type_into(driver.materials.search, driver.residues.names[2]),
        "Press Leave out": lambda: driver.press(driver.spectrum.exclude),
        "Leave wavelengths out": lambda: driver.drag_wavelengths(500, 550, 600),
        "Show on map": lambda: driver.press(driver.spectrum.on_map),
        "Close the large window": lambda: driver.press(panel.enlarge),
        "Run, and load the maps": driver.run,
    }.items():
        gesture()
        driver.settle()
        freezes[name] = heartbeat.take()
    return freezes
