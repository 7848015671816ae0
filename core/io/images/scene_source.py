"""What the analyst says about an image."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Area:
    """Polygons as WKT. An empty ``crs`` (WKT) means the image's own coordinates."""

    wkt: str
    crs: str = ""


@dataclass(frozen=True)
class SceneSource:
    """An image that GDAL can open. Only pixels inside all of ``areas`` are used."""

    path: str
    wavelengths: str | None = None
    scale: float | None = None
    exclude: str = ""
    areas: tuple[Area, ...] = ()
