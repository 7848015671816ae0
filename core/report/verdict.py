"""The report's opening: what was found, how sure that is, and how much has no name."""

from __future__ import annotations

import math

from ..settings import DOUBTFUL_CONFIDENCE, HIGH_CONFIDENCE, Mixing
from ..translation import tr
from .content import MaterialSummary, ReportContent
from .numbers import percent
from .page import Html, tag

_MOST_LISTED = 8


def verdict(content: ReportContent) -> Html:
    answers = (
        (tr("Found"), _found(content)),
        (tr("How sure"), " ".join([*_names(content.materials), _fractions(content.materials)])),
        (tr("Unidentified"), _unidentified(content)),
    )
    items = (tag("div", tag("dt", question), tag("dd", answer)) for question, answer in answers)
    return tag("dl", *items, class_="verdict")


def _found(content: ReportContent) -> str:
    if not content.materials:
        return tr("No material of the library was found.")
    shares = [f"{material.name} {percent(material.mean, 0)}" for material in content.materials]
    text = tr("The mean abundances are {shares}.").format(shares=_listed(shares))
    if content.settings.get("MIXING") == Mixing.INTIMATE.name:
        text += " " + tr("These are shares of the grains' cross-section, not of mass.")
    return text


def _names(materials: tuple[MaterialSummary, ...]) -> list[str]:
    confident, likely, doubtful, unjudged = [], [], [], []
    for material in materials:
        if math.isnan(material.confidence):
            unjudged.append(material.name)
        elif material.confidence >= HIGH_CONFIDENCE:
            confident.append(material.name)
        elif material.confidence >= DOUBTFUL_CONFIDENCE:
            likely.append(_with_rival(material))
        else:
            doubtful.append(_with_rival(material))
    sentences = (
        (tr("Identified with high confidence: {names}."), confident),
        (tr("Probably right: {names}."), likely),
        (
            tr("Uncertain, because other materials could explain the same pixels: {names}."),
            doubtful,
        ),
        (tr("No confidence was estimated for {names}."), unjudged),
    )
    return [sentence.format(names=_listed(names)) for sentence, names in sentences if names]


def _with_rival(material: MaterialSummary) -> str:
    if not material.rivals:
        return material.name
    return tr("{name} (or {rival})").format(name=material.name, rival=material.rivals[0])


def _fractions(materials: tuple[MaterialSummary, ...]) -> str:
    known = [material for material in materials if math.isfinite(material.deviation)]
    if not known:
        return ""
    worst = max(known, key=lambda material: material.deviation)
    return tr(
        "The least certain abundance is that of {name}, at ± {deviation} of a pixel on average."
    ).format(name=worst.name, deviation=percent(worst.deviation, 0))


def _unidentified(content: ReportContent) -> str:
    if content.unidentified:
        share = tr("{share} of the scene is not assigned to any library material.")
        text = " ".join(
            [share.format(share=percent(content.unidentified.mean, 0)), *_causes(content)]
        )
    elif content.seeks_unidentified:
        text = tr("The whole scene is assigned to library materials.")
    else:
        text = tr(
            "This method does not look for unidentified material: it divides every pixel among "
            "the library's materials."
        )
    if math.isnan(content.typical_misfit):
        return text
    fit = tr("A typical pixel's fit error is {misfit:.1f} times the noise.")
    return f"{text} {fit.format(misfit=content.typical_misfit)}"


def _causes(content: ReportContent) -> list[str]:
    background, unknown = (
        sum(each.mean for each in content.unknowns if each.is_background == kind)
        for kind in (True, False)
    )
    sentences = (
        (tr("About {share} is background without clear absorption features."), background),
        (tr("About {share} is unknown material, which no library spectrum matches well."), unknown),
    )
    return [text.format(share=percent(share, 0)) for text, share in sentences if round(share, 2)]


def _listed(items: list[str]) -> str:
    if len(items) > _MOST_LISTED:
        more = tr("and {count} more").format(count=len(items) - _MOST_LISTED)
        items = [*items[:_MOST_LISTED], more]
    return ", ".join(items)
