"""EXTENT and MASK, as polygons in their own CRS."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.errors import DanserError
from ...core.io.images.scene_source import Area
from ...core.translation import tr
from .arguments import Arguments


def crs_wkt(crs: QgsCoordinateReferenceSystem) -> str:
    """A CRS as GDAL reads it, or an empty string where there is none."""
    variant = QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL
    return crs.toWkt(variant) if crs.isValid() else ""


def read_areas(arguments: Arguments) -> tuple[Area, ...]:
    areas = []
    if (extent := read_extent(arguments)) is not None:
        areas.append(Area(QgsGeometry.fromRect(extent).asWkt(), crs_wkt(extent.crs())))
    if (mask := arguments.features("MASK")) is not None:
        areas.append(Area(_merge_polygons(mask).asWkt(), crs_wkt(mask.sourceCrs())))
    return tuple(areas)


def read_extent(arguments: Arguments) -> QgsReferencedRectangle | None:
    value = arguments.value("EXTENT")
    if value is None:
        return None
    request = ({"EXTENT": value}, "EXTENT", arguments.context)
    rectangle = arguments.algorithm.parameterAsExtent(*request)
    if rectangle.isEmpty() or not rectangle.isFinite():
        raise DanserError(
            tr("EXTENT is not a rectangle, so write it as 'xmin,xmax,ymin,ymax [EPSG:code]'.")
        )
    # For bare coordinates QGIS would answer with the project's CRS, but they are the image's.
    is_text = isinstance(value, str) and value.count(",") >= 3
    if type(value) is QgsRectangle or (is_text and not value.partition("[")[2].strip("] ")):
        return QgsReferencedRectangle(rectangle, QgsCoordinateReferenceSystem())
    named = value.partition("[")[2].strip()[:-1] if is_text else ""
    if named and not QgsCoordinateReferenceSystem(named).isValid():
        message = tr("EXTENT names the unknown CRS '{crs}', so use a code such as EPSG:4326.")
        raise DanserError(message.format(crs=named))
    return QgsReferencedRectangle(rectangle, arguments.algorithm.parameterAsExtentCrs(*request))


def _merge_polygons(mask: QgsProcessingFeatureSource) -> QgsGeometry:
    polygons = []
    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    for feature in mask.getFeatures(QgsFeatureRequest().setNoAttributes(), unchecked):
        # Repairing a polygon that crosses itself can leave stray lines among its parts.
        parts = feature.geometry().makeValid().asGeometryCollection()
        polygons += [p for p in parts if p.type() == QgsWkbTypes.GeometryType.PolygonGeometry]
    if not polygons:
        raise DanserError(tr("MASK holds no polygons, so choose another layer or clear it."))
    return QgsGeometry.unaryUnion(polygons)


def mask_source(arguments: Arguments) -> str | None:
    """The file that holds exactly MASK's polygons, with its layer's name, if there is one."""
    value = arguments.value("MASK")
    if value is None:
        return None
    if isinstance(value, QgsProcessingFeatureSourceDefinition) and (
        value.selectedFeaturesOnly
        or value.featureLimit >= 0
        or getattr(value, "filterExpression", "")
    ):
        return None
    layer = _mask_layer(arguments)
    if layer is None or layer.providerType() != "ogr" or layer.isModified():
        return None
    return layer.source()


def mask_files(arguments: Arguments, name: str = "MASK") -> tuple[str, ...]:
    return layer_files(_mask_layer(arguments, name))


def layer_files(layer: QgsVectorLayer | None) -> tuple[str, ...]:
    if layer is None:
        return ()
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return (parts["path"],) if parts.get("path") else ()


def _mask_layer(arguments: Arguments, name: str = "MASK") -> QgsVectorLayer | None:
    value = arguments.value(name)
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source.valueAsString(arguments.context.expressionContext())[0]
    if isinstance(value, str):
        hint = QgsProcessingUtils.LayerHint.Vector
        value = QgsProcessingUtils.mapLayerFromString(value, arguments.context, True, hint)
    return value
