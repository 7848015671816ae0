"""What the plugin adds to QGIS's start, and how soon the plot follows a drag."""

from __future__ import annotations

import tempfile
import time
from pathlib import Path

import numpy as np

from scripts.desktop import run_in_desktop

_SPECTRA = 5000


def measure(quick: bool) -> dict:
    # Imported here, because QGIS runs this file as a script.
    from .large_scene_files import write_grown_library, write_mixtures
    from .trials import load_library

    with tempfile.TemporaryDirectory(prefix="danser-") as name:
        image, library = Path(name) / "scene.tif", Path(name) / "library.csv"
        write_mixtures(image, load_library(), 100, 100, seed=0)
        write_grown_library(library, load_library(), _SPECTRA)
        files = {"image": str(image), "library": str(library)}
        runs = [
            run_in_desktop(Path(name) / str(run), Path(__file__), "time_desktop", files)
            for run in range(1 if quick else 3)
        ]
    return {figure: np.median([run[figure] for run in runs]) for figure in runs[0]}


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
    steps = np.quantile(residues, np.linspace(0.02, 0.98, 100))
    start = time.perf_counter()
    driver.drag_line(*steps)
    step = (time.perf_counter() - start) / len(steps)
    return {"start_up_seconds": start_up, "spectra": len(residues), "drag_step_seconds": step}
