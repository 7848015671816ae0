"""The panel in a form that is no dialog, as since QGIS 4.2, and a dialog without the panel."""

import sys

import pytest
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget, QMainWindow, QVBoxLayout, QWidget

from danser.algorithms.gui import widget_factory
from danser.algorithms.gui.algorithm_form import AlgorithmForm
from danser.algorithms.gui.panel.host import PanelHost
from danser.algorithms.gui.panel.panel import CutoffPanel
from scripts.dialog_driver import DialogDriver


class DockableForm(QWidget):
    algorithmFinished = pyqtSignal(bool, "QVariantMap")


def test_a_docked_form_is_followed_and_the_main_window_keeps_its_size(qgis_application):
    host, heard = PanelHost(CutoffPanel()), []
    watcher = AlgorithmForm(host)
    watcher.closed.connect(lambda: heard.append("closed"))
    watcher.finished.connect(lambda: heard.append("finished"))
    window, dock, form = QMainWindow(), QDockWidget(), DockableForm()
    QVBoxLayout(form).addWidget(host)
    dock.setWidget(form)
    window.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, dock)
    window.resize(700, 400)
    window.show()
    size = window.size()
    QTest.qWait(20)
    assert window.size() == size
    dock.hide()
    dock.show()
    form.algorithmFinished.emit(True, {})
    form.close()
    assert heard == ["finished", "closed"]
    window.close()


@pytest.fixture
def without_panel(monkeypatch):
    monkeypatch.setitem(sys.modules, "danser.algorithms.gui.panel.cutoff_wrapper", None)
    widget_factory._own_wrappers.cache_clear()
    yield
    widget_factory._own_wrappers.cache_clear()


def test_a_dialog_runs_with_plain_fields_if_the_panel_cannot_be_loaded(
    plugin, project, processing, simulated_scene, without_panel, monkeypatch
):
    driver = DialogDriver("danser:prune", **simulated_scene, CUTOFF=1.5, OUTPUT="TEMPORARY_OUTPUT")
    assert not hasattr(driver.wrappers["CUTOFF"], "panel")
    assert driver.run()["CUTOFF_USED"] == 1.5
    monkeypatch.undo()
    driver.dialog.close()
