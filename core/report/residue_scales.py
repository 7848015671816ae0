"""Vertical axes that suit residues, each fitted to the values in view."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from ..arrays import Array

# Smaller residues share the short linear stretch of the axis that leads down to zero.
_MOST_DECADES = 6
_TICK_SPACING = 0.13  # of the axis


def scale_evenly(axes: Any, values: Array) -> None:
    low, high = values.min(), values.max()
    margin = 0.07 * (high - low) or 0.01
    axes.set_yscale("linear")
    _set_ticks(axes, _round_values(low - margin, high + margin), low - margin, high + margin)


def scale_by_roots(axes: Any, values: Array) -> None:
    """From zero. A residue is a squared sine, so this spreads the good ones out as angles."""
    top = float(np.sqrt(values.max())) or 1.0
    axes.set_yscale("function", functions=(lambda y: _power(y, 0.5), lambda y: _power(y, 2)))
    ticks, above = {0.0: "0"}, np.inf
    for tick in (digit / 10**decade for decade in range(1, 12) for digit in (10, 5, 2)):
        height = np.sqrt(tick) / top
        if _TICK_SPACING <= height <= min(1.05, above - _TICK_SPACING):
            ticks[tick], above = f"{tick:g}", height
    _set_ticks(axes, ticks, -((0.06 * top) ** 2), (1.07 * top) ** 2)


def scale_by_decades(axes: Any, values: Array, from_zero: bool) -> None:
    """Powers of ten, with exact zeros on a row of their own below them."""
    positive = values[values > 0] if values.any() else np.ones(1)
    lowest, highest = np.log10([positive.min(), positive.max()])
    if not from_zero and values.all() and highest - lowest < 2:
        scale_evenly(axes, values)
        return
    top = int(np.ceil(highest))
    bottom = int(np.clip(np.floor(lowest), top - _MOST_DECADES, top - 2))
    axes.set_yscale("symlog", linthresh=10.0**bottom, linscale=0.7)
    ticks = {0.0: "0", **{10.0**power: _power_of_ten(power) for power in range(bottom, top + 1)}}
    _set_ticks(axes, ticks, -0.55 * 10.0**bottom, 10.0 ** (max(highest, bottom + 1) + 0.25))


def _power(values: Array, exponent: float) -> Array:
    return np.sign(values) * np.abs(values) ** exponent


def _round_values(low: float, high: float) -> dict[float, str]:
    ticks = MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(low, high)
    return {tick: f"{tick:.4g}" for tick in ticks if 0 <= tick <= 1}


def _set_ticks(axes: Any, ticks: dict[float, str], low: float, high: float) -> None:
    axes.set_yticks(list(ticks))
    axes.set_yticklabels(list(ticks.values()))
    axes.set_ylim(low, high)


def _power_of_ten(power: int) -> str:
    """In plain text, since matplotlib takes far longer to typeset mathematics than to plot."""
    superscripts = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
    return "10" + str(power).translate(superscripts) if power else "1"
