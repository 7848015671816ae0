"""What a reader finds in a file, and how its units and scale are settled."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...arrays import Array
from ...errors import DanserError
from ...progress import Progress
from ...spectra.library import Bands, Spectrum
from ...spectra.names import first_few
from ...spectra.units import (
    MAX_REFLECTANCE,
    infer_scale,
    named_unit,
    to_nanometres,
    wavelength_unit,
)
from ...translation import tr
from . import limits

SCALE_FIELD = "reflectance scale factor"
_FILL_VALUES = (-999, -9999, -32767, -32768, 32767, 65535)
_HUGE = 1e30


class NotALibrary(DanserError):
    """A file holds no spectra: an error if it was picked, passed over if it is in a folder."""


@dataclass(frozen=True, eq=False)
class Records:
    """Spectra as stored, on common wavelengths: ``values`` is bands by spectra.

    ``unit`` and ``scale`` are what the file declares, if anything.
    """

    names: Sequence[str]
    attributes: Sequence[Mapping[str, str]]
    centres: Array
    values: Array
    widths: Array | None = None
    unit: str | None = None
    scale: float | None = None


@dataclass
class Reading:
    """One run of ``read_library``. It says each thing once, naming the files concerned."""

    progress: Progress
    scale: float | None = None
    cache: dict[Any, Any] = field(default_factory=dict)
    _messages: dict[tuple[bool, str], dict[str, None]] = field(default_factory=dict)

    def info(self, message: str, file: str) -> None:
        self._messages.setdefault((False, message), {})[file] = None

    def warn(self, message: str, file: str) -> None:
        self._messages.setdefault((True, message), {})[file] = None

    def report(self, progress: Progress) -> None:
        for (is_warning, message), files in self._messages.items():
            names = first_few(list(files), 3)
            if len(files) > 3:
                names = tr("{names} ({count} files)").format(names=names, count=len(files))
            (progress.warn if is_warning else progress.info)(f"{names}: {message}")


def settle(batches: Sequence[Records], file: str, reading: Reading) -> list[Spectrum]:
    """Spectra in nm and in fractions, from records that share one scale."""
    stored = [_without_fill(records.values) for records in batches]
    names = [name for records in batches for name in records.names]
    scale = reading.scale or _settle_scale(
        _side_by_side(stored), names, batches[0].scale, file, reading
    )
    spectra = []
    for records, values in zip(batches, stored):
        limits.check_shape(len(records.names), len(records.centres))
        bands, rows = _settle_bands(records, file, reading)
        scaled = np.ascontiguousarray(values[rows].T) / scale
        for name, attributes, spectrum in zip(records.names, records.attributes, scaled):
            spectra.append(Spectrum(name, attributes, bands, spectrum))
    return spectra


def _without_fill(values: Array) -> Array:
    real = np.abs(values) < _HUGE
    if np.abs(values).max(where=real, initial=0) >= min(map(abs, _FILL_VALUES)):
        real &= ~np.isin(values, _FILL_VALUES)
    return np.where(real, values, np.nan)


def _settle_bands(records: Records, file: str, reading: Reading) -> tuple[Bands, Array]:
    """The bands, and the rows of the values that they are for."""
    key = (
        records.centres.tobytes(),
        records.unit,
        None if records.widths is None else records.widths.tobytes(),
    )
    if key not in reading.cache:
        reading.cache[key] = _convert_bands(records)
    bands, rows, unit = reading.cache[key]
    declared = named_unit(records.unit)
    if declared is None:
        reading.info(tr("Wavelengths are taken to be in {unit}.").format(unit=unit), file)
    elif declared != unit:
        message = tr("Wavelengths are declared in {declared}, but are taken to be in {unit}.")
        reading.warn(message.format(declared=declared, unit=unit), file)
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


def _settle_scale(
    values: Array, names: Sequence[str], declared: float | None, file: str, reading: Reading
) -> float:
    if declared is not None:
        # Counting is quicker than a quantile, which tells over thousands of files.
        bright = np.count_nonzero(values > MAX_REFLECTANCE * declared) > values.size / 4
        if bright or (declared > 100 and not np.any(values > MAX_REFLECTANCE)):
            message = tr(
                "The value {scale:g} is declared to mean reflectance 1, which the values "
                "contradict; set LIBRARY_SCALE if it is wrong."
            )
            reading.warn(message.format(scale=declared), file)
        return declared
    inferred = infer_scale(values)
    if inferred is None:
        raise DanserError(
            tr(
                "The values are too large for reflectance, so convert them, or set LIBRARY_SCALE "
                "to the value that means reflectance 1."
            )
        )
    if inferred.doubtful:
        message = tr(
            "The value {scale:g} is taken to mean reflectance 1, though the values would fit "
            "another scale too; set LIBRARY_SCALE if that is wrong."
        )
        reading.warn(message.format(scale=inferred.value), file)
    else:
        message = tr("The value {scale:g} is taken to mean reflectance 1.")
        reading.info(message.format(scale=inferred.value), file)
    if odd := [names[k] for k in np.flatnonzero(_on_another_scale(values, inferred.value))]:
        message = tr("Spectra that seem to be on another scale than the rest: {count} ({names}).")
        reading.warn(message.format(count=len(odd), names=first_few(odd)), file)
    return inferred.value


def _on_another_scale(values: Array, scale: float) -> Array:
    """Which spectra look like fractions among larger numbers, or the other way round."""
    if scale == 1:
        return np.mean(values > MAX_REFLECTANCE, axis=0) > 0.5
    return np.any(values > 0, axis=0) & ~np.any(values > 1, axis=0)
