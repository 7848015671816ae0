"""Names of spectra and attributes: kept distinct, and listed briefly in messages."""

from __future__ import annotations

from collections.abc import Sequence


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


def first_few(names: Sequence[str], count: int = 5) -> str:
    return ", ".join([*names[:count], "…"] if len(names) > count else names)
