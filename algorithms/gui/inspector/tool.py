"""The map tool that picks a pixel of a result and marks it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress

from qgis.core import QgsCsException, QgsGeometry, QgsPointXY, QgsRasterLayer
from qgis.gui import QgsMapMouseEvent, QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.utils import iface

from ...project.result_layers import is_result


class PixelTool(QgsMapTool):
    """``picked`` gives the result's layer, or None, and the point in that layer's coordinates."""

    picked = pyqtSignal(object, object)

    def __init__(self) -> None:
        super().__init__(iface.mapCanvas())
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.mark: QgsRubberBand | None = None

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        # What is seen is what is meant: the uppermost result there, before any that is selected.
        picks = []
        for layer in filter(is_result, [*self.canvas().layers(), iface.activeLayer()]):
            with suppress(QgsCsException):
                picks.append((layer, self.toLayerCoordinates(layer, event.mapPoint())))
        hits = [(layer, point) for layer, point in picks if layer.extent().contains(point)]
        layer, point = (*hits, *picks, (None, event.mapPoint()))[0]
        self.picked.emit(layer, (point.x(), point.y()))

    def show_mark(self, layer: QgsRasterLayer, corners: Iterable[Sequence[float]]) -> None:
        self.clear_mark()
        ring = [QgsPointXY(float(x), float(y)) for x, y in corners]
        self.mark = QgsRubberBand(self.canvas())
        self.mark.setToGeometry(QgsGeometry.fromPolylineXY([*ring, ring[0]]), layer.crs())
        # White in black shows on every colour of the maps.
        self.mark.setStrokeColor(QColor("white"))
        self.mark.setSecondaryStrokeColor(QColor("black"))
        self.mark.setWidth(2)

    def clear_mark(self) -> None:
        if self.mark is not None:
            self.canvas().scene().removeItem(self.mark)
            self.mark = None
