"""Take the manual's screenshots in the real desktop: ``python -m scripts.screenshots``.

The scene is Cuprite, with the USGS library as downloaded. The report's picture needs Chromium.
"""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from scripts import DATA, ROOT
from scripts.desktop import run_in_desktop

IMAGE, LIBRARY = DATA / "cuprite/east/image.tif", DATA / "usgs/ASCIIdata_splib07a.zip"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--theme", default="default", help="such as 'Night Mapping'")
    parser.add_argument("--locale", default="en_US")
    parser.add_argument("--folder", type=Path, default=ROOT / "docs" / "images")
    profile = vars(parser.parse_args())
    folder = profile.pop("folder").resolve()
    (folder / "tutorial").mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        home, options = Path(name), {"folder": str(folder)}
        saved = run_in_desktop(home, Path(__file__), "photograph", options, **profile)
        saved.append(photograph_page(home / "report.html", folder / "tutorial" / "report.png"))
    print(*map(shrink, saved), sep="\n")


def photograph(folder: str) -> list[str]:
    """Runs inside QGIS."""
    from qgis.core import QgsProject
    from qgis.utils import iface

    from scripts.dialog_driver import DialogDriver

    def save(widget, name: str) -> None:
        saved.append(str(Path(folder) / name))
        widget.grab().save(saved[-1])

    saved, home = [], Path.home()
    os.chdir(LIBRARY.parent)  # so that the picture shows no path
    layer = iface.addRasterLayer(str(shutil.copy(IMAGE, home / "cuprite.tif")), "Cuprite")
    QgsProject.instance().layerTreeRoot().findLayer(layer).setExpanded(False)
    driver = DialogDriver("danser:pruneandunmix", INPUT=layer, LIBRARY=LIBRARY.name)
    driver.set(OUTPUT=str(home / "abundances.tif"), REPORT=str(home / "report.html"))
    driver.settle()
    driver.dialog.resize(1250, 1000)
    driver.settle()
    driver.press(driver.canvas, driver.dot("Alunite"))
    driver.settle()
    driver.hover(driver.panel.count, driver.panel.count.rect().center())
    save(driver.dialog, "dialog.png")

    driver.press(driver.panel.enlarge)
    driver.panel.window().resize(1150, 740)
    driver.settle()
    driver.press(driver.canvas, driver.dot("Kaolinite"))
    driver.press(driver.spectrum.scaled)
    driver.wheel(driver.spectrum.canvas, driver.point(driver.spectrum.canvas, 2480, 0.5), 3)
    driver.settle()
    save(driver.panel.window(), "tutorial/dialog.png")
    driver.press(driver.panel.enlarge)

    driver.run()
    driver.dialog.close()
    save(bare_window(), "maps.png")
    for node in QgsProject.instance().layerTreeRoot().findLayers():
        node.setItemVisibilityChecked(node.name() == "Alunite")
        node.setExpanded(node.name() == "Alunite")
    save(bare_window(), "tutorial/maps.png")
    return saved


def bare_window():
    """The main window with only its layers and its map."""
    from qgis.PyQt.QtTest import QTest
    from qgis.PyQt.QtWidgets import QDockWidget, QToolBar
    from qgis.utils import iface

    iface.messageBar().clearWidgets()
    window = iface.mainWindow()
    for part in (*window.findChildren(QDockWidget), *window.findChildren(QToolBar)):
        part.setVisible(part.objectName() == "Layers" or part.parent().objectName() == "")
    window.statusBar().hide()
    window.resize(1100, 520)
    QTest.qWait(200)
    iface.mapCanvas().zoomToFullExtent()
    QTest.qWait(500)
    iface.mapCanvas().waitWhileRendering()
    return window


def photograph_page(page: Path, picture: Path) -> str:
    offline = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
    # The sandbox does not start in containers, and the page is the plugin's own.
    bare = ["--headless", "--no-sandbox", "--no-proxy-server", f"--user-data-dir={page.parent}/web"]
    view = ["--hide-scrollbars", "--window-size=1050,1150", f"--screenshot={picture}"]
    command = ["chromium", *offline, *bare, *view, page.as_uri()]
    subprocess.run(command, check=True, capture_output=True)
    return str(picture)


def shrink(path: str) -> str:
    """256 colours keep the file small."""
    from PIL import Image

    with Image.open(path) as picture:
        small = picture.convert("RGB").quantize(256, Image.MAXCOVERAGE, dither=Image.NONE)
    small.save(path, optimize=True)
    return path


if __name__ == "__main__":
    main()
