"""The library that the inspector compares with. All of this runs in the background."""

from __future__ import annotations

import threading
from dataclasses import dataclass

from ....core.arrays import Array
from ....core.endmembers.matching import Match, Matcher
from ....core.progress import Progress
from ....core.solvers.blas import single_threaded_blas
from ....core.spectra.class_fields import sensible_class_field
from ....core.spectra.common_bands import match_bands
from ....core.spectra.library import Bands
from ..shared_files import shared_library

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


class ComparedLibrary:
    def __init__(self, path: str, progress: Progress) -> None:
        self.file = shared_library(path, None, progress)
        self._lock = threading.Lock()
        self._prepared: dict[bytes, tuple[Matcher, Array, str, tuple[str, ...]]] = {}

    def prepare(self, bands: Bands) -> tuple[Matcher, Array, str, tuple[str, ...]]:
        """Not to be cancelled, or quick clicks would begin it again and again."""
        key = b"".join(part.tobytes() for part in (bands.centres, bands.widths) if part is not None)
        with self._lock, single_threaded_blas():
            if key not in self._prepared:
                log = Progress()
                library, covered = match_bands(self.file.spectra, bands, log)
                field = sensible_class_field(library)
                notes = (*self.file.warnings, *log.warnings, *log.notes)
                if len(self._prepared) == _REMEMBERED:
                    del self._prepared[next(iter(self._prepared))]
                self._prepared[key] = (
                    Matcher(library, library.materials(field)),
                    covered,
                    field,
                    notes,
                )
            return self._prepared[key]

    def rank(self, bands: Bands, spectrum: Array, progress: Progress) -> BestMatches:
        matcher, covered, field, notes = self.prepare(bands)
        progress.check()
        with single_threaded_blas():
            singles = matcher.singles(spectrum[covered], _SINGLES)
            pairs = matcher.pairs(spectrum[covered], _PAIRS)
        return BestMatches(singles, pairs, bands.centres[covered], field, notes)
