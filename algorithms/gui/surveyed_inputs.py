"""All that the dialog asks of the method. What takes a ``Progress`` runs in the background."""

from __future__ import annotations

from dataclasses import replace

from ...core.desktop.best_pixels import BestPixels, find_best_pixels
from ...core.desktop.ranked_library import RankedLibrary
from ...core.io.images.scene import read_bands
from ...core.jobs.steps.inputs_and_outputs import Inputs
from ...core.jobs.steps.opening import match_library, open_runner, open_source
from ...core.jobs.steps.surveying import survey
from ...core.progress import Progress
from ...core.settings import SubspaceSettings
from ...core.translation import tr
from .library_cache import shared_library
from .stamps import Stamps


class SurveyedInputs:
    """One survey of an image and a library. ``all_bands`` includes those that are left out."""

    def __init__(self, inputs: Inputs, progress: Progress) -> None:
        self.inputs = inputs
        reading = progress.part(0, 0.3, tr("Reading the library"))
        self._file = shared_library(inputs.library, inputs.library_scale, reading)
        scene = open_source(inputs.scene, progress.part(0.3, 0.4))
        self._matched = match_library(scene, self._file.spectra, inputs, progress.part(0.4, 0.45))
        self.scene, surveying = self._matched.scene, progress.part(0.45, 1)
        with open_runner([self.scene], inputs, surveying) as runner:
            self._statistics = survey([self.scene], runner, inputs.mixing, surveying)
        self.library = self._matched.library
        self.warnings = (*self._file.warnings, *progress.warnings)
        self.all_bands = read_bands(inputs.scene, Progress(progress.listener))
        self._image = Stamps(self.scene.files)

    def is_outdated(self) -> bool:
        return self._image.have_changed() or self._file.stamps.have_changed()

    def rank(
        self, class_field: str | None, subspace: SubspaceSettings, progress: Progress
    ) -> RankedLibrary:
        inputs = replace(self.inputs, class_field=class_field, subspace=subspace)
        return RankedLibrary(
            self._statistics, replace(self._matched, inputs=inputs).request(None), progress
        )

    def best_pixels(self, index: int, seconds: float, progress: Progress) -> BestPixels:
        spectrum = self.library.spectra[:, index]
        return find_best_pixels(self.scene, spectrum, progress, seconds)
