"""A matplotlib canvas that looks at home in the dialog."""

from __future__ import annotations

# matplotlib binds to whichever Qt is already imported.
from qgis.PyQt.QtGui import QPalette, QResizeEvent, QWheelEvent
from qgis.PyQt.QtWidgets import QWidget

# isort: split
from matplotlib.figure import Figure

try:
    from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
except ImportError:  # before matplotlib 3.5
    from matplotlib.backends.backend_qt5agg import FigureCanvasQTAgg

from ...core.report.themes import DARK, LIGHT, Theme

_DOTS_PER_INCH = 100
_NARROWEST = 16  # in lines of text


def theme_of(label: QWidget) -> Theme:
    """Judged by the text, which style sheets and system palettes both make light on dark."""
    label.ensurePolished()
    return DARK if label.palette().color(QPalette.ColorRole.WindowText).lightness() > 127 else LIGHT


class Canvas(FigureCanvasQTAgg):
    """One Axes, with text a little smaller than the dialog's."""

    def __init__(self, theme: Theme, height_in_lines: int, *, fit_margins: bool = True) -> None:
        figure = Figure(
            dpi=_DOTS_PER_INCH, facecolor=theme.background, constrained_layout=fit_margins
        )
        super().__init__(figure)
        self.theme = theme
        self.axes = figure.add_subplot()
        theme.apply(self.axes)
        size = 0.88 * self.fontInfo().pixelSize() * 72 / _DOTS_PER_INCH
        self.axes.tick_params(labelsize=size)
        for axis in (self.axes.xaxis, self.axes.yaxis):
            axis.label.set_fontsize(size)
        line = self.fontMetrics().height()
        self.setMinimumSize(_NARROWEST * line, height_in_lines * line)

    def sizeHint(self) -> object:
        return self.minimumSize()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        # matplotlib makes 409.99… of 410 pixels, and leaves stray ones in the last column.
        self.figure.set_size_inches(self.figure.get_size_inches() + 1e-9, forward=False)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Leave the wheel to the dialog's scroll bar."""
        event.ignore()
