"""Find a scene's own materials and write them as a library, from paths to paths."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..arrays import Array
from ..endmembers import extraction
from ..endmembers.extraction import ExtractedSpectra, check_count, extract_endmembers
from ..endmembers.matching import Matcher
from ..io.images.scene import Scene, read_bands
from ..io.images.scene_source import SceneSource
from ..io.libraries import library_files, read_library, reserve_library
from ..io.libraries.appending import without_zeros
from ..io.outputs.point_files import reserve_points
from ..io.outputs.staging import Staging
from ..io.vectors.map_positions import map_positions
from ..progress import Progress
from ..runners.threads import Threads, thread_count
from ..settings import DOUBTFUL_CONFIDENCE, Mixing, require_range
from ..solvers.blas import single_threaded_blas
from ..spectra.class_fields import resolve_class_field, sensible_class_field
from ..spectra.common_bands import match_bands
from ..spectra.library import CLASS_FIELD, NAME_FIELD, Library
from ..spectra.names import first_few
from ..translation import tr
from .steps.opening import open_source
from .steps.surveyed_places import SurveyedPlaces
from .steps.surveying import survey

# Short enough for a shapefile.
_MATCH_FIELDS = (("match", "confidence"), ("match_2", "conf_2"), ("match_3", "conf_3"))


@dataclass(frozen=True)
class EndmemberSearch:
    """The ``count`` is estimated if it is None. A ``library`` serves only to name what is found."""

    scene: SceneSource
    count: int | None = None
    library: str | None = None
    class_field: str | None = None
    library_scale: float | None = None
    threads: int | None = None
    other_files: Sequence[str] = ()

    def __post_init__(self) -> None:
        require_range("COUNT", self.count, 1)


def run_search(
    search: EndmemberSearch, output: str, points: str | None, progress: Progress
) -> Library:
    """Return the spectra, and write them to ``output`` and where each is purest to ``points``."""
    # Before the pixels are judged, which on so few bands would find other faults.
    check_count(None, len(read_bands(search.scene, Progress())))
    scene = open_source(search.scene, progress.part(0, 0.05))
    check_count(search.count, len(scene.bands))
    references = library_files(search.library) if search.library else []
    with Staging([*scene.files, *references, *search.other_files]) as staging:
        write_library = reserve_library(staging, output)
        write_points = reserve_points(staging, points) if points else None
        namer = _open_namer(search, scene, progress.part(0.05, 0.15))

        places = SurveyedPlaces(scene, Threads(thread_count(search.threads)))
        statistics = survey([scene], places, Mixing.AREAL, progress.part(0.15, 0.7))
        finding = progress.part(0.7, 0.95, tr("Finding the materials"))
        with single_threaded_blas():
            around = partial(places.surroundings, finding)
            found = extract_endmembers(
                statistics, scene.bands.centres, search.count, finding, around
            )
        cells = places.cells(found.purest)
        columns = _describe(found, cells)
        _report(found, columns[NAME_FIELD], search.count is None, progress)
        if namer:
            columns |= _names(columns[NAME_FIELD], found, *namer, progress)

        progress.part(0.95, 1, tr("Writing the results"))
        texts = {field: tuple(map(str, values)) for field, values in columns.items()}
        library = Library(texts.pop(NAME_FIELD), texts, scene.bands, without_zeros(found.spectra))
        write_library(library)
        if write_points:
            write_points(*map_positions(scene.grid, cells), columns)
        progress.advance(1)
    return library


def _open_namer(
    search: EndmemberSearch, scene: Scene, progress: Progress
) -> tuple[Matcher, Array] | None:
    """The library, and a mask of the scene's bands that it covers."""
    if not search.library:
        return None
    reading = progress.part(0, 0.8, tr("Reading the library"))
    spectra = read_library(search.library, reading, search.library_scale)
    library, covered = match_bands(spectra, scene.bands, progress.part(0.8, 1))
    field = resolve_class_field(search.class_field, spectra, progress.muted())
    field = field or sensible_class_field(library)
    matcher = Matcher(library, library.materials(field))
    progress.info(tr("Names are taken from the library's attribute '{field}'.").format(field=field))
    return matcher, covered


def _describe(found: ExtractedSpectra, cells: Array) -> dict[str, list[Any]]:
    # Scripts find the spectra by name, so it is not translated.
    names = [f"Endmember {number}" for number in range(1, len(cells) + 1)]
    return {
        NAME_FIELD: names,
        CLASS_FIELD: names,
        "share": found.shares.round(4).tolist(),
        "pixels": found.pixel_counts.tolist(),
        "column": cells[:, 0].tolist(),
        "row": cells[:, 1].tolist(),
    }


def _report(
    found: ExtractedSpectra, names: list[str], is_estimate: bool, progress: Progress
) -> None:
    if is_estimate:
        message = tr(
            "Distinct materials found in the image: {count}. Set COUNT to get more or fewer."
        )
        if len(names) == extraction.MOST_ESTIMATED:
            message = tr(
                "The search stopped at {count} materials, and the image may hold more. Set COUNT "
                "to get more or fewer."
            )
        progress.info(message.format(count=len(names)))
    elif alike := [names[k] for k in np.flatnonzero(found.angles < extraction.LEAST_ANGLE)]:
        message = tr(
            "Some endmembers are close to mixtures of the others, and may not be separate "
            "materials ({names}). Lower COUNT if their maps look noisy."
        )
        progress.warn(message.format(names=first_few(alike)))


def _names(
    names: list[str], found: ExtractedSpectra, matcher: Matcher, covered: Array, progress: Progress
) -> dict[str, list[Any]]:
    """The best matches as attributes. Only a confident one becomes the class, which maps show."""
    matches = [matcher.singles(each[covered], len(_MATCH_FIELDS)) for each in found.spectra.T]
    columns: dict[str, list[Any]] = {}
    for rank, (name_field, confidence_field) in enumerate(_MATCH_FIELDS):
        ranked = [each[rank] if rank < len(each) else None for each in matches]
        columns[name_field] = [match.materials[0] if match else "" for match in ranked]
        columns[confidence_field] = [round((m and m.confidence) or 0.0, 3) for m in ranked]
    columns[CLASS_FIELD] = []
    for name, match, confidence in zip(names, *(columns[field] for field in _MATCH_FIELDS[0])):
        if confidence >= DOUBTFUL_CONFIDENCE:
            message = tr(
                "{name} is probably {match} (confidence {confidence:.0%}), which becomes its class."
            )
        elif match:
            message = tr(
                "{name} is most like {match}, but that is uncertain (confidence {confidence:.0%})."
            )
        else:
            message = tr("{name} resembles no material in the library.")
        progress.info(message.format(name=name, match=match, confidence=confidence))
        columns[CLASS_FIELD].append(match if confidence >= DOUBTFUL_CONFIDENCE else name)
    if set(names) & set(columns[CLASS_FIELD]):
        progress.info(
            tr(
                "Endmembers without a confident match keep their numbers as names. To map them "
                "under their best matches instead, set CLASS_FIELD to 'match' when you unmix."
            )
        )
    return columns
