"""How QGIS finds the plugin's own parameter widgets."""

from __future__ import annotations

from functools import cache
from typing import Any

from qgis.core import QgsProcessingParameterDefinition
from qgis.gui import (
    QgsAbstractProcessingParameterWidgetWrapper,
    QgsGui,
    QgsProcessingParameterWidgetFactoryInterface,
)

from ..parameters.materials import plain_class_field
from ..parameters.pruning import plain_cutoff
from ..parameters.scene import image
from ..parameters.widgets import WIDGET_TYPE
from .class_field import ClassFieldWrapper
from .image_choice import ImageWrapper
from .panel.cutoff_wrapper import CutoffWrapper
from .sibling_wrapper import BATCH, STANDARD

_WRAPPERS = {"CUTOFF": CutoffWrapper, "CLASS_FIELD": ClassFieldWrapper, "INPUT": ImageWrapper}


@cache
def _ordinary(name: str) -> QgsProcessingParameterDefinition:
    """For the modeler and for batches. Widgets do not own their parameter, so this is kept."""
    return {"CUTOFF": plain_cutoff, "CLASS_FIELD": plain_class_field, "INPUT": image}[name]()


def _make_wrapper(parameter: QgsProcessingParameterDefinition, dialog_type: Any) -> Any:
    if dialog_type == STANDARD:
        return _WRAPPERS[parameter.name()](parameter)
    registry = QgsGui.processingGuiRegistry()
    return registry.createParameterWidgetWrapper(_ordinary(parameter.name()), dialog_type)


class Builder:
    """QGIS 3's way in. It insists on a class, but takes whatever calling the class returns."""

    def __new__(
        cls, parameter: QgsProcessingParameterDefinition, dialog: Any, *cell: int, **metadata: Any
    ) -> Any:
        kinds = {kind.__name__ for kind in type(dialog).__mro__}
        if "ModelerParametersDialog" in kinds:
            wrapper = QgsGui.processingGuiRegistry().createModelerParameterWidget(
                dialog.model, dialog.childId, _ordinary(parameter.name()), dialog.context
            )
        else:
            is_batch = "BatchAlgorithmDialog" in kinds
            wrapper = _make_wrapper(parameter, BATCH if is_batch else STANDARD)
        wrapper.setDialog(dialog)
        return wrapper


class Factory(QgsProcessingParameterWidgetFactoryInterface):
    """QGIS 4's way in."""

    def parameterType(self) -> str:
        return WIDGET_TYPE

    def createWidgetWrapper(
        self, parameter: QgsProcessingParameterDefinition, dialog_type: Any
    ) -> QgsAbstractProcessingParameterWidgetWrapper:
        return _make_wrapper(parameter, dialog_type)

    def compatibleParameterTypes(self) -> list[str]:
        return ["number", "string", "raster"]

    def compatibleOutputTypes(self) -> list[str]:
        return ["outputNumber", "outputString", "outputRaster"]
