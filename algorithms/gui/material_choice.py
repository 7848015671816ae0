"""MATERIAL as a drop-down of the names in the abundances."""

from __future__ import annotations

from contextlib import closing, suppress
from typing import Any

from qgis.core import QgsProcessingContext
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper
from qgis.PyQt.QtWidgets import QComboBox, QWidget

from ...core.errors import DanserError
from ...core.progress import Progress
from ..parameters.arguments import is_blank
from .sibling_wrapper import SiblingWrapper
from .widgets import column


class MaterialWrapper(SiblingWrapper):
    def createWidget(self) -> QWidget:
        self.combo = QComboBox(activated=self._take_choice)
        self.combo.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self._names: tuple[str, ...] = ()
        self._wanted = ""
        return column(self.combo)

    def widgetValue(self) -> Any:
        return self.combo.currentText() or None

    def setWidgetValue(self, value: Any, context: QgsProcessingContext) -> None:
        self._wanted = "" if is_blank(value) else str(value).strip()
        self._refresh(insist=True)

    def postInitialize(self, wrappers: list[QgsAbstractProcessingParameterWidgetWrapper]) -> None:
        super().postInitialize(wrappers)
        self.siblings["INPUT"].widgetValueHasChanged.connect(self._follow_input)
        self._follow_input()

    def _follow_input(self) -> None:
        from ...core.io.abundance_maps import open_abundances

        self._names, arguments = (), self.arguments()
        with suppress(DanserError):  # A run explains what is wrong with the layer.
            if path := arguments.raster("INPUT"):
                with closing(open_abundances(path, Progress())) as raster:
                    self._names = raster.names
            if (layer := arguments.raster_layer("INPUT")) and layer.name() in self._names:
                self._wanted = self._wanted or layer.name()
        self._refresh(insist=False)

    def _take_choice(self) -> None:
        self._wanted = self.combo.currentText()
        self.announce_change()

    def _refresh(self, insist: bool) -> None:
        """A name from the history stays even if it is unknown, so that the run says so."""
        names = list(self._names)
        alike = [name for name in names if name.casefold() == self._wanted.casefold()]
        chosen = self._wanted if self._wanted in names or not alike else alike[0]
        if insist and chosen and chosen not in names:
            names.append(chosen)
        self.combo.clear()
        self.combo.addItems(names)
        self.combo.setCurrentIndex(names.index(chosen) if chosen in names else 0)
        self.announce_change()
