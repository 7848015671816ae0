"""Bands, measured spectra, and a library of spectra on common bands."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..translation import tr
from .names import is_mixture, shared_names

NAME_FIELD = "name"
CLASS_FIELD = "class"
PRUNED_FROM_FIELD = "pruned_from"


@dataclass(frozen=True, eq=False)
class Bands:
    """Band centres and, where known, full widths at half maximum, in nm and in any order."""

    centres: Array
    widths: Array | None = None

    def __len__(self) -> int:
        return len(self.centres)

    def select(self, which: Array) -> Bands:
        return Bands(self.centres[which], None if self.widths is None else self.widths[which])


@dataclass(frozen=True, eq=False)
class Spectrum:
    """One spectrum on its instrument's bands: reflectance from 0 to 1, NaN where it has gaps."""

    name: str
    attributes: Mapping[str, str]
    bands: Bands
    values: Array


@dataclass(frozen=True, eq=False)
class Library:
    """Distinctly named spectra on common bands. ``spectra`` is bands by spectra."""

    names: tuple[str, ...]
    attributes: Mapping[str, tuple[str, ...]]
    bands: Bands
    spectra: Array

    def __len__(self) -> int:
        return len(self.names)

    @property
    def pruned_from(self) -> int:
        """How many materials there were before pruning, or 0."""
        counts = self.attributes.get(PRUNED_FROM_FIELD, ())
        return max((int(count) for count in counts if count.isdecimal()), default=0)

    @property
    def mixtures(self) -> list[bool]:
        """Marks the spectra whose class says that they are mixtures, however they are grouped."""
        return [is_mixture(name) for name in self.attributes.get(CLASS_FIELD, [""] * len(self))]

    def select(self, which: Array) -> Library:
        """The spectra picked by a mask or by indices."""
        picked = np.arange(len(self))[which]
        return replace(
            self,
            names=tuple(self.names[k] for k in picked),
            attributes={
                field: tuple(values[k] for k in picked) for field, values in self.attributes.items()
            },
            spectra=self.spectra[:, picked],
        )

    def materials(self, class_field: str | None) -> tuple[str, ...]:
        """Each spectrum's material: its class, or else its name, which repeats of it share."""
        names = tuple(shared_names(self.names))
        wanted = (class_field or CLASS_FIELD).strip()
        fields = {field.casefold(): field for field in self.attributes}
        field = wanted if wanted in self.attributes else fields.get(wanted.casefold())
        if field is not None:
            return tuple(
                label.strip() or name for label, name in zip(self.attributes[field], names)
            )
        if not class_field or wanted.casefold() == NAME_FIELD:
            return names
        raise DanserError(
            tr(
                "The library has no attribute '{field}', so set CLASS_FIELD to one of: {known}."
            ).format(field=wanted, known=", ".join([NAME_FIELD, *self.attributes]))
        )
