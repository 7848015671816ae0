"""REQUIRE and FORBID: the analyst's names, matched to the library's materials."""

from __future__ import annotations

import re
from collections.abc import Sequence
from difflib import get_close_matches

from ..errors import DanserError
from ..settings import MaterialSettings
from ..spectra.names import UNIDENTIFIED, first_few
from ..translation import tr


def resolve_overrides(
    settings: MaterialSettings, materials: Sequence[str]
) -> tuple[list[str], list[str]]:
    """The required and the forbidden materials, as the library spells them."""
    known = sorted(set(map(str, materials)))
    if UNIDENTIFIED in known:
        message = tr(
            "The library has a material called '{name}', but that name is reserved for the part "
            "of a pixel that no material explains. Rename it in the library."
        )
        raise DanserError(message.format(name=UNIDENTIFIED))
    required = _resolve("REQUIRE", settings.require, known)
    forbidden = _resolve("FORBID", settings.forbid, known)
    if both := [name for name in required if name in forbidden]:
        message = tr("REQUIRE and FORBID both name {names}, so take it out of one of them.")
        raise DanserError(message.format(names=first_few(both)))
    if len(forbidden) == len(known):
        raise DanserError(tr("FORBID names every material of the library, so allow at least one."))
    return required, forbidden


def _resolve(parameter: str, names: Sequence[str], known: list[str]) -> list[str]:
    spellings: dict[str, list[str]] = {}
    for material in known:
        spellings.setdefault(_key(material), []).append(material)
    found = []
    for name in _split(names, spellings) if isinstance(names, str) else names:
        if _key(name) not in spellings:
            raise _unknown(parameter, name, spellings)
        found += [name] if name in known else spellings[_key(name)]
    return list(dict.fromkeys(found))


def _split(text: str, spellings: dict[str, list[str]]) -> list[str]:
    """At commas and semicolons, except those that are part of a material's name."""
    pieces, names = re.split("([,;\n])", text), []
    while pieces:
        ends = range(len(pieces), 0, -2)
        end = next((end for end in ends if _key("".join(pieces[:end])) in spellings), 1)
        names.append("".join(pieces[:end]).strip())
        pieces = pieces[end + 1 :]
    return [name for name in names if name]


def _key(name: str) -> str:
    return " ".join(name.casefold().split())


def _unknown(parameter: str, name: str, spellings: dict[str, list[str]]) -> DanserError:
    holding = [key for key in spellings if _key(name) in key]
    nearest = dict.fromkeys([*holding[:3], *get_close_matches(_key(name), spellings, 3, 0)])
    message = tr(
        "{parameter} names '{name}', which is not a material of the library. The most similar "
        "names are: {names}."
    )
    names = ", ".join(spellings[key][0] for key in nearest)
    return DanserError(message.format(parameter=parameter, name=name, names=names))
