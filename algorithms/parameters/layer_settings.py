"""What the analyst has set on an image's layer in QGIS, and its file does not know."""

from __future__ import annotations

import math
import re
import sys
from dataclasses import replace
from typing import Any

from qgis.core import QgsRasterLayer

from ...core.io.images.scene_source import SceneSource
from .areas import crs_wkt

# EnMAP-Box has kept bad bands as one list, and as a property for each band.
_BAD_BAND_KEY = re.compile(
    r"(?:QGISPAM/(?:band/(\d+)|dataset)/[^/]*/|band_(\d+)/)?(?:bbl|bad_band_multiplier)",
    re.IGNORECASE,
)


def with_layer_settings(source: SceneSource, layer: QgsRasterLayer) -> SceneSource:
    provider = layer.dataProvider()
    if provider is None or not layer.isValid():
        return source
    return replace(
        source,
        crs=crs_wkt(layer.crs()) if layer.crs() != provider.crs() else "",
        nodata=_added_nodata(layer),
        use_file_nodata=provider.useSourceNoDataValue(1) or not provider.sourceHasNoDataValue(1),
        bad_bands=_bad_bands(layer),
    )


def _added_nodata(layer: QgsRasterLayer) -> tuple[tuple[float, float], ...]:
    """As stored values. QGIS compares them after it has applied a band's scale and offset."""
    provider, ranges = layer.dataProvider(), set()
    for band in range(1, layer.bandCount() + 1):
        gain, offset = provider.bandScale(band) or 1.0, provider.bandOffset(band)
        for span in provider.userNoDataValues(band):
            low, high = (
                _stored(limit, gain, offset, sign * sys.float_info.max)
                for limit, sign in ((span.min(), -1), (span.max(), 1))
            )
            ranges.add((low, high))
    return tuple(sorted(ranges))


def _stored(shown: float, gain: float, offset: float, unbounded: float) -> float:
    if not math.isfinite(shown):
        return unbounded
    # Without rounding, 1.5 / 0.0001 need not be the whole number that was stored.
    return shown if (gain, offset) == (1, 0) else float(f"{(shown - offset) / gain:.6g}")


def _bad_bands(layer: QgsRasterLayer) -> tuple[int, ...]:
    bad = set()
    for key in layer.customPropertyKeys():
        if match := _BAD_BAND_KEY.fullmatch(key):
            flags, band = _cells(layer.customProperty(key)), match[1] or match[2]
            if band or len(flags) == layer.bandCount():
                numbered = enumerate(flags, int(band or 1))
                bad |= {number for number, flag in numbered if flag in ("0", "0.0", "false")}
    return tuple(sorted(bad))


def _cells(value: Any) -> list[str]:
    """A saved project gives lists back as texts."""
    cells = value if isinstance(value, list) else str(value).strip("{}[] ").split(",")
    return [str(cell).strip().lower() for cell in cells]
