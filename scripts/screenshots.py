"""Take the manual's screenshots in the real desktop: ``python -m scripts.screenshots``."""

from __future__ import annotations

import argparse
import os
import tempfile
from pathlib import Path

from scripts import ROOT
from scripts.desktop import run_in_desktop

SIMULATION = {"WIDTH": 320, "HEIGHT": 240, "MATERIAL_COUNT": 6, "SMOOTH": True, "SEED": 3}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--image", type=absolute, help="default: a simulated scene")
    parser.add_argument("--library", type=absolute)
    parser.add_argument("--class-field")
    parser.add_argument("--exclude", help="wavelengths to leave out")
    parser.add_argument("--search", default="", help="what to type into the list's search box")
    parser.add_argument("--theme", default="default", help="such as 'Night Mapping'")
    parser.add_argument("--locale", default="en_US")
    parser.add_argument("--folder", type=absolute, default=str(ROOT / "docs" / "images"))
    options = vars(parser.parse_args())
    if bool(options["image"]) != bool(options["library"]):
        parser.error("--image and --library go together")
    profile = {name: options.pop(name) for name in ("theme", "locale")}
    Path(options["folder"]).mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        saved = run_in_desktop(Path(home), Path(__file__), "photograph", options, **profile)
    print(*saved, sep="\n")


def absolute(path: str) -> str:
    return str(Path(path).resolve())


def photograph(image, library, class_field, exclude, search, folder) -> list[str]:
    """Runs inside QGIS."""
    import numpy as np
    import processing
    from qgis.core import QgsProject
    from qgis.PyQt.QtTest import QTest
    from qgis.PyQt.QtWidgets import QDockWidget, QToolBar
    from qgis.utils import iface

    from scripts.dialog_driver import DialogDriver

    if image is None:
        home = Path.home()
        files = {"OUTPUT": str(home / "scene.tif"), "OUTPUT_LIBRARY": str(home / "library.csv")}
        processing.run("danser:simulate", {**SIMULATION, **files, "ABUNDANCES": "TEMPORARY_OUTPUT"})
        image, library = files.values()
    os.chdir(Path(library).parent)  # so that the picture shows no path
    layer = iface.addRasterLayer(image, Path(image).stem)
    QgsProject.instance().layerTreeRoot().findLayer(layer).setExpanded(False)

    settings = {"LIBRARY": Path(library).name, "CLASS_FIELD": class_field, "EXCLUDE": exclude}
    driver = DialogDriver("danser:pruneandunmix", INPUT=layer, **settings)
    driver.dialog.resize(1000, 880)
    driver.settle()
    residues = driver.residues.values
    driver.drag_line(np.quantile(residues, 0.3))
    driver.type_into(driver.materials.search, search)
    driver.settle()
    saved = [save(driver.dialog, Path(folder) / "dialog.png")]

    driver.panel.automatic.click()
    driver.run()
    driver.dialog.close()
    iface.messageBar().clearWidgets()
    window = iface.mainWindow()
    for part in (*window.findChildren(QDockWidget), *window.findChildren(QToolBar)):
        part.setVisible(part.objectName() == "Layers" or part.parent().objectName() == "")
    window.statusBar().hide()
    window.resize(1000, 620)
    QTest.qWait(200)
    iface.mapCanvas().zoomToFullExtent()
    QTest.qWait(500)
    iface.mapCanvas().waitWhileRendering()
    return [*saved, save(window, Path(folder) / "maps.png")]


def save(widget, path: Path) -> str:
    """Save a picture of a widget in 256 colours, which keeps the file small."""
    from PIL import Image

    widget.grab().save(str(path))
    with Image.open(path) as picture:
        small = picture.convert("RGB").quantize(256, Image.MAXCOVERAGE, dither=Image.NONE)
    small.save(path, optimize=True)
    return str(path)


if __name__ == "__main__":
    main()
