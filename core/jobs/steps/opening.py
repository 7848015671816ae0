"""The start of every job on files: open the scene, and bring the library onto its bands."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass

from ...io.images.scene import Scene, open_scene
from ...io.images.scene_source import SceneSource
from ...io.libraries import library_files, read_library
from ...io.outputs.staging import Staging
from ...progress import Progress
from ...runners.interruptible import interruptible
from ...runners.passes import Runner
from ...runners.threads import Threads, thread_count
from ...settings import PruningSettings
from ...solvers.blas import single_threaded_blas
from ...spectra.class_fields import automatic_class_field, is_automatic, report_class_field
from ...spectra.common_bands import match_bands
from ...spectra.library import NAME_FIELD, Library, Spectrum
from ...spectra.library_filters import narrow
from ...translation import tr
from .inputs_and_outputs import Inputs
from .selecting import Request


@dataclass(frozen=True, eq=False)
class Matched:
    """A scene and a library on the same bands. ``left_out`` names the spectra that lack them.

    ``automatic_field`` is the attribute for which CLASS_FIELD 'auto' stands.
    """

    scene: Scene
    library: Library
    left_out: tuple[str, ...]
    automatic_field: str

    def class_field(self, inputs: Inputs) -> str | None:
        return self.automatic_field if is_automatic(inputs.class_field) else inputs.class_field

    def request(self, inputs: Inputs, pruning: PruningSettings | None) -> Request:
        library, materials = self.library, self.library.materials(self.class_field(inputs))
        settings = inputs.subspace, inputs.material_settings, pruning
        return Request(
            library.spectra, materials, library.bands.centres, *settings, library.pruned_from
        )


def open_input_scene(inputs: Inputs, progress: Progress) -> Scene:
    return open_source(inputs.scene, progress)


@interruptible
@single_threaded_blas()
def open_source(source: SceneSource, progress: Progress) -> Scene:
    return open_scene(source, progress.part(0, 1, tr("Opening the image")))


def match_library(
    scene: Scene, inputs: Inputs, progress: Progress, spectra: list[Spectrum] | None = None
) -> Matched:
    """``spectra`` saves reading the library again."""
    reading = progress.part(0, 0.8, tr("Reading the library"))
    spectra = spectra or read_library(inputs.library, reading, inputs.library_scale)
    matching = progress.part(0.8, 1)
    field = automatic_class_field(spectra, matching)
    spectra = narrow(spectra, inputs.select, inputs.reject, progress)
    library, covered = match_bands(spectra, scene.bands, matching)
    if field.casefold() not in map(str.casefold, library.attributes):
        field = NAME_FIELD  # None of the spectra that are left has it.
    if is_automatic(inputs.class_field):
        report_class_field(field, progress)
    matched = set(library.names)
    left_out = tuple(spectrum.name for spectrum in spectra if spectrum.name not in matched)
    return Matched(scene.select_bands(covered), library, left_out, field)


def staging_for(inputs: Inputs, scene: Scene) -> Staging:
    """A staging area that refuses to overwrite any file that the job reads."""
    return Staging([*scene.files, *library_files(inputs.library), *inputs.other_files])


def open_runner(inputs: Inputs, scene: Scene, progress: Progress) -> AbstractContextManager[Runner]:
    return runner_for([scene], inputs.scheduler, inputs.threads, progress)


def runner_for(
    scenes: Sequence[Scene], scheduler: str | None, threads: int | None, progress: Progress
) -> AbstractContextManager[Runner]:
    if address := (scheduler or "").strip():
        from ...runners.cluster import connect

        return connect(address, scenes, progress)
    return nullcontext(Threads(thread_count(threads)))
