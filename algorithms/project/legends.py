"""Opens a result's legend while its layer is ticked, if the name does not say what is drawn."""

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
        if QgsLayerTree.isLayer(node) and is_result(node.layer()) and node.layer().bandCount() > 1:
            # Left open, the fit error's legend would pass for the uncertainty's, of like colours.
            node.setExpanded(node.itemVisibilityChecked())
