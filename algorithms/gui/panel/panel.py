"""The cutoff's widget: its number, the kind of residue, the live count, and the plots."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from qgis.PyQt.QtCore import QEvent, Qt, pyqtSignal
from qgis.PyQt.QtGui import QKeyEvent
from qgis.PyQt.QtWidgets import QCheckBox, QLabel, QMessageBox, QWidget

from ....core.settings import Residue
from ....core.translation import tr
from ...parameters.pruning import residue_choices
from ..preview import Preview
from ..widgets import OneLine, column, fill, row, tool_button
from .cutoff_edit import CutoffEdit
from .notice import Notice

if TYPE_CHECKING:
    from .explorer import Explorer
    from .verdicts import Verdicts


class CutoffPanel(QWidget):
    """It keeps no copy of other parameters: it asks for a value, and shows what comes back."""

    parameter_requested = pyqtSignal(str, object)
    activated = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.preview = Preview(self, _import_plots)
        self.verdicts: Verdicts | None = None
        self.explorer: Explorer | None = None
        self.map_canvas: Any = None
        self._cutoffs: dict[Residue, object] = {}
        self.edit = CutoffEdit(placeholderText=tr("Not set"))
        self.edit.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 11))
        self.automatic = QCheckBox(tr("Automatic"))
        self.automatic.setToolTip(
            tr("Let DANSER set the cutoff. It admits many candidates, and then chooses among them.")
        )
        self.count = OneLine()
        self.count.setStyleSheet("font-weight: bold")
        self.count.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.kinds = {
            kind: tool_button(name, tip, checkable=True, clicked=partial(self._switch_kind, kind))
            for kind, (name, tip) in residue_choices().items()
        }
        kinds = row(*self.kinds.values())
        kinds.layout().setSpacing(0)
        tip = tr("Move the plots to a window that fills the screen, or back to the dialog.")
        self.enlarge = tool_button(tr("Large window"), tip, "mActionNewMap", checkable=True)
        self.notice = Notice(self.preview)
        self.hint, self.warning = OneLine(), OneLine()
        self.read_warnings = tool_button(tr("Read all"), "", "mIconWarning", autoRaise=True)
        self._warnings = row(self.read_warnings, self.warning, stretched=self.warning)

        # In the dialog, the parameter's label says what the number is.
        label = QLabel(tr("Cutoff"), visible=False)
        self.enlarge.toggled.connect(label.setVisible)

        controls = (label, self.edit, self.automatic, self.count, kinds, self.enlarge)
        self._body = column(
            row(*controls, stretched=self.count), self.notice, self.hint, self._warnings
        )
        fill(self, self._body)

        self.edit.textEdited.connect(self._clear_keep)
        self.automatic.clicked.connect(self._switch_automatic)
        self.read_warnings.clicked.connect(self._show_warnings)
        self.preview.changed.connect(self._refresh)
        self._refresh()

    @property
    def is_busy(self) -> bool:
        return self.preview.is_busy or bool(self.explorer and self.explorer.spectrum.search.is_busy)

    def cancel(self) -> None:
        self.preview.cancel()
        if self.explorer is not None:
            self.explorer.spectrum.search.stop()

    def clear_map(self) -> None:
        if self.explorer is not None:
            self.explorer.spectrum.clear_map()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.WindowActivate:
            self.activated.emit()
        return bool(super().event(event))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter ends a search or a number. Passed on, it would start the run."""
        event.setAccepted(event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter))

    def _switch_automatic(self, on: bool) -> None:
        """Switching it off leaves the line where it is, at a round number if one will do."""
        line = self.verdicts.choice.line if self.verdicts else None
        residues = self.preview.residues
        if on or line is None or residues is None:
            self._set_cutoff(None)
        else:
            below = (residues.values <= line).sum()
            rounded = (float(f"{factor * line:.3g}") for factor in (1, 1.005))
            same = (each for each in rounded if (residues.values <= each).sum() == below)
            self._set_cutoff(next(same, line))
        if not on:
            self.edit.setFocus()
        self._refresh()

    def _switch_kind(self, kind: Residue, _checked: bool = False) -> None:
        """A cutoff means nothing on another kind of residue, so each kind keeps its own."""
        self._cutoffs[self.preview.kind] = self.edit.value()
        self.edit.set_value(None)
        self.parameter_requested.emit("PRUNING", int(kind))
        if self.preview.is_automatic:
            self.edit.set_value(self._cutoffs.get(kind))
        self._refresh()

    def _set_cutoff(self, cutoff: float | None) -> None:
        self._clear_keep()
        self.edit.set_value(cutoff)

    def _clear_keep(self) -> None:
        self.parameter_requested.emit("KEEP", None)

    def _show_warnings(self) -> None:
        box = QMessageBox(QMessageBox.Icon.Warning, tr("Warnings"), "", parent=self)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(self.warning.full_text)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()

    def _refresh(self) -> None:
        preview, has_plot = self.preview, self.preview.ranking is not None
        self.automatic.setChecked(preview.is_automatic)
        for kind, button in self.kinds.items():
            button.setChecked(kind == preview.kind)
        problem = preview.problem if preview.is_current else ""
        self.warning.show_text("\n\n".join(filter(None, (problem, *preview.warnings))))
        self._warnings.setVisible(bool(self.warning.full_text))
        self.notice.setHidden(has_plot)
        self.hint.setVisible(has_plot)
        if has_plot:
            self._show_verdicts()
        else:
            self.verdicts = None
            self.count.show_text("")
        if self.explorer is not None:
            self.explorer.setVisible(has_plot)

    def _show_verdicts(self) -> None:
        from . import captions
        from .verdicts import Verdicts

        preview = self.preview
        self.verdicts = verdicts = Verdicts.of(preview)
        count = captions.count_text(verdicts, preview.chooser.is_busy)
        self.count.show_text(count if preview.is_current else "")
        # News takes the hint's place, since a row more would resize the plot under the pointer.
        news = preview.plan_problem or captions.side_effects_text(verdicts)
        self.hint.show_text(news or captions.hint_text(verdicts))
        font = self.hint.font()
        font.setBold(bool(news))
        self.hint.setFont(font)
        self._made_explorer().show_verdicts(verdicts)

    def _made_explorer(self) -> Explorer:
        """matplotlib is not imported until there is something to plot."""
        if self.explorer is None:
            from ..canvas import theme_of
            from .explorer import Explorer

            self.explorer = Explorer(self.preview, theme_of(self.count), self.map_canvas)
            self.explorer.plot.cutoff_requested.connect(self._set_cutoff)
            self.explorer.parameter_requested.connect(self.parameter_requested)
            self._body.layout().insertWidget(1, self.explorer, 1)
        return self.explorer


def _import_plots() -> None:
    """Importing scipy and matplotlib takes a second, better spent off the main thread."""
    from . import explorer  # noqa: F401
