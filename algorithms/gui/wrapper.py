"""Puts the cutoff's panel into Processing's dialogs, and tells it of the other parameters."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from typing import Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingParameterDefinition,
)
from qgis.gui import (
    QgsAbstractProcessingParameterWidgetWrapper,
    QgsGui,
    QgsProcessingGui,
    QgsProcessingParameterWidgetFactoryInterface,
)
from qgis.PyQt.QtWidgets import QCompleter, QDialog, QLineEdit, QVBoxLayout, QWidget

from ...core.errors import DanserError
from ...core.settings import Residue
from ...core.translation import tr
from ..parameters.arguments import Arguments
from ..parameters.pruning import CUTOFF_WIDGET_TYPE, plain_cutoff, read_pruning
from ..parameters.scene import read_sources, read_subspace
from .panel import CutoffPanel
from .preview import Choices

_STANDARD = QgsProcessingGui.WidgetType.Standard
_CHOICES = ("CLASS_FIELD", "ALPHA", "EPSILON", "SUBSPACE_DIMENSION", "PRUNING", "KEEP", "CUTOFF")

# Widgets do not own their parameter, so this one must outlive them all.
_ordinary_number = cache(plain_cutoff)


class CutoffWrapper(QgsAbstractProcessingParameterWidgetWrapper):
    def __init__(self, parameter: QgsProcessingParameterDefinition) -> None:
        super().__init__(parameter, _STANDARD)
        self._siblings: dict[str, QgsAbstractProcessingParameterWidgetWrapper] = {}

    def createWidget(self) -> QWidget:
        # QGIS takes over the widget returned, and Python then forgets that it was a subclass.
        container = QWidget()
        self.panel = CutoffPanel()
        layout = QVBoxLayout(container)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.panel)
        self.panel.edit.textChanged.connect(self._announce_change)
        return container

    def stretch(self) -> int:
        return 1

    def widgetValue(self) -> Any:
        return self.panel.edit.value()

    def setWidgetValue(self, value: Any, context: QgsProcessingContext) -> None:
        self.panel.edit.set_value(value)

    def postInitialize(self, wrappers: list[QgsAbstractProcessingParameterWidgetWrapper]) -> None:
        for wrapper in wrappers:
            definition = wrapper.parameterDefinition()
            if not definition.isDestination():
                self._siblings[definition.name()] = wrapper
                is_choice = definition.name() in _CHOICES
                wrapper.widgetValueHasChanged.connect(
                    self._pass_choices if is_choice else self._pass_inputs
                )
        self.panel.preview.attributes_changed.connect(self._offer_attributes)
        self.panel.taken_over.connect(self._clear_keep)
        # Files, and the mask's polygons, can change while the user is in another window.
        self.panel.activated.connect(self._pass_inputs)
        if isinstance(dialog := self.panel.window(), QDialog):
            dialog.rejected.connect(self.panel.preview.cancel)
        self._pass_choices()
        self._pass_inputs()

    def _announce_change(self) -> None:
        self.widgetValueHasChanged.emit(self)

    def _arguments(self) -> Arguments:
        values = {name: wrapper.parameterValue() for name, wrapper in self._siblings.items()}
        context = QgsProcessingContext()
        context.setProject(self.widgetContext().project())
        return Arguments(self.parameterDefinition().algorithm(), values, context)

    def _pass_inputs(self) -> None:
        arguments = self._arguments()
        try:
            is_complete = arguments.value("INPUT") and arguments.value("LIBRARY")
            self.panel.preview.set_inputs(read_sources(arguments) if is_complete else None)
        except (DanserError, QgsProcessingException) as error:
            self.panel.preview.set_inputs(None, str(error))

    def _pass_choices(self) -> None:
        arguments = self._arguments()
        choices, problem = None, ""
        try:
            kind = Residue(arguments.integer("PRUNING"))
            choices = Choices(arguments.text("CLASS_FIELD"), read_subspace(arguments), kind)
            choices = replace(choices, pruning=read_pruning(arguments))
        except DanserError as error:
            problem = str(error)
        self.panel.preview.set_choices(choices, problem)

    def _offer_attributes(self, names: list[str]) -> None:
        """Show what CLASS_FIELD can be, which the user could otherwise only guess."""
        field = self._siblings["CLASS_FIELD"].wrappedWidget()
        if isinstance(field, QLineEdit):
            choices = tr("Choose from: {names}").format(names=", ".join(names))
            field.setPlaceholderText(choices if names else "")
            field.setCompleter(QCompleter(names, field))

    def _clear_keep(self) -> None:
        self._siblings["KEEP"].setParameterValue(None, QgsProcessingContext())


def _make_wrapper(parameter: QgsProcessingParameterDefinition, dialog_type: Any) -> Any:
    if dialog_type == _STANDARD:
        return CutoffWrapper(parameter)
    registry = QgsGui.processingGuiRegistry()
    return registry.createParameterWidgetWrapper(_ordinary_number(), dialog_type)


class Builder:
    """QGIS 3's way in. It insists on a class, but takes whatever calling the class returns."""

    def __new__(
        cls, parameter: QgsProcessingParameterDefinition, dialog: Any, *cell: int, **metadata: Any
    ) -> Any:
        kinds = {kind.__name__ for kind in type(dialog).__mro__}
        if "ModelerParametersDialog" in kinds:
            wrapper = QgsGui.processingGuiRegistry().createModelerParameterWidget(
                dialog.model, dialog.childId, _ordinary_number(), dialog.context
            )
        else:
            is_batch = "BatchAlgorithmDialog" in kinds
            dialog_type = QgsProcessingGui.WidgetType.Batch if is_batch else _STANDARD
            wrapper = _make_wrapper(parameter, dialog_type)
        wrapper.setDialog(dialog)
        return wrapper


class Factory(QgsProcessingParameterWidgetFactoryInterface):
    """QGIS 4's way in."""

    def parameterType(self) -> str:
        return CUTOFF_WIDGET_TYPE

    def createWidgetWrapper(
        self, parameter: QgsProcessingParameterDefinition, dialog_type: Any
    ) -> QgsAbstractProcessingParameterWidgetWrapper:
        return _make_wrapper(parameter, dialog_type)

    def compatibleParameterTypes(self) -> list[str]:
        return ["number", "string"]

    def compatibleOutputTypes(self) -> list[str]:
        return ["outputNumber", "outputString"]
