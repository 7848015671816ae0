"""The report of a comparison with reference abundances."""

from __future__ import annotations

import math
from pathlib import Path

import numpy as np

from ..evaluation.accuracy import Assessment, MaterialAccuracy
from ..evaluation.metrics import COVERED_DEVIATIONS
from ..progress import Progress
from ..translation import tr
from . import page, pictures
from .themes import LIGHT

_MOST_PLOTS = 60


def write_report(
    assessment: Assessment, subtitle: str, path: str | Path, progress: Progress
) -> None:
    labels = [tr("SRE (dB)"), tr("RMSE"), tr("MAE"), tr("Bias"), tr("R²")]
    overall, materials = assessment.overall, assessment.materials
    if overall.calibration:
        labels += [tr("Coverage"), tr("Uncertainty / error")]
    table = page.table(
        [tr("Material"), tr("Samples"), *labels],
        ([each.name, str(each.count), *_figures(each)] for each in materials),
        [tr("All materials"), str(overall.count), *_figures(overall)],
    )
    plotted = materials[:_MOST_PLOTS]
    cards = [_scatter(overall, tr("All materials"))] if len(materials) > 1 else []
    for index, each in enumerate(plotted):
        progress.advance(index / len(plotted))
        cards.append(_scatter(each, each.name))
    parts = [
        page.key_figures(list(zip(labels, _figures(overall)))),
        page.warnings_box(progress.warnings),
        page.section(
            tr("Accuracy"),
            tr(
                "Errors are in units of abundance, from 0 to 1. A positive bias means that the "
                "material is overestimated. For the signal to reconstruction error (SRE) and for "
                "R², higher is better. R² is measured against the 1:1 line, and is negative if "
                "the mean of the reference would be a better estimate."
            ),
            table,
            _calibration_note() if overall.calibration else "",
        ),
        page.section(
            tr("Estimate against reference"),
            tr(
                "Exact estimates lie on the 1:1 line. If there are many samples, only a random "
                "selection is plotted."
            ),
            page.gallery(cards),
        ),
        page.log_section(progress.notes),
    ]
    page.write_page(path, tr("Accuracy report"), subtitle, parts)


def _calibration_note() -> page.Html:
    note = tr(
        "Coverage is the share of reference values that lie within {deviations} standard "
        "deviations of the estimate, and should be about 0.9. Uncertainty / error is the ratio of "
        "their root mean squares. Below 1, the actual errors are larger than the uncertainty "
        "suggests."
    )
    return page.tag("p", note.format(deviations=COVERED_DEVIATIONS), class_="lead")


def _figures(comparison: MaterialAccuracy) -> list[str]:
    return list(map(_figure, comparison.figures().values(), (1, 3, 3, 3, 3, 2, 2)))


def _figure(value: float, digits: int) -> str:
    if math.isnan(value):
        return "–"
    # Adding 0 turns −0 into 0.
    return f"{round(value, digits) + 0.0:.{digits}f}".replace("inf", "∞").replace("-", "−")


def _scatter(comparison: MaterialAccuracy, title: str) -> page.Html:
    axes = pictures.new_axes(3.3, 3.24, tr("Reference"), tr("Estimate"))
    pairs = comparison.pairs
    top = max(1.0, float(pairs.max()))
    limits = min(0.0, float(pairs.min())) - 0.03 * top, 1.03 * top
    axes.plot(limits, limits, color=LIGHT.muted, linewidth=0.8)
    size, opacity = np.clip(np.array([60, 14]) / np.sqrt(pairs.shape[1]), (2, 0.25), (4.5, 0.75))
    axes.plot(*pairs, "o", color=LIGHT.primary, markersize=size, mew=0, alpha=opacity)
    axes.set(xlim=limits, ylim=limits)
    detail = f"{tr('RMSE')} {comparison.accuracy.rmse:.3f}"
    return page.card(pictures.plot_image(axes, title), title, detail)
