"""A library spectrum over pixels of the image, with the wavelengths that are left out."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import Qt, pyqtSignal

from ....core.arrays import Array
from ....core.report.curves import Curve
from ....core.report.pictures import broken_at_gaps
from ....core.report.themes import PINK, Theme
from ....core.translation import tr
from .curve_canvas import CurveCanvas
from .exclusions import Exclusions

# In font sizes: left, bottom, right and top.
_MARGINS = (5.4, 3.6, 0.8, 0.6)


class SpectrumCanvas(CurveCanvas):
    """While ``is_excluding``, a drag leaves wavelengths out and a click takes them back."""

    exclusion_requested = pyqtSignal(str)

    def __init__(self, theme: Theme) -> None:
        super().__init__(theme, height_in_lines=6)
        self.is_excluding = False
        self._exclusions: Exclusions | None = None
        self._drag_start = 0.0
        (self.spectrum,) = self.axes.plot([], [], color=theme.primary, linewidth=2)
        self.pixels: list[Any] = []
        self.excluded: list[Any] = []
        self.unusable: list[Any] = []
        self._dragged: list[Any] = []
        self.axes.set_xlabel(tr("Wavelength (nm)"), labelpad=2)
        self.axes.locator_params(nbins=5, steps=[1, 2, 5, 10])

    def show_curves(
        self, centres: Array, spectrum: Array, pixels: Array, labels: Sequence[str]
    ) -> None:
        """``pixels`` is bands by pixels, best first. ``labels`` name the spectrum, then those."""
        self.curves = {self.spectrum: Curve(labels[0], *self._curve(centres, spectrum))}
        _remove(self.pixels)
        for number, (pixel, label) in enumerate(zip(pixels.T, labels[1:])):
            style = {"lw": 0.7, "alpha": 0.4, "zorder": 1.5} if number else {"lw": 1.2}
            self.pixels += self.axes.plot([], [], color=self.theme.accent, **style)
            self.curves[self.pixels[-1]] = Curve(label, *self._curve(centres, pixel))
        self.show_view(*self.axes.get_xlim())

    def show_bands(self, exclusions: Exclusions, unusable: Array) -> None:
        self._exclusions, centres = exclusions, exclusions.centres
        for shades, bands, colour in (
            (self.excluded, exclusions.excluded, PINK),
            (self.unusable, unusable, self.theme.muted),
        ):
            _remove(shades)
            shades += [self._shade(*stretch, colour) for stretch in exclusions.stretches(bands)]
        self.span(centres)
        self.draw_idle()

    def lay_out(self) -> None:
        self.set_margins(_MARGINS)

    def hover(self, x: float, y: float) -> None:
        pan = Qt.CursorShape.OpenHandCursor if self.is_zoomed else Qt.CursorShape.ArrowCursor
        self.setCursor(Qt.CursorShape.SplitHCursor if self.is_excluding else pan)

    def click(self, x: float, y: float) -> None:
        if self.is_excluding and self._exclusions is not None:
            self.exclusion_requested.emit(self._exclusions.without_range_at(self.x_at(x)))

    def begin_drag(self, x: float, y: float) -> bool:
        self._drag_start = self.x_at(x)
        return self.is_excluding

    def drag(self, x: float, y: float, *, is_done: bool) -> None:
        low, high = sorted([self._drag_start, self.x_at(x)])
        _remove(self._dragged)
        if not is_done:
            self._dragged.append(self._shade(low, high, PINK))
        elif self._exclusions is not None:
            self.exclusion_requested.emit(self._exclusions.with_range(low, high))
        self.draw_idle()

    def _curve(self, centres: Array, values: Array) -> tuple[Array, Array]:
        """Broken wherever a band was left out, rather than invent values there."""
        x, y = broken_at_gaps(centres, values)
        if self._exclusions is None:
            return x, y
        gaps = np.flatnonzero(np.diff(np.searchsorted(self._exclusions.centres, x)) > 1) + 1
        return np.insert(x, gaps, np.nan), np.insert(y, gaps, np.nan)

    def _shade(self, low: float, high: float, colour: str) -> Any:
        return self.axes.axvspan(low, high, color=colour, alpha=0.22, linewidth=0)


def _remove(artists: list[Any]) -> None:
    while artists:
        artists.pop().remove()
