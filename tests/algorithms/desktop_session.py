"""What test_desktop.py does inside the real QGIS desktop."""

import sys
import threading

import numpy as np
from qgis import utils
from qgis.core import QgsApplication, QgsProcessingModelAlgorithm, QgsProject
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QScrollArea, QTextEdit

from scripts import ROOT
from scripts.dialog_driver import DialogDriver, wait_until


def session(image, library):
    sys.path.append(str(ROOT / "tests"))
    seen = drag_and_run(utils.iface.addRasterLayer(image, "scene"), library)
    return {**seen, "model tree": run_model(), **reload_in_mid_read(image, library)}


def drag_and_run(layer, library):
    from support.desktop import band_names, kept_names, layer_tree, line_height, shown_as

    driver = DialogDriver(
        "danser:pruneandunmix", INPUT=layer, LIBRARY=library, RESIDUES="TEMPORARY_OUTPUT"
    )
    driver.settle()
    best = np.sort(driver.residues.values)
    driver.drag_line(best[0], best[3:5].mean())
    driver.settle()
    seen = {
        "whole plot in view": driver.canvas.visibleRegion().boundingRect() == driver.canvas.rect(),
        "number": float(driver.panel.edit.text()),
        "line": line_height(driver),
        "count": driver.panel.count.full_text,
        "under the line": sorted(shown_as(driver, "used", "candidate")),
        "used": sorted(shown_as(driver, "used")),
    }
    results = driver.run()
    driver.dialog.close()
    return {
        **seen,
        "cutoff used": results["CUTOFF_USED"],
        "kept": sorted(kept_names(results["RESIDUES"])),
        "bands": band_names(results["OUTPUT"]),
        "tree": layer_tree(),
    }


def run_model():
    """In its dialog, which runs it on another thread and loses its algorithms before it loads."""
    from support.desktop import layer_tree

    QgsProject.instance().clear()
    model = QgsProcessingModelAlgorithm()
    model.fromFile(str(ROOT / "resources" / "models" / "simulate_unmix_assess.model3"))
    # As the modeler does: without a provider, QGIS 3.22's dialog crashes.
    model.setProvider(QgsApplication.processingRegistry().providerById("model"))
    DialogDriver(model).run()
    return layer_tree()


def reload_in_mid_read(image, library):
    registry = QgsApplication.processingRegistry()
    driver = DialogDriver("danser:prune", INPUT=image, LIBRARY=library)
    wait_until(lambda: driver.panel.preview.reader.task)
    driver.dialog.close()
    QTest.qWait(10)
    utils.unloadPlugin("danser")
    wait_until(lambda: not any("danser" in thread.name for thread in threading.enumerate()), 10)
    left = [name for name in sys.modules if name.partition(".")[0] == "danser"]
    left += [provider.id() for provider in registry.providers() if provider.id() == "danser"]
    utils.loadPlugin("danser")
    utils.startPlugin("danser")
    driver = DialogDriver("danser:prune", INPUT=image, LIBRARY=library, PRUNING=0, KEEP=5)
    driver.settle()
    return {"left behind": left, "count after reload": driver.panel.count.full_text}


def measure(image, library):
    driver = DialogDriver("danser:pruneandunmix", INPUT=image, LIBRARY=library)
    driver.settle()
    dialog = driver.dialog
    forms = [each for each in dialog.findChildren(QScrollArea) if each.isAncestorOf(driver.panel)]
    return {
        "width": dialog.frameGeometry().width(),
        "on the screen": dialog.screen().availableGeometry().contains(dialog.frameGeometry()),
        "whole plot in view": driver.canvas.visibleRegion().boundingRect() == driver.canvas.rect(),
        "sideways scrolling": max(form.horizontalScrollBar().maximum() for form in forms),
    }


def failing_session(library):
    """A batch with a row that fails, and then a start with no part of the desktop's own code."""
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    registry, tasks = QgsApplication.processingRegistry(), QgsApplication.taskManager()
    dialog = BatchAlgorithmDialog(
        registry.createAlgorithmById("danser:preparelibrary"), utils.iface.mainWindow()
    )
    values = {"LIBRARY": f"{library}.absent", "OUTPUT": f"{library}.absent.csv"}
    dialog.mainWidget().parametersForRow = lambda *_, **__: (values, True)
    dialog.runAlgorithm()
    read_log = dialog.findChild(QTextEdit, "txtLog").toPlainText
    wait_until(lambda: "Batch execution completed" in read_log(), 30)
    log = read_log()
    dialog.close()
    # QGIS waits for every task when it quits.
    wait_until(lambda: not tasks.countActiveTasks(), 30)

    utils.unloadPlugin("danser")
    for name in ("widget_factory", "menu"):
        sys.modules[f"danser.algorithms.gui.{name}"] = None
    started = utils.loadPlugin("danser") and utils.startPlugin("danser")
    return {
        "batch log": log,
        "algorithms": started and len(registry.providerById("danser").algorithms()),
        "warning": utils.iface.messageBar().currentItem().text(),
    }
