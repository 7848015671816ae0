"""The USGS library: splib07's ASCII tree, splib06's files, and the titles of their records."""

from __future__ import annotations

import re
from dataclasses import replace

from ...arrays import Array
from ...errors import DanserError
from ...spectra.library import CLASS_FIELD, Spectrum
from ...spectra.units import MICROMETRES
from ...translation import tr
from .number_lines import parse_lines, spectrum_text, split_at_numbers
from .records import NotALibrary, Reading, Records
from .sources import Entry, Folder
from .usgs_classes import class_of

_RECORD = re.compile(
    r"\s*(?P<errors>error bars for )?(?P<library>\S+) Record=\s*\d+:(?P<title>.*)", re.IGNORECASE
)
_MEASURED = re.compile(r"\S+ (?:.* )?(?P<instrument>\S+) (?P<kind>[AR]REF|RTGC|TRAN)")
_ENVI_EXPORT = re.compile(r"\S+\.spc (?P<title>.+)")
_NO_SPECTRUM = re.compile(
    r"(wavelengths?|wavenumbers?|bandpass|resolution|errors?)\b", re.IGNORECASE
)
_INSTRUMENT = re.compile(r"ASD(FR|HR|NG)?|BECK|NIC4|AVIRIS")
_CENTRES = "wavelength"
_WIDTHS = "bandpass|resolution"

_BandFile = tuple[Entry, re.Match[str]]


def recognises(entry: Entry) -> bool:
    start = entry.start_text
    return bool(_RECORD.match(start)) or start.lstrip().startswith("USGS Digital Spectral Library")


def parts(entry: Entry) -> list[Entry]:
    """A splib07 spectrum's wavelengths and widths are in files of their own, here or above."""
    return [entry, *(file for file, _ in _band_files(entry.folder))]


def read(entry: Entry, reading: Reading) -> list[list[Records]]:
    record = _RECORD.match(entry.start_text)
    if record is None:
        return [[_read_splib06(entry)]]
    title = " ".join(record["title"].split())
    if record["errors"] or _NO_SPECTRUM.match(title):
        raise NotALibrary(
            tr("It holds wavelengths, widths or error bars, so choose the whole folder or zip.")
        )
    values = _read_column(entry)
    files = [pair for pair in _band_files(entry.folder) if pair[1]["library"] == record["library"]]
    centres = _pick(files, _CENTRES, title, len(values), reading)
    if centres is None:
        raise DanserError(
            tr(
                "No wavelength file here or one folder up matches its length of {count}, so keep "
                "the folders as USGS gives them and check that no file is truncated."
            ).format(count=len(values))
        )
    widths = _pick(files, _WIDTHS, title, len(values), reading)
    chapter = re.fullmatch(r"Chapter._(\w+)", entry.folder.name)
    attributes = describe_title(title, chapter[1] if chapter else "")
    return [[Records([title], [attributes], centres, values[:, None], widths, MICROMETRES, 1.0)]]


def describe_title(title: str, chapter: str = "") -> dict[str, str]:
    """The attributes in a record's title."""
    if match := _ENVI_EXPORT.fullmatch(title):
        return {CLASS_FIELD: class_of(match["title"])}
    attributes = {CLASS_FIELD: class_of(title, chapter)}
    if match := _MEASURED.fullmatch(title):
        known = _INSTRUMENT.match(match["instrument"])
        attributes["instrument"] = known[0] if known else match["instrument"]
        attributes["measurement"] = match["kind"]
    return {**attributes, "chapter": chapter} if chapter else attributes


def classify_exported(spectra: list[Spectrum], file: str, reading: Reading) -> list[Spectrum]:
    """Give USGS records in another format their class, and drop those that are no spectra."""
    if any(CLASS_FIELD in spectrum.attributes for spectrum in spectra):
        return spectra
    real = [spectrum for spectrum in spectra if not _NO_SPECTRUM.match(spectrum.name)]
    titles = [" ".join(spectrum.name.split()) for spectrum in real]
    known = sum(bool(_MEASURED.fullmatch(t) or _ENVI_EXPORT.fullmatch(t)) for t in titles)
    if 2 * known <= len(real):
        return spectra
    reading.info(
        tr("The names are USGS titles, so the attribute 'class' is taken from them."), file
    )
    if len(real) < len(spectra):
        message = tr("Records left out as wavelengths, widths or error bars: {count}.")
        reading.info(message.format(count=len(spectra) - len(real)), file)
    return [
        replace(spectrum, attributes={**describe_title(title), **spectrum.attributes})
        for spectrum, title in zip(real, titles)
    ]


def _read_splib06(entry: Entry) -> Records:
    header, body = split_at_numbers(entry, after=r"^-{20,}.*\n.*\n")
    lines = header.splitlines()
    rule = next((i for i, line in enumerate(lines[:-1]) if line.startswith("-" * 20)), None)
    if rule is None:
        raise NotALibrary(tr("It has no title below a ruled line, so get the USGS file again."))
    title = " ".join(lines[rule + 1].split())
    # Fortran prints stars for a number that does not fit its column.
    numbers = parse_lines(re.sub(r"\*+", " nan ", body), 2)
    attributes = [describe_title(title)]
    return Records([title], attributes, numbers[:, 0], numbers[:, 1:2], None, MICROMETRES, 1.0)


def _read_column(entry: Entry) -> Array:
    return parse_lines(spectrum_text(entry).lstrip().partition("\n")[2], 1)[:, 0]


def _band_files(folder: Folder) -> list[_BandFile]:
    places = filter(None, (folder, folder.parent))
    files = (file for place in places for file in place.search(f"{_CENTRES}|{_WIDTHS}"))
    records = ((file, _RECORD.match(file.start_text)) for file in files)
    return [(file, r) for file, r in records if r and _NO_SPECTRUM.match(r["title"].strip())]


def _pick(
    files: list[_BandFile], kind: str, title: str, count: int, reading: Reading
) -> Array | None:
    """The list of a kind that has ``count`` values; of several, that of the title's instrument."""
    fitting = {}
    for file, record in files:
        if re.match(kind, record["title"].strip().lower()):
            if file not in reading.cache:
                reading.cache[file] = _read_column(file)
            if len(reading.cache[file]) == count:
                fitting[record["title"]] = reading.cache[file]
    instrument = describe_title(title).get("instrument", "")
    own = [values for name, values in fitting.items() if instrument in name]
    return next(iter(own or fitting.values()), None)
