"""The group of layers that an unmixing run leaves in the project."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from qgis.core import (
    QgsLayerTreeGroup,
    QgsProcessingContext,
    QgsProcessingUtils,
    QgsProject,
    QgsRasterLayer,
)

from ...core.jobs.requests import Outputs
from ...core.jobs.results import Material
from ...core.translation import tr
from .layers import cancel_loading, load_saved_style, when_loaded

# Marks the group and its layers with the abundance raster that they belong to.
_ORIGIN = "danser/abundances"
_LONGEST_OPEN_LEGEND = 15


class MapGroup:
    """``outputs`` are those asked for, and what else the group needs if OUTPUT is to be opened."""

    def __init__(self, context: QgsProcessingContext, image: str, outputs: Outputs) -> None:
        self._context = context
        self._title = tr("Materials of {image}").format(image=Path(image).stem)
        self._wanted = context.willLoadLayerOnCompletion(outputs.output)
        self.outputs = outputs
        if self._wanted:
            temporary = QgsProcessingUtils.generateTempFilename
            self.outputs = replace(
                outputs,
                materials_folder=outputs.materials_folder or temporary("materials"),
                dominant=outputs.dominant or temporary("dominant.tif"),
                quality=outputs.quality or temporary("quality.tif"),
            )

    def add_when_loaded(self, materials: Sequence[Material]) -> None:
        if self._wanted:
            cancel_loading(self._context, [self.outputs.dominant, self.outputs.quality])
            build = partial(_build_group, self._title, self.outputs, materials)
            when_loaded(self._context, self.outputs.output, build)


def _build_group(
    title: str,
    outputs: Outputs,
    materials: Sequence[Material],
    abundances: QgsRasterLayer,
    project: QgsProject,
) -> None:
    # QGIS hands over the old layer if one with this path is open, with the old file's bands.
    abundances.setDataSource(outputs.output, abundances.name(), "gdal")
    load_saved_style(abundances)
    root = project.layerTreeRoot()
    loose = root.findLayer(abundances.id())
    parent = loose.parent() if loose else root
    while parent.customProperty(_ORIGIN):
        parent = parent.parent()
    # An earlier run's layers would now show this run's files with the wrong names or legend.
    rewritten = {outputs.dominant, outputs.quality, *(material.path for material in materials)}
    outdated = [
        layer.id()
        for layer in project.mapLayers().values()
        if layer is not abundances
        and (origin := layer.customProperty(_ORIGIN))
        and (origin == outputs.output or layer.source() in rewritten)
    ]
    project.removeMapLayers(outdated)

    group = parent.insertGroup(0, title)
    group.setCustomProperty(_ORIGIN, outputs.output)
    layers = [
        _styled_layer(outputs.dominant, tr("Dominant material")),
        *(_styled_layer(material.path, material.name) for material in materials),
        _styled_layer(outputs.quality, tr("Fit error")),
    ]
    project.addMapLayers(layers, False)
    for layer in (*layers, abundances):
        layer.setCustomProperty(_ORIGIN, outputs.output)
        group.addLayer(layer).setExpanded(False)
    group.children()[0].setExpanded(len(materials) <= _LONGEST_OPEN_LEGEND)
    # Each map would hide those below it, so ticking one unticks the others.
    group.setIsMutuallyExclusive(True, 0)
    if loose:
        loose.parent().removeChildNode(loose)
    _remove_emptied_groups(root)


def _styled_layer(path: str | None, name: str) -> QgsRasterLayer:
    layer = QgsRasterLayer(path, name, "gdal")
    load_saved_style(layer)
    return layer


def _remove_emptied_groups(parent: QgsLayerTreeGroup) -> None:
    for group in parent.findGroups():
        _remove_emptied_groups(group)
        if group.customProperty(_ORIGIN) and not group.children():
            parent.removeChildNode(group)
