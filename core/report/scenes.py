"""The report that compares several scenes mapped with one model."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from ..io.outputs.colours import material_colours
from ..progress import Progress
from ..translation import tr
from . import materials, page, pictures
from .adjusted_spectra import spectra_section
from .content import ScenesContent
from .numbers import UNKNOWN, grouped, percent
from .page import Html, card, section, tag
from .settings_list import settings_section

_TABLE_ROWS = 25
_MOST_COLUMNS = 12
_MOST_TICKS = 25


def write_report(content: ScenesContent, path: str | Path, progress: Progress) -> None:
    figures = [
        (tr("Scenes"), str(len(content.scenes))),
        (tr("Materials found"), str(len(content.materials))),
        (tr("Pixels unmixed"), grouped(sum(scene.pixel_count for scene in content.scenes))),
        (tr("Bands used"), str(len(content.library_spectra.bands))),
    ]
    spectra = content.library_spectra, content.adjusted_spectra, content.spectrum_materials
    parts = [
        page.warnings_box(content.warnings),
        page.key_figures(figures),
        _materials(content),
        _comparison(content),
        _maps(content, progress.part(0, 0.3)),
        spectra_section(*spectra, progress.part(0.3, 1)),
        settings_section(content.settings, content.command, progress),
        page.log_section(content.notes),
    ]
    subtitle = tr("All scenes were unmixed with the same spectra, from the library {library}")
    title = tr("Report on several scenes")
    page.write_page(path, title, subtitle.format(library=content.settings["LIBRARY"]), parts)


def _materials(content: ScenesContent) -> Html:
    header = tr("Material"), tr("Mean abundance"), tr("Confidence"), tr("Rivals")
    rows = [
        (
            name,
            percent(m.mean),
            materials.confidence_text(m.confidence),
            ", ".join(m.rivals) or UNKNOWN,
        )
        for name, m in zip(materials.coloured_names(content.classes), content.materials)
    ]
    lead = tr(
        "Mean abundances are over all scenes together. Confidence is the estimated chance that "
        "the material is identified correctly, and its rivals are the materials that it is most "
        "easily confused with."
    )
    table = page.folded(rows, _TABLE_ROWS, partial(page.table, header))
    return section(tr("Materials"), lead, tag("div", table, class_="materials"))


def _comparison(content: ScenesContent) -> Html:
    title, bands = tr("The scenes compared"), list(content.scenes[0].means)
    shown = bands if len(bands) <= _MOST_COLUMNS else [*bands[: _MOST_COLUMNS - 1], bands[-1]]
    colours = dict(zip(content.classes, material_colours(content.classes)))
    numbers = range(1, len(content.scenes) + 1)
    axes = pictures.new_axes(6, 3.6, tr("Scene"), tr("Mean abundance (%)"))
    for name in shown:
        shares = [100 * scene.means[name] for scene in content.scenes]
        axes.plot(numbers, shares, "o-", color=colours[name], linewidth=1.5, markersize=4)
    axes.set_xticks(numbers[:: len(numbers) // _MOST_TICKS + 1])
    axes.set_ylim(bottom=0)
    legend = materials.class_legend(content.classes, [name in shown for name in content.classes])
    rows = [
        (
            f"{number}. {scene.name}",
            *(percent(scene.means[name]) for name in shown),
            UNKNOWN if scene.area is None else grouped(scene.area / 1e4, 2),
            f"{scene.mean_rmse:.2g}",
        )
        for number, scene in zip(numbers, content.scenes)
    ]
    header = tr("Scene"), *shown, tr("Area ({unit})").format(unit="ha"), tr("Fit error")
    lead = tr(
        "Each material's mean abundance in each scene, in the order in which the scenes were "
        "given. A difference need not be a change on the ground: the scenes may cover different "
        "areas, or have clouds in different places."
    )
    if len(shown) < len(bands):
        lead += " " + tr(
            "Not all materials fit here. Save the table of materials to get all of them."
        )
    plot = tag("div", pictures.plot_image(axes, title), tag("div", legend), class_="pair")
    return section(title, lead, plot, page.folded(rows, _TABLE_ROWS, partial(page.table, header)))


def _maps(content: ScenesContent, progress: Progress) -> Html:
    colours, cards = material_colours(content.classes), []
    for done, scene in enumerate(content.scenes):
        progress.advance(done / len(content.scenes))
        if scene.dominant_preview is not None:
            picture = pictures.class_map(scene.dominant_preview, colours, scene.name)
            cards.append(card(picture, f"{done + 1}. {scene.name}"))
    lead = materials.dominant_lead(content.dominant_minimum)
    if len(cards) < len(content.scenes):
        lead += " " + tr("The first {count} scenes are shown.").format(count=len(cards))
    legend = materials.class_legend(content.classes, [True] * len(content.classes))
    return section(tr("Dominant material"), lead, page.gallery(cards), tag("br"), legend)
