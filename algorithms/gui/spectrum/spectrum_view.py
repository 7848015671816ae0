"""The selected spectrum beside the pixels that are most like it."""

from __future__ import annotations

import math
from functools import partial
from html import escape
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QResizeEvent
from qgis.PyQt.QtWidgets import QComboBox, QLabel, QSizePolicy, QWidget

from ....core.report.material_residues import MaterialResidues
from ....core.report.themes import PINK, Theme
from ....core.translation import tr
from ..background import Background
from ..surveyed_inputs import BestPixels, SurveyedInputs
from ..widgets import column, fill, keep_room, plain_tip, row, tool_button
from .exclusions import Exclusions
from .pixel_layer import MapInset, remove_from_map, show_on_map
from .spectrum_canvas import SpectrumCanvas

_SEARCH_SECONDS = 2.0
_CLICKING_PAUSE_MS = 100
_WIDTH_FOR_TEXTS = 35  # in lines of text


class SpectrumView(QWidget):
    spectrum_picked = pyqtSignal(int)
    _reading: SurveyedInputs

    def __init__(self, theme: Theme, map_canvas: Any) -> None:
        super().__init__()
        self._theme, self._map_canvas = theme, map_canvas
        self.index, self._has_spectrum = 0, False
        self.found: BestPixels | None = None
        self.inset: MapInset | None = None
        self._exclude = self._problem = ""
        self.choice = QComboBox(
            toolTip=tr(
                "The library's spectra of the selected material, with the lowest residue first."
            )
        )
        self.choice.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        tip = tr("Mark these pixels on the map, in a scratch layer.")
        self.on_map = tool_button(tr("Show on map"), tip, "mActionZoomToSelected")
        tip = tr("Scale each pixel to the library spectrum's mean, to compare their shapes.")
        self.scaled = tool_button(
            tr("Same brightness"), tip, "mActionIncreaseBrightness", checkable=True
        )
        tip = tr("Drag across wavelengths to leave them out. Click a range to use it again.")
        self.exclude = tool_button(tr("Leave out"), tip, "mActionEditCut", checkable=True)
        self._buttons = (self.on_map, self.scaled, self.exclude)
        self.canvas = SpectrumCanvas(theme)
        self.exclusion_requested = self.canvas.exclusion_requested
        self.legend = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        keep_room(self.legend, 2)
        tip = tr(
            "These pixels are the most similar to the library spectrum, above all in its "
            "absorption features. Even an absent material has most similar pixels, so check that "
            "the curves agree."
        )
        self.legend.setToolTip(plain_tip(tip))
        top = row(self.choice, *self._buttons, stretched=self.choice)
        fill(self, column(top, self.canvas, self.legend, stretched=self.canvas))

        self.search = Background(self)
        self.search.succeeded.connect(self._take_pixels)
        self.search.failed.connect(self._fail)
        self.search.progressed.connect(self._write_legend)
        self.choice.activated.connect(self._pick)
        self.on_map.clicked.connect(self._show_on_map)
        self.scaled.toggled.connect(self._draw)
        self.exclude.toggled.connect(self._switch_tool)
        self.legend.linkActivated.connect(lambda _: self._find_pixels(math.inf))

    def resizeEvent(self, event: QResizeEvent) -> None:
        metrics, styles = self.fontMetrics(), Qt.ToolButtonStyle
        is_wide = self.width() >= _WIDTH_FOR_TEXTS * metrics.height()
        for button in self._buttons:
            button.setToolButtonStyle(
                styles.ToolButtonTextBesideIcon if is_wide else styles.ToolButtonIconOnly
            )
        keep_room(self.legend, 2 if is_wide else 3)

    def show_spectrum(
        self, reading: SurveyedInputs, residues: MaterialResidues, index: int
    ) -> None:
        self.choice.clear()
        for member in residues.spectra_of(residues.ranks[index]).tolist():
            self.choice.addItem(reading.library.names[member], member)
        self.choice.setCurrentIndex(self.choice.findData(index))
        is_new_reading = not self._has_spectrum or reading is not self._reading
        if is_new_reading or index != self.index:
            self._reading, self.index, self.found = reading, index, None
            self._has_spectrum = True
            if is_new_reading:
                self._show_bands()
            self._find_pixels(_SEARCH_SECONDS)

    def show_exclusions(self, text: str) -> None:
        """At once, without waiting for the image to be read again."""
        if text != self._exclude:
            self._exclude = text
            if self._has_spectrum:
                self._show_bands()
                self._write_legend()

    def clear_map(self) -> None:
        """The points' numbers would show through the maps of a run."""
        remove_from_map()
        if self.inset is not None:
            self.inset.hide()

    def _show_bands(self) -> None:
        reading, centres = self._reading, self._reading.all_bands.centres
        as_read = Exclusions(reading.inputs.scene.exclude, centres)
        exclusions = Exclusions(self._exclude, centres)
        is_used = np.isin(as_read.centres, reading.library.bands.centres)
        self.canvas.show_bands(exclusions, ~(is_used | as_read.excluded | exclusions.excluded))

    def _find_pixels(self, seconds: float) -> None:
        self._problem = ""
        work = partial(self._reading.best_pixels, self.index, seconds)
        self.search.start(work, _CLICKING_PAUSE_MS)
        self._draw()

    def _take_pixels(self, found: BestPixels) -> None:
        self.found = found
        self._draw()

    def _fail(self, problem: str) -> None:
        self._problem = problem
        self._write_legend()

    def _pick(self) -> None:
        self.spectrum_picked.emit(self.choice.currentData())

    def _switch_tool(self, is_excluding: bool) -> None:
        self.canvas.is_excluding = is_excluding
        self._write_legend()

    def _show_on_map(self) -> None:
        if self.found is None:
            return
        name, canvas = self.choice.currentText(), self._map_canvas
        layer = show_on_map(self._reading, name, self.found.cells, canvas)
        if canvas is not None:
            if self.inset is None:
                self.inset = MapInset(self)
            self.inset.show_if_hidden(canvas, layer)

    def _draw(self) -> None:
        library = self._reading.library
        spectrum = library.spectra[:, self.index]
        pixels = np.empty((len(spectrum), 0)) if self.found is None else self.found.spectra
        self._factors = np.ones(pixels.shape[1])
        if self.scaled.isChecked():
            means = pixels.mean(axis=0)
            np.divide(spectrum.mean(), means, out=self._factors, where=means > 0)
        labels = [library.names[self.index]]
        for (x, y), factor in zip([] if self.found is None else self.found.cells, self._factors):
            label = tr("Column {column}, row {row}").format(column=x, row=y)
            labels.append(label if factor == 1 else f"{label} × {factor:.2f}")
        self.canvas.show_curves(library.bands.centres, spectrum, pixels * self._factors, labels)
        self.on_map.setEnabled(bool(pixels.size))
        self._write_legend()

    def _write_legend(self) -> None:
        theme, found, task = self._theme, self.found, self.search.task
        parts = [_entry("━", theme.primary, tr("Library"))]
        if found is not None and len(found.cells):
            text = tr("Closest pixel (column {column}, row {row})")
            text = text.format(column=found.cells[0, 0], row=found.cells[0, 1])
            text += f" × {self._factors[0]:.2f}" if self.scaled.isChecked() else ""
            parts.append(_entry("━", theme.accent, text))
            if others := len(found.cells) - 1:
                parts.append(
                    _entry("─", theme.accent, tr("Next {count} closest").format(count=others))
                )
        if self.canvas.excluded:
            parts.append(_entry("■", PINK, tr("Left out")))
        if self.canvas.unusable:
            parts.append(_entry("■", theme.muted, tr("Unusable bands")))
        if self.search.is_busy:
            text = tr("Searching the image… {share:.0%}").format(share=task.fraction if task else 0)
            parts.append(escape(text))
        elif self._problem:
            parts.append(escape(self._problem))
        elif found is not None and found.searched < 1:
            text = tr("Only {percent}% of the image was searched.")
            parts.append(escape(text.format(percent=math.floor(1000 * found.searched) / 10)))
            parts.append(f'<a href="all">{escape(tr("Search it all"))}</a>')
        elif self.exclude.isChecked():
            parts.append(escape(tr("Drag to leave bands out; click to undo.")))
        else:
            parts.append(escape(tr("Even an absent material has a closest pixel.")))
        self.legend.setText(" &nbsp; ".join(parts))


def _entry(mark: str, colour: str, text: str) -> str:
    swatch = f'<span style="color:{colour}">{mark}</span>'
    return f"{swatch}&nbsp;{escape(text).replace(' ', '&nbsp;')}"
