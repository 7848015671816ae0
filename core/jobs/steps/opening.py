"""The start of every job on files: open the scene, and bring the library onto its bands."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from typing import Protocol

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
from ...spectra.class_fields import (
    automatic_class_field,
    is_automatic,
    report_class_field,
    suggest_class_field,
)
from ...spectra.common_bands import match_bands
from ...spectra.library import NAME_FIELD, Library, Spectrum
from ...spectra.library_filters import narrow
from ...translation import tr
from .inputs_and_outputs import Inputs
from .selecting import Request


class Machines(Protocol):
    """Where the passes run: at a Dask ``scheduler``, or else on so many ``threads``."""

    @property
    def scheduler(self) -> str | None: ...
    @property
    def threads(self) -> int | None: ...


@dataclass(frozen=True, eq=False)
class Matched:
    """The ``inputs``, opened: a scene and a library on the same bands.

    ``left_out`` names the spectra that lack those bands. ``automatic_field`` is the attribute for
    which CLASS_FIELD 'auto' stands.
    """

    inputs: Inputs
    scene: Scene
    library: Library
    left_out: tuple[str, ...]
    automatic_field: str

    @property
    def class_field(self) -> str | None:
        given = self.inputs.class_field
        return self.automatic_field if is_automatic(given) else given

    def request(self, pruning: PruningSettings | None, *, needs_smooth: bool = True) -> Request:
        return Request(
            spectra=self.library.spectra,
            materials=self.library.materials(self.class_field),
            wavelengths=self.library.bands.centres,
            subspace=self.inputs.subspace,
            material_settings=self.inputs.material_settings,
            pruning=pruning,
            pruned_from=self.library.pruned_from,
            mixtures=self.library.mixtures,
            needs_smooth=needs_smooth,
        )


@interruptible
@single_threaded_blas()
def open_source(source: SceneSource, progress: Progress) -> Scene:
    scene = open_scene(source, progress.part(0, 1, tr("Opening the image")))
    message = tr(
        "The image has {width} × {height} pixels, and {count} usable bands from {low:.0f} to "
        "{high:.0f} nm."
    )
    centres, size = scene.bands.centres, {"width": scene.grid.width, "height": scene.grid.height}
    progress.info(message.format(**size, count=len(centres), low=centres.min(), high=centres.max()))
    return scene


def open_library(scene: Scene, inputs: Inputs, progress: Progress) -> Matched:
    reading = progress.part(0, 0.8, tr("Reading the library"))
    spectra = read_library(inputs.library, reading, inputs.library_scale)
    matched = match_library(scene, spectra, inputs, progress.part(0.8, 1))
    library = matched.library
    message = tr(
        "The library has {spectra} usable spectra of {materials} materials, and shares {bands} "
        "bands with the image."
    )
    count = len(set(library.materials(matched.class_field)))
    progress.info(message.format(spectra=len(library), materials=count, bands=len(library.bands)))
    suggest_class_field(library, inputs.class_field, progress)
    return matched


def match_library(
    scene: Scene, spectra: list[Spectrum], inputs: Inputs, progress: Progress
) -> Matched:
    field = automatic_class_field(spectra, progress)
    spectra = narrow(spectra, inputs.select, inputs.reject, progress)
    library, covered = match_bands(spectra, scene.bands, progress)
    if field.casefold() not in map(str.casefold, library.attributes):
        field = NAME_FIELD  # None of the spectra that are left has it.
    if is_automatic(inputs.class_field):
        report_class_field(field, progress)
    matched = set(library.names)
    left_out = tuple(spectrum.name for spectrum in spectra if spectrum.name not in matched)
    return Matched(inputs, scene.select_bands(covered), library, left_out, field)


def staging_for(inputs: Inputs, scenes: Sequence[Scene]) -> Staging:
    """A staging area that refuses to overwrite any file that the job reads."""
    images = [file for scene in scenes for file in scene.files]
    return Staging([*images, *library_files(inputs.library), *inputs.other_files])


def open_runner(
    scenes: Sequence[Scene], machines: Machines, progress: Progress
) -> AbstractContextManager[Runner]:
    if address := (machines.scheduler or "").strip():
        from ...runners.cluster import connect

        return connect(address, scenes, progress)
    return nullcontext(Threads(thread_count(machines.threads)))
