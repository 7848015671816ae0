"""What all plots of spectra offer: zoom, continuum removal, and export."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Callable

import numpy as np
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QFileDialog, QMenu, QMessageBox, QToolButton

from ....core.arrays import Array
from ....core.errors import DanserError
from ....core.report.curves import PICTURE_FORMATS, Curve, save_picture, save_table
from ....core.report.themes import Theme
from ....core.translation import tr
from ...base import icon_path
from ..widgets import tool_button
from ..zoom_canvas import ZoomCanvas

_FEWEST_BANDS = 6


class CurveCanvas(ZoomCanvas):
    """Subclasses fill ``curves``, by the line that draws each, and call ``show_view``."""

    def __init__(self, theme: Theme, height_in_lines: int) -> None:
        super().__init__(theme, height_in_lines)
        self.curves: dict[Any, Curve] = {}
        tip = tr("Export the curves as they are shown.")
        self.export = tool_button("", tip, "mActionFileSave", autoRaise=True)
        self.export.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.export.setMenu(QMenu(self.export))
        self.export.menu().addAction(tr("Export as CSV…"), self._export_table)
        self.export.menu().addAction(tr("Export as a picture…"), self._export_picture)
        tip = tr(
            "Remove the continuum over the wavelengths in view, so that absorption features can "
            "be compared. Zoom in on a feature to see it alone."
        )
        self.continuum = tool_button("", tip, autoRaise=True, checkable=True)
        self.continuum.setIcon(QIcon(icon_path("continuum")))
        self.continuum.toggled.connect(lambda _: self.show_view(*self.axes.get_xlim()))
        for button in (self.export, self.continuum):
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
            self.add_button(button)

    def span(self, centres: Array) -> None:
        """Let the axis cover these bands. If they are the same as before, the zoom stays."""
        margin = 0.01 * np.ptp(centres) or 1.0
        view = (float(centres.min() - margin), float(centres.max() + margin))
        if view != self.full_view:
            self.full_view, self.narrowest = view, np.ptp(view) * _FEWEST_BANDS / len(centres)
            self.show_view(*view)

    def set_margins(self, margins: Sequence[float]) -> None:
        """In font sizes: left, bottom, right and top."""
        font = self.axes.xaxis.label.get_fontsize() * self.figure.dpi / 72
        size = np.maximum(self.figure.bbox.size / font, 1.1 * np.add(margins[:2], margins[2:]))
        left, bottom, right, top = np.divide(margins, np.tile(size, 2))
        self.figure.subplots_adjust(left, bottom, 1 - right, 1 - top)

    def shown_curves(self) -> list[Curve]:
        curves = [curve.between(*self.axes.get_xlim()) for curve in self.curves.values()]
        if self.continuum.isChecked():
            return [curve.without_continuum() for curve in curves]
        return curves

    def show_view(self, low: float, high: float) -> None:
        self.axes.set_xlim(low, high)
        shown, is_removed = self.shown_curves(), self.continuum.isChecked()
        for (line, whole), part in zip(self.curves.items(), shown):
            curve = part if is_removed else whole
            line.set_data(curve.centres, curve.values)
        self.axes.set_ylabel(tr("Continuum removed") if is_removed else tr("Reflectance"))
        values = np.concatenate([[], *(curve.values for curve in shown)])
        if len(values := values[np.isfinite(values)]):
            margin = 0.06 * np.ptp(values) or 0.01
            # More above, where the buttons are.
            self.axes.set_ylim(values.min() - margin, values.max() + 2.5 * margin)
        self.draw_idle()

    def _export_table(self) -> None:
        curves = self.shown_curves()
        if self.continuum.isChecked():
            label = tr("{name} (continuum removed)")
            curves = [replace(curve, label=label.format(name=curve.label)) for curve in curves]
        self._export(partial(save_table, curves), ("csv",))

    def _export_picture(self) -> None:
        save = partial(save_picture, self.shown_curves(), self.axes.get_ylabel())
        self._export(save, PICTURE_FORMATS)

    def _export(self, save: Callable[[str], None], suffixes: Sequence[str]) -> None:
        filters = {f"{suffix.upper()} (*.{suffix})": suffix for suffix in suffixes}
        dialog = QFileDialog(self, tr("Export the spectra"), "", ";;".join(filters))
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        # Added by the dialog, so that it also asks before overwriting the full name.
        dialog.setDefaultSuffix(suffixes[0])
        dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(filters[chosen]))
        paths = dialog.selectedFiles() if dialog.exec() else []
        dialog.deleteLater()
        try:
            for path in paths:
                save(path)
        except DanserError as error:
            box = QMessageBox(QMessageBox.Icon.Warning, tr("Export the spectra"), "", parent=self)
            box.setTextFormat(Qt.TextFormat.PlainText)
            box.setText(str(error))
            box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            box.open()
