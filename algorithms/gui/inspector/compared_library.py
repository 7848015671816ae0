"""The library that the inspector compares with. All of this runs in the background."""

from __future__ import annotations

import threading
from dataclasses import dataclass
from typing import NamedTuple

from ....core.arrays import Array
from ....core.endmembers.matching import Match, Matcher
from ....core.progress import Progress
from ....core.solvers.blas import single_threaded_blas
from ....core.spectra.class_fields import sensible_class_field
from ....core.spectra.common_bands import match_bands
from ....core.spectra.library import Bands
from ..library_cache import shared_library

_SINGLES, _PAIRS = 6, 3
_REMEMBERED = 4


@dataclass(frozen=True, eq=False)
class BestMatches:
    """The matches' curves lie on ``centres``. ``notes`` say what was left out or inferred."""

    singles: list[Match]
    pairs: list[Match]
    centres: Array
    field: str
    notes: tuple[str, ...]


class _OnBands(NamedTuple):
    """The library on an image's bands, of which it has those that are ``covered``."""

    matcher: Matcher
    covered: Array
    field: str
    notes: tuple[str, ...]


class ComparedLibrary:
    def __init__(self, path: str, progress: Progress) -> None:
        self.file = shared_library(path, None, progress)
        self._lock = threading.Lock()
        self._prepared: dict[bytes, _OnBands] = {}

    def rank(self, bands: Bands, spectrum: Array | None, progress: Progress) -> BestMatches | None:
        """With no spectrum, the library is only made ready for the bands."""
        matcher, covered, field, notes = self._prepare(bands)
        if spectrum is None:
            return None
        progress.check()
        with single_threaded_blas():
            singles = matcher.singles(spectrum[covered], _SINGLES)
            pairs = matcher.pairs(spectrum[covered], _PAIRS)
        return BestMatches(singles, pairs, bands.centres[covered], field, notes)

    def _prepare(self, bands: Bands) -> _OnBands:
        """Not to be cancelled, or quick clicks would begin it again and again."""
        key = b"".join(part.tobytes() for part in (bands.centres, bands.widths) if part is not None)
        with self._lock, single_threaded_blas():
            if key not in self._prepared:
                log = Progress()
                library, covered = match_bands(self.file.spectra, bands, log)
                field = sensible_class_field(library)
                matcher = Matcher(library, library.materials(field))
                notes = (*self.file.warnings, *log.warnings, *log.notes)
                if len(self._prepared) == _REMEMBERED:
                    del self._prepared[next(iter(self._prepared))]
                self._prepared[key] = _OnBands(matcher, covered, field, notes)
            return self._prepared[key]
