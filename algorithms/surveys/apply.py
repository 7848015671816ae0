"""``danser:apply``: an earlier run's model on a new scene."""

from __future__ import annotations

from typing import Any

from ...core.progress import Progress
from ...core.translation import tr
from ..base import DanserAlgorithm, Group
from ..parameters import builders
from ..parameters import scene as scene_parameters
from ..parameters import unmixing as unmixing_parameters
from ..parameters.areas import mask_files
from ..parameters.arguments import Arguments
from ..parameters.numeric_outputs import add_numbers, read_numbers
from ..parameters.widgets import with_own_widget
from ..project.map_group import MapGroup

_RASTERS = ("OUTPUT", "DOMINANT", "QUALITY", "UNCERTAINTY", "RESIDUAL", "MATERIALS_FOLDER")


class Apply(DanserAlgorithm):
    NAME = "apply"
    GROUP = Group.SURVEYS

    def displayName(self) -> str:
        return tr("Apply an earlier result")

    def shortDescription(self) -> str:
        return tr("Maps a new image with the materials and spectra of an earlier run.")

    def keywords(self) -> str:
        return tr("model,reuse,transfer,monitoring,time series,abundance")

    def help_paragraphs(self) -> list[str]:
        return [
            self.shortDescription(),
            tr(
                "It needs no library, and the maps have the same bands and colours as the earlier "
                "result. The image must be from the same sensor. New materials are not looked "
                "for, so take it seriously if the log warns that the fit is much worse than "
                "before."
            ),
            tr(
                "Unless you set them, the smoothing and the minimum abundance of the dominant "
                "material are those of the earlier run."
            ),
        ]

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(
            with_own_widget(scene_parameters.image()),
            builders.raster(
                "RESULT",
                tr("Earlier result"),
                tr(
                    "The abundance raster of an earlier run, which also stores that run's "
                    "spectra. Any other map of the run will do too."
                ),
            ),
            *builders.advanced(
                unmixing_parameters.smoothing(None),
                unmixing_parameters.dominant_minimum(None),
                *scene_parameters.reading_parameters(),
                scene_parameters.scheduler(),
            ),
            *unmixing_parameters.destinations_named(*_RASTERS),
        )
        add_numbers(self, ("MATERIAL_COUNT", "MEAN_RMSE"))

    def read_layers(self, arguments: Arguments, progress: Progress) -> None:
        self._scene = scene_parameters.read_scene(arguments)
        self._result, self._mask_files = arguments.raster("RESULT"), mask_files(arguments)

    def execute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        from ...core.jobs.apply import Application, run_application

        request = Application(
            scene=self._scene,
            result=self._result,
            dominant_minimum=arguments.number("DOMINANT_MINIMUM"),
            smoothing=arguments.number("SMOOTHING"),
            threads=arguments.thread_limit(),
            scheduler=arguments.text("SCHEDULER"),
            other_files=self._mask_files,
        )
        outputs = unmixing_parameters.read_outputs(arguments)
        maps = MapGroup(arguments, (self._scene.path, self._result), outputs)
        result = run_application(request, maps.outputs, progress)
        maps.add_when_loaded(result)
        return read_numbers(self, result)
