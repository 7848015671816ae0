"""Several scenes, checked, named apart and brought onto the bands that they share."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....io.images.formats.image import ImageFile
from ....io.images.sampling import SAMPLE_SIZE
from ....io.images.scene import Scene
from ....io.images.scene_source import SceneSource
from ....io.outputs.material_files import safe_stem
from ....io.outputs.staging import name_key
from ....progress import Progress
from ....runners.memory import release_freed_memory
from ....spectra.band_pairs import BandPairs
from ....spectra.common_bands import wavelength_ranges
from ....spectra.names import first_few
from ....translation import tr
from ..opening import open_source

_LONGEST_NAME = 150
# Of the usable bands: what two scenes of one sensor share at least, and what all usually do.
_SAME_SENSOR = 0.6
_USUALLY_SHARED = 0.85


@dataclass(frozen=True, eq=False)
class SceneSet:
    """Each scene holds only its part of one sample, so that many take no more memory than one."""

    names: tuple[str, ...]
    scenes: tuple[Scene, ...]

    @classmethod
    def open(cls, sources: Sequence[SceneSource], progress: Progress) -> SceneSet:
        names, scenes = _names(sources, progress), []
        said: dict[tuple[bool, str], list[str]] = {}
        for k, (name, source) in enumerate(zip(names, sources)):
            own = progress.part(k / len(sources), (k + 1) / len(sources)).muted()
            scenes.append(_open_lightly(source, math.ceil(SAMPLE_SIZE / len(sources)), own))
            release_freed_memory()
            for is_warning, texts in enumerate((own.notes, own.warnings)):
                for text in texts:
                    said.setdefault((bool(is_warning), text), []).append(name)
        for (is_warning, text), subjects in said.items():
            who = tr("All scenes") if len(subjects) == len(names) > 1 else ", ".join(subjects)
            (progress.warn if is_warning else progress.info)(f"{who}: {text}")
        return cls(names, tuple(scenes))._on_shared_bands(progress)

    def select_bands(self, which: Array) -> SceneSet:
        return replace(self, scenes=tuple(scene.select_bands(which) for scene in self.scenes))

    def _on_shared_bands(self, progress: Progress) -> SceneSet:
        centres, first = self.scenes[0].bands.centres, self.names[0]
        pairs = [BandPairs.of(centres, scene.bands) for scene in self.scenes]
        for name, pair in zip(self.names, pairs):
            if min(pair.wanted.mean(), pair.offered.mean()) < _SAME_SENSOR:
                message = tr(
                    "'{scene}' has {own} usable bands and '{first}' has {total}, but only {count} "
                    "are the same. One of them is from another sensor or has many bad bands, so "
                    "unmix it in a run of its own."
                )
                counts = {"own": len(pair.offered), "total": len(centres)}
                raise DanserError(
                    message.format(scene=name, first=first, count=pair.wanted.sum(), **counts)
                )
            if pair.shift:
                message = tr(
                    "The bands of '{scene}' lie up to {shift:.2g} nm from those of '{first}', "
                    "whose wavelengths are used for all scenes. Check that both are from the same "
                    "sensor."
                )
                progress.warn(message.format(scene=name, shift=pair.shift, first=first))
        shared = np.logical_and.reduce([pair.wanted for pair in pairs])
        scenes = tuple(
            scene.select_bands(np.flatnonzero(pair.offered)[shared[pair.wanted]])
            for scene, pair in zip(self.scenes, pairs)
        )
        self._report_losses(scenes, progress)
        return replace(self, scenes=scenes)

    def _report_losses(self, shared: Sequence[Scene], progress: Progress) -> None:
        counts = [len(scene.bands) for scene in self.scenes]
        best, left = int(np.argmax(counts)), len(shared[0].bands)
        if left == counts[best]:
            return
        fullest = self.scenes[best]
        lost = ~np.isin(fullest.indices, shared[best].indices)
        lacking = [
            name
            for name, scene in zip(self.names, self.scenes)
            if not BandPairs.of(fullest.bands.centres, scene.bands).wanted.all()
        ]
        if left < _SAME_SENSOR * counts[best]:
            message = tr(
                "Only {count} bands are usable in every scene. Leave out the scenes that have "
                "many bad bands. These scenes lack some bands: {scenes}."
            )
            raise DanserError(message.format(count=left, scenes=first_few(lacking)))
        message = tr(
            "Only the {count} bands that are usable in every scene are used. The bands at "
            "{ranges} nm are left out of all scenes, because they are unusable in {scenes}."
        )
        tell = progress.warn if left < _USUALLY_SHARED * counts[best] else progress.info
        ranges = wavelength_ranges(fullest.bands.centres, lost)
        tell(message.format(count=left, scenes=first_few(lacking), ranges=ranges))


def unused_name(stem: str, taken: Iterable[str]) -> str:
    """The stem, with a number if Windows or macOS would take it for one of those taken."""
    keys = set(map(name_key, taken))
    candidates = itertools.chain([stem], (f"{stem}_{number}" for number in itertools.count(2)))
    return next(name for name in candidates if name_key(name) not in keys)


def _open_lightly(source: SceneSource, pixel_count: int, progress: Progress) -> Scene:
    try:
        scene = open_source(source, progress)
    except DanserError as error:
        message = tr("The scene '{path}' cannot be used. {reason}")
        raise DanserError(message.format(path=source.path, reason=error)) from error
    return replace(scene, pilot=scene.pilot[:, :pixel_count].copy(), kept=None)


def _names(sources: Sequence[SceneSource], progress: Progress) -> tuple[str, ...]:
    stems = [safe_stem(PurePath(ImageFile(s.path).path).stem, _LONGEST_NAME) for s in sources]
    names: list[str] = []
    for stem, source in zip(stems, sources):
        if unused_name(stem, names) != stem:
            stem = unused_name(stem, [*stems, *names])
            message = tr(
                "Two images have the same name, so the maps of '{path}' are saved as '{name}'."
            )
            progress.warn(message.format(path=source.path, name=stem))
        names.append(stem)
    return tuple(names)
