"""The residue plot, the list of materials and the selected spectrum, kept in step."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.PyQt.QtCore import QEvent, QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QResizeEvent
from qgis.PyQt.QtWidgets import QGridLayout, QMenu, QSplitter, QTabWidget, QWidget

from ....core.report.themes import Theme
from ....core.translation import tr
from ..preview import Preview
from ..spectrum.spectrum_view import SpectrumView
from ..widgets import column, fill
from .material_list import MaterialList
from .notice import Notice
from .residue_canvas import ResidueCanvas
from .verdicts import Rule, Verdicts

_HEIGHT_FOR_TWO_PLOTS = 29  # in lines of text


class Explorer(QWidget):
    """The spectrum lies under the residues if there is room, and else in a tab beside the list."""

    parameter_requested = pyqtSignal(str, object)

    def __init__(self, preview: Preview, theme: Theme, map_canvas: Any) -> None:
        super().__init__()
        self._preview = preview
        self._verdicts: Verdicts | None = None
        self._selected_name = ""  # only what the user picked
        self._had_outcome = False
        self.plot = ResidueCanvas(theme)
        self.materials = MaterialList(theme)
        self.spectrum = SpectrumView(theme, map_canvas)
        self.notice = Notice(preview)
        self.veil = _veil(self.notice, theme)
        veiled = QWidget()
        layers = QGridLayout(veiled)
        layers.setContentsMargins(0, 0, 0, 0)
        for layer in (self.plot, self.veil):
            layers.addWidget(layer, 0, 0)
        self._plots = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._plots.addWidget(veiled)
        self.tabs = QTabWidget(tabBarAutoHide=True, documentMode=True)
        self.tabs.addTab(self.materials, tr("Materials"))
        self.tabs.addTab(self.spectrum, tr("Spectrum"))
        self._sides = QSplitter(childrenCollapsible=False)
        self._sides.addWidget(self._plots)
        self._sides.addWidget(self.tabs)
        self._sides.setSizes([6000, 4000])
        fill(self, column(self._sides, self.materials.explanation, stretched=self._sides))

        self.plot.spectrum_picked.connect(self._select_spectrum)
        self.materials.material_picked.connect(self._select_material)
        self.materials.found_changed.connect(self._highlight)
        self.materials.ticked.connect(self._tick)
        self.materials.clear_rules.clicked.connect(self._clear_rules)
        self.spectrum.spectrum_picked.connect(self._select_spectrum)
        self.spectrum.exclusion_requested.connect(partial(self.parameter_requested.emit, "EXCLUDE"))
        for source in (self.plot, self.materials):
            source.menu_requested.connect(self._offer_rules)

    def event(self, event: QEvent) -> bool:
        """The parameter's tooltip would cover the names of points."""
        return event.type() == QEvent.Type.ToolTip or bool(super().event(event))

    def resizeEvent(self, event: QResizeEvent) -> None:
        is_tall = self.height() >= _HEIGHT_FOR_TWO_PLOTS * self.fontMetrics().height()
        if is_tall == (self.tabs.count() == 1):
            return
        if is_tall:
            self.tabs.removeTab(1)
            self._plots.addWidget(self.spectrum)
            self.spectrum.show()
            self._plots.setSizes([5400, 4600])
        else:
            self.tabs.addTab(self.spectrum, tr("Spectrum"))
        self._sides.setSizes([6200, 3800] if is_tall else [6000, 4000])

    def show_verdicts(self, verdicts: Verdicts) -> None:
        preview, before = self._preview, self._verdicts
        self.veil.setHidden(preview.is_current)
        self._verdicts = verdicts
        self.plot.show_verdicts(verdicts)
        self.materials.show_verdicts(verdicts)
        if preview.inputs is not None:
            self.spectrum.show_exclusions(preview.inputs.scene.exclude)
        is_new = before is None or before.residues is not verdicts.residues
        names = verdicts.reading.library.names
        has_outcome = verdicts.outcome is not None
        is_first_outcome = has_outcome and not self._had_outcome
        self._had_outcome = has_outcome or (self._had_outcome and not is_new)
        if is_new and self._selected_name in names:
            self._show_spectrum(names.index(self._selected_name))
        elif is_new or (is_first_outcome and not self._selected_name):
            self._show_spectrum(int(verdicts.residues.leaders[verdicts.listed()[0]]))

    def _select_material(self, rank: int) -> None:
        if self._verdicts is not None:
            self._select_spectrum(int(self._verdicts.residues.leaders[rank]))

    def _select_spectrum(self, index: int) -> None:
        if self._verdicts is not None:
            self._selected_name = self._verdicts.reading.library.names[index]
            self._show_spectrum(index)

    def _show_spectrum(self, index: int) -> None:
        if (verdicts := self._verdicts) is not None:
            self.materials.select(int(verdicts.residues.ranks[index]), reveal=True)
            self.plot.select(index)
            self.spectrum.show_spectrum(verdicts.reading, verdicts.residues, index)

    def _highlight(self) -> None:
        self.plot.highlight(self.materials.found)

    def _tick(self, rank: int) -> None:
        if self._verdicts is not None:
            # The rule moves the material in the list, which then follows it.
            self._overrule(rank, self._verdicts.rule_after_click(rank))
            self._select_material(rank)

    def _offer_rules(self, rank: int, position: QPoint) -> None:
        if self._verdicts is None:
            return
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for rule, text in (
            (Rule.REQUIRE, tr("Always use")),
            (Rule.FORBID, tr("Never use")),
            (None, tr("Let DANSER decide")),
        ):
            action = menu.addAction(text, partial(self._overrule, rank, rule))
            action.setCheckable(True)
            action.setChecked(rule == self._verdicts.rule(rank))
        menu.popup(position)

    def _overrule(self, rank: int, rule: Rule | None) -> None:
        if self._verdicts is not None:
            self._set_rules(*self._verdicts.texts_with(rank, rule))

    def _clear_rules(self) -> None:
        """The list returns to its top, rather than follow the selected material into the tail."""
        self._selected_name, self._had_outcome = "", False
        self._set_rules("", "")

    def _set_rules(self, require: str, forbid: str) -> None:
        self.parameter_requested.emit("REQUIRE", require)
        self.parameter_requested.emit("FORBID", forbid)


def _veil(notice: Notice, theme: Theme) -> QWidget:
    """Fades a plot that no longer holds, and says why."""
    veil = QWidget(objectName="veil")
    colour = QColor(theme.background)
    colour.setAlpha(190)
    veil.setStyleSheet(f"#veil {{ background: {colour.name(QColor.NameFormat.HexArgb)} }}")
    layout = QGridLayout(veil)
    layout.addWidget(notice, 1, 1)
    for position, (height, width) in enumerate([(1, 1), (0, 4), (1, 1)]):
        layout.setRowStretch(position, height)
        layout.setColumnStretch(position, width)
    return veil
