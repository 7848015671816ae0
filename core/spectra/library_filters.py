"""Choosing among a library's spectra: by name or attribute, and by spectral angle."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from fnmatch import fnmatchcase

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..progress import Progress
from ..solvers.blas import matmul
from ..translation import tr
from .library import CLASS_FIELD, NAME_FIELD, Spectrum
from .names import first_few

# A spectrum stands in for another only if it has this share of the other's bands.
_MIN_SHARED = 0.9
_BLOCK = 128


def narrow(
    spectra: Sequence[Spectrum], select: str, reject: str, progress: Progress
) -> list[Spectrum]:
    """The spectra that match ``select``, if it is set, and do not match ``reject``."""
    kept = ~match_terms(spectra, reject, progress)
    if select.strip():
        kept &= match_terms(spectra, select, progress)
    if not kept.any():
        message = tr(
            "SELECT and REJECT leave no spectrum. Check them against the names in the library:"
            " {names}."
        )
        raise DanserError(message.format(names=first_few([s.name for s in spectra])))
    if not kept.all():
        message = tr("Spectra kept by SELECT and REJECT: {count} of {total}.")
        progress.info(message.format(count=np.count_nonzero(kept), total=len(spectra)))
    return [spectra[index] for index in np.flatnonzero(kept)]


def match_terms(spectra: Sequence[Spectrum], terms: str, progress: Progress) -> Array:
    """Which spectra match any of the terms, which commas or semicolons separate.

    'alun' matches part of a name or a class, 'field=value' a whole attribute. Letter case is
    ignored, and * stands for any text.
    """
    records = [
        {**{field.casefold(): v for field, v in s.attributes.items()}, NAME_FIELD: s.name}
        for s in spectra
    ]
    known = list(dict.fromkeys(field for record in records for field in record))
    matched = np.zeros(len(spectra), dtype=bool)
    for term in filter(None, map(str.strip, re.split("[,;]", terms))):
        progress.check()
        field, equals, value = (part.strip() for part in term.casefold().partition("="))
        if equals and field not in known:
            message = tr("The library has no attribute '{field}', so use one of: {known}.")
            raise DanserError(message.format(field=field, known=", ".join(known)))
        fields, pattern = ([field], value) if equals else ([NAME_FIELD, CLASS_FIELD], f"*{field}*")
        # Only * is special, as names hold brackets and question marks.
        wildcard = re.sub(r"[\[?]", r"[\g<0>]", pattern)
        hits = [
            any(fnmatchcase(r.get(f, "").casefold(), wildcard) for f in fields) for r in records
        ]
        if not any(hits):
            progress.warn(tr("No spectrum matches '{term}'.").format(term=term))
        matched |= hits
    return matched


def thin(spectra: Array, degrees: float, groups: Sequence[str], progress: Progress) -> Array:
    """Which columns to keep: each, unless one kept before it in its group is within the angle.

    Angles are taken over the bands that both have; NaN marks a gap.
    """
    labels = np.unique(groups, return_inverse=True)[1]
    count = spectra.shape[1]
    kept = np.zeros(count, dtype=bool)
    for start in range(0, count, _BLOCK):
        progress.advance((start / count) ** 2)
        new = np.arange(start, min(start + _BLOCK, count))
        rivals = np.r_[np.flatnonzero(kept), new]
        close = _within_angle(spectra[:, new], spectra[:, rivals], degrees)
        close &= labels[new, None] == labels[rivals]
        for index, near in zip(new, close):
            kept[index] = not kept[rivals[near]].any()
    return kept


def _within_angle(spectra: Array, rivals: Array, degrees: float) -> Array:
    """``spectra`` by ``rivals``: whether the rival can stand in for the spectrum."""
    own, other = np.nan_to_num(spectra.T), np.nan_to_num(rivals)
    has, other_has = 1.0 - np.isnan(spectra.T), 1.0 - np.isnan(rivals)
    lengths = np.sqrt(matmul(own**2, other_has) * matmul(has, other**2))
    overlaps = matmul(has, other_has) >= _MIN_SHARED * has.sum(axis=1, keepdims=True)
    return overlaps & (matmul(own, other) > math.cos(math.radians(degrees)) * lengths)
