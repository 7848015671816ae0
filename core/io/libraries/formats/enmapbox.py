"""EnMAP-Box libraries: GeoJSON or GeoPackage features that hold a profile as JSON."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import Any

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....translation import tr
from ...text import check_table
from .. import limits
from ..context import ReadContext
from ..file_tree import Entry
from ..label_meanings import attribute_names, find_name_label
from ..standardising.other_quantities import quantity_in
from ..stored_spectra import NotALibrary, Records
from .geopackage import Feature, read_layers

_PICKLE = b"\x80"
_QT_BINARY_JSON = b"qbjs"


def recognises(entry: Entry) -> bool:
    return _is_geopackage(entry) or entry.start_text.lstrip().startswith("{")


def read(entry: Entry, context: ReadContext) -> list[list[Records]]:
    """Profiles from different sensors may differ in scale, so each sensor's is settled apart."""
    layers = read_layers(entry, context.progress) if _is_geopackage(entry) else [_geojson(entry)]
    sensors: dict[object, list[Records]] = {}
    for features in layers:
        limits.check_shape(len(features))
        for records in _read_layer(features, entry.name, context):
            sensors.setdefault(records.centres.tobytes(), []).append(records)
    if not sensors:
        raise NotALibrary(
            tr(
                "The file holds no spectral profiles. Choose a spectral library that was saved by "
                "EnMAP-Box."
            )
        )
    return list(sensors.values())


def _is_geopackage(entry: Entry) -> bool:
    """An SQLite file whose application id says so."""
    return entry.start.startswith(b"SQLite format 3\0") and entry.start[68:70] == b"GP"


def _geojson(entry: Entry) -> list[Feature]:
    text = entry.text()
    check_table(text.count("{") + text.count("["), text.count(","))
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        fault = DanserError if '"features"' in entry.start_text else NotALibrary
        raise fault(
            tr(
                "The JSON in this file is damaged or truncated. Download or export the library "
                "again."
            )
        ) from error
    features = document.get("features", [document])
    if not isinstance(features, list):
        return []
    properties = (feature.get("properties") for feature in features if isinstance(feature, dict))
    return [fields for fields in properties if isinstance(fields, dict)]


def _read_layer(features: list[Feature], file: str, context: ReadContext) -> Iterator[Records]:
    profiles = []
    for feature in features:
        context.progress.check()
        profiles.append(
            {f: p for f, value in feature.items() if (p := _profile(value)) is not None}
        )
    profile_fields = list(dict.fromkeys(field for found in profiles for field in found))
    if not profile_fields:
        return
    main = next(
        (field for field in profile_fields if field.lower() == "profiles"), profile_fields[0]
    )
    if len(profile_fields) > 1:
        message = tr(
            "The library has several fields with spectral profiles, and only '{field}' is read."
        )
        context.warn(message.format(field=main), file)
    if empty := sum(not found.get(main, {}).get("y") for found in profiles):
        context.warn(
            tr("Features that have no spectral profile are left out ({count} in all).").format(
                count=empty
            ),
            file,
        )

    used = (
        f
        for feature in features
        for f, value in feature.items()
        if isinstance(value, (str, int, float))
    )
    labels = [field for field in dict.fromkeys(used) if field not in profile_fields]
    key = find_name_label(labels)
    name_field = None if key is None else labels[key]
    labels = [label for label in labels if label != name_field or label.lower() != "name"]
    fields = attribute_names(labels)
    for feature, found in zip(features, profiles):
        if found.get(main, {}).get("y"):
            attributes = {field: _text(feature.get(label)) for field, label in zip(fields, labels)}
            yield _records(found[main], _text(feature.get(name_field or "")), attributes)


def _profile(value: Any) -> dict[str, Any] | None:
    if isinstance(value, bytes):
        if value.startswith(_QT_BINARY_JSON) or (value.startswith(_PICKLE) and b"xUnit" in value):
            raise DanserError(
                tr(
                    "The profiles are in an old binary form that DANSER cannot read. Export the "
                    "library from a current EnMAP-Box as GeoJSON."
                )
            )
        value = value.decode("utf-8", "replace")
    if isinstance(value, str) and value.lstrip().startswith("{") and '"y"' in value:
        try:
            value = json.loads(value)
        except (ValueError, RecursionError) as error:
            raise _damaged() from error
    return value if isinstance(value, dict) and "y" in value else None


def _records(profile: dict[str, Any], name: str, attributes: dict[str, str]) -> Records:
    if not profile.get("x"):
        raise DanserError(tr("A profile has no wavelengths, so add them in EnMAP-Box."))
    centres, values = _numbers(profile["x"]), _numbers(profile["y"])
    good = _numbers(profile["bbl"]) if profile.get("bbl") else np.ones(len(values))
    if not len(centres) == len(values) == len(good):
        raise _damaged()
    values[good == 0] = np.nan
    unit, quantity = _text(profile.get("xUnit")), quantity_in(_text(profile.get("yUnit")))
    return Records([name], [attributes], centres, values[:, None], None, unit, None, quantity)


def _numbers(items: Any) -> Array:
    try:
        numbers = np.array(items, dtype=float)
    except (TypeError, ValueError, OverflowError) as error:
        raise _damaged() from error
    if numbers.ndim != 1:
        raise _damaged()
    return numbers


def _text(value: Any) -> str:
    return "" if value is None else str(value).strip()


def _damaged() -> DanserError:
    return DanserError(tr("A profile is damaged, so export the library from EnMAP-Box again."))
