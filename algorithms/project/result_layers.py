"""Which of a project's layers are results of unmixing."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer


def is_result(layer: QgsMapLayer | None) -> bool:
    """Judged by the file's metadata, so it also holds for a result that was added by hand."""
    return (
        isinstance(layer, QgsRasterLayer)
        and layer.isValid()
        and layer.providerType() == "gdal"
        and "DANSER_INPUT=" in layer.dataProvider().htmlMetadata()
    )


def result_layers(project: QgsProject) -> list[QgsRasterLayer]:
    return list(filter(is_result, project.mapLayers().values()))
