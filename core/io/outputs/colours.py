"""A colour for each material: the one that its name leads a reader to expect, where it has one."""

from __future__ import annotations

import colorsys
import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...spectra.names import UNIDENTIFIED

NEUTRAL = "#b4b4b4"
# Okabe and Ito's colours, which colour-blind readers can tell apart.
_DISTINCT = ("#e69f00", "#cc79a7", "#0072b2", "#009e73", "#f0e442", "#56b4e9", "#d55e00")
_GOLDEN_TURN = 0.381966
_MARGIN = 20  # degrees of hue that other materials keep from a family


class _Family(NamedTuple):
    """Materials with one of the ``words`` in their name share the ``hues``, given in degrees."""

    words: str
    first: str
    hues: tuple[int, int]

    def holds(self, name: str) -> bool:
        letters = re.sub(r"[\W\d_]+", " ", name.casefold())
        return bool(re.search(rf"\b({self.words})(e?s)?\b", letters))

    def shades(self) -> Iterator[str]:
        yield self.first
        yield from _spread(*self.hues)

    def resembles(self, colour: str) -> bool:
        hue = 360 * colorsys.rgb_to_hls(*(value / 255 for value in bytes.fromhex(colour[1:])))[0]
        return (hue - self.hues[0] + _MARGIN) % 360 <= self.hues[1] - self.hues[0] + 2 * _MARGIN


_DRY = _Family(
    "npv|non ?photosynthetic|litter|straw|(dry|dead|senescent) .*(grass|vegetation|leaf|leave)",
    "#d9c27a",
    (45, 55),
)
_BLUE = _Family(
    "blue|(sea|fresh)?water( ?bod(y|ie))?|lake|river|sea|ocean|pond|wasser|gewässer|eau|agua",
    "#0072b2",
    (200, 235),
)
_GREEN = _Family(
    "vegetation|vegetated|veg|gv|grass(land)?|lawn|meadow|pasture|tree|forest|woodland|shrub|"
    "crop(land)?|canopy|leaf|leave|conifer(ous)?|deciduous|green|wald|baum|gras|wiese",
    "#2e9e44",
    (85, 160),
)
_RED = _Family("red", "#d7301f", (-15, 5))
_BROWN = _Family("soil|brown|boden", "#a6611a", (25, 35))
# The first that holds a name decides: dry grass is not green.
_FAMILIES = (_DRY, _RED, _BLUE, _GREEN, _BROWN)


def material_colours(names: Sequence[str]) -> list[str]:
    """Distinct "#rrggbb" colours. No other material looks like a family that is present."""
    families = [_family(name) for name in names]
    # Straw and brown are dull enough to be told from bright colours of their hue.
    reserved = {_RED, _BLUE, _GREEN}.intersection(families)
    others = (
        colour
        for colour in itertools.chain(_DISTINCT, _spread(290, 650))
        if not any(family.resembles(colour) for family in reserved)
    )
    supplies = {family: family.shades() if family else others for family in set(families)}
    return [
        NEUTRAL if name == UNIDENTIFIED else next(supplies[family])
        for name, family in zip(names, families)
    ]


def channel_order(names: Sequence[str]) -> tuple[int, ...]:
    """The positions of the three leading materials, as red, green and blue that suit them."""
    leading = [_family(name) for name in names[:3]]
    return max(
        itertools.permutations(range(3)),
        key=lambda order: sum(leading[k] is hue for k, hue in zip(order, (_RED, _GREEN, _BLUE))),
    )


def _family(name: str) -> _Family | None:
    return next((family for family in _FAMILIES if family.holds(name)), None)


def _spread(low: float, high: float) -> Iterator[str]:
    """Endless colours between two hues, each far from the few before it."""
    for index in itertools.count():
        hue = (low + (high - low) * (index * _GOLDEN_TURN % 1)) / 360 % 1
        saturation = (0.55, 0.8, 0.4, 0.67)[index // 3 % 4]
        channels = colorsys.hls_to_rgb(hue, (0.72, 0.24, 0.55)[index % 3], saturation)
        yield "#" + bytes(round(255 * value) for value in channels).hex()
