"""The dialog's list of images, which leaves out the results of earlier runs."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingContext, QgsProject, QgsRasterLayer
from qgis.gui import QgsMapLayerComboBox, QgsProcessingMapLayerComboBox
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QComboBox, QWidget

from ..project.result_layers import is_result, result_layers
from .sibling_wrapper import SiblingWrapper
from .widgets import column


class ImageWrapper(SiblingWrapper):
    def createWidget(self) -> QWidget:
        parameter, context = self.parameterDefinition(), self.widgetContext()
        self._choice = QgsProcessingMapLayerComboBox(parameter)
        self._choice.setToolTip(parameter.toolTip())
        self._choice.setWidgetContext(context)
        self.layers = self._choice.findChild(QComboBox)
        self._hide_results(but=None)
        active = context.activeLayer()
        if isinstance(active, QgsRasterLayer) and not is_result(active):
            self._choice.setLayer(active)
        self._choice.valueChanged.connect(self.announce_change)
        return column(self._choice)

    def widgetValue(self) -> Any:
        return self._choice.value()

    def setWidgetValue(self, value: Any, context: QgsProcessingContext) -> None:
        self._hide_results(but=value)
        self._choice.setValue(value, context)

    def _hide_results(self, but: Any) -> None:
        """A result that is asked for, as by the history, stays in the list."""
        results = result_layers(QgsProject.instance())
        hidden = [layer for layer in results if but not in (layer, layer.id(), layer.source())]
        if self.layers is not None and self.layers.inherits("QgsMapLayerComboBox"):
            # Python is given the list as a plain combo box.
            sip.cast(self.layers, QgsMapLayerComboBox).setExceptedLayerList(hidden)
