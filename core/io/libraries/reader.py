"""Reading a library from a file, a folder or a zip, whatever its formats."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from ...errors import DanserError
from ...progress import Progress
from ...settings import require_range
from ...spectra.library import Spectrum
from ...spectra.names import first_few
from ...translation import tr
from . import cache, limits
from .context import ReadContext
from .file_tree import Entry, Folder, is_archive, list_files, open_entries
from .formats import envi, text_table, usgs
from .formats.registry import FORMATS, TABLES, Format
from .standardising.other_quantities import only_reflectance
from .standardising.reflectance_scale import compare_inferred_scales
from .standardising.spectrum_names import name_spectra
from .standardising.summary_statistics import without_statistics
from .standardising.units_and_gaps import to_spectra
from .stored_spectra import NotALibrary, NotReflectance


def read_library(
    path: str | Path, progress: Progress, scale: float | None = None
) -> list[Spectrum]:
    """Every spectrum, distinctly named. ``scale`` is the value that means reflectance 1."""
    require_range("LIBRARY_SCALE", scale, 1e-12)
    parse = partial(_parse_library, path, scale)
    if (folder := cache.cache_folder()) is None:
        return parse(progress)
    source = Path(path).absolute()
    # The log is kept as it was worded, so each language has its own copy.
    request = (str(source), Path(path).name, scale, _summary_wording())
    return cache.recall_or_parse(
        folder, request, _files_consulted(source, progress), parse, progress
    )


def _parse_library(path: str | Path, scale: float | None, progress: Progress) -> list[Spectrum]:
    context = ReadContext(progress, scale)
    files = []
    count = value_count = 0
    with open_entries(path, progress) as entries:
        for entry, found in _read_entries(entries, Path(path), context):
            files.append((entry, found))
            count += len(found)
            value_count += sum(len(spectrum.values) for spectrum in found)
            limits.check_shape(count, values=value_count)
    compare_inferred_scales(context)
    context.report(progress)
    spectra = _without_empty(name_spectra(files, progress), progress)
    if not spectra:
        message = tr("The library '{path}' is empty, so choose one that holds reflectance spectra.")
        raise DanserError(message.format(path=path))
    progress.info(_summary_wording().format(name=Path(path).name, count=len(spectra)))
    return spectra


def _summary_wording() -> str:
    return tr("Spectra read from '{name}': {count}.")


def library_files(path: str | Path) -> list[Path]:
    """The files on disk that make up a library, which no output may overwrite."""
    progress = Progress()
    entries = list_files(path, progress)
    files = [entry.file for entry in entries if is_archive(entry)]
    for entry, kind in _recognise([entry for entry in entries if not is_archive(entry)], progress):
        if not Path(path).is_dir() or _is_library(entry, kind):
            files += [part.file for part in kind.parts(entry)] if kind else [entry.file]
    return list(dict.fromkeys(files)) or [Path(path)]


def _files_consulted(path: Path, progress: Progress) -> list[Path]:
    """All that a read depends on. In a folder that is every file, as the log names the others."""
    if not path.is_dir():
        return library_files(path)
    wavelength_files = usgs.band_files(Folder(path.name, path))
    return [entry.file for entry in (*list_files(path, progress), *wavelength_files)]


def _is_library(entry: Entry, kind: Format | None) -> bool:
    """Earlier results may lie in a library's folder: only reading tells them from tables."""
    if kind is TABLES and not text_table.starts_with_spectra(entry):
        try:
            kind.read(entry, ReadContext(Progress()))
        except DanserError as error:
            return not isinstance(error, NotALibrary)
    return kind is not None


def _recognise(entries: Sequence[Entry], progress: Progress) -> list[tuple[Entry, Format | None]]:
    """Each file's format, leaving out the files that are read as part of another."""
    found = []
    used_up: set[Entry] = set()
    for entry in entries:
        progress.check()
        kind = next((kind for kind in FORMATS if kind.recognises(entry)), None)
        found.append((entry, kind))
        if kind and entry not in used_up:
            used_up.update(part for part in kind.parts(entry) if part is not entry)
    return [(entry, kind) for entry, kind in found if entry not in used_up]


def _read_entries(
    entries: Sequence[Entry], path: Path, context: ReadContext
) -> Iterator[tuple[Entry, list[Spectrum]]]:
    picked = path.is_file() and not any(entry.zipped for entry in entries)
    work = _recognise(entries, context.progress)
    for index, (entry, kind) in enumerate(work):
        share = context.progress.part(index / len(work), (index + 1) / len(work))
        try:
            yield entry, _read_entry(entry, kind, replace(context, progress=share))
        except DanserError as error:
            if picked or not isinstance(error, NotALibrary):
                raise DanserError(f"{entry.name}: {error}") from error
            if isinstance(error, NotReflectance):
                context.warn(tr("Skipped. {reason}").format(reason=error), entry.name)
            else:
                report = context.warn if kind is TABLES else context.info
                report(tr("Skipped, because no reflectance spectra were found there."), entry.name)


def _read_entry(entry: Entry, kind: Format | None, context: ReadContext) -> list[Spectrum]:
    if kind is None:
        envi.explain_refusal(entry)
        raise NotALibrary(
            tr(
                "The file is not a spectral library in a known format. Export it as text, CSV or "
                "ENVI. If it is an ENVI library, put its .hdr file beside it."
            )
        )
    groups = [
        [without_statistics(records, entry.name, context) for records in batches]
        for batches in kind.read(entry, context)
    ]
    groups = only_reflectance(groups, entry.name, context)
    spectra = [s for batches in groups for s in to_spectra(batches, entry.name, context)]
    if not spectra:
        raise NotALibrary(tr("It is empty, so choose a library that holds spectra."))
    return usgs.classify_exported(spectra, entry.name, context)


def _without_empty(spectra: list[Spectrum], progress: Progress) -> list[Spectrum]:
    empty = [bool(np.isnan(spectrum.values).all()) for spectrum in spectra]
    if any(empty):
        names = [spectrum.name for spectrum, is_empty in zip(spectra, empty) if is_empty]
        message = tr("Spectra that have no valid values are left out: {count} ({names}).")
        progress.warn(message.format(count=len(names), names=first_few(names)))
    return [spectrum for spectrum, is_empty in zip(spectra, empty) if not is_empty]
