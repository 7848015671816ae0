"""Fit one model to several scenes, and map each of them with it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..io.images.scene import Scene
from ..io.images.scene_source import SceneSource
from ..progress import Progress
from ..runners.threads import thread_count
from ..settings import PruningSettings, UnmixingSettings
from ..translation import tr
from .steps.checks.doubtful_names import warn_of_names
from .steps.fitting import find_model
from .steps.inputs_and_outputs import Inputs, ScenesOutputs
from .steps.layers import Extras, SceneMaps, collect_maps
from .steps.opening import open_library, open_runner, staging_for
from .steps.results import ScenesResult
from .steps.scenes.comparison import SceneComparison
from .steps.scenes.odd_ones_out import warn_of_odd_scenes
from .steps.scenes.output_folder import OutputFolder
from .steps.scenes.scene_set import SceneSet
from .steps.scenes.waiting_maps import WaitingMaps
from .steps.surveying import shares_of, survey
from .steps.writing.finished_job import FinishedJob
from .steps.writing.map_files import MappedScene
from .steps.writing.side_files import SideFiles, needs_smooth, require_pruning


def run_scenes(
    sources: Sequence[SceneSource],
    inputs: Inputs,
    pruning: PruningSettings | None,
    settings: UnmixingSettings,
    outputs: ScenesOutputs,
    progress: Progress,
    command: str = "",
    *,
    return_residues: bool = True,
) -> ScenesResult:
    """As ``run_unmixing``, with ``sources`` in the place of the ``inputs``' own scene."""
    require_pruning(outputs, pruning)
    smooth = return_residues or needs_smooth(settings, outputs)
    extras = Extras(True, False, settings.dominant_minimum, settings.smoothing)
    opened = SceneSet.open(sources, progress.part(0, 0.05, tr("Checking the images")))
    with staging_for(inputs, opened.scenes) as staging:
        folder = OutputFolder(Path(outputs.output_folder), opened, staging, progress)
        side_files = SideFiles(outputs, staging)
        matched = open_library(opened.scenes[0], inputs, progress.part(0.05, 0.08))
        opened = opened.select_bands(np.isin(opened.scenes[0].indices, matched.scene.indices))
        request = matched.request(pruning, needs_smooth=smooth)
        with open_runner(opened.scenes, inputs, progress.part(0.08, 0.08)) as runner:
            statistics = survey(opened.scenes, runner, inputs.mixing, progress.part(0.08, 0.31))
            unmixing = find_model(statistics, request, settings, progress.part(0.31, 0.41))
            scratch = staging.scratch_folder(Path(outputs.output_folder))
            waiting = WaitingMaps(opened, unmixing.fit.model, extras, scratch)
            layers = waiting.map_all(
                runner, progress.part(0.41, 0.75, tr("Mapping the abundances"))
            )
        maps = collect_maps(unmixing.fit.model, layers, unmixing.selection.required, progress)
        warn_of_names(unmixing, progress)
        job, results = FinishedJob(matched, unmixing, maps), waiting.results(maps, folder.paths)
        warn_of_odd_scenes(results, progress)
        comparison = SceneComparison(side_files)
        writing = progress.part(0.75, 0.95, tr("Writing the maps"))
        for k, share in enumerate(shares_of(writing, opened.scenes)):
            with waiting.take(k, maps) as own:
                mapped = _one_of(job, opened.scenes[k], own)
                folder.rasters[k].write(mapped, thread_count(inputs.threads), share)
                comparison.add(results[k], mapped.scene.grid, own)
        folder.write_mosaics(maps)
        side_files.write(job, progress)
        comparison.write(job, command, progress.part(0.95, 1))
        progress.advance(1)
    return ScenesResult(job.result(()), tuple(results), folder.mosaic)


def _one_of(job: FinishedJob, scene: Scene, maps: SceneMaps) -> MappedScene:
    """A scene as if it had been unmixed alone, but styled like all the others."""
    inputs = replace(job.matched.inputs, scene=scene.source)
    alone = FinishedJob(replace(job.matched, inputs=inputs, scene=scene), job.unmixing, maps)
    return replace(alone.mapped(), unidentified=job.maps.unidentified)
