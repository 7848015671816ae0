"""Take the manual's screenshots in the real desktop: ``python -m scripts.screenshots``.

Each ``photograph_`` function follows one route of the tutorial, inside QGIS.
"""

from __future__ import annotations

import argparse
import csv
import math
import os
import tempfile
from pathlib import Path

from scripts import DATA, ROOT
from scripts.desktop import run_in_desktop

CUPRITE, USGS = "cuprite/east/image.tif", "usgs/ASCIIdata_splib07a.zip"
# Column, row, width and height in the Potsdam image.
TILES = {"north": (0, 0, 96, 64), "west": (32, 96, 64, 64), "east": (96, 64, 64, 128)}
# What lies at some columns and rows of Cuprite. An endmember is named after the nearest place.
PLACES = {
    (2, 6): "Alunite",
    (20, 7): "Alunite",
    (17, 4): None,
    (8, 35): "Kaolinite",
    (75, 34): "Alluvium",
    (87, 15): "Playa clay",
    (86, 43): "Playa clay",
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--theme", default="default", help="such as 'Night Mapping'")
    parser.add_argument("--locale", default="en_US")
    parser.add_argument("--folder", type=Path, default=ROOT / "docs" / "images")
    profile = vars(parser.parse_args())
    folder = profile.pop("folder").resolve()
    (folder / "tutorial").mkdir(parents=True, exist_ok=True)
    for route in ("photograph_minerals", "photograph_land_cover", "photograph_endmembers"):
        with tempfile.TemporaryDirectory() as home:
            options = {"folder": str(folder)}
            saved = run_in_desktop(Path(home), Path(__file__), route, options, **profile)
        print(*map(shrink, saved), sep="\n")


def photograph_minerals(folder: str) -> list[str]:
    from qgis.PyQt.QtCore import QPoint
    from qgis.PyQt.QtTest import QTest
    from qgis.utils import iface

    from scripts.dialog_driver import LEFT, DialogDriver, wait_until

    inputs = {"INPUT": add_image("cuprite", CUPRITE), "LIBRARY": without_folder(USGS)}
    driver = DialogDriver("danser:pruneandunmix", **inputs, OUTPUT=at_home("abundances.tif"))
    driver.dialog.resize(1250, 980)
    driver.settle()
    driver.press(driver.canvas, driver.dot("Alunite"))
    driver.settle()
    driver.hover(driver.panel.count, driver.panel.count.rect().center())
    saved = [save(driver.dialog, folder, "dialog.png")]

    driver.press(driver.panel.enlarge)
    driver.panel.window().resize(1100, 700)
    driver.settle()
    driver.press(driver.canvas, driver.dot("Kaolinite"))
    driver.press(driver.spectrum.scaled)
    driver.wheel(driver.spectrum.canvas, driver.point(driver.spectrum.canvas, 2420, 0.5), 4)
    driver.settle()
    saved.append(save(driver.panel.window(), folder, "tutorial/spectrum.png"))
    driver.press(driver.panel.enlarge)

    driver.run()
    driver.dialog.close()
    window = bare_window(1100, 520)
    saved.append(save(window, folder, "maps.png"))

    dock = open_inspector()
    bare_window(1200, 560, "Kaolinite", dock)
    point = QPoint(*highest_point(iface.activeLayer()))
    QTest.mouseClick(iface.mapCanvas().viewport(), LEFT, pos=point)
    wait_until(lambda: dock.spectra and not dock.work.is_busy)
    return [*saved, save(window, folder, "tutorial/pixel.png")]


def photograph_land_cover(folder: str) -> list[str]:
    from qgis.core import QgsProject

    tiles = [add_image(name, "potsdam/image.tif", window) for name, window in TILES.items()]
    library = without_folder("potsdam/library_berlin.sli")
    run("danser:unmixscenes", INPUTS=tiles, LIBRARY=library, OUTPUT_FOLDER=at_home("survey"))
    saved = [save(bare_window(1100, 520), folder, "tutorial/land_cover.png")]

    (mosaic,) = QgsProject.instance().mapLayersByName("Abundances")
    zones = {"ZONES": draw_districts(tiles), "ZONE_FIELD": "name"}
    run("danser:summarise", INPUT=mosaic, **zones, OUTPUT=at_home("areas.csv"))
    water = {"MATERIAL": "water", "THRESHOLD": 0.5, "MIN_AREA": 10000}
    run("danser:outline", INPUT=mosaic, **water, OUTPUT=at_home("water.gpkg"))
    window = bare_window(1100, 600, "vegetation")
    node_of(at_home("water.gpkg")).setExpanded(True)
    return [*saved, save(window, folder, "tutorial/outlines.png")]


def photograph_endmembers(folder: str) -> list[str]:
    from qgis.utils import iface

    from scripts.dialog_driver import wait_until

    image, library = add_image("cuprite", CUPRITE), at_home("endmembers.csv")
    node_of(image.source()).setItemVisibilityChecked(True)
    points = at_home("purest_pixels.gpkg")
    run("danser:findendmembers", INPUT=image, OUTPUT=library, POINTS=points)
    dock = open_inspector()
    window = bare_window(1300, 600, dock=dock)
    iface.mapCanvas().zoomByFactor(1.4)  # room for the points' labels
    dock.matches.library.setFilePath(without_folder(USGS))
    dock.inspect(image, [(4, -39), (9, -39), (9, -43), (4, -43)])
    wait_until(lambda: dock.matches.current)
    dock.spectra.show_view(2020, 2430)
    dock.spectra.continuum.click()
    saved = [save(window, folder, "tutorial/matches.png")]
    dock.close()
    node_of(points).setItemVisibilityChecked(False)

    name_endmembers(library)
    run("danser:unmix", INPUT=image, LIBRARY=library, OUTPUT=at_home("abundances.tif"))
    return [*saved, save(bare_window(1100, 520), folder, "tutorial/endmember_map.png")]


def at_home(name: str) -> str:
    return str(Path.home() / name)


def without_folder(library: str) -> str:
    """Work in the library's folder, so that the pictures show no path."""
    os.chdir((DATA / library).parent)
    return Path(library).name


def add_image(name: str, image: str, window: tuple[int, int, int, int] | None = None):
    """A copy of the image, or of this window of it, as a hidden layer."""
    from osgeo import gdal
    from qgis.utils import iface

    # QGIS marks the layers in its temporary folder, which is also the home.
    os.environ["TMPDIR"] = tempfile.mkdtemp()
    path = at_home(f"{name}.tif")
    gdal.Translate(path, str(DATA / image), srcWin=window)
    layer = iface.addRasterLayer(path, name)
    node = node_of(path)
    node.setExpanded(False)
    node.setItemVisibilityChecked(False)
    return layer


def node_of(path: str):
    """The entry in the Layers panel that shows this file."""
    from qgis.core import QgsProject

    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    return next(node for node in nodes if node.layer().source().startswith(path))


def run(algorithm: str, **parameters: object) -> None:
    """Fill in the algorithm's dialog, and press Run."""
    from scripts.dialog_driver import DialogDriver

    driver = DialogDriver(algorithm, **parameters)
    driver.settle()
    driver.run()
    driver.dialog.close()


def draw_districts(tiles: list):
    """A polygon for each tile."""
    from qgis.core import QgsFeature, QgsGeometry, QgsProject, QgsVectorLayer

    layout = f"Polygon?crs={tiles[0].crs().authid()}&field=name:string"
    layer = QgsVectorLayer(layout, "districts", "memory")
    for tile in tiles:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromRect(tile.extent()))
        feature["name"] = tile.name()
        layer.dataProvider().addFeature(feature)
    return QgsProject.instance().addMapLayer(layer, False)


