"""One reading of an image and a library, and the residues that follow from it."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...core.arrays import Array
from ...core.io.libraries import library_files
from ...core.jobs.requests import Inputs
from ...core.jobs.survey import survey_scene
from ...core.method.pruning import prune
from ...core.method.subspace import estimate_subspace
from ...core.paper.hysime import Subspace
from ...core.paper.music import Residues, measure_residues
from ...core.progress import Progress
from ...core.settings import PruningSettings, Residue, SubspaceSettings
from ...core.spectra.library import NAME_FIELD, Library


@dataclass(frozen=True, eq=False)
class Ranking:
    """What the plot and the list show, apart from which spectra are kept."""

    library: Library
    materials: tuple[str, ...]
    subspace: Subspace
    settings: SubspaceSettings
    residues: Residues
    kind: Residue

    @property
    def values(self) -> Array:
        return self.residues.of(self.kind)

    def order(self, ranked: bool) -> Array:
        return self.residues.order(self.kind) if ranked else np.arange(len(self.library))


class Reading:
    """Reads the scene when it is made. Nothing after that does."""

    def __init__(self, inputs: Inputs, progress: Progress) -> None:
        self._survey = survey_scene(inputs, progress)
        self.warnings = tuple(progress.warnings)
        self.attributes = [NAME_FIELD, *self._survey.library.attributes]
        paths = [*self._survey.scene.files, Path(inputs.library), *library_files(inputs.library)]
        self._stamps = {path: _stamp(path) for path in paths}

    def is_outdated(self) -> bool:
        return any(_stamp(path) != stamp for path, stamp in self._stamps.items())

    def rank(self, class_field: str | None, settings: SubspaceSettings, kind: Residue) -> Ranking:
        library, subspace = self._survey.library, self._survey.subspace
        if settings.dimension is not None:
            subspace = estimate_subspace(self._survey.statistics, settings.dimension, Progress())
        residues = measure_residues(library.spectra, subspace, settings)
        return Ranking(library, library.materials(class_field), subspace, settings, residues, kind)

    def choose(self, ranking: Ranking, settings: PruningSettings, progress: Progress) -> Array:
        """Which spectra a run would keep."""
        return prune(
            ranking.library.spectra,
            ranking.materials,
            self._survey.statistics,
            ranking.subspace,
            ranking.settings,
            settings,
            progress,
        ).kept


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
