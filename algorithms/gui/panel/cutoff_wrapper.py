"""Puts the cutoff's panel into a dialog, and ties it to the other parameters."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingException
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper
from qgis.PyQt.QtWidgets import QWidget

from ....core.desktop.plan import Plan
from ....core.errors import DanserError
from ....core.settings import MaterialSettings, Method, PruningSettings, Residue
from ...base import explain
from ...parameters.arguments import Arguments
from ...parameters.materials import read_materials
from ...parameters.pruning import read_pruning
from ...parameters.scene import read_sources, read_subspace
from ...parameters.unmixing import read_unmixing
from ...project.labels import dialog_labels
from ..algorithm_form import AlgorithmForm
from ..preview import Question
from ..sibling_wrapper import SiblingWrapper
from ..widgets import column
from .host import PanelHost
from .panel import CutoffPanel

# These change the residues or the choice, but call for no new reading of the files.
_CHOICES = (
    *("CLASS_FIELD", "REQUIRE", "FORBID", "ALPHA", "EPSILON", "SUBSPACE_DIMENSION"),
    *("PRUNING", "KEEP", "CUTOFF", "METHOD", "LAMBDA", "MAX_ITERATIONS", "TOLERANCE"),
    *("P", "MU", "TAU", "SUM_TO_ONE"),
)


class CutoffWrapper(SiblingWrapper):
    def createWidget(self) -> QWidget:
        self.panel = CutoffPanel()
        self.host = PanelHost(self.panel)
        self.panel.edit.textChanged.connect(self.announce_change)
        return column(self.host)

    def stretch(self) -> int:
        return 1

    def widgetValue(self) -> Any:
        return self.panel.edit.value()

    def setWidgetValue(self, value: Any, context: QgsProcessingContext) -> None:
        self.panel.edit.set_value(value)

    def postInitialize(self, wrappers: list[QgsAbstractProcessingParameterWidgetWrapper]) -> None:
        super().postInitialize(wrappers)
        for name, wrapper in self.siblings.items():
            wrapper.widgetValueHasChanged.connect(
                self._pass_choices if name in _CHOICES else self._pass_inputs
            )
        self.siblings["MIXING"].widgetValueHasChanged.connect(self._pass_choices)
        self.panel.parameter_requested.connect(self.set_sibling)
        self.panel.notice.no_library.serve(self)
        self.panel.preview.labels = dialog_labels(self.parameterDefinition().algorithm())
        self.panel.map_canvas = self.widgetContext().mapCanvas()
        # Files, and the mask's polygons, can change while the user is in another window.
        self.panel.activated.connect(self._check_files)
        self._form = AlgorithmForm(self.host)
        self._form.closed.connect(self.host.take_back)
        self._form.closed.connect(self.panel.cancel)
        self._form.finished.connect(self.panel.clear_map)
        self._pass_choices()
        self._pass_inputs()

    def _check_files(self) -> None:
        reading = self.panel.preview.reading
        if reading is not None and reading.is_outdated():
            self.siblings["CLASS_FIELD"].read_again()
        self._pass_inputs()

    def _pass_inputs(self) -> None:
        arguments, inputs, problem = self.arguments(), None, ""
        try:
            if arguments.value("INPUT") and arguments.value("LIBRARY"):
                mixing = MaterialSettings(mixing=read_materials(arguments).mixing)
                inputs = replace(read_sources(arguments), material_settings=mixing)
        except (DanserError, QgsProcessingException) as error:
            problem = explain(error)
        self.panel.preview.set_inputs(inputs, problem)
        self.panel.notice.offer_libraries(arguments.value("LIBRARY") is None)

    def _pass_choices(self) -> None:
        arguments, question, plan, problem = self.arguments(), None, None, ""
        rules = read_materials(arguments)
        try:
            question = Question(arguments.text("CLASS_FIELD"), read_subspace(arguments))
            plan = self._read_plan(arguments, rules)
        except DanserError as error:
            problem = explain(error)
        kind = Residue(arguments.integer("PRUNING"))
        self.panel.preview.set_choices(question, kind, rules, plan, problem)

    def _read_plan(self, arguments: Arguments, rules: MaterialSettings) -> Plan:
        is_default = "METHOD" in self.siblings and arguments.integer("METHOD") == Method.DANSER
        unmixing = read_unmixing(arguments) if is_default else None
        plan = Plan(rules, read_pruning(arguments), unmixing)
        # The automatic choice is the same on every kind of residue, so it is worked out once.
        return replace(plan, pruning=PruningSettings()) if plan.is_automatic else plan
