"""The report of an unmixing job."""

from __future__ import annotations

import re
from functools import partial
from pathlib import Path

import numpy as np

from ..io.outputs.colours import material_colours
from ..io.outputs.styles import ABUNDANCE_RAMP, ERROR_RAMP
from ..progress import Progress
from ..translation import tr
from . import page, pictures
from .content import MaterialSummary, PruningSummary, ReportContent
from .material_residues import MaterialResidues
from .page import Html, card, section, tag
from .residue_plot import ResiduePlot
from .spectra import spectra_section
from .style import LIGHT

_TABLE_ROWS = 20
_LEGEND_ENTRIES = 40


def write_report(content: ReportContent, path: str | Path, progress: Progress) -> None:
    figures = [
        (tr("Materials found"), str(len(content.materials))),
        (tr("Pixels unmixed"), _count(content.pixel_count)),
        (tr("Bands used"), str(len(content.band_rmse))),
        (tr("Mean fit error, in reflectance"), f"{content.mean_rmse:.2g}"),
    ]
    parts = [
        page.key_figures(figures),
        page.warnings_box(content.warnings),
        _materials(content.materials),
        _dominant(content),
        _maps(content.materials, progress.part(0, 0.2)),
        _fit(content),
        spectra_section(content, progress.part(0.3, 0.9)),
        _pruning(content.pruning) if content.pruning else Html(),
        _settings(content),
        page.log_section(content.notes),
    ]
    subtitle = tr("{image} ({width} × {height} pixels) with the library {library}").format(
        image=content.image, width=content.width, height=content.height, library=content.library
    )
    page.write_page(path, tr("Unmixing report"), subtitle, parts)


def _materials(materials: tuple[MaterialSummary, ...]) -> Html:
    header = [tr("Material"), tr("Mean abundance"), tr("Most abundant in")]
    largest = max(material.mean for material in materials) or 1.0
    rows: list[list[str]] = []
    for name, material in zip(_coloured_names(materials), materials):
        bar = tag("span", tag("i", style=f"width:{material.mean / largest:.1%}"), class_="bar")
        mean = page.join([_percent(material.mean), bar])
        rows.append([name, mean, _percent(material.dominant_share)])
    lead = tr("Each material's share of the average pixel, and the share of pixels that it leads.")
    areas = [material.area for material in materials if material.area is not None]
    if areas:
        size, unit = next(u for u in ((1e6, "km²"), (1e4, "ha"), (1, "m²")) if _suits(areas, u[0]))
        header.append(tr("Area ({unit})").format(unit=unit))
        for row, area in zip(rows, areas):
            row.append(_count(area / size, decimals=2))
        lead += " " + tr("Its area is the sum of its shares of all pixels.")
    return section(
        tr("Materials"), lead, page.folded(rows, _TABLE_ROWS, partial(page.table, header))
    )


def _suits(areas: list[float], unit: float) -> bool:
    return unit == 1 or max(areas) >= 5 * unit


def _dominant(content: ReportContent) -> Html:
    title, materials = tr("Most abundant material"), content.materials
    picture = pictures.class_map(content.dominant_preview, _colours(materials), title)
    names = zip(_coloured_names(materials), materials)
    entries = [tag("li", name) for name, material in names if material.dominant_share > 0]
    legend = page.folded(entries, _LEGEND_ENTRIES, lambda part: tag("ul", *part, class_="legend"))
    pair = tag("div", picture, tag("div", legend), class_="pair")
    return section(title, tr("Pale grey pixels have no data."), pair)


def _maps(materials: tuple[MaterialSummary, ...], progress: Progress) -> Html:
    cards = []
    for index, material in enumerate(materials):
        progress.advance(index / len(materials))
        if material.preview is not None:
            picture = pictures.ramp_map(material.preview, ABUNDANCE_RAMP, 1, material.name)
            cards.append(card(picture, material.name, _percent(material.mean)))
    lead = tr("Each material's share of each pixel, on one scale for all.")
    if len(cards) < len(materials):
        lead += " " + tr("The first {count} are shown; the abundance raster holds all.").format(
            count=len(cards)
        )
    legend = pictures.ramp_legend(ABUNDANCE_RAMP, "0%", "100%")
    return section(tr("Abundance maps"), lead, legend, page.gallery(cards))


def _fit(content: ReportContent) -> Html:
    axes = pictures.new_axes(5, 3.2, tr("Wavelength (nm)"), tr("RMS error"))
    curve = pictures.broken_at_gaps(content.library_spectra.bands.centres, content.band_rmse)
    axes.plot(*curve, ".-", color=LIGHT.primary, linewidth=1.1, markersize=2)
    axes.set_ylim(0, 1.1 * float(np.max(content.band_rmse)) or 1.0)
    errors = content.rmse_preview[np.isfinite(content.rmse_preview)]
    maximum = float(np.quantile(errors, 0.99) if errors.size else content.mean_rmse) or 1.0
    by_band, by_pixel = tr("Fit error by band"), tr("Fit error by pixel")
    picture = pictures.ramp_map(content.rmse_preview, ERROR_RAMP, maximum, by_pixel)
    legend = pictures.ramp_legend(ERROR_RAMP, "0", f"≥ {maximum:.2g}")
    return section(
        tr("Fit error"),
        tr(
            "How far the mixed spectra are from the image, in reflectance. Bright patches hold"
            " something that the library lacks; peaks by band point to noise or the atmosphere."
        ),
        tag(
            "div",
            card(page.join([picture, legend]), by_pixel),
            card(pictures.plot_image(axes, by_band), by_band),
            class_="pair",
        ),
    )


def _pruning(summary: PruningSummary) -> Html:
    pruning, title = summary.pruning, tr("Library pruning")
    axes = pictures.new_axes(10, 3.4)
    residues = MaterialResidues.of(pruning, summary.materials, summary.residue)
    ResiduePlot(axes).show(residues, pruning.kept, pruning.cutoff, pruning.automatic)
    lead = tr(
        "{kept} of {total} materials were kept. The lower a material's residue, the more likely it"
        " is in the image. The wider the shaded gap around the line, the clearer the choice."
    ).format(kept=residues.any_of(pruning.kept).sum(), total=len(residues.names))
    return section(title, lead, pictures.plot_image(axes, title))


def _settings(content: ReportContent) -> Html:
    items = (
        tag("div", tag("dt", name), tag("dd", _rounded(value)))
        for name, value in content.settings.items()
    )
    settings = section(
        tr("Settings"),
        tr("As they were used, the automatic ones included."),
        tag("dl", *items, class_="settings"),
    )
    if not content.command:
        return settings
    return page.join([settings, section(tr("Repeat this run"), "", tag("pre", content.command))])


def _colours(materials: tuple[MaterialSummary, ...]) -> list[str]:
    return material_colours([material.name for material in materials])


def _coloured_names(materials: tuple[MaterialSummary, ...]) -> list[Html]:
    return [
        page.join([tag("span", class_="swatch", style=f"background:{colour}"), material.name])
        for material, colour in zip(materials, _colours(materials))
    ]


def _rounded(setting: str) -> str:
    return f"{float(setting):g}" if re.fullmatch(r"\d+\.\d+(e-?\d+)?", setting) else setting


def _percent(share: float) -> str:
    return "< 0.1%" if 0 < share < 0.0005 else f"{share:.1%}"


def _count(value: float, decimals: int = 0) -> str:
    """Digits grouped by thin spaces, which read the same in every language."""
    return f"{value:,.{decimals}f}".replace(",", "\u202f")
