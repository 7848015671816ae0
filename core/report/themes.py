"""Colours and labels that the figures share."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE = "#0072b2"
SKY = "#56b4e9"
ORANGE = "#e69f00"
VERMILION = "#d55e00"
GREEN = "#009e73"
PINK = "#cc79a7"


@dataclass(frozen=True)
class Theme:
    """Colours by their role. ``muted`` is for what is dropped or only there for comparison."""

    background: str
    text: str
    muted: str
    grid: str
    primary: str
    accent: str
    highlight: str

    def apply(self, axes: Any) -> None:
        """Give a matplotlib Axes these colours, a light grid and no box."""
        axes.set_facecolor(self.background)
        axes.grid(axis="y", color=self.grid, linewidth=0.6)
        axes.set_axisbelow(True)
        axes.tick_params(color=self.muted, labelcolor=self.text, length=3)
        for side, spine in axes.spines.items():
            spine.set(visible=side in ("left", "bottom"), color=self.muted)
        for axis in (axes.xaxis, axes.yaxis):
            axis.label.set_color(self.text)

    def add_legend(self, axes: Any, entries: dict[str, Any]) -> None:
        """Name artists in one row above the Axes, where the row hides no data."""
        axes.legend(
            list(entries.values()),
            list(entries),
            loc="lower left",
            bbox_to_anchor=(0, 1),
            ncol=len(entries),
            frameon=False,
            labelcolor=self.text,
            fontsize=axes.xaxis.label.get_fontsize(),
            borderaxespad=0,
            handlelength=1.6,
            handletextpad=0.4,
            columnspacing=1.2,
        )


LIGHT = Theme("#ffffff", "#222222", "#767676", "#e6e6e6", BLUE, VERMILION, GREEN)
DARK = Theme("#2b2b2b", "#e8e8e8", "#a0a0a0", "#444444", SKY, ORANGE, "#f0e442")


def plain_text(text: str) -> str:
    """A name from a user's file, on one line and safe from matplotlib's $mathematics$.

    Legends skip labels that begin with an underscore, so those get a space in front.
    """
    label = " ".join(text.split()).replace("$", r"\$")
    return f" {label}" if label.startswith("_") else label
