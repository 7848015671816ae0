"""POINTS, from a layer or straight from a text table."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsFeatureRequest,
    QgsProcessingFeatureSource,
    QgsWkbTypes,
)

from ...core.errors import DanserError
from ...core.io.points import TEXT_SUFFIXES, Points, points_from_table, read_points
from ...core.io.text import Table
from ...core.progress import Progress
from ...core.translation import tr
from .areas import crs_wkt, layer_files
from .arguments import Arguments, is_blank


def read_reference_points(arguments: Arguments, progress: Progress) -> Points:
    crs, value = _chosen_crs(arguments), arguments.value("POINTS")
    # QGIS would misread decimal commas, UTF-16 and titles above the header.
    if isinstance(value, str) and value.lower().endswith(TEXT_SUFFIXES) and Path(value).is_file():
        return read_points(value, crs)
    source: Any = arguments.features("POINTS")
    kind, kinds = QgsWkbTypes.geometryType(source.wkbType()), QgsWkbTypes.GeometryType
    if kind in (kinds.LineGeometry, kinds.PolygonGeometry):
        raise DanserError(tr("POINTS holds lines or polygons, so use their centroids instead."))
    rows, places = [source.fields().names()], []
    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    for feature in source.getFeatures(QgsFeatureRequest(), unchecked):
        progress.check()
        cells = ["" if is_blank(cell) else str(cell) for cell in feature.attributes()]
        for place in [(p.x(), p.y()) for p in feature.geometry().vertices()] or [(np.nan, np.nan)]:
            rows.append(cells)
            places.append(place)
    coordinates = None if kind == kinds.NullGeometry else np.reshape(places, (-1, 2))
    crs = crs or crs_wkt(source.sourceCrs())
    files = _files(arguments, value)
    return points_from_table(source.sourceName(), Table(rows), coordinates, crs, files)


def _chosen_crs(arguments: Arguments) -> str:
    if (value := arguments.value("POINTS_CRS")) is None:
        return ""
    request = {"POINTS_CRS": value}, "POINTS_CRS", arguments.context
    crs = crs_wkt(arguments.algorithm.parameterAsCrs(*request))
    if not crs and isinstance(value, str):
        message = tr("POINTS_CRS is the unknown CRS '{crs}', so use a code such as EPSG:4326.")
        raise DanserError(message.format(crs=value))
    return crs


def _files(arguments: Arguments, value: Any) -> tuple[str, ...]:
    # A selection of features names its layer in the attribute ``source``; a layer has a method.
    source = getattr(value, "source", value)
    request = {"POINTS": value if callable(source) else source}, "POINTS", arguments.context
    return layer_files(arguments.algorithm.parameterAsVectorLayer(*request))
