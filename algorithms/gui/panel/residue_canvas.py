"""The residue plot, with a line to drag and dots to click."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QEvent, QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QContextMenuEvent
from qgis.PyQt.QtWidgets import QLabel

from ....core.arrays import Array
from ....core.report.residue_plot import ResiduePlot
from ....core.report.themes import Theme
from ....core.translation import tr
from ..zoom_canvas import ZoomCanvas
from .verdicts import Verdicts

_REACH = 8  # pixels from the pointer to a dot or the line that counts as under it
_FEWEST_COLUMNS = 3


class ResidueCanvas(ZoomCanvas):
    """Asks for a cutoff but never moves its own line, so line and number cannot disagree."""

    cutoff_requested = pyqtSignal(float)
    spectrum_picked = pyqtSignal(int)
    menu_requested = pyqtSignal(int, QPoint)

    def __init__(self, theme: Theme) -> None:
        super().__init__(theme, height_in_lines=12)
        self.plot = ResiduePlot(self.axes, theme, tr("Drag to choose"))
        rings = {"linestyle": "", "fillstyle": "none", "markeredgewidth": 1.4, "animated": True}
        (self.found,) = self.axes.plot([], [], "s", color=theme.highlight, ms=9, **rings)
        (self.selected,) = self.axes.plot([], [], "o", color=theme.text, ms=14, **rings)
        self._verdicts: Verdicts | None = None
        self._ringed: dict[Any, Any] = {self.found: [], self.selected: []}
        self._still: Any = None
        self._grip = 0.0
        self.tip = QLabel(self, textFormat=Qt.TextFormat.PlainText, margin=3, visible=False)
        self.tip.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.tip.setStyleSheet(
            f"color: {theme.text}; background: {theme.background}; border: 1px solid {theme.muted}"
        )
        self.mpl_connect("draw_event", self._save_still)

    def show_verdicts(self, verdicts: Verdicts) -> None:
        before, self._verdicts = self._verdicts, verdicts
        if before is None or before.residues is not verdicts.residues:
            self._ringed = {ring: [] for ring in self._ringed}
            self.plot.selected = None
            self.plot.show(verdicts.residues, verdicts.choice)
            self._follow_layout()
        elif self.plot.mark(verdicts.choice):
            self._redraw_all()
        else:
            self._redraw_moving()

    def select(self, index: int) -> None:
        """Pans to a spectrum that is out of view."""
        rank = int(self.plot.residues.ranks[index])
        self._ringed[self.selected] = [index]
        self.plot.select(rank)
        low, high = self.axes.get_xlim()
        if not low <= self.plot.columns[rank] <= high:
            self.set_view(self.plot.columns[rank] - (high - low) / 2, high - low)
        self._redraw_moving()

    def highlight(self, ranks: Array) -> None:
        self._ringed[self.found] = self.plot.residues.leaders[ranks]
        self._redraw_moving()

    def lay_out(self) -> None:
        if self._verdicts is not None:
            self.plot.lay_out()
            self._follow_layout()

    def show_view(self, low: float, high: float) -> None:
        self.plot.set_view(low, high)
        self._redraw_all()

    def zoom(self, factor: float, centre: float) -> None:
        """Stops at a few columns, wide ones or packed ones."""
        columns = self.plot.columns
        distances = np.sort(abs(columns - centre))
        self.narrowest = 2 * distances[min(_FEWEST_COLUMNS, len(columns)) - 1]
        super().zoom(factor, centre)

    def focus(self) -> float:
        low, high = self.axes.get_xlim()
        column = self.plot.columns[self.plot.selected or 0]
        return float(column) if low <= column <= high else super().focus()

    def hover(self, x: float, y: float) -> None:
        index = self._spectrum_at(x, y)
        if index is not None:
            self._show_tip(index, x, y)
            self.setCursor(Qt.CursorShape.PointingHandCursor)
            return
        self.tip.hide()
        pan = Qt.CursorShape.OpenHandCursor if self.is_zoomed else Qt.CursorShape.ArrowCursor
        self.setCursor(Qt.CursorShape.SplitVCursor if self._is_on_line(x, y) else pan)

    def click(self, x: float, y: float) -> None:
        """On a dot, or among the names under the plot."""
        index = self._spectrum_at(x, y)
        if index is None and (rank := self.plot.names.index_at(x, y)) is not None:
            index = int(self.plot.residues.leaders[rank])
        if index is not None:
            self.spectrum_picked.emit(index)

    def begin_drag(self, x: float, y: float) -> bool:
        self.tip.hide()
        if not self._is_on_line(x, y):
            return False
        self._grip = y - self._line_height()
        return True

    def drag(self, x: float, y: float, *, is_done: bool) -> None:
        """Asks for a round number, finer than a pixel. At or below the row of zeros it is 0."""
        box, to_pixels = self.axes.bbox, self.axes.transData
        y = min(max(y - self._grip, box.y0 + 2), box.y1 - 2)
        value, above = to_pixels.inverted().transform([(0, y), (0, y + 1)])[:, 1]
        if y <= to_pixels.transform((0, 0))[1] + 1:
            self.cutoff_requested.emit(0.0)
        else:
            self.cutoff_requested.emit(round(value, int(np.ceil(-np.log10(above - value)))))

    def leaveEvent(self, event: QEvent) -> None:
        self.tip.hide()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if (index := self._spectrum_at(*self.point_of(event.pos()))) is not None:
            self.spectrum_picked.emit(index)
            self.menu_requested.emit(int(self.plot.residues.ranks[index]), event.globalPos())

    def _follow_layout(self) -> None:
        self.full_view = self.plot.full_view
        self._redraw_all()

    def _redraw_all(self) -> None:
        self.tip.hide()
        self._still = None
        self.draw_idle()

    def draw(self) -> None:
        """Leaves out what a drag changes, which is then drawn over a saved picture of the rest."""
        for artist in self.plot.selection_artists:
            artist.set_animated(True)
        super().draw()

    def _save_still(self, _event: Any) -> None:
        self._still = self.copy_from_bbox(self.figure.bbox)
        self._draw_moving()

    def _redraw_moving(self) -> None:
        if self._still is not None:
            self.restore_region(self._still)
            self._draw_moving()
            self.update()

    def _draw_moving(self) -> None:
        if self._verdicts is not None:
            for ring, which in self._ringed.items():
                ring.set_data(*self._dots()[which].T)
            for artist in (*self.plot.selection_artists, *self._ringed):
                self.axes.draw_artist(artist)

    def _dots(self) -> Array:
        residues = self.plot.residues
        return np.c_[self.plot.columns[residues.ranks], residues.values]

    def _line_height(self) -> float:
        return float(self.axes.transData.transform((0, self.plot.cutoff))[1])

    def _is_on_line(self, x: float, y: float) -> bool:
        if not self.plot.line.get_visible() or x < self.axes.bbox.x0:
            return False
        return bool(abs(y - self._line_height()) <= 1.2 * _REACH * self.devicePixelRatioF())

    def _spectrum_at(self, x: float, y: float) -> int | None:
        if self._verdicts is None or not self.axes.bbox.contains(x, y):
            return None
        order = self.plot.residues.order
        gaps = np.hypot(*(self.axes.transData.transform(self._dots()[order]) - (x, y)).T)
        return (
            int(order[gaps.argmin()]) if gaps.min() <= _REACH * self.devicePixelRatioF() else None
        )

    def _show_tip(self, index: int, x: float, y: float) -> None:
        if self._verdicts is None:
            return
        residues = self.plot.residues
        lines = [residues.names[residues.ranks[index]], f"{residues.values[index]:.3g}"]
        if (name := self._verdicts.reading.library.names[index]) != lines[0]:
            lines.insert(1, name)
        self.tip.setText("\n".join(lines))
        self.tip.adjustSize()
        ratio = self.devicePixelRatioF()
        left = min(x / ratio + _REACH, self.width() - self.tip.width())
        top = self.height() - y / ratio - self.tip.height() - _REACH
        if top < 0:
            top += self.tip.height() + 3 * _REACH
        self.tip.move(QPoint(round(max(left, 0)), round(top)))
        self.tip.show()
