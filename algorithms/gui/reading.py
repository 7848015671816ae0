"""All that the dialog asks of the method. What takes a ``Progress`` runs in the background."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from ...core.arrays import Array
from ...core.io.images.scene import read_bands
from ...core.jobs.best_pixels import BestPixels, find_best_pixels, map_positions
from ...core.jobs.image_file import survey_file
from ...core.jobs.opening import match_library, open_input_scene, open_runner
from ...core.jobs.requests import Inputs
from ...core.jobs.steps import select
from ...core.method.pruning import Pruning
from ...core.method.scene_statistics import SceneStatistics
from ...core.progress import Progress
from ...core.report.material_residues import MaterialResidues
from ...core.settings import Mixing, PruningSettings, Residue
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
        scene = open_input_scene(inputs, progress.part(0.3, 0.4))
        self._matched = match_library(scene, inputs, progress.part(0.4, 0.45), self._file.spectra)
        self._statistics: dict[Mixing, SceneStatistics] = {}
        self._survey(inputs.material_settings.mixing, progress.part(0.45, 1))
        self.library = self._matched.library
        self.warnings = (*self._file.warnings, *progress.warnings)
        self.all_bands = read_bands(inputs.scene, Progress(progress.listener))
        self._image = Stamps(self._matched.scene.files)

    def is_outdated(self) -> bool:
        return self._image.have_changed() or self._file.stamps.have_changed()

    def rank(self, question: Question, progress: Progress) -> Ranking:
        inputs = replace(
            self.inputs,
            class_field=question.class_field,
            subspace=question.subspace,
            material_settings=question.materials,
        )
        request = self._matched.request(inputs, question.keep or PruningSettings())
        selection = select(self._survey(question.materials.mixing, progress), request, progress)
        pruning, materials = cast(Pruning, selection.pruning), request.materials
        residues = {kind: MaterialResidues.of(pruning, materials, kind) for kind in Residue}
        lines = {kind: float(each.values[pruning.kept].max()) for kind, each in residues.items()}
        if pruning.automatic:
            lines[Residue.SMOOTH] = pruning.line
        overrides = (np.isin(materials, m) for m in (selection.required, selection.forbidden))
        return Ranking(self, residues, lines, pruning.kept, pruning.reasons, *overrides)

    def best_pixels(self, index: int, seconds: float, progress: Progress) -> BestPixels:
        spectrum = self.library.spectra[:, index]
        return find_best_pixels(self._matched.scene, spectrum, progress, seconds)

    def map_positions(self, cells: Array) -> tuple[list[tuple[float, float]], str]:
        return map_positions(self._matched.scene.grid, cells)

    def _survey(self, mixing: Mixing, progress: Progress) -> SceneStatistics:
        if mixing not in self._statistics:
            scene, surveying = self._matched.scene, progress.part(0, 1, tr("Surveying the image"))
            with open_runner(self.inputs, scene, progress) as runner:
                self._statistics[mixing] = survey_file(scene, runner, mixing, surveying)
        return self._statistics[mixing]
