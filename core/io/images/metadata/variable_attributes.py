"""What HDF5 and netCDF files say of a cube's bands, in its attributes or in variables beside it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ....arrays import Array
from ....progress import Progress
from ....spectra.units import wavelength_unit
from ..cube import Declared
from ..storage.container import Container
from ..storage.variable_cube import Axes
from .wavelengths import bands_in_nanometres

_CENTRES = ("wavelengths", "wavelength", "wl", "wvl", "center_wavelength", "central_wavelength")
_SPECTRAL = re.compile(r".*(band|wave|wv?l|lambda|channel|spectr).*", re.IGNORECASE)
_UNIT = ("units", "unit")


class Listed(NamedTuple):
    values: Array
    unit: str


def describe_variable(container: Container, name: str, axes: Axes, progress: Progress) -> Declared:
    axis = axes.band or 0
    centres = find_centres(container, name, axis)
    widths = next(_lists(container, name, axis, ["fwhm"]), None)
    good = next(_lists(container, name, axis, ["good_wavelengths", "bbl"]), None)

    def repeated(*attributes: str) -> Array | None:
        value = container.number(name, *attributes)
        return None if value is None else np.full(container.shapes[name][axis], value)

    return Declared(
        centres
        and bands_in_nanometres(centres.values, widths and widths.values, centres.unit, progress),
        good=good and good.values > 0,
        nodata=repeated("_FillValue", "missing_value", "Data_Ignore_Value"),
        gains=repeated("scale_factor"),
        offsets=repeated("add_offset"),
        unit=container.text(name, *_UNIT) or None,
        quantity=name.rpartition("/")[2],
        files=(Path(container.path),),
    )


def find_centres(container: Container, name: str, axis: int) -> Listed | None:
    """Wavelengths for an axis: its own coordinate, or another list of its length."""
    own = [each for each in [container.dimensions(name)[axis]] if _SPECTRAL.fullmatch(each)]
    lists = _lists(container, name, axis, [*own, *_CENTRES])
    return next((each for each in lists if wavelength_unit(each.values, each.unit)), None)


def _lists(container: Container, name: str, axis: int, titles: Sequence[str]) -> Iterator[Listed]:
    length = container.shapes[name][axis]
    for title in titles:
        values = container.numbers(name, title)
        if values is not None and len(values) == length:
            yield Listed(values, container.text(name, f"{title}_units", f"{title}_unit"))
        for other in container.find_all(f".*/{re.escape(title)}"):
            fits = container.shapes[other] == (length,)
            if fits and (values := container.listed_numbers(other)) is not None:
                yield Listed(values, container.text(other, *_UNIT))
