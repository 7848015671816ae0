"""The materials' residues and the cutoff, on a matplotlib Axes. Dialog and report share it."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.patches import Rectangle

from ..arrays import Array
from ..settings import Residue
from ..translation import tr
from .choice import Choice
from .material_residues import MaterialResidues, residue_name
from .residue_scales import scale_by_decades, scale_by_roots, scale_evenly
from .slanted_names import PITCH, SlantedNames
from .themes import LIGHT, PINK, Theme

# In font sizes.
_LEFT, _RIGHT, _TOP = 5.4, 0.8, 2.3
_CORNER = 5  # beside the legend, for the dialog's zoom buttons
# Shares of the Axes' width, and of the figure's height.
_TAIL, _MOST_FOR_NAMES = 0.2, 0.32
_MOST_NAMES = 100


class ResiduePlot:
    """A column for each material, best first, with a large mark for its best spectrum.

    The leading materials have room for their names, and the rest are packed into a shaded tail.
    Marks differ in shape, so that colour is not the only clue.
    """

    residues: MaterialResidues
    choice: Choice

    def __init__(self, axes: Any, theme: Theme = LIGHT, idle_label: str = "") -> None:
        """A line that decides nothing is drawn only if there is an ``idle_label`` for it."""
        self.axes, self.theme, self._idle_label = axes, theme, idle_label
        self._is_idle = False
        theme.apply(axes)
        axes.set_xticks([])
        axes.set_xlabel("")
        self.columns: Array = np.empty(0)
        self.cutoff: float | None = None
        self.selected: int | None = None
        self.names = SlantedNames(axes)
        self.full_view = (0.0, 1.0)
        self._leading = 0
        self._legend: list[str] = []
        self.marks = {
            "used": self._marks("o", theme.primary, 8, mew=0, zorder=2.5),
            "candidate": self._marks("o", theme.primary, 6, mfc="none", mew=1, alpha=0.6),
            "above": self._marks("x", theme.muted, 5.5, mew=1),
            "required": self._marks("^", theme.highlight, 9, mew=0, zorder=3),
            "forbidden": self._marks("X", PINK, 8, mew=0, zorder=3),
        }
        self._tail = Rectangle((0, 0), 0, 0, color=theme.muted, alpha=0.08, linewidth=0)
        self._tail.set_transform(axes.get_xaxis_transform())
        axes.add_artist(self._tail)
        self.line = axes.axhline(0, color=theme.accent, linewidth=1.8, zorder=1.9)
        text = {"fontsize": axes.xaxis.label.get_fontsize(), "ha": "right"}
        self._tail_label = axes.text(
            0.995, -0.02, "", transform=axes.transAxes, color=theme.muted, va="top", **text
        )
        self.handle = axes.text(0.99, 0, "", transform=axes.get_yaxis_transform(), **text)
        self.handle.set(color=theme.background, va="center", zorder=4)
        self.handle.set_bbox({"boxstyle": "round,pad=0.3", "color": theme.accent})

    @property
    def selection_artists(self) -> list[Any]:
        """What ``mark`` changes, from the back to the front."""
        marks = [mark for sizes in self.marks.values() for mark in sizes]
        artists = [self.line, self.handle, self._tail_label, *marks, *self.names.texts]
        return sorted(artists, key=lambda artist: artist.get_zorder())

    def show(self, residues: MaterialResidues, choice: Choice) -> None:
        self.residues = residues
        self._take(choice)
        self.axes.set_ylabel(tr("{kind} residue").format(kind=residue_name(residues.kind)))
        self.lay_out()

    def lay_out(self) -> None:
        """Share the figure's present size among the columns and their names, and show them all."""
        figure, names = self.axes.figure, self.residues.names
        width, height = np.maximum(figure.bbox.size / self.names.font_pixels, (16, 9))
        inner = width - _LEFT - _RIGHT
        # The first name reaches out under the vertical axis.
        indent = float(np.clip(self.names.room_for(names[0])[0] - _LEFT, 1.5, 0.15 * inner))
        pitch = 1.1 * PITCH
        fits = (len(names) - 0.4) * pitch <= inner - indent
        tail = 0 if fits else _TAIL * inner
        indent = max(indent, inner / (2 * len(names)))
        self._leading = len(names) if fits else int((inner - indent - tail) / pitch)
        step = (inner - indent - tail) / (self._leading - 0.4)
        rest = np.linspace(inner - tail, inner, len(names) - self._leading + 2)[1:-1]
        self.columns = np.r_[indent + step * np.arange(self._leading), rest]
        self.full_view = (0.0, inner + (0 if fits else 0.4))
        self._tail.set_bounds(inner - tail - 0.2, 0, 0 if fits else inner, 1)

        depth = max(self.names.room_for(name)[1] for name in names[: self._leading])
        bottom = min(max(depth, 8 if tail else 3), _MOST_FOR_NAMES * height)
        margins = _LEFT / width, bottom / height, 1 - _RIGHT / width, 1 - _TOP / height
        figure.subplots_adjust(*margins)
        self.set_view(*self.full_view)

    def set_view(self, low: float, high: float) -> None:
        """Show the columns in this range, with the vertical axis fitted to them."""
        self.axes.set_xlim(low, high)
        residues = self.residues
        # One more on each side, so that a gap at the edge stays in view.
        first, last = np.searchsorted(self.columns, (low, high))
        values = residues.values[(residues.ranks >= first - 1) & (residues.ranks <= last)]
        is_full = (low, high) == self.full_view
        # The label would hide the place where the line cuts through the tail.
        has_tail = is_full and self._leading < len(residues.names)
        self.handle.set_x(0.98 - _TAIL if has_tail else 0.99)
        if is_full and self.cutoff is not None:
            # No residue is above 1, so a higher line need not be in view.
            values = np.append(values, min(self.cutoff, 1))
        if residues.kind != Residue.SMOOTH:
            scale_by_decades(self.axes, values, is_full)
        elif first == 0:
            scale_by_roots(self.axes, values)
        else:
            scale_evenly(self.axes, values)
        # matplotlib would go on drawing the line where the last scale put it.
        self.line.recache_always()
        self._draw_selection()

    def mark(self, choice: Choice) -> bool:
        """Show another choice, and say whether more than the ``selection_artists`` changed."""
        cutoff, moved = choice.line, choice.line != self.cutoff
        self._take(choice)
        bottom, top = self.axes.get_ylim()
        if moved and cutoff is not None and not bottom <= min(cutoff, 1) <= top:
            self.set_view(*self.full_view)
            return True
        return self._draw_selection()

    def select(self, rank: int | None) -> None:
        """Make sure that one material is named."""
        self.selected = rank
        self._write_names()

    def _take(self, choice: Choice) -> None:
        cutoff, automatic = choice.line, choice.automatic
        self.choice, self.cutoff = choice, cutoff
        self._is_idle = self.residues.ignores_line(automatic)
        self.line.set_linestyle(":" if self._is_idle else "--" if automatic else "-")
        if cutoff is not None:
            label = tr("Automatic {cutoff:.3g}") if automatic else tr("Cutoff {cutoff:.3g}")
            label = self._idle_label if self._is_idle else label.format(cutoff=cutoff)
            self.line.set_ydata([cutoff, cutoff])
            self.handle.set(y=cutoff, text=label)

    def _draw_selection(self) -> bool:
        residues, cutoff = self.residues, self.cutoff
        bottom, top = self.axes.get_ylim()
        has_line = cutoff is not None and bottom <= cutoff <= top
        for artist in (self.line, self.handle):
            artist.set_visible(has_line and bool(self.handle.get_text()))
        leads = np.zeros(len(residues.values), bool)
        leads[residues.leaders] = True
        x, has_room, entries = self.columns[residues.ranks], self._has_room()[residues.ranks], {}
        for state, (label, group) in self._groups().items():
            # The few that count are large even in the packed tail.
            is_few = state in ("required", "forbidden") or (state == "used" and self._is_chosen)
            is_large, (small, large) = leads & (has_room | is_few), self.marks[state]
            for mark, which in ((small, group & ~is_large), (large, group & is_large)):
                mark.set_data(x[which], residues.values[which])
            if label:
                entries[label] = large
        self._write_names()
        room = self.axes.bbox.width / self.names.font_pixels - _CORNER
        while len(entries) > 3 and sum(0.55 * len(label) + 3.2 for label in entries) > room:
            entries.popitem()
        if list(entries) == self._legend:
            return False
        self._legend = list(entries)
        self.theme.add_legend(self.axes, entries)
        return True

    @property
    def _is_chosen(self) -> bool:
        return self.choice.used is not None

    def _groups(self) -> dict[str, tuple[str, Array]]:
        """For each mark, its label if the legend is to show it, and its spectra."""
        choice = self.choice
        required, forbidden = choice.required, choice.forbidden
        spare = choice.candidates & ~choice.kept
        above = tr("Not a candidate") if self._is_idle else tr("Above the cutoff")
        return {
            "used": (tr("Used") if self._is_chosen else tr("Kept"), choice.kept & ~required),
            "candidate": (tr("Candidate") if self._is_chosen else "", spare),
            "above": (above, ~choice.candidates & ~forbidden),
            "required": (tr("Always used") if required.any() else "", required),
            "forbidden": (tr("Never used") if forbidden.any() else "", forbidden),
        }

    def _has_room(self) -> Array:
        """Per material, whether its column is wide enough for a large mark."""
        scale = self.axes.bbox.width / self.names.font_pixels / np.ptp(self.axes.get_xlim())
        steps = np.diff(self.columns, prepend=-np.inf, append=np.inf)
        return np.minimum(steps[:-1], steps[1:]) * scale >= PITCH / 3

    def _write_names(self) -> None:
        kept = self.residues.any_of(self.choice.kept)
        low, high = self.axes.get_xlim()
        in_view = (low <= self.columns) & (self.columns <= high)
        ranks = [] if self.selected is None else [self.selected]
        is_full = (low, high) == self.full_view
        # In the packed tail, a name for an unused material would only distract.
        others = ~kept & (np.arange(len(kept)) < self._leading if is_full else True)
        for group in (kept, others):
            members = np.flatnonzero(in_view & group)
            stride = len(members) // _MOST_NAMES + 1
            ranks += np.r_[members[:_MOST_NAMES], members[_MOST_NAMES::stride]].tolist()
        styles = (
            {"color": self.theme.muted, "weight": "normal"},
            {"color": self.theme.text, "weight": "bold"},
        )
        wanted = ((rank, styles[int(kept[rank])]) for rank in ranks)
        self.names.write(self.residues.names, self.columns.tolist(), wanted)
        count = len(kept) - self._leading
        is_clear = all(rank < self._leading + count / 4 for rank in self.names.written)
        more = tr("{count} more").format(count=count)
        self._tail_label.set_text(more if count and is_full and is_clear else "")

    def _marks(self, marker: str, colour: str, size: float, **style: Any) -> list[Any]:
        """A small one and a large one."""
        lines = [self.axes.plot([], [], marker, color=colour, ms=size, **style)[0] for _ in "sl"]
        lines[0].set(markersize=size / 2, markeredgewidth=style["mew"] / 2)
        return lines
