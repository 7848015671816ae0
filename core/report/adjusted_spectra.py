"""The report's plots of each material's library spectra against the adjusted ones."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..arrays import Array
from ..progress import Progress
from ..spectra.library import Library
from ..spectra.names import first_few
from ..translation import tr
from . import page, pictures
from .themes import BLUE, LIGHT, VERMILION

_MOST_PLOTS = 40
_PLOTS_SHOWN = 12


def spectra_section(
    library: Library, adjusted: Library, materials: Sequence[str], progress: Progress
) -> page.Html:
    """A panel for each material, in the order in which ``materials`` first names them."""
    names, owners = list(dict.fromkeys(materials)), np.array(materials, dtype=object)
    is_adjusted = not np.array_equal(library.spectra, adjusted.spectra)
    cards = []
    for done, material in enumerate(names[:_MOST_PLOTS]):
        progress.advance(done / min(len(names), _MOST_PLOTS))
        own = library.select(owners == material)
        axes = _panel(own, adjusted.spectra[:, owners == material] if is_adjusted else None)
        sources = "" if own.names == (material,) else first_few(own.names, 2)
        cards.append(page.card(pictures.plot_image(axes, material), material, sources))
    lead = tr(
        "Each material's spectrum as it is in the library, and as it was adjusted to the image."
    )
    if not is_adjusted:
        lead = tr(
            "Each material's spectrum as it is in the library. None was adjusted to the image."
        )
    if len(cards) < len(names):
        lead += " " + tr(
            "{shown} of {total} materials are shown. Save the adjusted spectra to get all of them."
        ).format(shown=len(cards), total=len(names))
    panels = page.folded(cards, _PLOTS_SHOWN, lambda part: page.tag("div", *part, class_="panels"))
    return page.section(tr("Spectra"), lead, panels)


def _panel(own: Library, adjusted: Array | None) -> Any:
    axes = pictures.new_axes(5, 2.8, tr("Wavelength (nm)"), tr("Reflectance"))

    def curve(values: Array) -> tuple[Array, Array]:
        return pictures.broken_at_gaps(own.bands.centres, values)

    # Where the lines coincide, long dashes of the full width keep their colours from blending.
    dashed = {"color": VERMILION, "linewidth": 1.8, "dashes": (4, 4), "zorder": 3}
    entries = {tr("Library"): axes.plot(*curve(own.spectra.mean(axis=1)), **dashed)[0]}
    if adjusted is not None:
        mean = curve(adjusted.mean(axis=1))
        entries[tr("Adjusted")] = axes.plot(*mean, color=BLUE, linewidth=1.6)[0]
    if len(own) > 1:
        (x, low), (_, high) = curve(own.spectra.min(axis=1)), curve(own.spectra.max(axis=1))
        label = tr("Range of {count} spectra").format(count=len(own))
        entries[label] = axes.fill_between(x, low, high, color=VERMILION, alpha=0.15, linewidth=0)
    LIGHT.add_legend(axes, entries)
    return axes