def name_endmembers(library: str) -> None:
    """Fill in the column ``class``, as the analyst does in a spreadsheet."""
    with Path(library).open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        pixel = int(row["column"]), int(row["row"])
        _, nearest = min((math.dist(place, pixel), place) for place in PLACES)
        row["class"] = PLACES[nearest] or row["class"]
    with Path(library).open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)


def open_inspector():
    from qgis.PyQt.QtWidgets import QAction, QDockWidget
    from qgis.utils import iface

    iface.mainWindow().findChild(QAction, "danserInspectPixel").trigger()
    return iface.mainWindow().findChild(QDockWidget, "danserPixelInspector")


def bare_window(width: int, height: int, layer: str = "", dock=None):
    """The main window with only its layers, its map, and this dock."""
    from qgis.core import QgsProject
    from qgis.PyQt.QtTest import QTest
    from qgis.PyQt.QtWidgets import QDockWidget, QToolBar
    from qgis.utils import iface

    for node in QgsProject.instance().layerTreeRoot().findLayers() if layer else ():
        node.setExpanded(node.name() == layer)
        if node.name() == layer:
            node.setItemVisibilityChecked(True)
            iface.setActiveLayer(node.layer())
    iface.messageBar().clearWidgets()
    window = iface.mainWindow()
    for part in (*window.findChildren(QDockWidget), *window.findChildren(QToolBar)):
        if part.parent() is window:
            part.setVisible(part is dock or part.objectName() == "Layers")
    window.statusBar().hide()
    window.resize(width, height)
    QTest.qWait(200)
    iface.mapCanvas().zoomToFullExtent()
    return window


def highest_point(layer) -> tuple[int, int]:
    """Where the map shows a layer's greatest value."""
    import numpy as np
    from osgeo import gdal
    from qgis.utils import iface

    values, extent = gdal.Open(layer.source()).ReadAsArray(), layer.extent()
    row, column = np.unravel_index(np.nanargmax(values), values.shape)
    x = extent.xMinimum() + (column + 0.5) * layer.rasterUnitsPerPixelX()
    y = extent.yMaximum() - (row + 0.5) * layer.rasterUnitsPerPixelY()
    point = iface.mapCanvas().getCoordinateTransform().transform(x, y)
    return round(point.x()), round(point.y())


def save(widget, folder: str, name: str) -> str:
    from qgis.PyQt.QtTest import QTest
    from qgis.utils import iface

    QTest.qWait(500)
    iface.mapCanvas().waitWhileRendering()
    path = str(Path(folder) / name)
    if not widget.grab().save(path):
        raise OSError(f"Cannot write {path}.")
    return path


def shrink(path: str) -> str:
    """256 colours keep the file small. The commonest get their own, or greys are tinted."""
    from PIL import Image

    with Image.open(path) as picture:
        full = picture.convert("RGB")
    common = sorted(full.getcolors(full.width * full.height), reverse=True)[:64]
    palette = full.quantize(192, Image.MAXCOVERAGE)
    exact = [value for _, colour in common for value in colour]
    palette.putpalette(exact + palette.getpalette()[: 3 * 192])
    full.quantize(palette=palette, dither=Image.NONE).save(path, optimize=True)
    return path


if __name__ == "__main__":
    main()
