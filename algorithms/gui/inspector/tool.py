"""The map tool that picks a pixel of a result and marks it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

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
        # The active layer if it is a result, or else the uppermost result that is shown.
        layer = next(filter(is_result, [iface.activeLayer(), *self.canvas().layers()]), None)
        try:
            point = self.toLayerCoordinates(layer, event.mapPoint()) if layer else event.mapPoint()
        except QgsCsException:
            return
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
