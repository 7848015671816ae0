"""The longest run of wavelengths among a table's labels. Other labels head attributes."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ....arrays import Array
from ....spectra.units import is_optical, named_unit, wavelength_unit
from ...text import Table
from ..standardising.other_quantities import quantity_in

# So many labels of one form are no few attributes that happen to hold numbers.
LONG_RUN = 8
_FINE_RUN = 20
_SHORTEST_SERIES = 4
_UNIT = r"(?:nm|[uµμ]m|nanomet(?:er|re)s?|micromet(?:er|re)s?|microns?)"
_PREFIX = r"(?:x|r|b|w|wl|wvl|wave|wavelength|band|nm|ref|refl|reflectance|rrs|sr)"
_NUMBER = r"\d(?:[\d.,]*\d)?"
_LONGEST_LABEL = 120
_LABELS = (
    re.compile(rf"{_PREFIX}?[ _.:-]*({_NUMBER})[ _.]*[(\[]?{_UNIT}?[)\]]?", re.IGNORECASE),
    re.compile(r"b(?:and)?[ _]?\d+a?[ _-](\d{3,4}(?:\.\d+)?)", re.IGNORECASE),
)
_ENDS_IN_UNIT = re.compile(rf"[^'].*\d[ .]?({_UNIT})[)\].]?", re.IGNORECASE)
_NUMBER_APART = re.compile(rf"(?:^{_PREFIX}?|[(\[ _]|\.\.)({_NUMBER})(?![\d.,]*-\d)", re.IGNORECASE)
_ANY_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_WORD = re.compile(r"[^\W\d_]+|%")
_SPECTRAL_WORD = re.compile(
    rf"{_UNIT}|r|ref|refl\w*|rfl|rho|rrs|wl|wvl|wave\w*|lambda|λ|spc|(vis|v)?(nir|swir)|vis"
)
_OTHER_WORD = re.compile(r"abs|trans|rad|irr|dn|sd|std|stdev|err|error|unc|var|fwhm|snv|deriv\w*")
_PERCENT_WORDS = {"%", "percent", "pcnt", "pct"}


@dataclass(frozen=True)
class WavelengthRun:
    """Wavelengths at ``positions``, and the positions of ``rivals``: other runs over their range.

    It is ``guessed`` if its labels are in no usual form, and only resemble each other.
    """

    positions: list[int]
    centres: Array
    guessed: bool
    rivals: list[int]


def longest_run(labels: Sequence[str], table: Table) -> WavelengthRun | None:
    usual = {
        k: value for k, label in enumerate(labels) if (value := label_wavelength(label, table))
    }
    found = dict(usual)
    for series in _alike_labels(labels, usual, table):
        if len(usual) < 3 or sounds_spectral(labels[min(series)]):
            found.update(series)
    if not found:
        return None
    forms: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for position in sorted(found):
        forms[_words(labels[position])].append(position)

    def merit(form: list[int]) -> tuple[bool, bool, int]:
        reflectance = not other_quantity(labels[form[0]])
        return reflectance and len(form) >= LONG_RUN, reflectance and len(form) >= 3, len(form)

    main, *others = sorted(forms.values(), key=merit, reverse=True)
    positions, strays, rivals = list(main), [], []
    for form in others:
        if len(form) < LONG_RUN:
            strays += form
        elif wavelength_unit(np.array([found[k] for k in form])) is None:
            continue  # Numbered attributes, such as the indices SR1 to SR9.
        elif merit(form)[0] and _extends([found[k] for k in form], [found[k] for k in positions]):
            positions += form
        else:
            rivals += form
    positions = _with_strays(sorted(positions), sorted(strays), found, labels)
    return WavelengthRun(
        positions, np.array([found[k] for k in positions]), main[0] not in usual, rivals
    )


def label_wavelength(label: str, table: Table) -> float | None:
    """The number in a label such as 400, 400 nm, X400 or 'B2 (490 nm)'."""
    value = table.number(label)
    if value is None and len(label := label.strip()) <= _LONGEST_LABEL:
        match = next(filter(None, (pattern.fullmatch(label) for pattern in _LABELS)), None)
        value = table.number(match[1]) if match else _last_wavelength(label, table)
    return value if value is not None and 0 < value < math.inf else None


def continues(label: str, run: Array, table: Table) -> bool:
    """Whether a label such as 'about 450' holds the wavelength that comes just before a run."""
    numbers = map(table.number, re.findall(rf"(?<![\w.,]){_NUMBER}", label[:_LONGEST_LABEL]))
    return any(number and _steps_before(number, run[0], run[1]) <= 3 for number in numbers)


def sounds_spectral(label: str) -> bool:
    return any(map(_SPECTRAL_WORD.fullmatch, _words(label)))


def other_quantity(label: str) -> str:
    """What a label such as 'abs_400' says is measured there, unless that is reflectance."""
    return quantity_in(label) or next(filter(_OTHER_WORD.fullmatch, _words(label)), "")


def says_percent(label: str) -> bool:
    return not _PERCENT_WORDS.isdisjoint(_words(label))


def counts_samples(numbers: Array) -> bool:
    """Whether numbers count up by one, over another range than a spectrometer's nanometres."""
    return bool(np.all(np.diff(numbers) == 1) and min(len(numbers), numbers[0]) < 200)


