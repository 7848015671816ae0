"""``danser:unmixscenes``: one model for several scenes."""

from __future__ import annotations

from dataclasses import fields
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputRasterLayer,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterMultipleLayers,
)

from ...core.errors import DanserError
from ...core.progress import Progress
from ...core.translation import tr
from ..base import DanserAlgorithm, Group
from ..parameters import builders, materials
from ..parameters import pruning as pruning_parameters
from ..parameters import scene as scene_parameters
from ..parameters import unmixing as unmixing_parameters
from ..parameters.arguments import Arguments
from ..parameters.numeric_outputs import (
    PRUNING_NUMBERS,
    UNMIXING_NUMBERS,
    add_numbers,
    read_numbers,
)
from ..project.command import layer_texts, repeat_command
from ..project.scenes_group import add_scenes_when_loaded


class UnmixScenes(DanserAlgorithm):
    NAME = "unmixscenes"
    GROUP = Group.SURVEYS

    def displayName(self) -> str:
        return tr("Unmix several scenes")

    def shortDescription(self) -> str:
        return tr("Finds the materials of several images together, and maps them in every image.")

    def keywords(self) -> str:
        return tr("tiles,flight lines,time series,mosaic,batch,abundance")

    def help_paragraphs(self) -> list[str]:
        return [
            self.shortDescription(),
            tr(
                "Use this for tiles, flight lines or dates from one sensor. The same spectra are "
                "used for all images, so every result has the same bands, class codes and "
                "colours. The images may differ in grid, CRS and bad bands."
            ),
            tr(
                "The table and the report compare the scenes in the order given. Scenes on one "
                "grid also get a mosaic."
            ),
        ]

    def initAlgorithm(self, config: Any = None) -> None:
        rasters = QgsProcessing.SourceType.TypeRaster
        table = builders.table_destination(
            "MATERIALS_TABLE",
            tr("Table of materials"),
            tr("A row for each scene and material, with its mean abundance and its area."),
        )
        table.setCreateByDefault(True)
        self.add(
            builders.described(
                QgsProcessingParameterMultipleLayers("INPUTS", tr("Reflectance images"), rasters),
                tr(
                    "Images of surface reflectance from one sensor. For a time series, list them "
                    "in order of date."
                ),
            ),
            scene_parameters.library(),
            materials.class_field(),
            materials.select(),
            *builders.advanced(pruning_parameters.plain_cutoff()),
            *pruning_parameters.advanced_parameters(),
            *scene_parameters.advanced_parameters(),
            *unmixing_parameters.advanced_parameters(),
            builders.destination(
                QgsProcessingParameterFolderDestination,
                "OUTPUT_FOLDER",
                tr("Folder of results"),
                tr(
                    "Each image's abundances are saved here as a GeoTIFF with the image's name. "
                    "Its other maps have the same name, in the subfolders dominant, quality and "
                    "uncertainty."
                ),
                optional=False,
            ),
            table,
            *unmixing_parameters.destinations_named("REPORT", "ENDMEMBERS", "UNKNOWNS"),
            pruning_parameters.residues_destination(),
        )
        add_numbers(self, PRUNING_NUMBERS + UNMIXING_NUMBERS)
        self.addOutput(QgsProcessingOutputRasterLayer("MOSAIC", tr("Mosaic of the abundances")))

    def read_layers(self, arguments: Arguments, progress: Progress) -> None:
        if not (scenes := arguments.each("INPUTS", "INPUT")):
            raise DanserError(tr("INPUTS is empty, so choose the images to unmix."))
        self._sources = list(map(scene_parameters.read_scene, scenes))
        self._inputs = scene_parameters.read_inputs(scenes[0])
        self._layer_texts = layer_texts(arguments)

    def execute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        from ...core.jobs.steps.inputs_and_outputs import ScenesOutputs
        from ...core.jobs.unmix_scenes import run_scenes

        paths = {f.name: arguments.destination(f.name.upper()) for f in fields(ScenesOutputs)}
        outputs = ScenesOutputs(**paths)
        result = run_scenes(
            self._sources,
            self._inputs,
            pruning_parameters.read_pruning(arguments),
            unmixing_parameters.read_unmixing(arguments),
            outputs,
            progress,
            repeat_command(arguments, self._layer_texts) if outputs.report else "",
            return_residues=False,
        )
        library = self._inputs.library
        add_scenes_when_loaded(arguments.context, result, library, outputs.materials_table)
        mosaic = {"MOSAIC": result.mosaic.abundances} if result.mosaic else {}
        return {**read_numbers(self, result.overall), **mosaic}
