"""The report's plots of each library spectrum against its adjusted one."""

from __future__ import annotations

import numpy as np

from ..progress import Progress
from ..translation import tr
from . import page, pictures
from .content import ReportContent
from .style import LIGHT, ORANGE

_MOST_PLOTS = 120


def spectra_section(content: ReportContent, progress: Progress) -> page.Html:
    library, adjusted = content.library_spectra, content.adjusted_spectra
    order = _materials_in_turn(content)[:_MOST_PLOTS]
    axes = pictures.new_axes(3.3, 2.2, tr("Wavelength (nm)"), tr("Reflectance"))
    axes.locator_params(nbins=5)
    lines = {
        tr("Library"): axes.plot([], [], color=ORANGE, linewidth=2)[0],
        tr("Adjusted"): axes.plot([], [], color=LIGHT.primary, linewidth=1)[0],
    }
    LIGHT.add_legend(axes, lines)
    cards = []
    for done, k in enumerate(order):
        progress.advance(done / len(order))
        pair = library.spectra[:, k], adjusted.spectra[:, k]
        for line, values in zip(lines.values(), pair):
            line.set_data(*pictures.broken_at_gaps(library.bands.centres, values))
        axes.relim()
        axes.autoscale_view(scaley=False)
        axes.set_ylim(min(0.0, float(np.min(pair))), 1.08 * float(np.max(np.abs(pair))) or 1.0)
        name, material = library.names[k], content.spectrum_materials[k]
        picture = pictures.plot_image(axes, name)
        cards.append(page.card(picture, name, "" if material == name else material))
    lead = tr(
        "Each spectrum that was used, as the library gives it and as it was adjusted to the image."
    )
    if np.array_equal(library.spectra, adjusted.spectra):
        lead = tr("Each spectrum that was used. None was adjusted to the image.")
    if len(order) < len(library):
        lead += " " + tr(
            "{shown} of {total} are shown; the saved adjusted spectra hold all."
        ).format(shown=len(order), total=len(library))
    return page.section(tr("Spectra"), lead, page.gallery(cards))


def _materials_in_turn(content: ReportContent) -> list[int]:
    """Every material's first spectrum, then every second one, so that none is folded away."""
    materials = content.spectrum_materials
    ranks = {material.name: rank for rank, material in enumerate(content.materials)}
    return sorted(
        range(len(materials)),
        key=lambda k: (materials[:k].count(materials[k]), ranks[materials[k]]),
    )
