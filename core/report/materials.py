"""The report's table of materials, and their maps."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from itertools import compress

import numpy as np

from ..io.outputs.colours import channel_order, material_colours
from ..io.outputs.styles import (
    ABUNDANCE_RAMP,
    DEVIATION_STOPS,
    ERROR_RAMP,
    MOSTLY_UNIDENTIFIED,
    composite_top,
)
from ..progress import Progress
from ..spectra.names import UNIDENTIFIED
from ..translation import tr
from . import page, pictures
from .content import ReportContent
from .numbers import UNKNOWN, grouped, percent
from .page import Html, card, section, tag

_TABLE_ROWS = 20
_LEGEND_ENTRIES = 40
_CHANNELS = ("#ff0000", "#00ff00", "#0000ff")


def table_section(content: ReportContent) -> Html:
    bands = content.bands
    largest = max(band.mean for band in bands) or 1.0
    columns: dict[str, list[str]] = {
        tr("Material"): list(coloured_names([band.name for band in bands])),
        tr("Mean abundance"): [_with_bar(band.mean, largest) for band in bands],
        tr("Uncertainty"): [_plus_minus(band.deviation) for band in bands],
        tr("Dominant in"): [percent(band.dominant_share) for band in bands],
    }
    lead = tr(
        "Uncertainty is the mean standard deviation of a pixel's abundance. Dominant in gives the "
        "share of pixels in which the material is the dominant one. Confidence is the estimated "
        "chance that the material is identified correctly, and its rivals are the materials that "
        "it is most easily confused with."
    )
    if areas := [band.area for band in bands if band.area is not None]:
        size, unit = next(u for u in ((1e6, "km²"), (1e4, "ha"), (1, "m²")) if _suits(areas, u[0]))
        columns[tr("Area ({unit})").format(unit=unit)] = [grouped(a / size, 2) for a in areas]
        lead += " " + tr("Area is the abundance times the pixel area, summed over the scene.")
    columns[tr("Confidence")] = [confidence_text(band.confidence) for band in bands]
    columns[tr("Rivals")] = [", ".join(band.rivals) or UNKNOWN for band in bands]
    table = page.folded(
        list(zip(*columns.values())), _TABLE_ROWS, partial(page.table, list(columns))
    )
    return section(tr("Materials"), lead, tag("div", table, class_="materials"))


def composite_section(content: ReportContent) -> Html:
    """Only where Unidentified leaves the materials too faint on the maps of one scale."""
    unidentified = content.unidentified.mean if content.unidentified else 0.0
    leading = [material for material in content.materials[:3] if material.preview is not None]
    if unidentified <= MOSTLY_UNIDENTIFIED or len(leading) < 3:
        return Html()
    shown = [leading[k] for k in channel_order([material.name for material in leading])]
    title, top = tr("Leading materials"), composite_top(unidentified)
    picture = pictures.composite_map([np.asarray(each.preview) for each in shown], top, title)
    entries = (tag("li", _swatch(colour), each.name) for colour, each in zip(_CHANNELS, shown))
    lead = tr(
        "A colour composite of the three most abundant materials. Each colour is at full strength "
        "at an abundance of {top}, and colours blend where materials are mixed."
    )
    pair = tag("div", picture, tag("ul", *entries, class_="legend"), class_="pair")
    return section(title, lead.format(top=percent(top, 0)), pair)


def dominant_section(content: ReportContent) -> Html:
    title = tr("Dominant material")
    classes = [*(material.name for material in content.materials), UNIDENTIFIED]
    picture = pictures.class_map(content.dominant_preview, material_colours(classes), title)
    shown = [material.dominant_share > 0 for material in content.materials]
    shown.append(sum(material.dominant_share for material in content.materials) < 1 - 1e-12)
    pair = tag("div", picture, tag("div", class_legend(classes, shown)), class_="pair")
    return section(title, dominant_lead(content.dominant_minimum), pair)


def dominant_lead(minimum: float) -> str:
    return tr(
        "The most abundant material in each pixel. Pixels in which no material reaches "
        "{minimum:g}% are shown as Unidentified, and pixels with no data are left blank."
    ).format(minimum=100 * minimum)


def class_legend(classes: Sequence[str], shown: Sequence[bool]) -> Html:
    entries = [tag("li", name) for name in compress(coloured_names(classes), shown)]
    return page.folded(entries, _LEGEND_ENTRIES, lambda part: tag("ul", *part, class_="legend"))


def coloured_names(names: Sequence[str]) -> list[Html]:
    colours = material_colours(names)
    return [page.join([_swatch(colour), name]) for name, colour in zip(names, colours)]


def abundance_section(content: ReportContent, progress: Progress) -> Html:
    cards = []
    for index, band in enumerate(content.bands):
        progress.advance(index / len(content.bands))
        if band.preview is not None:
            picture = pictures.ramp_map(band.preview, ABUNDANCE_RAMP, (0, 1), band.name)
            cards.append(card(picture, band.name, percent(band.mean)))
    lead = tr("The abundance of each material in each pixel. All maps have the same colour scale.")
    shown = sum(material.preview is not None for material in content.materials)
    if shown < len(content.materials):
        lead += " " + tr(
            "The first {count} materials are shown, and the abundance raster holds all of them."
        ).format(count=shown)
    legend = pictures.ramp_legend(ABUNDANCE_RAMP, ["0%", "100%"])
    return section(tr("Abundance maps"), lead, legend, page.gallery(cards))


def uncertainty_section(content: ReportContent, progress: Progress) -> Html:
    cards = []
    for index, band in enumerate(content.bands):
        progress.advance(index / len(content.bands))
        if band.deviation_preview is not None:
            title = tr("Uncertainty of {name}").format(name=band.name)
            picture = pictures.ramp_map(band.deviation_preview, ERROR_RAMP, DEVIATION_STOPS, title)
            cards.append(card(picture, band.name, _plus_minus(band.deviation)))
    lead = tr(
        "One standard deviation of each abundance. It covers noise, differences between library "
        "and image, and confusion with similar materials. The darker a pixel, the more certain "
        "its abundance."
    )
    legend = pictures.ramp_legend(ERROR_RAMP, ["0%", f"≥ {DEVIATION_STOPS[-1]:.0%}"])
    return section(tr("Uncertainty maps"), lead, legend, page.gallery(cards)) if cards else Html()


def _with_bar(mean: float, largest: float) -> Html:
    bar = tag("span", tag("i", style=f"width:{mean / largest:.1%}"), class_="bar")
    return page.join([percent(mean), bar])


def _plus_minus(deviation: float) -> str:
    return UNKNOWN if math.isnan(deviation) else f"± {deviation:.1%}"


def confidence_text(chance: float) -> str:
    """An estimate never claims certainty."""
    return "> 99%" if chance >= 0.995 else percent(chance, 0)


def _suits(areas: list[float], unit: float) -> bool:
    return unit == 1 or max(areas) >= 5 * unit


def _swatch(colour: str) -> Html:
    return tag("span", class_="swatch", style=f"background:{colour}")
