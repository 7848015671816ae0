"""The spectra that the inspector can show for one click."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ....core.translation import tr

if TYPE_CHECKING:
    from ....core.arrays import Array
    from ....core.desktop.inspection import Pixel
    from ....core.spectra.library import Bands
    from .pixel_reader import Answer


@dataclass(frozen=True, eq=False)
class Subject:
    """``choice`` names it in the list, and ``label`` above the plot; ``remark`` goes below."""

    choice: str
    label: str
    bands: Bands
    spectrum: Array
    remark: str = ""
    residual: Array | None = None


def title_of(pixel: Pixel, name: str) -> str:
    if pixel.patch.is_pixel:
        title = tr("Column {column}, row {row} of {result}")
    else:
        title = tr("Mean of {count} pixels from column {column}, row {row} of {result}")
    return title.format(column=pixel.column, row=pixel.row, count=pixel.count, result=name)


def subjects_of(answer: Answer, title: str) -> list[Subject]:
    """What was clicked, and then the materials that a result found but could not name."""
    pixel, explanation, remark = answer.pixel, answer.pixel.explanation, ""
    if pixel.bands is None or pixel.spectrum is None:
        return []
    if explanation and pixel.patch.is_pixel:
        remark = tr("The fit error is {misfit:.1f} times the noise.")
        remark = remark.format(misfit=explanation.misfit)
    choice = tr("This pixel") if pixel.patch.is_pixel else tr("This patch")
    residual = explanation.residual if explanation else None
    subjects = [Subject(choice, title, pixel.bands, pixel.spectrum, remark, residual)]
    model = answer.result.model if answer.result else None
    kinds: list[str] = []
    for unknown in model.unknowns() if model else ():
        kinds.append(unknown.kind)
        label = tr("Unknown material {number}, {share:.1%} of the scene")
        if unknown.kind == "background":
            label = tr("Background {number}, {share:.1%} of the scene")
        label = label.format(number=kinds.count(unknown.kind), share=unknown.mean)
        remark = (
            tr("The most similar materials in the library are {names}.") if unknown.nearest else ""
        )
        remark = remark.format(names=", ".join(unknown.nearest))
        subjects.append(Subject(label, label, pixel.bands, unknown.spectrum, remark))
    return subjects
