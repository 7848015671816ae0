"""How points that mark pixels look on the map."""

from __future__ import annotations

from qgis.core import (
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsSingleSymbolRenderer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)


def mark_and_label(layer: QgsVectorLayer, field: str) -> None:
    """Rings, which leave their pixels in view."""
    from ...core.report.themes import VERMILION

    ring = {"color": "0,0,0,0", "outline_color": VERMILION, "outline_width": "0.8", "size": "4.5"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple(ring)))
    text = QgsTextFormat()
    text.buffer().setEnabled(True)
    labels = QgsPalLayerSettings()
    labels.fieldName, labels.dist = field, 2.5
    labels.setFormat(text)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)
