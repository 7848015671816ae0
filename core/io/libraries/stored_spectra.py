"""What a format finds in a file: spectra as they are stored, or a reason why there are none."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ...arrays import Array
from ...errors import DanserError

SCALE_FIELD = "reflectance scale factor"


class NotALibrary(DanserError):
    """A file holds no spectra: an error if it was picked, passed over if it is in a folder."""


class NotReflectance(NotALibrary):
    """A file holds spectra of another quantity. In a folder it is passed over with a warning."""


@dataclass(frozen=True, eq=False)
class Records:
    """Spectra as stored, on common wavelengths: ``values`` is bands by spectra.

    ``unit``, ``scale`` and a ``quantity`` other than reflectance are what the file declares, if
    anything. A spectrum with an empty name is named after its file.
    """

    names: Sequence[str]
    attributes: Sequence[Mapping[str, str]]
    centres: Array
    values: Array
    widths: Array | None = None
    unit: str | None = None
    scale: float | None = None
    quantity: str = ""

    def select(self, which: list[int]) -> Records:
        names, attributes = [self.names[k] for k in which], [self.attributes[k] for k in which]
        return replace(self, names=names, attributes=attributes, values=self.values[:, which])
