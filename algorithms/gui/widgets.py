"""Small widgets and layouts that the panels share."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QResizeEvent
from qgis.PyQt.QtWidgets import QHBoxLayout, QLabel, QSizePolicy, QToolButton, QVBoxLayout, QWidget


def plain_label() -> QLabel:
    """For messages, which may quote users' files."""
    label = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label


def keep_room(label: QLabel, line_count: int) -> None:
    """Give a wrapping label one height, so that plots do not jump when its text changes."""
    label.ensurePolished()
    margins = label.contentsMargins()
    text = line_count * (label.fontMetrics().lineSpacing() + 1)
    label.setFixedHeight(text + margins.top() + margins.bottom())
    label.setAlignment(Qt.AlignmentFlag.AlignTop)
    label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)


def plain_tip(text: str) -> str:
    """Tooltips that look like HTML are shown as HTML, and only those are wrapped."""
    return str(Qt.convertFromPlainText(text, Qt.WhiteSpaceMode.WhiteSpaceNormal)) if text else ""


def tool_button(text: str, tip: str, icon: str = "", **properties: Any) -> QToolButton:
    """``icon`` is the name of one of QGIS's."""
    button = QToolButton(text=text, toolTip=plain_tip(tip), **properties)
    if icon:
        button.setIcon(QgsApplication.getThemeIcon(f"/{icon}.svg"))
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button


def row(*widgets: QWidget, stretched: QWidget | None = None) -> QWidget:
    return _box(QHBoxLayout(), widgets, stretched)


def column(*widgets: QWidget, stretched: QWidget | None = None) -> QWidget:
    return _box(QVBoxLayout(), widgets, stretched)


def fill(parent: QWidget, child: QWidget) -> None:
    layout = QVBoxLayout(parent)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.addWidget(child)


def _box(layout: Any, widgets: tuple[QWidget, ...], stretched: QWidget | None) -> QWidget:
    box = QWidget()
    box.setLayout(layout)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(4)
    for widget in widgets:
        layout.addWidget(widget, int(widget is stretched))
    return box


class OneLine(QLabel):
    """Plain text that never widens or heightens the dialog. Its tooltip has all of it."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.full_text = ""

    def show_text(self, text: str) -> None:
        if text != self.full_text:
            self.full_text = text
            self.setToolTip(plain_tip(text))
            self._shorten()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._shorten()

    def _shorten(self) -> None:
        text = " ".join(self.full_text.split())
        self.setText(self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, self.width()))
