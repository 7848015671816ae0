"""Numbers as the reports write them."""

from __future__ import annotations

import math

UNKNOWN = "–"


def percent(share: float, decimals: int = 1) -> str:
    """What is there never reads as 0."""
    if math.isnan(share):
        return UNKNOWN
    least = 10.0 ** -(2 + decimals)
    return f"< {least:.{decimals}%}" if 0 < share <= least / 2 else f"{share:.{decimals}%}"


def grouped(value: float, decimals: int = 0) -> str:
    """Digits grouped by thin spaces, which read the same in every language."""
    return f"{value:,.{decimals}f}".replace(",", "\u202f")
