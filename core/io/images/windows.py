"""Cutting a grid into windows that are cheap to read and bounded in size."""

from __future__ import annotations

from ..grid import Window

USUAL_VALUES = 3_000_000
MOST_VALUES = 9_000_000
MOST_PIXELS = 256 * 256


def plan_windows(bounds: Window, block: tuple[int, int], band_count: int) -> list[Window]:
    """Cover ``bounds`` with windows of whole blocks, or with successive parts of a large one."""
    usual = min(MOST_PIXELS, USUAL_VALUES // band_count)
    outer = enclosing_blocks(bounds, block)
    width, height = block
    width *= max(1, min(outer.width // width, usual // (width * height)))
    height *= max(1, usual // (width * height))
    windows = []
    for group in tiles(outer, width, height):
        part = overlap(group, bounds)
        if exceeds_a_window(part.width * part.height, band_count):
            # The reader holds the whole block meanwhile, so its parts are kept small.
            small = max(1, usual // 2)
            windows += tiles(part, min(part.width, small), max(1, small // part.width))
        else:
            windows.append(part)
    return windows


def exceeds_a_window(pixel_count: int, band_count: int) -> bool:
    return pixel_count > min(MOST_PIXELS, MOST_VALUES // band_count)


def enclosing_blocks(window: Window, block: tuple[int, int]) -> Window:
    """The window, grown to the edges of the blocks that it touches."""
    right, bottom = window.x + window.width, window.y + window.height
    x, y = window.x - window.x % block[0], window.y - window.y % block[1]
    return Window(x, y, right + -right % block[0] - x, bottom + -bottom % block[1] - y)


def overlap(a: Window, b: Window) -> Window:
    """The common part of two windows that meet."""
    x, y = max(a.x, b.x), max(a.y, b.y)
    right, bottom = min(a.x + a.width, b.x + b.width), min(a.y + a.height, b.y + b.height)
    return Window(x, y, right - x, bottom - y)


def tiles(whole: Window, width: int, height: int) -> list[Window]:
    return [
        overlap(Window(x, y, width, height), whole)
        for y in range(whole.y, whole.y + whole.height, height)
        for x in range(whole.x, whole.x + whole.width, width)
    ]
