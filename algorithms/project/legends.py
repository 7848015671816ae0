"""Opens a result's legend when its layer is ticked, where the name does not say what is drawn."""

from __future__ import annotations

from qgis.core import QgsLayerTree, QgsLayerTreeNode, QgsProject
from qgis.PyQt.QtCore import QObject

from .result_layers import is_result


class LegendOpener(QObject):
    """Works for as long as it lives."""

    def __init__(self) -> None:
        super().__init__()
        QgsProject.instance().layerTreeRoot().visibilityChanged.connect(self._open)

    def _open(self, node: QgsLayerTreeNode) -> None:
        ticked = QgsLayerTree.isLayer(node) and node.itemVisibilityChecked()
        if ticked and is_result(node.layer()) and node.layer().bandCount() > 1:
            node.setExpanded(True)
