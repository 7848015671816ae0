"""Names written at a slant under the columns of a plot, as many as have room."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.textpath import TextToPath
from matplotlib.transforms import offset_copy

from .themes import plain_text

_DEGREES = 40
_SINE, _COSINE = math.sin(math.radians(_DEGREES)), math.cos(math.radians(_DEGREES))
# In font sizes: the least distance between two names, and the greatest length of one.
PITCH = 1.15 / _SINE
_LONGEST = 18.0


class SlantedNames:
    """Lengths are in font sizes, so that they hold at any resolution."""

    def __init__(self, axes: Any) -> None:
        self._axes = axes
        self.texts: list[Any] = []
        self.written: dict[int, float] = {}

    @property
    def font_pixels(self) -> float:
        return float(self._axes.xaxis.label.get_fontsize() * self._axes.figure.dpi / 72)

    @staticmethod
    def room_for(name: str) -> tuple[float, float]:
        """How far a name reaches to the left of its column, and below the Axes."""
        length = min(_length(name), _LONGEST)
        return length * _COSINE + 0.8, length * _SINE + 1.4

    def write(
        self, names: Sequence[str], columns: Sequence[float], wanted: Iterable[tuple[int, dict]]
    ) -> None:
        """``wanted`` are indices with their styles. Where two would collide, the first wins."""
        box, size = self._axes.bbox, self.font_pixels
        low, high = self._axes.get_xlim()
        taken: dict[int, float] = {}
        for index, style in wanted:
            x = (box.x0 + box.width * (columns[index] - low) / (high - low)) / size
            is_clear = all(abs(x - other) >= PITCH for other in taken.values())
            if is_clear and low <= columns[index] <= high:
                length = min((x - 0.8) / _COSINE, (box.y0 / size - 1.4) / _SINE)
                label = _label(names[index], index, min(length + 0.01, _LONGEST))
                self._text(len(taken)).set(x=columns[index], text=label, visible=True, **style)
                taken[index] = x
        for text in self.texts[len(taken) :]:
            text.set_visible(False)
        self.written = taken

    def index_at(self, x: float, y: float) -> int | None:
        """The name under a point of the figure."""
        depth = (self._axes.bbox.y0 - y) / self.font_pixels
        start = x / self.font_pixels + (depth - 0.8) * _COSINE / _SINE
        near = (index for index, own in self.written.items() if abs(own - start) <= PITCH / 2)
        return next(near, None) if depth > 0 else None

    def _text(self, number: int) -> Any:
        if number == len(self.texts):
            axes = self._axes
            below = offset_copy(axes.get_xaxis_transform(), axes.figure, y=-7, units="points")
            slant = {"rotation": _DEGREES, "rotation_mode": "anchor", "ha": "right", "va": "center"}
            size = axes.xaxis.label.get_fontsize()
            self.texts.append(axes.text(0, 0, "", transform=below, fontsize=size, **slant))
        return self.texts[number]


def _label(name: str, index: int, room: float) -> str:
    """A name in a script that the font lacks would be a row of boxes, so its rank stands in."""
    name = " ".join(name.split())
    if not _known_letters().issuperset(map(ord, name)):
        return f"#{index + 1}"
    if _length(name) <= room:
        return plain_text(name)
    # Names often differ only in a final number.
    end = "…" + name[len(name.rstrip("0123456789")) :][-3:]
    start = name[:60]
    while len(start) > 3 and _length(start + end) > room:
        start = start[:-1]
    return plain_text(start + end)


def _length(text: str) -> float:
    return sum(map(_letter_width, text))


@cache
def _letter_width(letter: str) -> float:
    """In bold, which is the wider."""
    if ord(letter) not in _known_letters():
        return 0.0
    font = FontProperties(weight="bold", size=1)
    between, bare = (
        TextToPath().get_text_width_height_descent(text, font, False)[0]
        for text in (f"|{letter}|", "||")
    )
    return float(between - bare)


@cache
def _known_letters() -> frozenset[int]:
    return frozenset(get_font(findfont(FontProperties())).get_charmap())
