"""The best pixels as numbered points on the map."""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas, QgsMapToolPan
from qgis.PyQt.QtCore import QPoint, QRect, QSize, Qt
from qgis.PyQt.QtWidgets import QWidget

from ....core.arrays import Array
from ....core.io.vectors.map_positions import map_positions
from ....core.translation import tr
from ...project.point_style import mark_and_label
from ..surveyed_inputs import SurveyedInputs

_MARK = "danser/best_pixels"
_FIELDS = "field=rank:integer&field=column:integer&field=row:integer"
_PIXELS_AROUND = 12
_INSET = QSize(24, 17)  # in lines of text


def show_on_map(
    reading: SurveyedInputs, name: str, cells: Array, canvas: QgsMapCanvas | None
) -> QgsVectorLayer:
    """In a scratch layer that takes the place of the last one."""
    project = QgsProject.instance()
    layers = project.mapLayers().values()
    points, wkt = map_positions(reading.scene.grid, cells)
    # The user may have given the image's layer a CRS that its file lacks.
    images = [layer for layer in layers if layer.source() == reading.inputs.scene.path]
    crs = images[0].crs() if images else QgsCoordinateReferenceSystem.fromWkt(wkt)
    remove_from_map()

    options = QgsVectorLayer.LayerOptions()
    options.skipCrsValidation = True
    title = tr("Pixels most like {name}").format(name=name)
    layer = QgsVectorLayer(f"Point?{_FIELDS}", title, "memory", options)
    layer.setCrs(crs)
    for rank, (point, cell) in enumerate(zip(points, cells.tolist()), 1):
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(*point)))
        feature.setAttributes([rank, *cell])
        layer.dataProvider().addFeature(feature)
    for flag in (_MARK, "skipMemoryLayersCheck"):
        layer.setCustomProperty(flag, 1)
    mark_and_label(layer, "rank")
    project.addMapLayer(layer, False)
    project.layerTreeRoot().insertLayer(0, layer)
    if canvas is not None:
        corners = np.vstack([cells - _PIXELS_AROUND, cells + _PIXELS_AROUND])
        around = [QgsPointXY(*point) for point in map_positions(reading.scene.grid, corners)[0]]
        extent = QgsGeometry.fromMultiPointXY(around + [QgsPointXY(*point) for point in points])
        _bring_into_view(canvas, layer, extent.boundingBox())
    return layer


def remove_from_map() -> None:
    project = QgsProject.instance()
    layers = project.mapLayers().values()
    project.removeMapLayers([layer.id() for layer in layers if layer.customProperty(_MARK)])


class MapInset(QgsMapCanvas):
    """A small copy of the map, for when the dialog hides the map itself."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowFlags(Qt.WindowType.Tool)
        self.enableAntiAliasing(True)
        self._pan = QgsMapToolPan(self)
        self.setMapTool(self._pan)

    def show_if_hidden(self, canvas: QgsMapCanvas, layer: QgsVectorLayer) -> None:
        cover = self.parentWidget().window().frameGeometry()
        if not (self.isVisible() or cover.contains(canvas.mapToGlobal(canvas.rect().center()))):
            return
        self.setWindowTitle(layer.name())
        self.setDestinationCrs(canvas.mapSettings().destinationCrs())
        self.setLayers(QgsProject.instance().layerTreeRoot().checkedLayers())
        if not self.isVisible():
            size = _INSET * self.fontMetrics().height()
            corner = cover.bottomRight() - QPoint(size.width() + 24, size.height() + 72)
            self.setGeometry(QRect(corner, size))
            self.show()
        self.setExtent(canvas.extent())
        self.refresh()


def _bring_into_view(canvas: QgsMapCanvas, layer: QgsVectorLayer, extent: QgsRectangle) -> None:
    canvas.setExtent(canvas.mapSettings().layerExtentToOutputExtent(layer, extent))
    canvas.refresh()
    canvas.flashFeatureIds(layer, layer.allFeatureIds())
