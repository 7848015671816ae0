"""Each spectrum's name: the file's where it has none, and numbered where it is shared."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ....progress import Progress
from ....spectra.library import CLASS_FIELD, Spectrum
from ....spectra.names import distinct_names, first_few
from ....translation import tr
from ..file_tree import Entry
from ..label_meanings import is_value_label, plain

FOLDER_FIELD = "folder"
_SAYS_NOTHING = re.compile(
    r"(mean|average|avg|median|min|max|data|sample|spectrum|target|scan|column|v|x|y|roi|region)?"
    r"\W*\d*"
)


def name_spectra(
    files: Sequence[tuple[Entry, list[Spectrum]]], progress: Progress
) -> list[Spectrum]:
    """The files' spectra, distinctly named. Those that shared a name stay one material."""
    labels = _file_labels([entry for entry, _ in files])
    files_using = Counter(name for _, found in files for name in {s.name for s in found})
    vague = {
        n for n, count in files_using.items() if count > 1 and _SAYS_NOTHING.fullmatch(plain(n))
    }
    spectra = [
        spectrum
        for (entry, found), label in zip(files, labels)
        for spectrum in _named_after_file(found, entry, label, vague)
    ]
    counts = Counter(spectrum.name for spectrum in spectra)
    if shared := [name for name, count in counts.items() if count > 1]:
        message = tr(
            "Spectra that share a name are numbered to tell them apart. They count as one material "
            "unless their classes differ: {names}."
        )
        progress.info(message.format(names=first_few(shared)))
    names = distinct_names([spectrum.name for spectrum in spectra])
    return [
        _numbered(spectrum, name) if counts[spectrum.name] > 1 else spectrum
        for spectrum, name in zip(spectra, names)
    ]


def _numbered(spectrum: Spectrum, name: str) -> Spectrum:
    """The class keeps the shared name, and so the material, in libraries written from this."""
    if any(field.casefold() == CLASS_FIELD for field in spectrum.attributes):
        return replace(spectrum, name=name)
    attributes = {**spectrum.attributes, CLASS_FIELD: spectrum.name}
    return replace(spectrum, name=name, attributes=attributes)


def _file_labels(entries: Sequence[Entry]) -> list[str]:
    """Each file's stem, after its folders if another folder has the same: 'soil/scan001'."""
    stems = [e.name if e.name.rpartition(".")[2].isdigit() else e.stem for e in entries]
    places = Counter(stem for stem, _ in {(s, e.folder) for s, e in zip(stems, entries)})
    paths = [entry.folder.names_from_root for entry in entries]
    # The root tells files apart only where there are several, as in a folder of zips.
    start = int(len({path[0] for path in paths}) == 1)
    return [
        "/".join([*path[start:], stem]) if places[stem] > 1 else stem
        for stem, path in zip(stems, paths)
    ]


def _named_after_file(
    spectra: list[Spectrum], entry: Entry, label: str, vague: set[str]
) -> list[Spectrum]:
    """The file's name stands in for names that are missing, or that say nothing in any file."""
    first = spectra[0]
    if len(spectra) == 1 and (is_value_label(first.name) or first.name in vague):
        # Field spectra are often sorted into a folder for each material.
        folder = {FOLDER_FIELD: entry.folder.name} if entry.folder.above else {}
        return [replace(first, name=label, attributes={**folder, **first.attributes})]
    return [
        s if s.name and s.name not in vague else replace(s, name=f"{label} {s.name or number}")
        for number, s in enumerate(spectra, 1)
    ]
