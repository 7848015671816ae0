"""How QGIS finds the plugin's own parameter widgets."""

from __future__ import annotations

from functools import cache
from typing import Any

from qgis.core import QgsProcessingParameterDefinition
from qgis.gui import (
    QgsAbstractProcessingParameterWidgetWrapper,
    QgsGui,
    QgsProcessingGui,
    QgsProcessingParameterWidgetFactoryInterface,
)

from ...core.translation import tr
from ..parameters.abundances import material
from ..parameters.materials import plain_class_field
from ..parameters.pruning import plain_cutoff
from ..parameters.scene import image
from ..parameters.widgets import WIDGET_TYPE
from ..startup.optional_parts import optional_part

STANDARD, BATCH = QgsProcessingGui.WidgetType.Standard, QgsProcessingGui.WidgetType.Batch


@cache
def _own_wrappers() -> dict[str, type]:
    """All or none, as they rely on each other. Without them, QGIS's plain fields are shown."""
    with optional_part(tr("The residue plot")):
        from .class_field import ClassFieldWrapper
        from .image_choice import ImageWrapper
        from .material_choice import MaterialWrapper
        from .panel.cutoff_wrapper import CutoffWrapper

        return {
            "CUTOFF": CutoffWrapper,
            "CLASS_FIELD": ClassFieldWrapper,
            "INPUT": ImageWrapper,
            "MATERIAL": MaterialWrapper,
        }
    return {}


@cache
def _ordinary(name: str) -> QgsProcessingParameterDefinition:
    """For the modeler and for batches. Widgets do not own their parameter, so this is kept."""
    return {
        "CUTOFF": plain_cutoff,
        "CLASS_FIELD": plain_class_field,
        "INPUT": image,
        "MATERIAL": material,
    }[name]()


def _make_wrapper(parameter: QgsProcessingParameterDefinition, dialog_type: Any) -> Any:
    if dialog_type == STANDARD and _own_wrappers():
        return _own_wrappers()[parameter.name()](parameter)
    registry = QgsGui.processingGuiRegistry()
    return registry.createParameterWidgetWrapper(_ordinary(parameter.name()), dialog_type)


class Builder:
    """The way in up to QGIS 4.2. It insists on a class, but takes whatever calling it returns."""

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
    """The way in for later versions."""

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
