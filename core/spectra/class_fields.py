"""Which attribute of a library most likely names its materials."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ..progress import Progress
from ..settings import AUTOMATIC_FIELD
from ..solvers.blas import matmul, squared_norms
from ..translation import tr
from .common_bands import merge_spectra
from .library import CLASS_FIELD, NAME_FIELD, Library, Spectrum

_MATERIAL_TITLE = re.compile(r"class|klasse|material|mineral|species|cover|endmember|label")
_MEASUREMENT_TITLE = re.compile(
    r"instrument|sensor|spectrometer|measure|date|time|year|author|owner|source|origin|site|file"
    r"|unit|size|comment|note|descr|(^|[^a-z])f?id$"
)
# The names of so few spectra make a readable legend as they are.
_FEW_SPECTRA = 12
_MOST_COMPARED = 1000
_LEAST_AGREEMENT = 0.5


def count_classes(library: Library) -> dict[str, int]:
    """How many materials each choice of CLASS_FIELD gives."""
    fields = (*library.attributes, NAME_FIELD)
    return {field: len(set(library.materials(field))) for field in fields}


def default_class_field(library: Library) -> str:
    """What an unset CLASS_FIELD means."""
    return CLASS_FIELD if CLASS_FIELD in library.attributes else NAME_FIELD


def sensible_class_field(library: Library) -> str:
    """'class'; else the first attribute that is titled like it or that groups similar spectra."""
    if CLASS_FIELD in library.attributes:
        return CLASS_FIELD
    groupings = [
        field
        for field, count in count_classes(library).items()
        if 1 < count < len(library) and not _MEASUREMENT_TITLE.search(field.casefold())
    ]
    for field in groupings:
        if _MATERIAL_TITLE.search(field.casefold()) and not _is_quantity(library, field):
            return field
    if len(library) > _FEW_SPECTRA:
        for field in groupings:
            if not _is_quantity(library, field) and _agreement(library, field) >= _LEAST_AGREEMENT:
                return field
    return NAME_FIELD


def is_automatic(class_field: str | None) -> bool:
    return (class_field or "").strip().casefold() == AUTOMATIC_FIELD


def automatic_class_field(spectra: Sequence[Spectrum], progress: Progress) -> str:
    """What 'auto' means. As in the dialog, it is judged on the whole library and its own bands."""
    fields = {field.casefold() for spectrum in spectra for field in spectrum.attributes}
    for field in (AUTOMATIC_FIELD, CLASS_FIELD):
        if field in fields:
            return field
    return sensible_class_field(merge_spectra(spectra, progress.part(0, 0).muted()))


def resolve_class_field(
    class_field: str | None, spectra: Sequence[Spectrum], progress: Progress
) -> str | None:
    """CLASS_FIELD, with the attribute in place of 'auto'."""
    if not is_automatic(class_field):
        return class_field
    field = automatic_class_field(spectra, progress)
    report_class_field(field, progress)
    return field


def report_class_field(field: str, progress: Progress) -> None:
    message = tr(
        "Spectra are grouped into materials by the library's attribute '{field}', which was chosen"
        " automatically. Set CLASS_FIELD to use another."
    )
    progress.info(message.format(field=field))


def suggest_class_field(library: Library, class_field: str | None, progress: Progress) -> None:
    """Log a better choice than the default, if CLASS_FIELD is unset and there is one."""
    if class_field or (field := sensible_class_field(library)) == default_class_field(library):
        return
    progress.warn(
        tr(
            "Each of the {spectra} spectra is treated as a separate material. To group them into"
            " {classes} classes instead, set CLASS_FIELD to '{field}'."
        ).format(spectra=len(library), field=field, classes=count_classes(library)[field])
    )


def _is_quantity(library: Library, field: str) -> bool:
    """Whole numbers may be codes of classes, but fractions are measurements."""
    return any(re.fullmatch(r"-?\d*[.,]\d+", value.strip()) for value in library.attributes[field])


def _agreement(library: Library, field: str) -> float:
    """Cohen's κ between each spectrum's class and that of the spectrum most like it."""
    picked = np.random.default_rng(0).permutation(len(library))[:_MOST_COMPARED]
    classes = np.unique(library.materials(field), return_inverse=True)[1][picked]
    spectra = np.nan_to_num(library.spectra[:, picked])
    distances = squared_norms(spectra) - 2 * matmul(spectra.T, spectra)
    np.fill_diagonal(distances, np.inf)
    observed = np.mean(classes[distances.argmin(axis=1)] == classes)
    chance = np.sum((np.bincount(classes) / len(classes)) ** 2)
    return float((observed - chance) / (1 - chance)) if chance < 1 else 0.0
