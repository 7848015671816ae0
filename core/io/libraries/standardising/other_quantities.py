"""Telling reflectance from what else instruments save: by its labels, or else by its shape."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

import numpy as np

from ....arrays import Array
from ....spectra.bad_bands import absorption_dips
from ....spectra.library import Bands
from ....spectra.names import first_few
from ....translation import tr
from ..context import ReadContext
from ..label_meanings import plain
from ..stored_spectra import NotReflectance, Records

_QUANTITY = (
    r"transmi(?:ttance|ssion|ssivity)|absor[bp]t?ance|emissivity|emittance|(?:ir)?radiance"
    r"|counts|intensity|uncertaint(?:y|ies)|[mµμu]?w ?/ ?\(?c?m\^?[2²]"
)
# A label that is a quantity and at most its unit or number, as no material's name is.
_QUANTITY_LABEL = re.compile(
    rf"\W*(?:(?:percent|raw|spectral|relative) )?({_QUANTITY}|(?:dn|raw|abs|% ?t)(?! ?\d))"
    r"(?: ?[(\[/%].*|[\W\d]*)"
)
# The attributes that may say what was measured. A second row of labels becomes 'name (2)'.
_QUANTITY_FIELD = re.compile(r"name \(|unit|quantity|measure|type|mode", re.IGNORECASE)
_QUANTITY_IN_NAME = re.compile(rf"(?<![a-z])({_QUANTITY})(?![a-z])")
# One of these may be a material; together they are the scans behind a reflectance.
_SCANS = (re.compile(r"dark( current)?"), re.compile(r"(white )?ref(erence)?"))
_TARGET = re.compile(r"sample|target")
_AXIS_NOTE = re.compile(r"(?<![a-z])y[ _-]?(?:units?|axis|label)[ \t]*[:=](.*)", re.IGNORECASE)
_LONGEST_LABEL = 120
_DETECTOR_JOIN = (950, 1050)
_GAIN_STEP = 1.6
# What ``absorption_dips`` asks at least of the bands at 940 and 1130 nm and their shoulders.
_VAPOUR_RANGE = (850, 1260)
_VAPOUR_DEPTH = 0.7
_RIM_OVER_NOISE = 10


def quantity_in(label: str) -> str:
    """The quantity other than reflectance that a text such as an axis title names, if any."""
    match = _QUANTITY_IN_NAME.search(plain(label))
    return match[1] if match else ""


def noted_quantity(notes: str) -> str:
    """The other quantity, if any, in a note such as 'Y units: counts' above a table."""
    note = _AXIS_NOTE.search(notes) if ":" in notes or "=" in notes else None
    return quantity_in(note[1]) if note else ""


def over_reference(target: Array, reference: Array) -> Array:
    with np.errstate(all="ignore"):
        return np.where(reference != 0, target / reference, np.nan)


def only_reflectance(
    groups: list[list[Records]], file: str, context: ReadContext
) -> list[list[Records]]:
    """A file's records without those that it labels as something else."""
    others: dict[str, None] = {}
    kept_groups = []
    for batches in groups:
        kept = []
        for records in batches:
            quantities = _labelled_quantities(records)
            others.update(dict.fromkeys(filter(None, quantities)))
            if wanted := [k for k, quantity in enumerate(quantities) if not quantity]:
                kept.append(records.select(wanted) if any(quantities) else records)
        kept_groups += [kept] if kept else []

    listed = first_few(list(others))
    if others and not kept_groups:
        message = tr(
            "The file's labels say that it holds {quantity}, not reflectance. Choose a file of "
            "reflectance, or correct the labels if they are wrong."
        )
        raise NotReflectance(message.format(quantity=listed))
    if others:
        context.warn(
            tr(
                "Spectra that are labelled as something other than reflectance are left out: "
                "{names}."
            ).format(names=listed),
            file,
        )
    names = (name for batches in kept_groups for records in batches for name in records.names)
    if doubtful := list(filter(quantity_in, names)):
        message = tr(
            "These spectra are read as reflectance, though their names suggest another quantity, "
            "so check them: {names}."
        )
        context.warn(message.format(names=first_few(doubtful)), file)
    return kept_groups


def _labelled_quantities(records: Records) -> Sequence[str]:
    """For each spectrum, what it is labelled as; nothing if that may be reflectance."""
    if records.quantity:
        return [records.quantity] * len(records.names)
    names = [plain(name) for name in records.names]
    scans = [name for name in names if any(scan.fullmatch(name) for scan in _SCANS)]
    scans += list(filter(_TARGET.fullmatch, names)) if scans else []
    raw = set(scans) if len(set(scans)) > 1 else set()
    return [
        name if name in raw else _quantity_label(name, attributes)
        for name, attributes in zip(names, records.attributes)
    ]


def _quantity_label(name: str, attributes: Mapping[str, str]) -> str:
    stated = (plain(value) for field, value in attributes.items() if _QUANTITY_FIELD.search(field))
    matches = (_QUANTITY_LABEL.fullmatch(label[:_LONGEST_LABEL]) for label in (name, *stated))
    return next((match[1] for match in matches if match), "")


def require_reflectance_shape(values: Array, bands: Bands) -> None:
    """Refuse spectra that show the light source or the detectors, which a reference cancels."""
    known = ~np.isnan(values).any(axis=1)
    if np.count_nonzero(known) < 10:
        return
    order = np.argsort(bands.centres[known])
    values, centres = values[known][order], bands.centres[known][order]
    alone = values.shape[1] == 1
    typical = values[:, 0] if alone else np.median(values, axis=1)
    # The full test takes longer than reading a small file, and few spectra need it.
    may_show_air = not alone or _has_deep_valley(typical, centres)
    shows_air = may_show_air and sum(absorption_dips(values, centres)) >= 2
    if shows_air or _has_gain_step(typical, centres):
        raise NotReflectance(
            tr(
                "The values look like radiance or raw counts: they show atmospheric absorption "
                "bands or a jump between detectors. Export the spectra as reflectance. If they are "
                "reflectance already, set LIBRARY_SCALE to the value that means 100% reflectance."
            )
        )


def _has_deep_valley(spectrum: Array, centres: Array) -> bool:
    """Of any two of the air's absorption bands, one is water vapour's, and leaves a valley."""
    near = spectrum[(_VAPOUR_RANGE[0] <= centres) & (centres <= _VAPOUR_RANGE[1])]
    rim = np.minimum(np.maximum.accumulate(near), np.maximum.accumulate(near[::-1])[::-1])
    if not np.any(near < _VAPOUR_DEPTH * rim):
        return False
    # Noise makes valleys too.
    noisy = _RIM_OVER_NOISE * np.abs(np.diff(spectrum, 2)) / 2 >= near.max()
    return 2 * np.count_nonzero(noisy) <= len(noisy)


def _has_gain_step(spectrum: Array, centres: Array) -> bool:
    """Whether a finely sampled spectrum leaps from one level to another where detectors meet."""
    near = spectrum[(_DETECTOR_JOIN[0] <= centres) & (centres <= _DETECTOR_JOIN[1])]
    if len(near) < 25 or near.min() <= 0:
        return False
    steps = np.sort(np.abs(np.diff(np.log(near))))
    return bool(steps[-1] > max(np.log(_GAIN_STEP), 5 * steps[-2]))
