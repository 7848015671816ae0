"""Finds room for the panel: in the dialog, or in a large window of its own."""

from __future__ import annotations

from qgis.PyQt.QtCore import QEvent, QObject, QPoint, QRect, QSize, Qt, QTimer
from qgis.PyQt.QtWidgets import QDialog, QPushButton, QScrollArea, QVBoxLayout, QWidget

from ....core.translation import tr
from .panel import CutoffPanel

# In lines of text. In the usual font, that width is just under a small laptop's 1,280 pixels.
_ROOMY_DIALOG = QSize(73, 58)
_LEAST_PANEL, _MOST_PANEL = 16, 44


class PanelHost(QWidget):
    def __init__(self, panel: CutoffPanel) -> None:
        super().__init__()
        self._panel = panel
        self._viewport: QWidget | None = None
        self._has_room = False
        self.large_window = QDialog(self, Qt.WindowType.Window)
        self.large_window.setWindowTitle(tr("Residues"))
        self.large_window.setLayout(QVBoxLayout())
        self.large_window.rejected.connect(self.take_back)
        self.placeholder = QPushButton(tr("Bring the plot back from its window"), autoDefault=False)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(panel, 1)
        layout.addWidget(self.placeholder)
        self.placeholder.hide()
        self.placeholder.clicked.connect(self.take_back)
        panel.enlarge.toggled.connect(self._move_panel)
        panel.preview.changed.connect(self._fill_viewport)

    def take_back(self) -> None:
        self._panel.enlarge.setChecked(False)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._fill_viewport()
        return False

    def showEvent(self, event: QEvent) -> None:
        if not self._has_room:
            self._has_room = True
            # QGIS restores the dialog's last size after this event.
            QTimer(self, singleShot=True, timeout=self._make_room).start()

    def _move_panel(self, is_large: bool) -> None:
        window = self.large_window
        if is_large:
            window.setGeometry(self._free_screen())
            window.layout().addWidget(self._panel)
        else:
            self.layout().insertWidget(0, self._panel, 1)
        self._panel.show()
        self.placeholder.setVisible(is_large)
        window.setVisible(is_large)
        self._fill_viewport()
        self._panel.window().activateWindow()

    def _free_screen(self) -> QRect:
        """Less room for a window's frame."""
        return self.window().screen().availableGeometry().adjusted(8, 36, -8, -8)

    def _make_room(self) -> None:
        """Processing's dialogs start too small to show the plot."""
        window, screen = self.window(), self._free_screen()
        wanted = (_ROOMY_DIALOG * self.fontMetrics().height()).boundedTo(screen.size())
        frame = window.geometry()
        size = frame.size().expandedTo(wanted)
        # Around a docked form, the window is QGIS's own.
        if size != frame.size() and isinstance(window, QDialog):
            x = max(screen.left(), min(frame.left(), screen.right() - size.width()))
            y = max(screen.top(), min(frame.top(), screen.bottom() - size.height()))
            window.setGeometry(x, y, size.width(), size.height())
        area = self.parentWidget()
        while area is not None and not isinstance(area, QScrollArea):
            area = area.parentWidget()
        if area is not None:
            self._viewport, self._page = area.viewport(), area.widget()
            self._viewport.installEventFilter(self)
            self._fill_viewport()

    def _fill_viewport(self) -> None:
        """Take the height that can be seen without scrolling."""
        height, line = 0, self.fontMetrics().height()
        has_plot = self._panel.preview.ranking is not None and not self._panel.enlarge.isChecked()
        if self._viewport is not None and has_plot:
            free = self._viewport.height() - self.mapTo(self._page, QPoint()).y() - line
            height = min(max(free, _LEAST_PANEL * line), _MOST_PANEL * line)
        self.setMinimumHeight(height)
