"""Opening finished abundances, to measure them."""

from __future__ import annotations

from collections.abc import Sequence

from ..errors import DanserError
from ..progress import Progress
from ..spectra.names import first_few
from ..translation import tr
from .fractions import FractionRaster
from .ground_areas import GroundAreas
from .result_rasters import abundances_behind

HECTARE = 10_000  # m²


def open_abundances(path: str, progress: Progress) -> FractionRaster:
    raster = FractionRaster(abundances_behind(path, progress), progress)
    names = raster.names
    # Version 0.1.0 marked its other rasters by their bands alone.
    is_other_map = raster.has_wavelengths or names[0] in ("dominant", "rmse")
    if is_other_map or not all(names) or len(set(names)) < len(names):
        raster.close()
        message = tr(
            "'{path}' does not have one band named after each material, so choose the abundances "
            "that unmixing wrote."
        )
        raise DanserError(message.format(path=path))
    return raster


def ground_areas(raster: FractionRaster, progress: Progress) -> GroundAreas:
    areas = GroundAreas(raster.grid)
    if not areas.known:
        progress.warn(
            tr(
                "The abundances are not on a map grid with a CRS, so their areas are unknown and "
                "left empty. Georeference or warp them to get areas."
            )
        )
    return areas


def find_material(wanted: str, names: Sequence[str]) -> int:
    """The position of a name, whose letter case matters only where it tells two apart."""
    exact = [k for k, name in enumerate(names) if name == wanted.strip()]
    alike = [k for k, name in enumerate(names) if name.casefold() == wanted.strip().casefold()]
    if len(found := exact or alike) != 1:
        message = tr(
            "The abundances have no material '{name}', so set MATERIAL to one of: {known}."
        )
        raise DanserError(message.format(name=wanted, known=first_few(names, 40)))
    return found[0]
