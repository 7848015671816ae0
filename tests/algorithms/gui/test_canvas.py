from qgis.PyQt.QtTest import QTest

from danser.algorithms.gui.canvas import Canvas
from danser.core.report.themes import LIGHT


def test_the_picture_fills_a_size_that_inches_do_not_hold_exactly(qgis_application):
    canvas = Canvas(LIGHT, 8)
    canvas.resize(410, 230)
    canvas.show()
    QTest.qWait(1)
    canvas.draw()
    assert canvas.buffer_rgba().shape[:2] == (230, 410)
    canvas.close()
