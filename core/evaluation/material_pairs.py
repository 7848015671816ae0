"""Which estimated materials are compared with which reference ones."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..progress import Progress
from ..spectra.names import UNIDENTIFIED, first_few
from ..translation import tr

# A shapefile cuts the names of its fields to this length.
_SHAPEFILE_NAME = 10
_SUM_TOLERANCE = 0.05


@dataclass(frozen=True)
class Pairing:
    """For each material, the rows that sum to it on either side. No rows sum to 0."""

    names: tuple[str, ...]
    reference_rows: tuple[list[int], ...]
    estimate_rows: tuple[list[int], ...]

    def align(self, reference: Array, *estimates: Array) -> tuple[Array, ...]:
        """The reference, then the estimate and its deviations if given, as materials by samples."""
        aligned = (_summed(values, self.estimate_rows) for values in estimates)
        return _summed(reference, self.reference_rows), *aligned


def match_names(reference: Sequence[str], estimate: Sequence[str]) -> list[str | None]:
    """The estimated material that each reference name means: the same, or nearly so."""

    def match(name: str) -> str | None:
        alike = {other for other in estimate if _key(other) == _key(name)}
        if not alike and len(name) == _SHAPEFILE_NAME:
            alike = {other for other in estimate if _key(other[:_SHAPEFILE_NAME]) == _key(name)}
        return name if name in alike else alike.pop() if len(alike) == 1 else None

    matches = [match(name) if name.strip() else None for name in reference]
    if not any(matches):
        raise DanserError(
            tr(
                "No material has the same name in the abundances ({estimate}) and in the reference"
                " ({reference}), so rename the reference's bands or fields, or unmix with another"
                " CLASS_FIELD."
            ).format(estimate=_listed(estimate), reference=_listed(reference))
        )
    return matches


def is_complete(fractions: Array) -> bool:
    """Whether the typical sample's fractions (materials by samples) sum to 1."""
    sums = fractions.sum(axis=0)
    sums = sums[sums > 0]
    return bool(sums.size and abs(np.median(sums) - 1) <= _SUM_TOLERANCE and len(fractions) > 1)


def pair_materials(
    reference: Sequence[str], estimate: Sequence[str], complete: bool, progress: Progress
) -> Pairing:
    """A missed material counts as an estimate of 0; an extra one, if the reference is complete."""
    labels = [match or name for match, name in zip(match_names(reference, estimate), reference)]
    missed = [name for name in dict.fromkeys(labels) if name not in estimate]
    extra = [name for name in dict.fromkeys(estimate) if name not in labels]
    if UNIDENTIFIED in extra:
        extra.remove(UNIDENTIFIED)
        message = tr(
            "The band {name} is not a material, so it is not assessed. It shows in the errors of "
            "the materials, whose abundances it lowers."
        )
        progress.info(message.format(name=UNIDENTIFIED))
    if missed:
        message = tr(
            "These materials are in the reference but were not mapped, so their abundance is "
            "counted as 0: {names}."
        )
        progress.warn(message.format(names=_listed(missed)))
    if extra and complete:
        message = tr(
            "These materials are not in the reference. As the reference sums to 1, they are taken "
            "to be absent and counted as errors: {names}."
        )
        progress.info(message.format(names=_listed(extra)))
    elif extra:
        message = tr(
            "These materials are not in the reference. As the reference does not sum to 1, they "
            "may still be present, and are not assessed: {names}."
        )
        progress.info(message.format(names=_listed(extra)))
    names = tuple(dict.fromkeys(labels + extra if complete else labels))
    reference_rows, estimate_rows = (
        tuple([row for row, label in enumerate(side) if label == name] for name in names)
        for side in (labels, estimate)
    )
    return Pairing(names, reference_rows, estimate_rows)


def _summed(values: Array, groups: Sequence[list[int]]) -> Array:
    absent = np.where(np.isnan(values).all(axis=0), np.float32(np.nan), np.float32(0))
    return np.array([values[rows].sum(axis=0) if rows else absent for rows in groups])


def _key(name: str) -> str:
    return re.sub(r"[\s_-]+", " ", unicodedata.normalize("NFC", name)).strip().casefold()


def _listed(names: Sequence[str]) -> str:
    return first_few([name or tr("unnamed") for name in names], 20)
