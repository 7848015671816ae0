"""Fit one model to several scenes, and map each of them with it."""

from __future__ import annotations

import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import reduce
from operator import add
from pathlib import Path

import numpy as np

from ..errors import DanserError
from ..io.images.scene_source import SceneSource
from ..io.libraries import library_files
from ..io.outputs.spool import open_spool
from ..io.outputs.staging import Staging
from ..io.stored_models import model_from_text, model_to_text
from ..mixture.model import Model
from ..progress import Progress
from ..runners.passes import Runner
from ..runners.threads import thread_count
from ..settings import Mixing, PruningSettings, UnmixingSettings
from ..spectra.class_fields import suggest_class_field
from ..survey.statistics import SceneStatistics
from ..translation import tr
from .steps import selecting
from .steps.inputs_and_outputs import Inputs, ScenesOutputs
from .steps.layers import Extras, Layers, Legend, SceneMaps, Totals, arrange_maps
from .steps.mapping import ImageFile, shares_of, spooled_layers, survey_files
from .steps.opening import match_library, runner_for
from .steps.results import SceneResult, ScenesResult
from .steps.scenes.comparison import Comparison
from .steps.scenes.odd_ones_out import warn_of_odd_scenes
from .steps.scenes.output_folder import SceneFiles
from .steps.scenes.scene_set import SceneSet
from .steps.writing.finished_job import Summary


def run_scenes(
    sources: Sequence[SceneSource],
    inputs: Inputs,
    pruning: PruningSettings | None,
    settings: UnmixingSettings,
    outputs: ScenesOutputs,
    progress: Progress,
    command: str = "",
) -> ScenesResult:
    """``sources`` take the place of the ``inputs``' own scene."""
    scenes = SceneSet.open(sources, progress.part(0, 0.05, tr("Checking the images")))
    read = [file for scene in scenes.scenes for file in scene.files]
    with Staging([*read, *library_files(inputs.library), *inputs.other_files]) as staging:
        folder = Path(outputs.output_folder)
        files = SceneFiles(folder, scenes, staging, progress)
        comparison = Comparison(outputs, pruning is not None, staging)
        matched = match_library(scenes.scenes[0], inputs, progress.part(0.05, 0.08))
        suggest_class_field(matched.library, inputs.class_field, progress)
        scenes = scenes.select_bands(np.isin(scenes.scenes[0].indices, matched.scene.indices))
        request, connecting = matched.request(inputs, pruning), progress.part(0.08, 0.08)
        extras = Extras(True, False, settings.dominant_minimum, settings.smoothing)
        with runner_for(scenes.scenes, inputs.scheduler, inputs.threads, connecting) as runner:
            images = _Images(scenes, runner, staging.scratch_folder(folder), extras, [])
            unmixing = selecting.unmix(images, request, settings, progress.part(0.08, 0.75))
        overall = Summary(inputs, settings, matched, request, unmixing)
        results = images.results(unmixing.maps, files)
        warn_of_odd_scenes(results, progress)
        writing = progress.part(0.75, 0.95, tr("Writing the maps"))
        for k, share in enumerate(shares_of(writing, scenes.scenes)):
            scene = scenes.scenes[k]
            with images.maps_of(k, unmixing.maps) as maps:
                own = Summary(
                    replace(inputs, scene=scene.source),
                    settings,
                    replace(matched, scene=scene),
                    request,
                    replace(unmixing, maps=maps),
                )
                mapped = replace(own.mapped(), unidentified=unmixing.maps.unidentified)
                files.rasters[k].write(mapped, thread_count(inputs.threads), share)
                comparison.add(results[k], scene.grid, maps)
        files.write_mosaics(unmixing.maps)
        comparison.write(overall, command, progress.part(0.95, 1))
        progress.advance(1)
    return ScenesResult(overall.result(()), tuple(results), files.mosaic)


@dataclass(eq=False)
class _Images:
    """The two passes over all the scenes, as if they were one image.

    Each scene's maps wait on disk, because their order follows from the totals of all.
    """

    scenes: SceneSet
    runner: Runner
    folder: Path
    extras: Extras
    totals: list[Totals]

    def survey(self, mixing: Mixing, progress: Progress) -> SceneStatistics:
        return survey_files(self.scenes.scenes, self.scenes.sample, self.runner, mixing, progress)

    def map(self, model: Model, progress: Progress) -> Layers:
        """Only the totals are of all scenes. ``maps_of`` gives the maps."""
        # As it is stored, the model treats a pixel alike in whichever scene it lies.
        self._model = model_from_text(model_to_text(model))
        for k, share in enumerate(shares_of(progress, self.scenes.scenes)):
            scene = self.scenes.scenes[k]
            (self.folder / str(k)).mkdir()
            with open_spool(self.folder / str(k), scene.grid) as spool:
                layers = ImageFile(scene, self.runner, spool, self.extras).map(self._model, share)
            if not layers.totals.fitted:
                message = tr(
                    "No pixel of '{scene}' fits any mixture of the materials, so check that it "
                    "holds reflectance, or leave it out."
                )
                raise DanserError(message.format(scene=self.scenes.names[k]))
            self.totals.append(layers.totals)
        return replace(layers, totals=reduce(add, self.totals))

    def results(self, overall: SceneMaps, files: SceneFiles) -> list[SceneResult]:
        results = []
        for name, paths, totals in zip(self.scenes.names, files.paths, self.totals):
            means = dict(zip(self._model.bands, (totals.fractions / totals.fitted).tolist()))
            ordered = {band: means[band] for band in overall.names}
            error = totals.rmse / totals.pixels
            results.append(SceneResult(name, paths, ordered, totals.fitted, error))
        return results

    @contextmanager
    def maps_of(self, k: int, overall: SceneMaps) -> Iterator[SceneMaps]:
        """A scene's maps, in the order of all. They are then removed, to make room."""
        folder = self.folder / str(k)
        with open_spool(folder, self.scenes.scenes[k].grid, again=True) as spool:
            layers = spooled_layers(spool, self._model, self.extras, self.totals[k])
            yield arrange_maps(self._model, layers, Legend(overall.names, overall.classes))
        shutil.rmtree(folder)
