"""A pixel's observed and modelled spectra, above what is left between them."""

from __future__ import annotations

import numpy as np

from ....core.jobs.pixel import Explanation
from ....core.report.pictures import broken_at_gaps
from ....core.report.style import Theme
from ....core.translation import tr
from ..canvas import Canvas


class PixelSpectra(Canvas):
    def __init__(self, theme: Theme) -> None:
        super().__init__(theme, height_in_lines=13)
        size = self.axes.xaxis.label.get_fontsize()
        self.axes.remove()
        cells = self.figure.add_gridspec(2, 1, height_ratios=(5, 2))
        self.axes = self.figure.add_subplot(cells[0])
        self.lower = self.figure.add_subplot(cells[1], sharex=self.axes)
        for axes, label in ((self.axes, tr("Reflectance")), (self.lower, tr("Residual"))):
            theme.apply(axes)
            axes.tick_params(labelsize=size)
            axes.set_ylabel(label, fontsize=size)
            axes.xaxis.label.set_fontsize(size)
        self.axes.tick_params(labelbottom=False)
        self.lower.set_xlabel(tr("Wavelength (nm)"))
        self.lower.axhline(0, color=theme.muted, linewidth=0.8)
        self.lower.locator_params(axis="y", nbins=3)
        (self.observed,) = self.axes.plot([], [], color=theme.text, linewidth=1.6)
        (self.modelled,) = self.axes.plot([], [], color=theme.accent, linewidth=1.1)
        (self.residual,) = self.lower.plot([], [], color=theme.primary, linewidth=1.1)
        theme.add_legend(self.axes, {tr("Observed"): self.observed, tr("Modelled"): self.modelled})

    def show_pixel(self, pixel: Explanation) -> None:
        for line, values in (
            (self.observed, pixel.observed),
            (self.modelled, pixel.modelled),
            (self.residual, pixel.residual),
        ):
            line.set_data(*broken_at_gaps(pixel.wavelengths, values))
        self.axes.relim()
        self.axes.autoscale_view()
        reach = 1.1 * float(np.abs(pixel.residual).max()) or 1e-3
        self.lower.set_ylim(-reach, reach)
        self.draw_idle()
