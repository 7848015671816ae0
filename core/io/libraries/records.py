"""What a reader finds in a file, and what it has to say about it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ...arrays import Array
from ...errors import DanserError
from ...progress import Progress
from ...spectra.names import first_few
from ...translation import tr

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


@dataclass
class Reading:
    """One run of ``read_library``. It says each thing once, naming the files concerned."""

    progress: Progress
    scale: float | None = None
    cache: dict[Any, Any] = field(default_factory=dict)
    inferred_scales: list[tuple[str, float]] = field(default_factory=list)
    _messages: dict[tuple[bool, str], dict[str, None]] = field(default_factory=dict)

    def info(self, message: str, file: str) -> None:
        self._messages.setdefault((False, message), {})[file] = None

    def warn(self, message: str, file: str) -> None:
        self._messages.setdefault((True, message), {})[file] = None

    def report(self, progress: Progress) -> None:
        for (is_warning, message), files in self._messages.items():
            names = first_few(list(files), 3)
            if len(files) > 3:
                names = tr("{names} ({count} files)").format(names=names, count=len(files))
            (progress.warn if is_warning else progress.info)(f"{names}: {message}")
