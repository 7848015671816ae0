"""The CSV of attributes beside an ENVI spectral library."""

from __future__ import annotations

import unicodedata
from collections import defaultdict, deque
from collections.abc import Sequence

from ....spectra.names import first_few
from ....translation import tr
from ...outputs.tables import unguard
from ...text import split_table
from ..context import ReadContext
from ..file_tree import Entry
from ..label_meanings import attribute_names, find_name_label
from ..tables.wavelength_axis import holds_spectra

_HEADER_SAFE = str.maketrans({",": ";", "{": "(", "}": ")", "\0": " "})


def header_safe(name: str) -> str:
    """A name that cannot end or split a header's list, or be taken for a comment."""
    return " ".join(name.translate(_HEADER_SAFE).split()).lstrip("; ") or "_"


def find_sidecar(data: Entry) -> Entry | None:
    """A table of spectra that merely shares the library's name is no sidecar."""
    for entry in data.beside(data.name + ".csv", data.stem + ".csv"):
        if not holds_spectra(split_table(entry.text())):
            return entry
    return None


def apply_sidecar(
    sidecar: Entry | None, names: Sequence[str], context: ReadContext
) -> tuple[list[str], list[dict[str, str]]]:
    """Each spectrum's attributes, and its exact name where the header had to simplify it."""
    exact, attributes = list(names), [dict[str, str]() for _ in names]
    rows = split_table(sidecar.text()).rows if sidecar else []
    if sidecar is None or not rows:
        return exact, attributes
    header, body = _split_header(rows)
    key = _find_key(header, body, names)
    listed = [row[key] for row in body] if key is not None else [""] * len(body)
    columns = [column for column in range(len(header)) if column != key and header[column]]
    fields = attribute_names([header[column] for column in columns])

    by_name = _match_names(names, listed)
    free = set(range(len(body))) - set(by_name) if len(body) == len(names) else set()
    by_position, unmatched = [], []
    for index, row in enumerate(by_name):
        if row is not None:
            exact[index] = listed[row] if header_safe(listed[row]) == names[index] else names[index]
        elif index in free:
            row = index
            by_position.append(names[index])
        else:
            unmatched.append(names[index])
            continue
        attributes[index] = {field: body[row][column] for field, column in zip(fields, columns)}

    if by_position:
        message = tr(
            "No name in this table matches some spectra, so they take their attributes by row "
            "number. Check that the rows are in the library's order. Spectra affected: {count} "
            "({names})."
        )
        context.warn(
            message.format(count=len(by_position), names=first_few(by_position)), sidecar.name
        )
    if unmatched:
        message = tr(
            "Some spectra have no row in this table, and so have no attributes. Check that their "
            "names are spelled as in the header. Spectra affected: {count} ({names})."
        )
        context.warn(message.format(count=len(unmatched), names=first_few(unmatched)), sidecar.name)
    return exact, attributes


def _split_header(rows: list[list[str]]) -> tuple[list[str], list[list[str]]]:
    """The header below any title, and the rows under it, all of one length."""
    filled = [sum(bool(cell.strip()) for cell in row) for row in rows]
    start = next(index for index, count in enumerate(filled) if count >= min(2, max(filled)))
    start = next((i for i, row in enumerate(rows[:5]) if find_name_label(row) is not None), start)
    header = [cell.strip() for cell in rows[start]]
    padding = [""] * len(header)
    return header, [[unguard(cell) for cell in row] + padding for row in rows[start + 1 :]]


def _find_key(header: list[str], body: list[list[str]], names: Sequence[str]) -> int | None:
    """The column that holds most of the header's names."""
    wanted = set(map(_comparable, names))
    hits = [len(wanted & {_comparable(row[c]) for row in body}) for c in range(len(header))]
    labelled = find_name_label(header)
    if labelled is not None and hits[labelled] == max(hits):
        return labelled
    return hits.index(max(hits)) if any(hits) and any(names) else None


def _match_names(names: Sequence[str], listed: Sequence[str]) -> list[int | None]:
    """Each name's row. Repeats of a name pair up in order."""
    rows: dict[str, deque[int]] = defaultdict(deque)
    for row, name in enumerate(listed):
        rows[_comparable(name)].append(row)
    queues = (rows[_comparable(name)] for name in names)
    return [queue.popleft() if queue else None for queue in queues]


def _comparable(name: str) -> str:
    # ENVI and EnMAP-Box write a dash for a comma.
    return unicodedata.normalize("NFC", header_safe(name)).replace(";", "-").casefold()
