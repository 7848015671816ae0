"""Work one of the plugin's dialogs as a user would, with real mouse and key events.

The events go to the window, so they reach a widget only if it is in view and nothing covers it.
"""

from __future__ import annotations

import time
from typing import Callable

from qgis.core import QgsApplication, QgsProcessingContext
from qgis.PyQt.QtCore import QPoint, QPointF, Qt, QTimer
from qgis.PyQt.QtGui import QWheelEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDialogButtonBox, QScrollArea, QTextEdit

LEFT = Qt.MouseButton.LeftButton
_NO_KEY = Qt.KeyboardModifier.NoModifier


def wait_until(condition: Callable[[], object], seconds: float = 120) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("QGIS did not get there.")
        QTest.qWait(10)


class Heartbeat:
    """Times for how long the window does not answer, drawing included."""

    def __init__(self) -> None:
        self._longest, self._last = (0.0, 0.0), (time.perf_counter(), time.process_time())
        self._timer = QTimer(interval=5, timeout=self._beat)
        self._timer.start()

    def take(self) -> tuple[float, float]:
        """The longest freeze since the last call, in seconds of the clock and of the processor."""
        self._beat()
        longest, self._longest = self._longest, (0.0, 0.0)
        return longest

    def _beat(self) -> None:
        before, self._last = self._last, (time.perf_counter(), time.process_time())
        self._longest = max(self._longest, (self._last[0] - before[0], self._last[1] - before[1]))


class DialogDriver:
    def __init__(self, algorithm, **parameters: object) -> None:
        """``algorithm`` is an id or a model."""
        from processing.gui.AlgorithmDialog import AlgorithmDialog

        if isinstance(algorithm, str):
            algorithm = QgsApplication.processingRegistry().algorithmById(algorithm)
        self.dialog = AlgorithmDialog(algorithm.create())
        self.wrappers = self.dialog.mainWidget().wrappers
        self.dialog.show()
        self.set(**parameters)

    @property
    def panel(self):
        return self.wrappers["CUTOFF"].panel

    @property
    def canvas(self):
        return self.panel.explorer.plot

    @property
    def materials(self):
        return self.panel.explorer.materials

    @property
    def spectrum(self):
        return self.panel.explorer.spectrum

    @property
    def residues(self):
        return self.panel.preview.residues

    @property
    def log(self) -> str:
        return self.dialog.findChild(QTextEdit, "txtLog").toPlainText()

    def set(self, **parameters: object) -> None:
        for name, value in parameters.items():
            self.wrappers[name].setParameterValue(value, QgsProcessingContext())

    def value(self, name: str):
        return self.wrappers[name].parameterValue()

    def settle(self) -> None:
        """Wait for the background work, and for the plots to be drawn."""
        panel = getattr(self.wrappers.get("CUTOFF"), "panel", None)
        classes = getattr(self.wrappers.get("CLASS_FIELD"), "reader", None)
        wait_until(lambda: not any(part.is_busy for part in (panel, classes) if part is not None))
        QTest.qWait(20)

    def type_into(self, field, text: str) -> None:
        field.selectAll()
        QTest.keyClick(field, Qt.Key.Key_Delete)
        QTest.keyClicks(field, text, delay=1)

    def press(self, widget, point: QPoint | None = None) -> None:
        """Click a widget, in its middle unless told where."""
        self._in_window(widget, [])
        self.sweep(widget, [widget.rect().center() if point is None else point])

    def sweep(self, widget, points: list[QPoint]) -> None:
        """Press at the first point, pass the others, and let go at the last."""
        window, points = self._in_window(widget, points)
        QTest.mouseMove(window, points[0])
        QTest.mousePress(window, LEFT, _NO_KEY, points[0])
        for point in points[1:]:
            QTest.mouseMove(window, point)
            QApplication.processEvents()
        QTest.mouseRelease(window, LEFT, _NO_KEY, points[-1])
        QApplication.processEvents()

    def hover(self, widget, point: QPoint) -> None:
        window, (point,) = self._in_window(widget, [point])
        QTest.mouseMove(window, point)
        QApplication.processEvents()

    def wheel(self, widget, point: QPoint, notches: int) -> bool:
        """Whether the widget took it. Qt passes only the system's wheel events on to a parent."""
        self._in_window(widget, [])
        places = QPointF(point), QPointF(widget.mapToGlobal(point))
        turn = QPoint(0, 120 if notches > 0 else -120)
        state = Qt.MouseButton.NoButton, _NO_KEY, Qt.ScrollPhase.NoScrollPhase, False
        for _ in range(abs(notches)):
            event = QWheelEvent(*places, QPoint(), turn, *state)
            QApplication.sendEvent(widget, event)
            QApplication.processEvents()
        return event.isAccepted()

    @staticmethod
    def point(canvas, x: float, y: float) -> QPoint:
        """Where a plot shows these values."""
        x, y = canvas.axes.transData.transform((x, y))
        return (QPointF(x, canvas.figure.bbox.height - y) / canvas.devicePixelRatioF()).toPoint()

    def dot(self, material: str) -> QPoint:
        rank = self.residues.names.index(material)
        residue = self.residues.values[self.residues.leaders[rank]]
        return self.point(self.canvas, self.canvas.plot.columns[rank], residue)

    def drag_line(self, *residues: float) -> None:
        middle = sum(self.canvas.axes.get_xlim()) / 2
        heights = (self.canvas.plot.cutoff, *residues)
        self.sweep(self.canvas, [self.point(self.canvas, middle, height) for height in heights])

    def drag_wavelengths(self, *wavelengths: float) -> None:
        """On the spectrum's plot. One wavelength makes it a click."""
        canvas = self.spectrum.canvas
        self._in_window(canvas, [])
        middle = sum(canvas.axes.get_ylim()) / 2
        self.sweep(canvas, [self.point(canvas, each, middle) for each in wavelengths])

    def tick(self, material: str) -> None:
        """Click a material's box in the list."""
        view = self.materials.view
        cells = (view.model().index(row, 0) for row in range(view.model().rowCount()))
        cell = next(cell for cell in cells if cell.data() == material)
        self._in_window(view, [])
        view.scrollTo(cell)
        box = view.visualRect(cell)
        self.press(view.viewport(), QPoint(box.left() + box.height() // 2, box.center().y()))

    def run(self) -> dict:
        """Press Run, and return the results once the layers are loaded."""
        outcomes = []
        self.dialog.algorithmFinished.connect(lambda *outcome: outcomes.append(outcome))
        self.dialog.buttonBox().button(QDialogButtonBox.StandardButton.Ok).click()
        wait_until(lambda: outcomes)
        succeeded, results = outcomes[0]
        if not succeeded:
            raise RuntimeError(f"The run failed:\n{self.log}")
        self.dialog.showParameters()
        return results

    def _in_window(self, widget, points: list[QPoint]):
        """Bring the widget into view, and give the same points in its window."""
        explorer = self.panel.explorer if "CUTOFF" in self.wrappers else None
        for number in range(explorer.tabs.count() if explorer else 0):
            if explorer.tabs.widget(number).isAncestorOf(widget):
                explorer.tabs.setCurrentIndex(number)
        QApplication.processEvents()
        window = widget.window()
        for area in window.findChildren(QScrollArea):
            if area.isAncestorOf(widget):
                area.ensureWidgetVisible(widget, 0, 0)
        return window.windowHandle(), [widget.mapTo(window, point) for point in points]
