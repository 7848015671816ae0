"""The USGS library: splib07's ASCII tree, splib06's files, and the titles of their records."""

from __future__ import annotations

import re
from dataclasses import replace

from ....arrays import Array
from ....errors import DanserError
from ....spectra.library import CLASS_FIELD, Spectrum
from ....spectra.units import MICROMETRES
from ....translation import tr
from .. import limits
from ..context import ReadContext
from ..file_tree import Entry, Folder
from ..stored_spectra import NotALibrary, Records
from .instrument_text import parse_lines, spectrum_text, split_at_numbers
from .usgs_classes import class_of
from .usgs_numbers import fixed_width_values

_RECORD = re.compile(
    r"\s*(?P<errors>error bars for )?(?P<library>\S+) Record=\s*\d+:(?P<title>.*)", re.IGNORECASE
)
_LONE_NUMBER = re.compile(r"\s*[-+]?\d[-+\d.,eE]*\s*")
_CONTROLS = re.compile(r"\x1b\[[\d;]{0,20}m|[\x00-\x08\x0e-\x1f]")
_MEASURED = re.compile(r"\S+ (?:.* )?(?P<instrument>\S+) (?P<kind>[AR]REF|RTGC|TRAN)")
_ENVI_EXPORT = re.compile(r"\S+\.spc (?P<title>.+)")
_NO_SPECTRUM = re.compile(
    r"(wavelengths?|wavenumbers?|bandpass|resolution|errors?)\b", re.IGNORECASE
)
_INSTRUMENT = re.compile(r"ASD(FR|HR|NG)?|BECK|NIC4|AVIRIS")
_CENTRES = "wavelength"
_WIDTHS = "bandpass|resolution"
_MOST_HEAD_LINES = 10


def recognises(entry: Entry) -> bool:
    start = entry.start_text
    return bool(_split_record(start)[0]) or start.lstrip().startswith(
        "USGS Digital Spectral Library"
    )


def parts(entry: Entry) -> list[Entry]:
    """A splib07 spectrum's wavelengths and widths are in files of their own, here or above."""
    return [entry, *band_files(entry.folder)]


def read(entry: Entry, context: ReadContext) -> list[list[Records]]:
    record, _ = _split_record(entry.start_text)
    if record is None:
        return [[_read_splib06(entry)]]
    title = " ".join(record["title"].split())
    if record["errors"] or _NO_SPECTRUM.match(title):
        raise NotALibrary(
            tr(
                "This USGS file holds wavelengths, band widths or error bars, not a spectrum. "
                "Choose the whole folder or zip."
            )
        )
    values = _read_column(entry)
    release = record["library"].lower()
    key = entry.folder, release, _instrument(title.upper()), len(values)
    if key not in context.memo:
        context.memo[key] = [_band_list(kind, *key, context) for kind in (_CENTRES, _WIDTHS)]
    centres, widths = context.memo[key]
    if centres is None:
        raise DanserError(
            tr(
                "No wavelength file in this folder or the one above has the same number of values "
                "as this spectrum ({count}). Keep the folders as USGS supplies them, and check "
                "that no file is truncated."
            ).format(count=len(values))
        )
    chapter = re.fullmatch(r"Chapter._(\w+)", entry.folder.name)
    attributes = _describe_title(title, chapter[1] if chapter else "")
    return [[Records([title], [attributes], centres, values[:, None], widths, MICROMETRES, 1.0)]]


def _describe_title(title: str, chapter: str = "") -> dict[str, str]:
    """The attributes in a record's title."""
    if match := _ENVI_EXPORT.fullmatch(title):
        return {CLASS_FIELD: class_of(match["title"])}
    attributes = {CLASS_FIELD: class_of(title, chapter)}
    if match := _MEASURED.fullmatch(title):
        attributes["instrument"] = _instrument(title)
        attributes["measurement"] = match["kind"]
    return {**attributes, "chapter": chapter} if chapter else attributes


def _instrument(title: str) -> str:
    measured = _MEASURED.fullmatch(title)
    if measured is None:
        return ""
    known = _INSTRUMENT.match(measured["instrument"])
    return known[0] if known else measured["instrument"]


