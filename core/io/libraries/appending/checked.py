"""The longer library is written aside, and replaces the old one only if it reads back right."""

from __future__ import annotations

import shutil
import zipfile
from collections.abc import Iterable
from itertools import count
from pathlib import Path

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....progress import Progress
from ....spectra.library import CLASS_FIELD, Library, Spectrum
from ....translation import tr
from ...outputs.staging import Staging
from ..reader import library_files, read_library
from ..writer import reserve_library, write_library
from .envi import extended_envi
from .table import extended_table
from .values import UnknownLayout, on_bands, without_zeros

_TABLES = (".csv", ".tsv", ".txt")
_ROUNDING = 0.006  # in reflectance, of a library that holds whole percent


def append_spectrum(spectrum: Spectrum, destination: str, progress: Progress) -> list[Spectrum]:
    """Add it to a table, ENVI library, zip or folder, or start a file. Returns all the spectra."""
    path = Path(destination).resolve()
    if not path.is_file() or not path.stat().st_size:
        new = path / _free_name(file.name for file in path.iterdir()) if path.is_dir() else path
        with Staging() as staging:
            reserve_library(staging, new)(_alone(spectrum))
        return read_library(path, progress)
    with Staging() as staging:
        files = library_files(path)
        # Claimed before they are read, so that another QGIS cannot add to them meanwhile.
        staged = [staging.reserve(file) for file in files]
        before = read_library(path, progress.part(0, 0.5))
        try:
            expected = _write_longer(files, staged, before[-1], spectrum)
            after = _read_back(staged[0].with_name(path.name), progress.part(0.5, 1))
            _check(before, after, spectrum.name, expected)
        except UnknownLayout:
            message = tr(
                "A spectrum cannot be added to '{name}' without risk to its content, so it is "
                "unchanged. Keep the spectrum in a new CSV file, and merge the two with Prepare "
                "library."
            )
            raise DanserError(message.format(name=path.name)) from None
        for file, copy in zip(files, staged):
            shutil.copymode(file, copy)
    return after


def _write_longer(files: list[Path], staged: list[Path], last: Spectrum, new: Spectrum) -> Array:
    """Returns the values that the new spectrum should be read with."""
    kind = files[0].suffix.lower()
    if kind == ".zip":
        shutil.copyfile(files[0], staged[0])
        with zipfile.ZipFile(staged[0], "a") as archive:
            table = staged[0].with_name(_free_name(archive.namelist()))
            write_library(_alone(new), table)
            archive.write(table, table.name)
        return new.values
    values = on_bands(new, last.bands)
    if kind == ".hdr":
        contents = extended_envi(files, last, new.name, values)
    elif kind in _TABLES and len(files) == 1:
        contents = [extended_table(files[0].read_bytes(), last, new.name, values)]
    else:
        raise UnknownLayout
    for file, content in zip(staged, contents):
        file.write_bytes(content)
    return values


def _read_back(path: Path, progress: Progress) -> list[Spectrum]:
    try:
        return read_library(path, progress)
    except DanserError as error:
        raise UnknownLayout from error


def _check(before: list[Spectrum], after: list[Spectrum], name: str, expected: Array) -> None:
    """All earlier spectra are read as they were, and beside them the new one."""

    def key(spectrum: Spectrum) -> tuple[bytes, bytes]:
        return spectrum.bands.centres.tobytes(), spectrum.values.tobytes()

    by_name = {spectrum.name: spectrum for spectrum in after}
    for old in before:
        # In a zip, a new namesake may come first and take the name.
        namesakes = (s for s in by_name.values() if s.name.startswith(name))
        same = next((s for s in (by_name.get(old.name), *namesakes) if s and key(s) == key(old)), 0)
        if not isinstance(same, Spectrum) or not old.attributes.items() <= same.attributes.items():
            raise UnknownLayout
        del by_name[same.name]
    if len(by_name) != 1:
        raise UnknownLayout
    (new,) = by_name.values()
    if not new.name.startswith(name) or new.values.shape != expected.shape:
        raise UnknownLayout
    errors = abs(new.values - expected)
    if np.isnan(errors).all() or np.nanmax(errors) > _ROUNDING:
        raise UnknownLayout


def _alone(spectrum: Spectrum) -> Library:
    names, values = (spectrum.name,), without_zeros(spectrum.values)[:, None]
    return Library(names, {CLASS_FIELD: names}, spectrum.bands, values)


def _free_name(taken: Iterable[str]) -> str:
    used = {name.casefold() for name in taken}
    return next(name for k in count(1) if (name := f"kept_spectrum_{k}.csv") not in used)
