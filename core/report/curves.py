"""The curves of a spectrum plot, and saving them as a table or a picture."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from ..arrays import Array
from ..errors import DanserError
from ..io.outputs.staging import Staging
from ..io.outputs.tables import write_table
from ..spectra.continuum import without_continuum
from ..translation import tr
from .themes import BLUE, GREEN, LIGHT, ORANGE, PINK, SKY, VERMILION, plain_text

PICTURE_FORMATS = ("png", "svg", "pdf")
_COLOURS = (BLUE, VERMILION, GREEN, ORANGE, PINK, SKY)


@dataclass(frozen=True, eq=False)
class Curve:
    """In order of wavelength, with NaN in both arrays where the line is broken."""

    label: str
    centres: Array
    values: Array

    def between(self, low: float, high: float) -> Curve:
        inside = np.flatnonzero((low <= self.centres) & (self.centres <= high))
        part = slice(inside[0], inside[-1] + 1) if len(inside) else slice(0)
        return replace(self, centres=self.centres[part], values=self.values[part])

    def without_continuum(self) -> Curve:
        return replace(self, values=without_continuum(self.centres, self.values))


def save_table(curves: Sequence[Curve], path: str) -> None:
    """A row for each wavelength and a column for each curve."""
    rows: dict[tuple[float, int], list[float]] = {}
    for column, curve in enumerate(curves):
        # Overlapping detectors may measure one wavelength twice.
        seen: Counter[float] = Counter()
        for centre, value in zip(curve.centres.tolist(), curve.values.tolist()):
            if not np.isnan(centre):
                seen[centre] += 1
                row = rows.setdefault((centre, seen[centre]), [np.nan] * len(curves))
                row[column] = float(f"{value:.7g}")
    with Staging() as staging:
        header = ["wavelength_nm", *(curve.label for curve in curves)]
        write_table(staging.reserve(path), header, ([key[0], *rows[key]] for key in sorted(rows)))


def save_picture(curves: Sequence[Curve], quantity: str, path: str) -> None:
    """For print: on white whatever the desktop's theme, and with every curve named."""
    if Path(path).suffix.lower()[1:] not in PICTURE_FORMATS:
        message = tr("A picture cannot be saved as '{name}', so end its name in one of: {known}.")
        raise DanserError(message.format(name=Path(path).name, known=", ".join(PICTURE_FORMATS)))
    figure = Figure(figsize=(8, 4.5), constrained_layout=True)
    axes = figure.add_subplot(xlabel=tr("Wavelength (nm)"), ylabel=quantity)
    LIGHT.apply(axes)
    for number, curve in enumerate(curves):
        style = {"color": _COLOURS[number % len(_COLOURS)], "linewidth": 1.2 if number else 2}
        axes.plot(curve.centres, curve.values, label=plain_text(curve.label), **style)
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncol=2, frameon=False, fontsize="small")
    with Staging() as staging:
        figure.savefig(str(staging.reserve(path)), dpi=200, facecolor=LIGHT.background)
