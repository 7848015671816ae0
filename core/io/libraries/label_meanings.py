"""What the labels of a table's columns and rows mean."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...spectra.library import CLASS_FIELD, NAME_FIELD
from ...spectra.names import distinct_names
from ...spectra.units import named_unit
from ..outputs.tables import unguard

ENVI_NAME_FIELD = "spectra names"
_NAME_LABELS = (
    NAME_FIELD,
    ENVI_NAME_FIELD,
    *("names", "spectra name", "spectrum name", "sample name", "file name", "filename"),
    *("sample id", "sample", "spectrum", "spectra", "endmember", "material", "label", "id"),
)
_WAVELENGTH_LABEL = re.compile(
    r"(^|[^a-z])(wave ?(length|number)|wellenl|longueur d|longitud de onda|(wvl|wl|λ)($|[^a-z]))"
    # These words also occur in names, so they count only alone or with a unit.
    r"|^(band ?)?(wave?|lambda|cent(er|re))s?\W*\d{0,2}\W*(nm|[uµμ]m|microns?)?\W*$"
)
# An attribute that says something about the wavelengths.
_ABOUT_WAVELENGTHS = re.compile(
    r"(length|wvl|wl)s?\W*(range|min|max|start|end|from|to|step|interval|spacing|resolution|count"
    r"|units?|of (max|min|peak)\w*)\W*(nm|[uµμ]m)?\W*$"
    r"|^(min|max|start|end|first|last|peak|number of)\w*\W*(wave ?length|wvl|wl)"
)
_PERCENT_LABEL = re.compile(
    r"^%( ?r)?$|^percent$|[(\[](%|percent)[)\]]|refl\w*\.? ?(in )?%|% ?refl"
)
_VALUE_LABEL = re.compile(r"(% ?)?(y|r|values?|refl\w*\.?)? ?[(\[]?(%|percent|-|fraction)?[)\]]?")


def plain(label: str) -> str:
    """A label without what varies between tools: letter case, underscores, a comment mark."""
    return " ".join(label.casefold().replace("_", " ").lstrip("# ").split())


def is_wavelength_label(label: str) -> bool:
    label = plain(label)
    is_unit = label.strip("([])").isalpha() and named_unit(label) not in (None, "m", "cm", "mm")
    return is_unit or bool(_WAVELENGTH_LABEL.search(label) and not _ABOUT_WAVELENGTHS.search(label))


def find_name_label(labels: Sequence[str]) -> int | None:
    """Which of the labels most likely stands for the spectra's names."""
    plain_labels = [plain(label) for label in labels]
    return next((plain_labels.index(n) for n in _NAME_LABELS if n in plain_labels), None)


def attribute_names(labels: Sequence[str]) -> list[str]:
    """Labels as distinct attribute names, none of which hides the spectra's own names."""
    names = [unguard(label).removeprefix("'") or "field" for label in labels]
    spellings = {NAME_FIELD: NAME_FIELD, CLASS_FIELD: CLASS_FIELD}
    names = [spellings.setdefault(name.casefold(), name) for name in names]
    return distinct_names([NAME_FIELD, *names])[1:]


def is_width_label(label: str) -> bool:
    return bool(
        re.fullmatch(
            r"(fwhm|band ?width|width|bandpass)s?( ?[(\[]?(nm|[uµμ]m)[)\]]?)?", plain(label)
        )
    )


def is_value_label(label: str) -> bool:
    """Whether a label only says what is measured, or in what unit, and so names no spectrum."""
    return bool(_VALUE_LABEL.fullmatch(plain(label)))


def is_percent_label(label: str) -> bool:
    return bool(_PERCENT_LABEL.search(plain(label)))
