"""The group of layers that a run on several scenes leaves in the project."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    QgsLayerTreeGroup,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtXml import QDomDocument

from ...core.translation import tr
from .layers import load_on_completion, load_saved_style, when_loaded
from .map_group import LONGEST_OPEN_LEGEND, new_run_group

if TYPE_CHECKING:
    from ...core.jobs.steps.results import ScenesResult


def add_scenes_when_loaded(
    context: QgsProcessingContext, result: ScenesResult, library: str, table: str | None
) -> None:
    """Processing opens no folder, so it is given one raster, around which the group is built."""
    path = (result.mosaic or result.scenes[0].files).abundances
    if load_on_completion(context, path, tr("Abundances")):
        names = [tr("Scenes: {count}").format(count=len(result.scenes)), Path(library).stem]
        when_loaded(context, path, partial(_build_group, names, result, table))


def _build_group(
    names: list[str],
    result: ScenesResult,
    table: str | None,
    loaded: QgsRasterLayer,
    project: QgsProject,
) -> None:
    # QGIS hands over the old layer if one with this path is open, with the old file's bands.
    path = (result.mosaic or result.scenes[0].files).abundances
    loaded.setDataSource(path, tr("Abundances") if result.mosaic else result.scenes[0].name, "gdal")
    load_saved_style(loaded)
    whole: list[QgsMapLayer] = []
    if mosaic := result.mosaic:
        whole = [
            _styled(mosaic.dominant, tr("Dominant material")),
            *(_band(path, *each) for each in enumerate(result.scenes[0].means, 1)),
            _styled(mosaic.quality, tr("Fit error")),
            _styled(mosaic.uncertainty, tr("Uncertainty")),
            loaded,
        ]
    by_scene = {
        tr("Dominant material by scene"): [
            _styled(s.files.dominant, s.name) for s in result.scenes
        ],
        tr("Abundances by scene"): [
            loaded if s.files.abundances == path else _styled(s.files.abundances, s.name)
            for s in result.scenes
        ],
    }
    tables = [QgsVectorLayer(table, tr("Table of materials"), "ogr")] if table else []
    layers = [*whole, *(layer for each in by_scene.values() for layer in each), *tables]
    others = [layer for layer in layers if layer is not loaded]
    with new_run_group(project, loaded, names, others) as group:
        _fill(group, whole)
        for title, members in by_scene.items():
            _fill(group.addGroup(title), members)
        _fill(group, tables)
        for subgroup in group.findGroups():
            subgroup.setExpanded(not whole and subgroup is group.findGroups()[0])
        group.findLayers()[0].setExpanded(result.overall.material_count <= LONGEST_OPEN_LEGEND)


def _fill(group: QgsLayerTreeGroup, layers: list[QgsMapLayer]) -> None:
    for layer in layers:
        group.addLayer(layer).setExpanded(False)


def _styled(path: str, name: str) -> QgsRasterLayer:
    layer = QgsRasterLayer(path, name, "gdal")
    load_saved_style(layer)
    return layer


def _band(path: str, number: int, name: str) -> QgsRasterLayer:
    from ...core.io.outputs.styles import ramp_style

    layer, style = QgsRasterLayer(path, name, "gdal"), QDomDocument()
    style.setContent(ramp_style(band=number))
    layer.importNamedStyle(style)
    return layer
