"""The field in which the cutoff is typed."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QLineEdit

from ...parameters.arguments import is_blank


class CutoffEdit(QLineEdit):
    """Its text is the one copy of the cutoff. A spin box would round it."""

    def value(self) -> float | str | None:
        """None if it is empty. Text that is no number is passed on, for the run to refuse."""
        text = self.text().strip()
        try:
            return float(text.replace(",", ".")) if text else None
        except ValueError:
            return text

    def set_value(self, value: object) -> None:
        self.setText("" if is_blank(value) else str(value).removesuffix(".0"))
        self.setCursorPosition(0)