def classify_exported(spectra: list[Spectrum], file: str, context: ReadContext) -> list[Spectrum]:
    """Give USGS records in another format their class, and drop those that are no spectra."""
    if any(CLASS_FIELD in spectrum.attributes for spectrum in spectra):
        return spectra
    real = [spectrum for spectrum in spectra if not _NO_SPECTRUM.match(spectrum.name)]
    titles = [" ".join(spectrum.name.split()) for spectrum in real]
    known = sum(bool(_MEASURED.fullmatch(t) or _ENVI_EXPORT.fullmatch(t)) for t in titles)
    if 2 * known <= len(real):
        return spectra
    context.info(
        tr(
            "The spectra have USGS names, so the material in each name is used as its attribute "
            "'class'."
        ),
        file,
    )
    if len(real) < len(spectra):
        message = tr(
            "Entries that hold wavelengths, band widths or error bars instead of a spectrum are "
            "left out ({count} in all)."
        )
        context.info(message.format(count=len(spectra) - len(real)), file)
    return [
        replace(spectrum, attributes={**_describe_title(title), **spectrum.attributes})
        for spectrum, title in zip(real, titles)
    ]


def _read_splib06(entry: Entry) -> Records:
    header, body = split_at_numbers(entry, after=r"^-{20,}.*\n.*\n")
    lines = header.splitlines()
    rule = next((i for i, line in enumerate(lines[:-1]) if line.startswith("-" * 20)), None)
    if rule is None:
        raise NotALibrary(
            tr(
                "The spectrum's name is missing below the line of dashes in this USGS file. "
                "Download the file again."
            )
        )
    title = " ".join(lines[rule + 1].split())
    # Fortran prints stars for a number that does not fit its column.
    numbers = parse_lines(re.sub(r"\*+", " nan ", body), 2)
    attributes = [_describe_title(title)]
    return Records([title], attributes, numbers[:, 0], numbers[:, 1:2], None, MICROMETRES, 1.0)


def _split_record(text: str) -> tuple[re.Match[str] | None, str]:
    """A splib07 file's title line, and the text below it."""
    lines = text.lstrip().split("\n", _MOST_HEAD_LINES)
    for index, line in enumerate(lines[:_MOST_HEAD_LINES]):
        if record := _RECORD.match(_bare(_CONTROLS.sub("", line))):
            body = "\n".join(lines[index + 1 :])
            # Further down, a title may as well name a row or a column of a table.
            if not index or _LONE_NUMBER.fullmatch(_bare(body.partition("\n")[0])):
                return record, body
    return None, text


def _bare(line: str) -> str:
    """A line without the quotes and the empty cells that a spreadsheet adds."""
    line = line.strip().rstrip(",;\t")
    return line[1:-1].replace('""', '"') if line[:1] == line[-1:] == '"' else line


def _read_column(entry: Entry) -> Array:
    content = entry.read(limits.MAX_SPECTRUM_BYTES)
    title, _, lines = content.partition(b"\n")
    if len(title.splitlines()) == 1 and (values := fixed_width_values(lines)) is not None:
        return values
    _, body = _split_record(spectrum_text(entry))
    if any(mark in body for mark in '",'):
        body = "\n".join(map(_bare, body.split("\n")))
    return parse_lines(body, 1)[:, 0]


def band_files(folder: Folder) -> dict[Entry, re.Match[str]]:
    """The files of wavelengths and widths here and one folder up, with their title lines."""
    if band_files not in folder.memo:
        places = filter(None, (folder, folder.parent))
        files = (file for place in places for file in place.search(f"{_CENTRES}|{_WIDTHS}"))
        records = ((file, _split_record(file.start_text)[0]) for file in files)
        folder.memo[band_files] = {
            file: r for file, r in records if r and _NO_SPECTRUM.match(r["title"].strip())
        }
    return folder.memo[band_files]


def _band_list(
    kind: str, folder: Folder, release: str, instrument: str, count: int, context: ReadContext
) -> Array | None:
    """The list of a kind that has ``count`` values; of several, that of the instrument."""
    fitting = {}
    for file, record in band_files(folder).items():
        if record["library"].lower() == release and re.match(kind, record["title"].strip().lower()):
            if file not in context.memo:
                context.memo[file] = _read_column(file)
            if len(context.memo[file]) == count:
                fitting[record["title"]] = context.memo[file]
    own = [values for name, values in fitting.items() if instrument in name.upper()]
    return next(iter(own or fitting.values()), None)
