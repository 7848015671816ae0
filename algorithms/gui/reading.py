"""All that the dialog asks of the method. What takes a ``Progress`` runs in the background."""

from __future__ import annotations

from dataclasses import dataclass

from ...core.arrays import Array
from ...core.io.images.scene import read_bands
from ...core.jobs.best_pixels import BestPixels, find_best_pixels, map_positions
from ...core.jobs.requests import Inputs
from ...core.jobs.survey import survey_scene
from ...core.method.pruning import prune
from ...core.method.subspace import estimate_subspace
from ...core.progress import Progress
from ...core.report.material_residues import MaterialResidues
from ...core.settings import PruningSettings, Residue
from ...core.translation import tr
from .files import Stamps, shared_library
from .preview import Question


@dataclass(frozen=True, eq=False)
class Ranking:
    """The answer to a ``Question``: the residues of each kind, and what is kept with no cutoff.

    ``kept``, ``reasons``, ``required`` and ``forbidden`` are per spectrum. ``lines`` has the height
    of the line that best shows that choice on each kind of residue.
    """

    reading: Reading
    residues: dict[Residue, MaterialResidues]
    lines: dict[Residue, float]
    kept: Array
    reasons: tuple[str, ...]
    required: Array
    forbidden: Array

    def kept_at(self, kind: Residue, cutoff: float) -> Array:
        """Quick enough for the main thread."""
        return ((self.residues[kind].values <= cutoff) | self.required) & ~self.forbidden


class Reading:
    """One survey of an image and a library. ``all_bands`` includes those that are left out."""

    def __init__(self, inputs: Inputs, progress: Progress) -> None:
        self.inputs = inputs
        reading = progress.part(0, 0.3, tr("Reading the library"))
        self._file = shared_library(inputs.library, inputs.library_scale, reading)
        self._survey = survey_scene(inputs, progress.part(0.3, 1), self._file.spectra)
        self.library = self._survey.library
        self.warnings = (*self._file.warnings, *progress.warnings)
        self.all_bands = read_bands(inputs.scene, Progress(progress.listener))
        self._image = Stamps(self._survey.scene.files)

    def is_outdated(self) -> bool:
        return self._image.have_changed() or self._file.stamps.have_changed()

    def rank(self, question: Question, progress: Progress) -> Ranking:
        survey, subspace = self._survey, self._survey.subspace
        materials = self.library.materials(question.class_field)
        if question.subspace.dimension is not None:
            subspace = estimate_subspace(survey.statistics, question.subspace.dimension, progress)
        pruning = prune(
            self.library.spectra,
            materials,
            survey.statistics,
            subspace,
            question.subspace,
            question.keep or PruningSettings(),
            progress,
        )
        residues = {kind: MaterialResidues.of(pruning, materials, kind) for kind in Residue}
        lines = {kind: float(each.values[pruning.kept].max()) for kind, each in residues.items()}
        none = pruning.kept & False
        return Ranking(self, residues, lines, pruning.kept, pruning.reasons, none, none)

    def best_pixels(self, index: int, seconds: float, progress: Progress) -> BestPixels:
        spectrum = self.library.spectra[:, index]
        return find_best_pixels(self._survey.scene, spectrum, progress, seconds)

    def map_positions(self, cells: Array) -> tuple[list[tuple[float, float]], str]:
        return map_positions(self._survey.scene.grid, cells)
