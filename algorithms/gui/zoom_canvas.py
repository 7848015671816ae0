"""A canvas that zooms and pans sideways, while its vertical axis follows what is in view."""

from __future__ import annotations

import time
from functools import partial

from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtGui import QMouseEvent, QResizeEvent, QWheelEvent
from qgis.PyQt.QtWidgets import QApplication, QToolButton

from ...core.report.themes import Theme
from ...core.translation import tr
from .canvas import Canvas
from .widgets import row, tool_button

_WHEEL_ZOOM, _BUTTON_ZOOM = 1.5, 2.0
_NOTCH = 120
_SAME_GESTURE_SECONDS = 0.7


class ZoomCanvas(Canvas):
    """Subclasses set ``full_view`` and ``narrowest``, and take over the gestures they want.

    Points are matplotlib's: device pixels from the lower left corner.
    """

    def __init__(self, theme: Theme, height_in_lines: int) -> None:
        super().__init__(theme, height_in_lines, fit_margins=False)
        self.full_view = (0.0, 1.0)
        self.narrowest = 1.0
        self._pressed_at: QPoint | None = None
        self._grabbed_x = 0.0
        self._is_dragging = self._is_own_drag = False
        self._last_zoom = 0.0
        self.zoom_in, self.zoom_out, self.zoom_full = buttons = [
            tool_button("", tip, icon, autoRaise=True, clicked=partial(self._zoom_by_button, by))
            for tip, icon, by in (
                (tr("Zoom in"), "mActionZoomIn", _BUTTON_ZOOM),
                (tr("Zoom out"), "mActionZoomOut", 1 / _BUTTON_ZOOM),
                (tr("Show all"), "mActionZoomFullExtent", 1e-9),
            )
        ]
        for button in buttons:
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        self._buttons = row(*buttons)
        self._buttons.setParent(self)
        self._buttons.setCursor(Qt.CursorShape.ArrowCursor)
        self._buttons.layout().setSpacing(0)
        self._buttons.adjustSize()

    def add_button(self, button: QToolButton) -> None:
        """To the left of those that zoom."""
        self._buttons.layout().insertWidget(0, button)
        self._buttons.adjustSize()

    def show_view(self, low: float, high: float) -> None:
        """Draw this range of the horizontal axis."""
        raise NotImplementedError

    def lay_out(self) -> None:
        """The figure has another size."""

    def focus(self) -> float:
        """Where the buttons zoom."""
        return float(sum(self.axes.get_xlim()) / 2)

    def hover(self, x: float, y: float) -> None:
        """The pointer moves with no button held."""

    def click(self, x: float, y: float) -> None:
        """The button is released where it was pressed."""

    def begin_drag(self, x: float, y: float) -> bool:
        """Whether the subclass wants this drag. If not, it pans."""
        return False

    def drag(self, x: float, y: float, *, is_done: bool) -> None:
        """Follow a drag that the subclass wanted."""

    @property
    def is_zoomed(self) -> bool:
        return tuple(self.axes.get_xlim()) != self.full_view

    def set_view(self, low: float, width: float) -> None:
        """As near to this range as lies within the full view."""
        first, last = self.full_view
        if width >= 0.999 * (last - first):
            self.show_view(first, last)
        else:
            low = min(max(low, first), last - width)
            self.show_view(low, low + width)

    def zoom(self, factor: float, centre: float) -> None:
        low, high = self.axes.get_xlim()
        width = max((high - low) / factor, self.narrowest)
        self.set_view(centre - (centre - low) * width / (high - low), width)

    def x_at(self, x: float) -> float:
        return float(self.axes.transData.inverted().transform((x, 0))[0])

    def point_of(self, position: QPoint) -> tuple[float, float]:
        ratio = self.figure.bbox.width / self.width()
        return ratio * position.x(), self.figure.bbox.height - ratio * position.y()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._buttons.move(self.width() - self._buttons.width(), 0)
        self.lay_out()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """The dialog scrolls instead while the plot is partly hidden, or is fully zoomed out."""
        notches = event.angleDelta().y() / _NOTCH
        in_view = self.visibleRegion().boundingRect().height() > 0.9 * self.height()
        if notches and in_view and (notches > 0 or self.is_zoomed):
            self.zoom(_WHEEL_ZOOM**notches, self.x_at(self.point_of(event.position().toPoint())[0]))
            self._last_zoom = time.monotonic()
        event.setAccepted(time.monotonic() - self._last_zoom < _SAME_GESTURE_SECONDS)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.RightButton:
            self._pressed_at, self._is_dragging = event.pos(), False
            self._grabbed_x = self.x_at(self.point_of(event.pos())[0])

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        x, y = self.point_of(event.pos())
        if self._pressed_at is None or event.buttons() == Qt.MouseButton.NoButton:
            self.hover(x, y)
            return
        if not self._is_dragging:
            # A hand shakes a little during a click.
            moved = (event.pos() - self._pressed_at).manhattanLength()
            if moved < QApplication.startDragDistance() / 2:
                return
            self._is_dragging = True
            is_left = bool(event.buttons() & Qt.MouseButton.LeftButton)
            self._is_own_drag = is_left and self.begin_drag(*self.point_of(self._pressed_at))
        if self._is_own_drag:
            self.drag(x, y, is_done=False)
        elif self.is_zoomed:
            low, high = self.axes.get_xlim()
            self.set_view(low + self._grabbed_x - self.x_at(x), high - low)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None or event.button() == Qt.MouseButton.RightButton:
            return
        self._pressed_at = None
        if not self._is_dragging:
            self.click(*self.point_of(event.pos()))
        elif self._is_own_drag:
            self.drag(*self.point_of(event.pos()), is_done=True)

    def _zoom_by_button(self, factor: float, _checked: bool = False) -> None:
        self.zoom(factor, self.focus())
