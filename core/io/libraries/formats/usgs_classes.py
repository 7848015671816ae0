"""The class in a USGS title: a mineral whatever its variety, or a mixture or rock named as one."""

from __future__ import annotations

import re
from functools import lru_cache

from ....spectra.names import MIXTURE_MARK, PART_SEPARATOR, ROCK_MARK

# Any word in -ite is a mineral. These are the ones that titles shorten, or that end otherwise.
_MINERALS = re.findall(
    r"\w+",
    """Alunite Buddingtonite Calcite Chlorite Clinochlore Clinoptilolite Dickite Dolomite Epidote
    Franklinite Goethite Gypsum Hematite Hornblende Hydromagnesite Hydroxyapophyllite Illite
    Jarosite Kaolinite Merlinoite Microcline Montmorillonite Muscovite Pyrophyllite Pyroxene Quartz
    Sanidine Serpentine Smectite Talc Thomsonite Tremolite Trona Wairakite Xenotime Zeolite""",
)
_CONTRACTIONS = {"buddingtnt": "budd", "gth": "goe", "jr": "jar", "msc": "mus", "qtz": "qua"}
_ROCK = re.compile(r"basalt|hornfels|\w+stone|phyllite|qtzi?te?|rhyolite|skarn|tuff", re.IGNORECASE)
# Composition, crystallinity and preparation, which make a variety and not another material.
_VARIETY = re.compile(r"K|Na|Ca|Fe|Mg|h?Al|wt|NH|REE|bearing|(med)?(low|hi)?|[wpWP]xl|Thin|Film")
_WORD = re.compile(r"[A-Z]{2,}(?![a-z])|hAl|[A-Za-z][a-z]*?(?=wxl|[^a-z]|$)")
_PROPORTION = re.compile(r"^[\d.]+(wt)?%?_?|\d*\.\d*$")
_MIXED_CHAPTERS = ("SoilsAndMixtures", "Coatings")


def class_of(title: str, chapter: str = "") -> str:
    """A title's first word is the material, and the rest describes the sample."""
    material, sample = _material_and_sample(title)
    pieces = [piece for piece in re.split("[+/]", material) if _words(piece)] or [material]
    if len(pieces) > 1:
        pieces = [_PROPORTION.sub("", piece) for piece in pieces]
    parts = [part for piece in pieces if piece != "others" for part in _parts(piece)]
    parts += filter(None, map(_mineral, re.findall(r"\S\+[\d.%]*([A-Za-z]+)", sample)))
    parts = list(dict.fromkeys(parts))
    name = PART_SEPARATOR.join(parts) or material
    if len(pieces) == 1 and any(map(_ROCK.fullmatch, _words(material))):
        return name + ROCK_MARK
    if len(parts) > 1:
        return name
    if _mineral(name):
        impure = len(_words(material)) > 1 or " on " in f" {sample} "
    else:
        impure = len(pieces) > 1 or chapter in _MIXED_CHAPTERS
    return name + MIXTURE_MARK if impure else name


def _material_and_sample(title: str) -> tuple[str, str]:
    """USGS joins the words of a name, but for a few such as 'Sodium Bicarbonate'."""
    material, _, sample = title.partition(" ")
    second, _, rest = sample.partition(" ")
    if re.fullmatch(r"[A-Z][a-z]+(ate|ide)|Tuff", second) and not _mineral(material):
        return f"{material}_{second}", rest
    return material, sample


def _words(text: str) -> list[str]:
    return [word for word in _WORD.findall(text) if not _VARIETY.fullmatch(word)]


def _parts(piece: str) -> list[str]:
    """The minerals and rocks of a piece that starts with one; any other piece is one part."""
    known = [_mineral(word) or _rock(word) for word in _words(piece)]
    if known and known[0]:
        return list(filter(None, known))
    return [re.sub(r"(?<=-)[a-z]+ite$", lambda word: word[0].title(), piece)]


def _rock(word: str) -> str | None:
    if not _ROCK.fullmatch(word):
        return None
    return "Quartzite" if word.lower().startswith("qtz") else word.capitalize()


@lru_cache(maxsize=1024)
def _mineral(word: str) -> str | None:
    if not re.fullmatch("[A-Za-z][a-z]+", word) or _ROCK.fullmatch(word):
        return None
    if len(word) > len("white") and word.endswith("ite"):
        return word.capitalize()
    # 'Kalun' is potassium alunite.
    for short in (word, word.removeprefix("K")):
        start = _CONTRACTIONS.get(short.lower(), short.lower())
        if len(start) >= 3 and (full := [m for m in _MINERALS if m.lower().startswith(start)]):
            return full[0]
    return None
