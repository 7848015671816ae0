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
class UnmixingResult:
    """``materials`` are in the order of the bands. Without pruning, ``cutoff_used`` is None.

    ``unidentified`` is the mean share that none of them accounts for.
    """

    kept_count: int
    cutoff_used: float | None
    dimension_used: int
    mean_rmse: float
    materials: tuple[Material, ...]
    unidentified: float = 0.0
    unidentified_path: str | None = None

    @property
    def material_count(self) -> int:
        return len(self.materials)
