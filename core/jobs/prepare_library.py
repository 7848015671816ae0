"""Making one library from files and from an image: merged, filtered, resampled and thinned."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..io.images.areas.image_spectra import Sample, sample_image
from ..io.images.description import describe
from ..io.images.formats import open_image
from ..io.images.metadata.wavelengths import excluded_bands
from ..io.images.scene import Scene, open_scene
from ..io.images.scene_source import SceneSource
from ..io.libraries import library_files, read_library, reserve_library
from ..io.outputs.staging import Staging
from ..progress import Progress
from ..settings import require_range
from ..spectra.class_fields import resolve_class_field
from ..spectra.common_bands import match_bands, merge_spectra
from ..spectra.library import Bands, Library, Spectrum
from ..spectra.library_filters import narrow, thin
from ..spectra.names import first_few
from ..translation import tr


@dataclass(frozen=True)
class Preparation:
    """Where the spectra come from, and which to keep.

    ``scene`` gives the bands, and the pixels under ``samples``; ``exclude`` also applies without
    it. ``min_angle`` is in degrees, and thins each value of ``class_field`` apart if that is set.
    """

    libraries: Sequence[str] = ()
    scene: SceneSource | None = None
    samples: Sequence[Sample] | None = None
    select: str = ""
    reject: str = ""
    exclude: str = ""
    min_angle: float | None = None
    class_field: str | None = None
    library_scale: float | None = None
    other_files: Sequence[str] = ()

    def __post_init__(self) -> None:
        require_range("MIN_ANGLE", self.min_angle, 0, 90)
        if self.samples is not None and self.scene is None:
            raise DanserError(tr("SAMPLES needs an image to take spectra from, so set INPUT."))
        if self.samples is None and not self.libraries:
            raise DanserError(tr("There are no spectra, so set LIBRARY, or SAMPLES and INPUT."))


def run_preparation(request: Preparation, output: str, progress: Progress) -> Library:
    """Write the library to ``output``, and return it."""
    scene, bands, image_files = _open_image(request, progress.part(0, 0.05))
    inputs = [file for path in request.libraries for file in library_files(path)]
    with Staging([*inputs, *image_files, *request.other_files]) as staging:
        write = reserve_library(staging, output)
        spectra = _gather(request, scene, progress.part(0.05, 0.6, tr("Reading the spectra")))
        class_field = resolve_class_field(request.class_field, spectra, progress)
        spectra = narrow(spectra, request.select, request.reject, progress)

        resampling = progress.part(0.6, 0.7, tr("Resampling"))
        if bands is None:
            library = merge_spectra(spectra, resampling)
            wanted = _wanted(library.bands, request, progress)
            library = replace(
                library, bands=library.bands.select(wanted), spectra=library.spectra[wanted]
            )
        else:
            bands = bands.select(_wanted(bands, request, progress))
            library = match_bands(spectra, bands, resampling)[0]
        if request.min_angle:
            thinning = progress.part(0.7, 0.85, tr("Thinning"))
            library = _thin(library, request.min_angle, class_field, thinning)
        write(library, progress.part(0.85, 1, tr("Writing the library")))
        progress.advance(1)
    message = tr("Spectra written: {count}. Bands: {bands}.")
    progress.info(message.format(count=len(library), bands=len(library.bands)))
    return library


def _open_image(
    request: Preparation, progress: Progress
) -> tuple[Scene | None, Bands | None, Sequence[Path]]:
    """The scene if its pixels are needed, its bands, and its files."""
    if request.scene is None:
        return None, None, []
    if request.samples is not None:
        scene = open_scene(request.scene, progress)
        return scene, scene.bands, scene.files
    # Only the sensor matters, so any of its images will do, whatever the pixels hold.
    with open_image(request.scene.path) as image:
        bands, declared = describe(image, request.scene, progress)
    return None, bands, declared.files


def _gather(request: Preparation, scene: Scene | None, progress: Progress) -> list[Spectrum]:
    spectra = []
    count = len(request.libraries) + (scene is not None)
    for index, path in enumerate(request.libraries):
        share = progress.part(index / count, (index + 1) / count)
        spectra += read_library(path, share, request.library_scale)
    if scene is not None:
        spectra += sample_image(scene, request.samples or [], progress.part(1 - 1 / count, 1))
    return spectra


def _wanted(bands: Bands, request: Preparation, progress: Progress) -> Array:
    wanted = ~excluded_bands(request.exclude, bands.centres, progress)
    if not wanted.any():
        raise DanserError(tr("EXCLUDE leaves no band, so narrow its ranges."))
    return wanted


def _thin(library: Library, degrees: float, class_field: str | None, progress: Progress) -> Library:
    materials = library.materials(class_field)
    kept = thin(
        library.spectra, degrees, materials if class_field else [""] * len(library), progress
    )
    message = tr(
        "Spectra left after thinning to a spectral angle of {angle:g}°: {count} of {total}."
    )
    progress.info(message.format(angle=degrees, count=np.count_nonzero(kept), total=len(library)))
    lost = sorted(set(materials) - {materials[index] for index in np.flatnonzero(kept)})
    if lost and materials != library.names:
        message = tr(
            "Classes that lost all their spectra in thinning: {count} ({names}). Set CLASS_FIELD "
            "to thin each class separately."
        )
        progress.warn(message.format(count=len(lost), names=first_few(lost)))
    return library.select(kept)
