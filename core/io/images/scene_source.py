"""What the analyst says about an image."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

# An offset is in reflectance, so a larger one was meant in stored values.
MOST_OFFSET = 1.0


class Clouds(IntEnum):
    """What becomes of the pixels that a product flags as cloud, cirrus, shadow or defective."""

    LEAVE_OUT = 0
    KEEP = 1


@dataclass(frozen=True)
class Area:
    """Polygons as WKT. An empty ``crs`` (WKT) means the image's own coordinates."""

    wkt: str
    crs: str = ""


@dataclass(frozen=True)
class SceneSource:
    """Everything that decides how an image is read, as values that JSON can hold.

    ``path`` may end in GDAL's open options as QGIS writes them: ``a.tif|option:NAME=VALUE``.
    Reflectance is ``stored / scale + offset``. Only pixels inside all of ``areas`` are used.

    Four fields hold what can be set on a QGIS layer: a ``crs`` that replaces the file's, ranges
    of stored values that are ``nodata`` too, whether the file's own nodata value is used, and
    further ``bad_bands``, counted from 1.
    """

    path: str
    wavelengths: str | None = None
    scale: float | None = None
    exclude: str = ""
    areas: tuple[Area, ...] = ()
    offset: float | None = None
    crs: str = ""
    nodata: tuple[tuple[float, float], ...] = ()
    use_file_nodata: bool = True
    bad_bands: tuple[int, ...] = ()
    clouds: Clouds = Clouds.LEAVE_OUT
