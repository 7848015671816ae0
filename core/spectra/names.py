"""Names of spectra and materials: kept distinct, told apart from mixtures, listed briefly."""

from __future__ import annotations

import re
from collections.abc import Sequence

# The band for what no material accounts for. Scripts find it by name, so it is not translated.
UNIDENTIFIED = "Unidentified"
PART_SEPARATOR = "+"
MIXTURE_MARK = " (mixture)"
ROCK_MARK = " (rock)"
# A plus that joins two names, unlike those of 'Fe3+ oxide' and 'C++'.
_BETWEEN_PARTS = re.compile(r"(?<=[^\s+])\+(?=[^\W_])| \+ ")


def is_mixture(material: str) -> bool:
    """Whether a class is named as a mixture or rock: 'Calcite+Talc', 'Dickite (mixture)'."""
    return material.endswith((MIXTURE_MARK, ROCK_MARK)) or len(parts_of(material)) > 1


def parts_of(material: str) -> tuple[str, ...]:
    """The materials that a class names. A pure one is its own only part."""
    listed = material.removesuffix(MIXTURE_MARK).removesuffix(ROCK_MARK)
    return tuple(part.strip() for part in _BETWEEN_PARTS.split(listed))


def distinct_names(names: Sequence[str]) -> list[str]:
    """Number the repeats, as 'soil (2)', without taking a name that is in use."""
    taken = set(names)
    last_number: dict[str, int] = {}
    result = []
    for name in names:
        candidate = name
        if name in last_number:
            while candidate in taken:
                last_number[name] += 1
                candidate = f"{name} ({last_number[name]})"
            taken.add(candidate)
        last_number.setdefault(name, 1)
        result.append(candidate)
    return result


def shared_names(names: Sequence[str]) -> list[str]:
    """The names as they were before ``distinct_names`` numbered the repeats."""
    taken = set(names)
    unnumbered = (re.sub(r" \(\d+\)$", "", name) for name in names)
    return [first if first in taken else name for first, name in zip(unnumbered, names)]


def first_few(names: Sequence[str], count: int = 5) -> str:
    return ", ".join([*names[:count], "…"] if len(names) > count else names)
