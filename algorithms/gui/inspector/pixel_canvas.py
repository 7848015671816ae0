"""A spectrum with its model and a library's match, above what the model leaves of it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....core.arrays import Array
from ....core.report.curves import Curve
from ....core.report.pictures import broken_at_gaps
from ....core.report.themes import Theme
from ....core.translation import tr
from ..spectrum.curve_canvas import CurveCanvas

_MARGINS = (6.6, 3.8, 0.8, 3.6)
_LOWER_SHARE, _GAP = 0.26, 0.04  # of the height of both


class PixelSpectra(CurveCanvas):
    def __init__(self, theme: Theme) -> None:
        super().__init__(theme, height_in_lines=13)
        size = self.axes.xaxis.label.get_fontsize()
        self.lower = self.figure.add_axes((0, 0, 1, 1), sharex=self.axes)
        theme.apply(self.lower)
        self.lower.tick_params(labelsize=size)
        self.lower.set_ylabel(tr("Residual"), fontsize=size)
        for axes in (self.axes, self.lower):
            axes.set_xlabel(tr("Wavelength (nm)"), fontsize=size, labelpad=2)
        self.axes.locator_params(nbins=5, steps=[1, 2, 5, 10])
        self.lower.axhline(0, color=theme.muted, linewidth=0.8)
        self.lower.locator_params(axis="y", nbins=3)
        (self.observed,) = self.axes.plot([], [], color=theme.text, linewidth=1.6)
        (self.modelled,) = self.axes.plot([], [], color=theme.accent, linewidth=1.1)
        (self.match,) = self.axes.plot([], [], color=theme.highlight, linewidth=1.4)
        (self.residual,) = self.lower.plot([], [], color=theme.primary, linewidth=1.1)

    def show_spectrum(
        self, label: str, centres: Array, values: Array, residual: Array | None
    ) -> None:
        self.curves = {self.observed: Curve(label, *broken_at_gaps(centres, values))}
        if residual is not None:
            modelled = broken_at_gaps(centres, values - residual)
            self.curves[self.modelled] = Curve(tr("Modelled"), *modelled)
            self.residual.set_data(*broken_at_gaps(centres, residual))
            reach = 1.1 * float(np.abs(residual).max()) or 1e-3
            self.lower.set_ylim(-reach, reach)
        self.lower.set_visible(residual is not None)
        self.axes.tick_params(labelbottom=residual is None)
        self.axes.xaxis.label.set_visible(residual is None)
        self.lay_out()
        self.span(centres)
        self._redraw()

    def show_match(self, match: Curve | None) -> None:
        self.curves.pop(self.match, None)
        if match:
            centres, values = broken_at_gaps(match.centres, match.values)
            self.curves[self.match] = replace(match, centres=centres, values=values)
        self._redraw()

    def lay_out(self) -> None:
        self.set_margins(_MARGINS)
        edges = self.figure.subplotpars
        width, height = edges.right - edges.left, edges.top - edges.bottom
        share = _LOWER_SHARE + _GAP if self.lower.get_visible() else 0
        self.lower.set_position((edges.left, edges.bottom, width, _LOWER_SHARE * height))
        self.axes.set_position(
            (edges.left, edges.bottom + share * height, width, (1 - share) * height)
        )

    def _redraw(self) -> None:
        names = {
            self.observed: tr("Observed"),
            self.modelled: tr("Modelled"),
            self.match: tr("Match"),
        }
        for line in names:
            line.set_visible(line in self.curves)
        # Two rows, as the buttons take the rest of the width.
        self.figure.legends.clear()
        self.figure.legend(
            list(self.curves),
            [names[line] for line in self.curves],
            loc="upper left",
            ncol=(len(self.curves) + 1) // 2,
            frameon=False,
            labelcolor=self.theme.text,
            fontsize=self.axes.xaxis.label.get_fontsize(),
            borderaxespad=0,
            handlelength=1.4,
            handletextpad=0.4,
            columnspacing=1,
            labelspacing=0.2,
        )
        self.show_view(*self.axes.get_xlim())
