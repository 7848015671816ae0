"""The first half of every job: match the library to the scene, and find the signal subspace."""

from __future__ import annotations

from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from functools import partial

from ..io.grid import Window
from ..io.images.inspection import no_valid_pixels
from ..io.images.scene import Block, Scene, open_scene, report_damage
from ..io.libraries import library_files, read_library
from ..io.outputs.staging import Staging
from ..method.running_statistics import Tally
from ..method.scene_statistics import Admission, Pilot, SceneStatistics, summarise
from ..method.subspace import estimate_subspace
from ..paper.hysime import Subspace
from ..progress import Progress
from ..runners.passes import Runner, run_pass
from ..runners.threads import Threads, thread_count
from ..solvers.blas import single_threaded_blas
from ..spectra.common_bands import match_bands
from ..spectra.library import Library, Spectrum
from ..translation import tr
from .requests import Inputs
from .scales import compare_scales


@dataclass(frozen=True, eq=False)
class Survey:
    """A scene and a library on the same bands. ``materials`` has a name for each spectrum.

    ``left_out`` names the spectra that could not be brought onto those bands.
    """

    scene: Scene
    library: Library
    materials: tuple[str, ...]
    statistics: SceneStatistics
    subspace: Subspace
    scales_agree: bool
    left_out: tuple[str, ...]


def survey_scene(
    inputs: Inputs, progress: Progress, spectra: list[Spectrum] | None = None
) -> Survey:
    """All that the residues depend on, in one pass. ``spectra`` saves reading the library."""
    scene = open_input_scene(inputs, progress.part(0, 0.1))
    with open_runner(inputs, scene, progress.part(0.1, 0.1)) as runner:
        return survey_open_scene(scene, inputs, runner, progress.part(0.1, 1), spectra)


def open_input_scene(inputs: Inputs, progress: Progress) -> Scene:
    return open_scene(inputs.scene, progress.part(0, 1, tr("Opening the image")))


def staging_for(inputs: Inputs, scene: Scene) -> Staging:
    """A staging area that refuses to overwrite any file that the job reads."""
    return Staging([*scene.files, *library_files(inputs.library), *inputs.other_files])


def open_runner(inputs: Inputs, scene: Scene, progress: Progress) -> AbstractContextManager[Runner]:
    if address := (inputs.scheduler or "").strip():
        from ..runners.cluster import connect

        return connect(address, scene, progress)
    return nullcontext(Threads(thread_count(inputs.threads)))


def survey_open_scene(
    scene: Scene,
    inputs: Inputs,
    runner: Runner,
    progress: Progress,
    spectra: list[Spectrum] | None = None,
) -> Survey:
    reading = progress.part(0, 0.08, tr("Reading the library"))
    spectra = spectra or read_library(inputs.library, reading, inputs.library_scale)
    library, covered = match_bands(spectra, scene.bands, progress.part(0.08, 0.1))
    materials = library.materials(inputs.class_field)
    scene = scene.select_bands(covered)
    with single_threaded_blas():
        statistics = _gather(scene, runner, progress.part(0.1, 0.97, tr("Surveying the image")))
        finding = progress.part(0.97, 1, tr("Finding the signal subspace"))
        subspace = estimate_subspace(statistics, inputs.subspace.dimension, finding)
    scales_agree = compare_scales(statistics.sample, library.spectra, progress)
    matched = set(library.names)
    left_out = tuple(spectrum.name for spectrum in spectra if spectrum.name not in matched)
    return Survey(scene, library, materials, statistics, subspace, scales_agree, left_out)


def _gather(scene: Scene, runner: Runner, progress: Progress) -> SceneStatistics:
    pilot = Pilot.from_pixels(scene.pilot)
    tally, repaired, rejected = Tally(pilot), 0, 0

    def add(_window: Window, result: tuple[SceneStatistics, int, int]) -> None:
        nonlocal repaired, rejected
        tally.add(result[0])
        repaired += result[1]
        rejected += result[2]

    function = partial(survey_block, pilot, tally.admission)
    run_pass(runner, scene, scene.windows(), function, add, progress)
    total = tally.total()
    report_damage(repaired, rejected, progress)
    if not total.pixel_count:
        raise no_valid_pixels()
    return total


def survey_block(
    pilot: Pilot, admission: Admission, block: Block, _: Progress
) -> tuple[SceneStatistics, int, int]:
    """A block's statistics, and how many of its pixels were repaired and rejected."""
    return summarise(block.pixels, pilot, admission), block.repaired, block.rejected
