"""The group of layers that an unmixing run leaves in the project."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from qgis import utils
from qgis.core import (
    QgsLayerTreeGroup,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...core.translation import tr
from ..parameters.arguments import Arguments
from .layers import ancestors, cancel_loading, is_temporary, load_saved_style, when_loaded
from .result_layers import ORIGIN

if TYPE_CHECKING:
    from ...core.jobs.steps.inputs_and_outputs import Outputs
    from ...core.jobs.steps.results import MappingResult

_RUN_NUMBER = "danser/run"
LONGEST_OPEN_LEGEND = 15
# The outputs that become layers, with their names in the folder beside the abundances.
_FILES = {
    "dominant": "dominant.tif",
    "quality": "quality.tif",
    "uncertainty": "uncertainty.tif",
    "residual": "residual.tif",
    "materials_table": "materials.csv",
}
_ALWAYS_SHOWN = ("materials_folder", "dominant", "quality")


class MapGroup:
    """``outputs`` are those asked for, and what else the group needs if OUTPUT is to be opened."""

    def __init__(self, arguments: Arguments, sources: Sequence[str], outputs: Outputs) -> None:
        """``sources`` are the files after which the group is named."""
        self._context, self._asked = arguments.context, outputs
        self._wanted = self._context.willLoadLayerOnCompletion(outputs.output)
        self.outputs = _completed(outputs) if self._wanted else outputs
        self._destinations = arguments.destinations
        self._names = [Path(source).stem for source in sources]
        if not is_temporary(outputs.output):
            self._names.insert(0, Path(outputs.output).name)

    def add_when_loaded(self, result: MappingResult) -> None:
        """Also make the run's results name the places that the files took."""
        for name in self._destinations:
            self._destinations[name] = getattr(self.outputs, name.lower())
        if self._wanted:
            asked = self._asked
            cancel_loading(
                self._context, [asked.dominant, asked.quality, asked.uncertainty, asked.residual]
            )
            build = partial(_build_group, self._names, self.outputs, result)
            when_loaded(self._context, self.outputs.output, build)


def _completed(outputs: Outputs) -> Outputs:
    """Maps with no lasting place of their own go beside the abundances, and last as long."""
    from ...core.io.outputs.material_files import folder_beside

    folder = folder_beside(Path(outputs.output), list(_FILES.values()))
    places = {
        field: str(folder / name)
        for field, name in {"materials_folder": "", **_FILES}.items()
        if _needs_place(getattr(outputs, field), outputs.output, field in _ALWAYS_SHOWN)
    }
    return replace(outputs, **places)


def _needs_place(path: str | None, abundances: str, always_shown: bool) -> bool:
    return is_temporary(path) and not is_temporary(abundances) if path else always_shown


def _build_group(
    names: Sequence[str],
    outputs: Outputs,
    result: MappingResult,
    abundances: QgsRasterLayer,
    project: QgsProject,
) -> None:
    # QGIS hands over the old layer if one with this path is open, with the old file's bands.
    abundances.setDataSource(outputs.output, abundances.name(), "gdal")
    load_saved_style(abundances)
    layers = _layers(outputs, result)
    with new_run_group(project, abundances, names, layers) as group:
        for layer in (*layers, abundances):
            group.addLayer(layer).setExpanded(False)
        group.children()[0].setExpanded(result.material_count <= LONGEST_OPEN_LEGEND)


@contextmanager
def new_run_group(
    project: QgsProject, abundances: QgsRasterLayer, names: Sequence[str], layers: list[QgsMapLayer]
) -> Iterator[QgsLayerTreeGroup]:
    """A group to fill with the ``layers``, and with the ``abundances`` that Processing loaded."""
    root, origin = project.layerTreeRoot(), abundances.source()
    loose = root.findLayer(abundances.id())
    parent = loose.parent() if loose else root
    # An earlier run's group may be the active one, or hold it.
    for ancestor in list(ancestors(parent)):
        if ancestor.customProperty(ORIGIN):
            parent = ancestor.parent()
    _remove_outdated(project, abundances, {layer.source() for layer in layers})

    earlier = list(_run_groups(root))
    number = 1 + max((int(group.customProperty(_RUN_NUMBER, 0)) for group in earlier), default=0)
    title = " · ".join([tr("Run {number}").format(number=number), *names])
    group = parent.insertGroup(0, title)
    group.setCustomProperty(ORIGIN, origin)
    group.setCustomProperty(_RUN_NUMBER, number)
    project.addMapLayers(layers, False)
    for layer in (*layers, abundances):
        layer.setCustomProperty(ORIGIN, origin)
    yield group
    # Each map would hide those below it, so ticking one unticks the others.
    group.setIsMutuallyExclusive(True, 0)
    if loose:
        loose.parent().removeChildNode(loose)
    for other in earlier:
        other.setExpanded(False)
        if not other.findLayers():
            other.parent().removeChildNode(other)
    if utils.iface:
        utils.iface.setActiveLayer(layers[0])


def _layers(outputs: Outputs, result: MappingResult) -> list[QgsMapLayer]:
    from ...core.spectra.names import UNIDENTIFIED

    rasters = [
        (outputs.dominant, tr("Dominant material")),
        *((material.path, material.name) for material in result.materials),
        (result.unidentified_path, UNIDENTIFIED),
        (outputs.quality, tr("Fit error")),
        (outputs.uncertainty, tr("Uncertainty")),
        (outputs.residual, tr("Residual")),
    ]
    layers = [QgsRasterLayer(path, name, "gdal") for path, name in rasters if path]
    for layer in layers:
        load_saved_style(layer)
    if outputs.materials_table:
        layers.append(QgsVectorLayer(outputs.materials_table, tr("Table of materials"), "ogr"))
    return layers


def _remove_outdated(project: QgsProject, abundances: QgsRasterLayer, rewritten: set[str]) -> None:
    """An earlier run's layers would now show this run's files with the wrong names or legend."""
    project.removeMapLayers(
        [
            layer.id()
            for layer in project.mapLayers().values()
            if layer is not abundances
            and (origin := layer.customProperty(ORIGIN))
            and (origin == abundances.source() or layer.source() in rewritten)
        ]
    )


def _run_groups(parent: QgsLayerTreeGroup) -> Iterator[QgsLayerTreeGroup]:
    """Innermost first."""
    for group in parent.findGroups():
        yield from _run_groups(group)
        if group.customProperty(ORIGIN):
            yield group
