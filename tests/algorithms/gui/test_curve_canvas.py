"""Both spectrum plots zoom, remove the continuum over what is in view, and export that."""

import csv

import numpy as np
import pytest
from qgis.PyQt.QtCore import QPoint, QPointF, Qt, QTimer
from qgis.PyQt.QtGui import QImage, QWheelEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QLineEdit

from danser.algorithms.gui.inspector.pixel_canvas import PixelSpectra
from danser.algorithms.gui.spectrum.spectrum_canvas import SpectrumCanvas
from danser.core.report.themes import DARK
from scripts.dialog_driver import DialogDriver

CENTRES = np.arange(400.0, 2401, 10)
# A narrow dip on a straight slope, and far from it a peak that would lift a hull over everything.
DEPTHS = np.interp(CENTRES, [2100, 2200, 2300], [1, 0.7, 1])
VALUES = (0.2 + CENTRES / 1e4) * DEPTHS + np.interp(CENTRES, [500, 600, 700], [0, 0.5, 0])


def export(canvas, entry, path):
    def answer():
        if dialog := QApplication.activeModalWidget():
            name = dialog.findChild(QLineEdit, "fileNameEdit")
            name.setText(str(path))
            QTest.keyClick(name, Qt.Key.Key_Return)

    chooser = QTimer(interval=20, timeout=answer)
    chooser.start()
    canvas.export.menu().actions()[entry].trigger()
    chooser.stop()


@pytest.mark.parametrize("kind", [PixelSpectra, SpectrumCanvas])
def test_the_view_is_what_is_analysed_and_exported(qgis_application, tmp_path, kind):
    canvas = kind(DARK)
    canvas.resize(600, 400)
    canvas.show()
    if kind is PixelSpectra:
        canvas.show_spectrum("$a", CENTRES, VALUES, None)
    else:
        canvas.span(CENTRES)
        canvas.show_curves(CENTRES, VALUES, np.empty((len(CENTRES), 0)), ["$a"])
    (line,) = canvas.curves
    canvas.continuum.click()
    assert line.get_ydata()[CENTRES == 2200] < 0.69

    place = QPointF(DialogDriver.point(canvas, 2380, 0.8))
    state = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    QApplication.sendEvent(
        canvas, QWheelEvent(place, place, QPoint(), QPoint(0, 360), *state, False)
    )
    low, high = canvas.axes.get_xlim()
    assert 1000 < low < 2100 and high > 2300
    in_view = (low <= CENTRES) & (high >= CENTRES)
    np.testing.assert_allclose(line.get_ydata(), DEPTHS[in_view])

    export(canvas, 0, tmp_path / "curves")
    header, *rows = csv.reader((tmp_path / "curves.csv").read_text().splitlines())
    assert header == ["wavelength_nm", "$a (continuum removed)"]
    np.testing.assert_allclose(np.array(rows, float).T, [CENTRES[in_view], DEPTHS[in_view]], 1e-6)
    export(canvas, 1, tmp_path / "curves")
    picture = QImage(str(tmp_path / "curves.png"))
    assert picture.width() > 1000 and picture.pixelColor(0, 0).name() == "#ffffff"

    canvas.continuum.click()
    np.testing.assert_allclose(line.get_ydata(), VALUES)
    canvas.close()
