"""What a pruning or unmixing job gives back, besides its files."""

from __future__ import annotations

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class PruningResult:
    """How many spectra were kept, the largest residue allowed, and the subspace's dimension."""

    kept_count: int
    cutoff_used: float
    dimension_used: int


@dataclass(frozen=True)
class Material:
    """A material found, its mean abundance, and its raster if a folder of them was asked for.

    ``confidence`` is the chance that the name is right, and ``rivals`` are the next likeliest.
    """

    name: str
    mean: float
    path: str | None = None
    residue: float = math.nan
    confidence: float = math.nan
    rivals: tuple[str, ...] = ()


@dataclass(frozen=True)
class MappingResult:
    """``materials`` are in the order of the bands.

    ``unidentified`` is the mean share that none of them accounts for.
    """

    mean_rmse: float
    materials: tuple[Material, ...]
    unidentified: float
    unidentified_path: str | None

    @property
    def material_count(self) -> int:
        return len(self.materials)


@dataclass(frozen=True)
class UnmixingResult(MappingResult):
    """Without pruning, ``cutoff_used`` is None."""

    kept_count: int
    cutoff_used: float | None
    dimension_used: int


@dataclass(frozen=True)
class AppliedResult(MappingResult):
    """``fitted_rmse`` is the earlier scene's fit error, if it is known."""

    fitted_rmse: float | None


@dataclass(frozen=True)
class SceneMapFiles:
    """The rasters of one scene, or the mosaics of all."""

    abundances: str
    dominant: str
    quality: str
    uncertainty: str


@dataclass(frozen=True)
class SceneResult:
    """One of several scenes. ``means`` has the mean abundance of each band, by name."""

    name: str
    files: SceneMapFiles
    means: dict[str, float]
    pixel_count: int
    mean_rmse: float


@dataclass(frozen=True)
class ScenesResult:
    """``overall`` is of all scenes' pixels together. Only scenes on one grid have a ``mosaic``."""

    overall: UnmixingResult
    scenes: tuple[SceneResult, ...]
    mosaic: SceneMapFiles | None


@dataclass(frozen=True)
class ZoneShare:
    """A material in a zone. What cannot be known is NaN, as is the range without deviations."""

    zone: str
    material: str
    mean: float
    area_ha: float
    valid_share: float
    mean_low: float = math.nan
    mean_high: float = math.nan
    area_low_ha: float = math.nan
    area_high_ha: float = math.nan


@dataclass(frozen=True)
class OutlineResult:
    """``area_ha`` is that of all the polygons, and NaN where the raster has no CRS."""

    material: str
    polygon_count: int
    area_ha: float
