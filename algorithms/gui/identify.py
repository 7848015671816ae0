"""Puts the material's name beside its number in Identify Results.

QGIS has no hook for this, and reads a raster's attribute table only from version 3.30.
"""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsPalettedRasterRenderer
from qgis.PyQt.QtCore import QEvent, QObject, Qt, QTimer
from qgis.PyQt.QtWidgets import QTreeWidget, QTreeWidgetItem
from qgis.utils import iface

from ..project.result_layers import is_result


class IdentifyNames(QObject):
    """Works for as long as it lives."""

    def __init__(self) -> None:
        super().__init__(iface.mainWindow())
        self._timer = QTimer(self, singleShot=True, interval=0, timeout=self._add_names)
        self._results: QTreeWidget | None = None
        iface.mapCanvas().viewport().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # QGIS builds the list at the first click of its tool.
        if self._results is None and event.type() == QEvent.Type.MouseButtonRelease:
            self._timer.start()
        return False

    def _add_names(self) -> None:
        if self._results is None:
            self._results = iface.mainWindow().findChild(QTreeWidget, "lstResults")
            if self._results is None:
                return
            self._results.model().rowsInserted.connect(self._schedule)
        for position in range(self._results.topLevelItemCount()):
            item = self._results.topLevelItem(position)
            if names := _class_names(item.data(0, Qt.ItemDataRole.UserRole)):
                _rename_values(item, names)

    def _schedule(self) -> None:
        self._timer.start()


def _class_names(layer: QgsMapLayer | None) -> dict[str, str]:
    if layer is None or not is_result(layer):
        return {}
    renderer = layer.renderer()
    classes = renderer.classes() if isinstance(renderer, QgsPalettedRasterRenderer) else []
    return {f"{each.value:g}": each.label for each in classes}


def _rename_values(layer_item: QTreeWidgetItem, names: dict[str, str]) -> None:
    for feature in map(layer_item.child, range(layer_item.childCount())):
        for band in map(feature.child, range(feature.childCount())):
            if name := names.get(band.text(1)):
                band.setText(1, f"{name} ({band.text(1)})")
