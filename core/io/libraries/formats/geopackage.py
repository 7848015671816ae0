"""The features of a GeoPackage, read through GDAL."""

from __future__ import annotations

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from osgeo import gdal, ogr

from ....errors import DanserError
from ....progress import Progress
from ....translation import tr
from ... import gdal_calls
from .. import limits
from ..file_tree import Entry

Feature = dict[str, Any]


def read_layers(entry: Entry, progress: Progress) -> list[list[Feature]]:
    """Each layer's features, as values by field name."""
    with _gdal_path(entry) as path, gdal_calls.reading(entry.name):
        dataset = gdal.OpenEx(path, gdal.OF_VECTOR, allowed_drivers=["GPKG"])
        if dataset is None:
            raise DanserError(
                tr("The GeoPackage is incomplete or damaged. Download or export it again.")
            )
        try:
            indices = range(dataset.GetLayerCount())
            return [_read_layer(dataset.GetLayer(index), progress) for index in indices]
        except UnicodeError as error:
            raise DanserError(
                tr("The text in this GeoPackage is not UTF-8. Export it again with that encoding.")
            ) from error
        finally:
            # An error's traceback would otherwise keep the file open.
            dataset = None


def _read_layer(layer: ogr.Layer, progress: Progress) -> list[Feature]:
    fields = [(field.GetName(), field.GetType() == ogr.OFTBinary) for field in layer.schema]
    features: list[Feature] = []
    for feature in layer:
        progress.check()
        features.append(
            {name: _value(feature, i, binary) for i, (name, binary) in enumerate(fields)}
        )
        limits.check_shape(len(features))
    return features


def _value(feature: ogr.Feature, index: int, binary: bool) -> bytes | str | None:
    if binary:
        return bytes(feature.GetFieldAsBinary(index) or b"")
    return feature.GetFieldAsString(index) or None


@contextmanager
def _gdal_path(entry: Entry) -> Iterator[str]:
    """The file itself, or a copy in memory if it is zipped or GDAL would balk at its name."""
    if not entry.zipped and entry.file.suffix.lower() == ".gpkg":
        yield str(entry.file)
        return
    path = f"/vsimem/{uuid.uuid4().hex}.gpkg"
    gdal.FileFromMemBuffer(path, entry.read())
    try:
        yield path
    finally:
        gdal.Unlink(path)
