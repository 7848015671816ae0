"""Every spectrum's residue and the cutoff, on a matplotlib Axes. Dialog and report share it."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..arrays import Array
from ..method.pruning import Pruning
from ..paper.music import Residues
from ..settings import Residue
from ..translation import tr
from .style import LIGHT, PINK, Theme

# Smaller residues share the short linear stretch of the axis that leads down to zero.
_MOST_DECADES = 6


class ResiduePlot:
    """Kept spectra are discs and dropped ones crosses, so that colour is not the only clue."""

    def __init__(self, axes: Any, theme: Theme = LIGHT) -> None:
        self.axes = axes
        self.theme = theme
        self.positions: Array = np.empty(0, int)
        self.values: Array = np.empty(0)
        self._comparison = self._points(".", PINK, markersize=3, alpha=0.75)
        self._dropped = self._points("x", theme.muted, markersize=3.5, mew=0.7)
        self._kept = self._points("o", theme.primary, markersize=5, mew=0)
        self.line = axes.axhline(0, color=theme.accent, linewidth=1.6, zorder=1.9)
        self._line_label: str | None = None
        theme.apply(axes)

    @property
    def selection_artists(self) -> list[Any]:
        """What ``mark`` changes."""
        return [self.line, self._dropped, self._kept]

    def show(
        self,
        residues: Residues | Pruning,
        kind: Residue,
        kept: Array,
        cutoff: float | None,
        *,
        ranked: bool = True,
    ) -> None:
        """Plot the residue of one ``kind`` over the other, by rank or in the library's order."""
        measured = Residues(residues.rmusic, residues.music, residues.distances, residues.epsilon)
        (other_kind,) = set(Residue) - {kind}
        self.values, others = measured.of(kind), measured.of(other_kind)
        count = len(self.values)
        order = measured.order(kind) if ranked else np.arange(count)
        self.positions = np.argsort(order) + 1
        self._comparison.set_data(self.positions, others)
        self.axes.set_xlim(0.5 - 0.015 * count, 0.5 + 1.015 * count)
        self.axes.locator_params(axis="x", integer=True)
        self.axes.set_xlabel(tr("Rank") if ranked else tr("Position in the library"))
        self.axes.set_ylabel(tr("{kind} residue").format(kind=kind.name))
        self._comparison.set_label(other_kind.name)
        self._scale(np.concatenate([self.values, others]))
        self._line_label = None
        self.mark(kept, cutoff)

    def mark(self, kept: Array, cutoff: float | None) -> bool:
        """Show what is kept, and say whether the legend or the axis had to change too.

        The line is dashed unless it alone divides the kept from the dropped.
        """
        self._kept.set_data(self.positions[kept], self.values[kept])
        self._dropped.set_data(self.positions[~kept], self.values[~kept])
        self.line.set_visible(cutoff is not None)
        label, too_high = "", False
        if cutoff is not None:
            divides = np.array_equal(kept, self.values <= cutoff)
            self.line.set(ydata=[cutoff, cutoff], linestyle="-" if divides else "--")
            label = tr("Cutoff") if divides else tr("Highest kept")
            # No residue is above 1, so a higher line need not be in view.
            if too_high := min(cutoff, 1) > self.axes.get_ylim()[1]:
                self._scale(np.append(self._comparison.get_ydata(), [*self.values, min(cutoff, 1)]))
        if label == self._line_label:
            return too_high
        self._line_label = label
        self._add_legend()
        return True

    def _points(self, marker: str, colour: str, **style: float) -> Any:
        return self.axes.plot([], [], marker, color=colour, **style)[0]

    def _scale(self, values: Array) -> None:
        """Powers of ten, with exact zeros on a row of their own below them."""
        positive = values[values > 0]
        if not positive.size:
            positive = np.ones(1)
        highest = float(np.log10(positive.max()))
        top = int(np.ceil(highest))
        bottom = int(np.clip(np.floor(np.log10(positive.min())), top - _MOST_DECADES, top - 2))
        self.axes.set_yscale("symlog", linthresh=10.0**bottom, linscale=0.7)
        powers = range(bottom, top + 1)
        self.axes.set_yticks([0, *(10.0**power for power in powers)])
        self.axes.set_yticklabels(["0", *(_power_of_ten(power) for power in powers)])
        self.axes.set_ylim(-0.55 * 10.0**bottom, 10.0 ** (max(highest, bottom + 1) + 0.25))

    def _add_legend(self) -> None:
        entries = {
            tr("Kept"): self._kept,
            tr("Dropped"): self._dropped,
            self._comparison.get_label(): self._comparison,
        }
        if self._line_label:
            entries[self._line_label] = self.line
        self.theme.add_legend(self.axes, entries)


def _power_of_ten(power: int) -> str:
    """In plain text, since matplotlib takes far longer to typeset mathematics than to plot."""
    superscripts = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
    return "10" + str(power).translate(superscripts) if power else "1"
