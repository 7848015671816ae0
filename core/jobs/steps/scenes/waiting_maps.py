"""Each scene's maps wait on disk, because their order follows from the totals of all scenes."""

from __future__ import annotations

import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import reduce
from operator import add
from pathlib import Path

from ....errors import DanserError
from ....io.outputs.spool import open_spool
from ....io.stored_models import model_from_text, model_to_text
from ....mixture.model import Model
from ....progress import Progress
from ....runners.passes import Runner
from ....translation import tr
from ..layers import Extras, Layers, Legend, SceneMaps, Totals, arrange_maps
from ..mapping import map_scene, spooled_layers
from ..results import SceneMapFiles, SceneResult
from ..surveying import shares_of
from .scene_set import SceneSet


class WaitingMaps:
    def __init__(self, opened: SceneSet, model: Model, extras: Extras, scratch: Path) -> None:
        self._names, self._scenes = opened.names, opened.scenes
        # As it is stored, the model treats a pixel alike in whichever scene it lies.
        self._model = model_from_text(model_to_text(model))
        self._extras, self._scratch = extras, scratch
        self._totals: list[Totals] = []

    def map_all(self, runner: Runner, progress: Progress) -> Layers:
        """Only the totals are of all scenes. ``take`` gives the maps."""
        for k, share in enumerate(shares_of(progress, self._scenes)):
            scene, folder = self._scenes[k], self._scratch / str(k)
            folder.mkdir()
            with open_spool(folder, scene.grid) as spool:
                layers = map_scene(scene, self._model, self._extras, runner, spool, share)
            if not layers.totals.fitted:
                message = tr(
                    "No pixel of '{scene}' fits any mixture of the materials, so check that it "
                    "holds reflectance, or leave it out."
                )
                raise DanserError(message.format(scene=self._names[k]))
            self._totals.append(layers.totals)
        return replace(layers, totals=reduce(add, self._totals))

    def results(self, overall: SceneMaps, paths: Sequence[SceneMapFiles]) -> list[SceneResult]:
        results = []
        for name, files, totals in zip(self._names, paths, self._totals):
            means = dict(zip(self._model.bands, (totals.fractions / totals.fitted).tolist()))
            ordered = {band: means[band] for band in overall.names}
            error = totals.rmse / totals.pixels
            results.append(SceneResult(name, files, ordered, totals.fitted, error))
        return results

    @contextmanager
    def take(self, k: int, overall: SceneMaps) -> Iterator[SceneMaps]:
        """A scene's maps, in the order of all. They are then removed, to make room."""
        folder = self._scratch / str(k)
        with open_spool(folder, self._scenes[k].grid, again=True) as spool:
            layers = spooled_layers(spool, self._model, self._extras, self._totals[k])
            yield arrange_maps(self._model, layers, Legend(overall.names, overall.classes))
        shutil.rmtree(folder)
