"""The plain values that the unmixing report shows."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ..arrays import Array
from ..method.pruning import Pruning
from ..settings import Residue
from ..spectra.library import Library


@dataclass(frozen=True, eq=False)
class MaterialSummary:
    """One material of the scene.

    ``mean`` is its mean abundance, ``dominant_share`` the share of pixels in which it is the most
    abundant, and ``area`` its cover in m² where the grid has a scale. ``preview`` is a reduced map
    with NaN for nodata; only the leading materials have one, and a mean ``deviation`` with its map.
    """

    name: str
    mean: float
    dominant_share: float
    area: float | None
    preview: Array | None
    residue: float = math.nan
    confidence: float = math.nan
    rivals: tuple[str, ...] = ()
    deviation: float = math.nan
    deviation_preview: Array | None = None


@dataclass(frozen=True, eq=False)
class PruningSummary:
    """The ``pruning`` of the spectra called ``names``, ranked by the ``residue`` of that kind.

    ``materials`` has a name for each spectrum.
    """

    names: tuple[str, ...]
    residue: Residue
    pruning: Pruning
    materials: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class ReportContent:
    """A finished unmixing job. ``materials`` are most abundant first.

    ``library_spectra`` and ``adjusted_spectra`` are the spectra used, before and after their
    adjustment, and ``spectrum_materials`` names the material of each. ``band_rmse`` is the fit
    error on their bands. ``dominant_preview`` holds positions in ``materials``, counted from 1,
    with 0 for nodata. ``pixel_count`` counts the pixels that have abundances. ``settings`` are by
    parameter name. ``command`` may be empty.
    """

    image: str
    library: str
    width: int
    height: int
    pixel_count: int
    materials: tuple[MaterialSummary, ...]
    dominant_preview: Array
    pruning: PruningSummary | None
    library_spectra: Library
    adjusted_spectra: Library
    spectrum_materials: tuple[str, ...]
    mean_rmse: float
    band_rmse: Array
    rmse_preview: Array
    settings: Mapping[str, str]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    command: str
    unidentified: float = 0.0
    unidentified_preview: Array | None = None