def _words(label: str) -> tuple[str, ...]:
    return tuple(_WORD.findall(label[:_LONGEST_LABEL].casefold()))


def _last_wavelength(label: str, table: Table) -> float | None:
    """Of a label's numbers, the last that is a wavelength in its unit, as a spacing is not."""
    match = _ENDS_IN_UNIT.fullmatch(label)
    unit = named_unit(match[1]) if match else None
    if unit is None:
        return None
    numbers = map(table.number, reversed(_NUMBER_APART.findall(label)))
    return next((number for number in numbers if number and is_optical(number, unit)), None)


def _alike_labels(
    labels: Sequence[str], usual: dict[int, float], table: Table
) -> Iterator[dict[int, float]]:
    """Series of labels that differ only in a wavelength, as 'soil.400_ref' and the next do."""
    series: dict[tuple[str, str], dict[int, float]] = defaultdict(dict)
    numbered: dict[tuple[str, str], dict[int, float]] = defaultdict(dict)
    for position, label in enumerate(map(str.strip, labels)):
        if position not in usual and len(label) <= _LONGEST_LABEL and table.number(label) is None:
            for match in _ANY_NUMBER.finditer(label):
                around = label[: match.start()], label[match.end() :]
                value = series[around][position] = float(match[0].replace(",", "."))
                # The band's number may stand before its wavelength.
                numbered[_ANY_NUMBER.sub("#", around[0]), around[1]][position] = value
    rising = (
        m
        for m in numbered.values()
        if len(m) >= _SHORTEST_SERIES and np.all(np.diff([*m.values()]) > 0)
    )
    for members in (*series.values(), *rising):
        if len(members) >= _SHORTEST_SERIES:
            centres, spectral = np.array([*members.values()]), sounds_spectral(labels[min(members)])
            # Years and the numbers of samples lie closer together.
            wide = 1.1 * centres.min() < centres.max() and not counts_samples(centres)
            if wide and (spectral or len(members) >= LONG_RUN) and wavelength_unit(centres):
                yield members


def _extends(more: list[float], run: list[float]) -> bool:
    """Whether wavelengths are another detector's: beyond the run, but for a short overlap."""
    overlap = min(max(more), max(run)) - max(min(more), min(run))
    return -min(max(more), max(run)) * 2 < overlap < 0.2 * min(np.ptp(more), np.ptp(run))


def _with_strays(
    run: list[int], strays: list[int], found: dict[int, float], labels: Sequence[str]
) -> list[int]:
    """The run, with those labels of another form that fit into it, as an index 'SR8' does not."""
    if len(run) < 3:  # Few bands may each have a name of their own, as 'Red (665 nm)' has.
        middle = np.median([found[k] for k in (*run, *strays)])
        fitting = (k for k in (*run, *strays) if not _words(labels[k]) or found[k] > middle / 10)
        return sorted(fitting)
    reach = 3 if len(run) >= _FINE_RUN else math.inf
    run = sorted([*run, *(k for k in strays if run[0] < k < run[-1])])
    for outside in (
        [k for k in reversed(strays) if k < run[0]],
        [k for k in strays if k > run[-1]],
    ):
        for position in outside:
            value, first, second = found[position], found[run[0]], found[run[1]]
            if 0.1 < value / first < 10 and _steps_before(value, first, second) < reach + 0.01:
                run.insert(0, position)
        run.reverse()
    return run


def _steps_before(value: float, first: float, second: float) -> float:
    """How far a value lies ahead of a run that begins so; infinitely, if it does not."""
    steps = (first - value) / (second - first) if second != first else 0
    return steps if steps > 0 else math.inf
