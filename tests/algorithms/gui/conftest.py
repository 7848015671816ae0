import sys

import pytest
from qgis.PyQt import sip
from qgis.PyQt.QtTest import QTest

from danser.algorithms.gui.task import stop_all_tasks
from scripts.dialog_driver import DialogDriver


@pytest.fixture
def open_dialog(plugin, project, processing, simulated_scene, monkeypatch):
    """Opens the real dialog on the simulated scene. An error in any slot fails the test."""
    drivers, errors = [], []
    monkeypatch.setattr(sys, "excepthook", lambda _kind, error, _trace: errors.append(error))
    for module in ("preview", "class_field"):
        monkeypatch.setattr(f"danser.algorithms.gui.{module}._TYPING_PAUSE_MS", 0)
    monkeypatch.setattr("danser.algorithms.gui.spectrum.spectrum_view._CLICKING_PAUSE_MS", 0)

    def open_dialog(algorithm="prune", settle=True, **parameters):
        drivers.append(DialogDriver(f"danser:{algorithm}", **{**simulated_scene, **parameters}))
        # The size that it takes on a laptop.
        drivers[-1].dialog.resize(1292, 724)
        if settle:
            drivers[-1].settle()
        return drivers[-1]

    yield open_dialog
    stop_all_tasks()
    for driver in drivers:
        if not sip.isdeleted(driver.dialog):
            driver.dialog.close()
    QTest.qWait(1)
    if errors:
        raise errors[0]
