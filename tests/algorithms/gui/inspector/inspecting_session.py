"""What test_inspector.py does inside the real QGIS desktop."""

from pathlib import Path

import processing
from qgis import utils
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY, QgsProject
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QDockWidget, QLineEdit, QTreeWidget

from scripts.dialog_driver import LEFT, wait_until

iface = utils.iface
window, canvas, project = iface.mainWindow(), iface.mapCanvas(), QgsProject.instance()


def session(parameters, point):
    processing.runAndLoadResults("danser:pruneandunmix", dict(parameters))
    saved = str(Path(parameters["OUTPUT"]).with_suffix(".qgs"))
    QTest.qWait(50)
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    project.write(saved)
    project.read(saved)
    (dominant,) = project.mapLayersByName("Dominant material")
    iface.setActiveLayer(dominant)
    iface.actionIdentify().trigger()
    click(point)
    found = window.findChild(QTreeWidget, "lstResults").topLevelItem(0).child(0)
    seen = {"identified": [found.child(k).text(1) for k in range(found.childCount())]}

    height = window.minimumSizeHint().height()
    window.findChild(QAction, "danserInspectPixel").trigger()
    dock = window.findChild(QDockWidget, "danserPixelInspector")
    click(point)
    seen["first"] = shown(dock)
    QTest.qWait(50)
    seen["window grew"] = window.minimumSizeHint().height() > height + dock.height() // 4
    seen["names fit"] = dock.fractions.columnWidth(0) > 8 * dock.fontMetrics().height()

    # A second run is selected, but hidden, so the first is what the click lands on.
    processing.runAndLoadResults("danser:pruneandunmix", {**parameters, "OUTPUT": saved + ".tif"})
    QTest.qWait(50)
    second, first = project.layerTreeRoot().findGroups()
    second.setItemVisibilityChecked(False)
    click(point)
    seen["uncovered"] = shown(dock)
    fit_error = next(node for node in first.children() if node.name() == "Fit error")
    fit_error.setItemVisibilityChecked(True)
    opened = fit_error.isExpanded()
    first.children()[0].setItemVisibilityChecked(True)
    seen["legend follows"] = opened and not fit_error.isExpanded()

    moved = Path(parameters["INPUT"]).rename(Path(saved).with_name("moved.tif"))
    iface.setActiveLayer(fit_error.layer())
    click(point)
    seen["moved"] = shown(dock)
    chooser = QTimer(interval=20, timeout=lambda: choose_file(moved))
    chooser.start()
    QTest.mouseClick(dock.locate, LEFT)
    chooser.stop()
    seen["located"] = shown(dock)

    click(point)
    utils.unloadPlugin("danser")
    return {**seen, "dock is left": bool(window.findChild(QDockWidget, "danserPixelInspector"))}


def click(point):
    QTest.qWait(50)
    canvas.zoomToFullExtent()
    place = canvas.mapSettings().layerToMapCoordinates(iface.activeLayer(), QgsPointXY(*point))
    position = canvas.getCoordinateTransform().transform(place).toQPointF().toPoint()
    QTest.mouseClick(canvas.viewport(), LEFT, pos=position)
    QTest.qWait(50)


def choose_file(path):
    if dialog := QApplication.activeModalWidget():
        name = dialog.findChild(QLineEdit, "fileNameEdit")
        name.setText(str(path))
        QTest.keyClick(name, Qt.Key.Key_Return)


def shown(dock):
    wait_until(lambda: not dock.work.is_busy)
    rows = map(dock.fractions.topLevelItem, range(dock.fractions.topLevelItemCount()))
    return {
        "title": dock.title.text(),
        "fit": dock.fit.text(),
        "message": dock.message.text(),
        "fractions": {row.text(0): row.text(1) for row in rows},
        "observed": dock.spectra.isVisible() and dock.spectra.observed.get_ydata().tolist(),
    }
