"""The report's account of Unidentified: each spectrum behind it, and where that lies."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..io.outputs.styles import ABUNDANCE_RAMP
from ..progress import Progress
from ..translation import tr
from . import page, pictures
from .content import UnknownSummary
from .numbers import percent
from .page import Html, card, section, tag
from .themes import BLUE, LIGHT, VERMILION

_SHOWN = 4


def unknowns_section(
    unknowns: Sequence[UnknownSummary], centres: Array, progress: Progress
) -> Html:
    if not unknowns:
        return Html()
    parts = []
    for done, unknown in enumerate(unknowns):
        progress.advance(done / len(unknowns))
        parts.append(_part(unknown, centres))
    lead = tr(
        "Unidentified is the part of each pixel that no library material accounts for. Background "
        "is a spectrum without clear absorption features, which is needed where the image's "
        "features are weaker than the library's. An unknown material is a spectrum in the image "
        "that no candidate matches well; to name it, add similar spectra to the library."
    )
    return section(tr("Unidentified spectra"), lead, page.folded(parts, _SHOWN, page.join))


def _part(unknown: UnknownSummary, centres: Array) -> Html:
    name = tr("Background {number}") if unknown.is_background else tr("Unknown material {number}")
    name = name.format(number=unknown.number)
    axes = pictures.new_axes(5, 2.8, tr("Wavelength (nm)"), tr("Reflectance"))
    curve = pictures.broken_at_gaps(centres, unknown.spectrum)
    entries = {tr("In the scene"): axes.plot(*curve, color=BLUE, linewidth=1.6, zorder=3)[0]}
    if unknown.look_alike is not None:
        curve = pictures.broken_at_gaps(centres, unknown.look_alike)
        (line,) = axes.plot(*curve, color=VERMILION, linewidth=1.2, dashes=(4, 2))
        entries[tr("Most similar library spectrum, scaled")] = line
    LIGHT.add_legend(axes, entries)
    detail = tr("It makes up {share} of the scene.").format(share=percent(unknown.mean))
    if unknown.nearest:
        detail += " " + tr("The most similar materials in the library are {names}.").format(
            names=", ".join(unknown.nearest)
        )
    if unknown.material:
        doubt = tr("It may be {name}, so part of it is mapped under that name.")
        detail += " " + doubt.format(name=unknown.material)
    title = tr("Map of {name}").format(name=name)
    # Each has its own scale, as most are too faint for that of the abundance maps.
    top = math.ceil(10 * float(np.nanmax(unknown.preview)) - 1e-3) / 10
    picture = pictures.ramp_map(unknown.preview, ABUNDANCE_RAMP, (0, top), title)
    legend = pictures.ramp_legend(ABUNDANCE_RAMP, ["0%", f"{top:.0%}"])
    cards = (
        card(pictures.plot_image(axes, name), name, detail),
        card(page.join([picture, legend]), title),
    )
    return tag("div", *cards, class_="pair unknown")
