"""netCDF with a variable for each band, as ACOLITE, SNAP and NASA's ocean colour tools write."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....progress import Progress
from ....translation import tr
from ..cube import Cube, Declared
from ..metadata.wavelengths import bands_in_nanometres
from ..storage.container import Container
from ..storage.stacked_cube import StackedCube
from ..storage.variable_cube import VariableCube
from .image import ImageFile
from .netcdf import Netcdf, spare_axes

_CENTRE = ("wavelength", "radiation_wavelength", "central_wavelength", "center_wavelength")
_NAMED = re.compile(r".*[a-z]_?(\d{3,4})(?:_?nm)?", re.IGNORECASE)
_NUMBER = re.compile(r"\d+(?:\.\d+|A\b)?(?=[^/]*$)")
_REFLECTIVE_RANGE = (300, 2600)
# Files hold several sets of bands. The first of these that one set matches picks it.
_PREFERRED = (r"rhos_?#", r"(?!.*(unc|err|toa)).*(refl|rfl).*|sr_?(b|band)?#|b#", r"rho_?w_?#")


class BandVariables(Netcdf):
    """``variable`` is the first band's."""

    @classmethod
    def candidates(cls, file: ImageFile) -> list[str]:
        return next(iter(_band_sets(file).values()), [])

    def declared(self, progress: Progress) -> Declared:
        container, first = self.container, self.variable
        progress.info(
            tr("The variables {first} to {last} are taken as the image's bands.").format(
                first=first.rpartition("/")[2], last=self._names[-1].rpartition("/")[2]
            )
        )
        centres = np.array([_centre(container, name) for name in self._names])
        unit = container.text(first, "wavelength_unit", "wavelength_units") or None
        return Declared(
            bands_in_nanometres(centres, self._by_band("fwhm", "bandwidth"), unit, progress),
            nodata=self._by_band("_FillValue", "missing_value"),
            gains=self._by_band("scale_factor", default=1),
            offsets=self._by_band("add_offset", default=0),
            unit=container.text(first, "units") or None,
            quantity=first.rpartition("/")[2],
            files=(Path(container.path),),
        )

    def _open_cube(self) -> Cube:
        sets = _band_sets(self.file)
        if len(sets) > 1:
            raise DanserError(
                tr(
                    "'{name}' holds several sets of bands ({sets}), so stack those of surface"
                    " reflectance with Build Virtual Raster."
                ).format(
                    name=self.file.name, sets=", ".join(f"{names[0]} …" for names in sets.values())
                )
            )
        (self._names,) = sets.values()
        return StackedCube.of_layers(
            [VariableCube(self.container, name, self._axes) for name in self._names]
        )

    def _band_axis(self) -> int | None:
        return None

    def _by_band(self, *attributes: str, default: float = np.nan) -> Array | None:
        stated = [self.container.number(name, *attributes) for name in self._names]
        if all(value is None for value in stated):
            return None
        return np.array([default if value is None else value for value in stated], float)


def _band_sets(file: ImageFile) -> dict[tuple[str, tuple[int, ...]], list[str]]:
    """Layers of one size whose names differ only in a number, by rising wavelength."""
    container = file.container
    found: dict[tuple[str, tuple[int, ...]], list[tuple[float, str]]] = {}
    for name in file.variables(".*"):
        if container and container.dtype(name) is not None:
            shape = container.shapes[name]
            is_layer = len(shape) - len(spare_axes(shape, 2)) == 2
            if is_layer and (centre := _centre(container, name)):
                found.setdefault((_NUMBER.sub("#", name), shape), []).append((centre, name))
    sets = {key: [name for _, name in sorted(bands)] for key, bands in found.items() if bands[1:]}
    for pattern in _PREFERRED:
        keys = [key for key in sets if re.fullmatch(pattern, key[0].rpartition("/")[2].lower())]
        if keys:
            return {key: sets[key] for key in keys}
    return sets


def _centre(container: Container, name: str) -> float | None:
    """From an attribute, or from a name such as 'rhos_443'."""
    if (stated := container.number(name, *_CENTRE)) and stated > 0:
        return stated
    low, high = _REFLECTIVE_RANGE
    named = _NAMED.fullmatch(name)
    # Beyond 1900 a number may be a year, unless the name says that it is reflectance.
    if named and not re.search("rho|refl|rfl|rrs|nm$", name, re.IGNORECASE):
        high = 1900
    return float(named[1]) if named and low < int(named[1]) < high else None
