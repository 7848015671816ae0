"""From records as they are stored to spectra in nm and in fractions."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....spectra.library import Bands, Spectrum
from ....spectra.units import named_unit, to_nanometres, wavelength_unit
from ....translation import tr
from .. import limits
from ..context import ReadContext
from ..stored_spectra import Records
from .other_quantities import require_reflectance_shape
from .reflectance_scale import settle_scale

_FILL_VALUES = (-999, -9999, -32767, -32768, 32767, 65535)
_SMALLEST_FILL = min(map(abs, _FILL_VALUES))
_HUGE = 1e30


def to_spectra(batches: Sequence[Records], file: str, context: ReadContext) -> list[Spectrum]:
    """The spectra of records that share one scale."""
    names = [name for records in batches for name in records.names]
    limits.check_shape(len(names), max(len(records.centres) for records in batches))
    bands, stored = [], []
    for records in batches:
        own, rows = _settle_bands(records, file, context)
        bands.append(own)
        stored.append(without_fill(records.values[rows]))
    declared = batches[0].scale
    if context.scale is None and declared is None:
        require_reflectance_shape(stored[0], bands[0])
    scale = settle_scale(_side_by_side(stored), names, declared, file, context)
    spectra = []
    for records, own, values in zip(batches, bands, stored):
        scaled = np.ascontiguousarray(values.T) / scale
        for name, attributes, spectrum in zip(records.names, records.attributes, scaled):
            spectra.append(Spectrum(name, attributes, own, spectrum))
    return spectra


def without_fill(values: Array) -> Array:
    sizes = np.abs(values)
    real = sizes < _HUGE
    if np.any(real & (sizes >= _SMALLEST_FILL)):
        real &= ~np.isin(values, _FILL_VALUES)
    return np.where(real, values, np.nan)


def _settle_bands(records: Records, file: str, context: ReadContext) -> tuple[Bands, Array]:
    """The bands, and the rows of the values that they are for."""
    key = (
        records.centres.tobytes(),
        records.unit,
        None if records.widths is None else records.widths.tobytes(),
    )
    if key not in context.memo:
        context.memo[key] = *_convert_bands(records), named_unit(records.unit)
    bands, rows, unit, declared = context.memo[key]
    if declared is None:
        context.info(
            tr(
                "No wavelength unit is given. Judging by their range, the wavelengths are in "
                "{unit}."
            ).format(unit=unit),
            file,
        )
    elif declared != unit:
        message = tr(
            "The wavelengths are declared in {declared}, which does not fit their range, so they "
            "are read as {unit}."
        )
        context.warn(message.format(declared=declared, unit=unit), file)
    return bands, rows


def _convert_bands(records: Records) -> tuple[Bands, Array, str]:
    unit = wavelength_unit(records.centres, records.unit)
    if unit is None:
        raise DanserError(
            tr("The bands have numbers but no wavelengths, so give their centres in nm or µm.")
        )
    rows = np.flatnonzero((records.centres > 0) & (records.centres < _HUGE))
    widths = None if records.widths is None else records.widths[rows]
    bands = to_nanometres(records.centres[rows], widths, unit)
    if bands.centres[0] > bands.centres[-1] and np.all(np.diff(bands.centres) <= 0):
        backwards = np.arange(len(rows))[::-1]
        return bands.select(backwards), rows[backwards], unit
    return bands, rows, unit


def _side_by_side(parts: Sequence[Array]) -> Array:
    if len(parts) == 1:
        return parts[0]
    length = max(map(len, parts))
    return np.hstack(
        [np.pad(p, ((0, length - len(p)), (0, 0)), constant_values=np.nan) for p in parts]
    )
