"""Maps and plots as images inside the page. Names stay in the HTML, where any script shows."""

from __future__ import annotations

import base64
import io
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import LinearSegmentedColormap, to_rgba_array
from matplotlib.figure import Figure
from matplotlib.image import imsave

from ..arrays import Array
from .page import Html, tag
from .themes import LIGHT

_DOTS_PER_INCH = 180
_FONT_SIZE = 9
# A single row of pixels, or a long flight line, is stretched until it can be seen.
_ASPECT_RANGE = (1 / 4, 8)
_TALLEST_MAP = 520


def ramp_map(values: Array, ramp: Sequence[str], stops: Sequence[float], description: str) -> Html:
    """Values on a ramp along which the ``stops`` are evenly spaced, and clear where NaN."""
    places = np.interp(values, stops, np.linspace(0, 1, len(stops)))
    colours = LinearSegmentedColormap.from_list("ramp", ramp)
    return _map(colours(np.ma.masked_invalid(places), bytes=True), description)


def class_map(classes: Array, colours: Sequence[str], description: str) -> Html:
    """Classes counted from 1 in their colours, and clear where they are 0."""
    palette = np.round(255 * to_rgba_array(["none", *colours])).astype(np.uint8)
    return _map(palette[classes], description)


def composite_map(channels: Sequence[Array], top: float, description: str) -> Html:
    """Three maps as red, green and blue, each full at ``top``, and clear where NaN."""
    colours = np.clip(np.nan_to_num(np.dstack(channels)) / top, 0, 1)
    rgba = np.dstack([colours, ~np.isnan(channels[0])])
    return _map(np.round(255 * rgba).astype(np.uint8, order="C"), description)


def ramp_legend(ramp: Sequence[str], labels: Sequence[str]) -> Html:
    gradient = tag("i", style=f"background:linear-gradient(90deg,{','.join(ramp)})")
    return tag("div", gradient, *(tag("span", label) for label in labels), class_="ramp")


def new_axes(width: float, height: float, x_label: str = "", y_label: str = "") -> Any:
    """Axes on a figure of their own, sized in inches. Unlike pyplot, this works on any thread."""
    figure = Figure((width, height), _DOTS_PER_INCH, facecolor=LIGHT.background)
    FigureCanvasAgg(figure)
    # Fixed margins line the plots up, and take a fraction of the time of an automatic layout.
    figure.subplots_adjust(0.68 / width, 0.48 / height, 1 - 0.14 / width, 1 - 0.28 / height)
    axes = figure.add_subplot()
    LIGHT.apply(axes)
    axes.tick_params(labelsize=_FONT_SIZE)
    axes.set_xlabel(x_label, fontsize=_FONT_SIZE)
    axes.set_ylabel(y_label, fontsize=_FONT_SIZE)
    return axes


def plot_image(axes: Any, description: str) -> Html:
    axes.figure.canvas.draw()
    return _image(np.asarray(axes.figure.canvas.buffer_rgba()), description)


def broken_at_gaps(centres: Array, values: Array) -> tuple[Array, Array]:
    """A curve in order of wavelength, with no line drawn across bands that were left out."""
    order = np.argsort(centres, kind="stable")
    x, y = centres[order], np.asarray(values, float)[order]
    steps = np.diff(x)
    # Multispectral bands are far apart by nature, and stay joined.
    gaps = np.flatnonzero(steps > 4 * np.median(steps)) + 1 if len(x) > 30 else np.empty(0, int)
    return np.insert(x, gaps, np.nan), np.insert(y, gaps, np.nan)


def _map(rgba: Array, description: str) -> Html:
    aspect = float(np.clip(rgba.shape[1] / rgba.shape[0], *_ASPECT_RANGE))
    style = f"aspect-ratio:{aspect:.4f};max-width:{aspect * _TALLEST_MAP:.0f}px"
    return _image(rgba, description, class_="map", style=style)


def _image(rgba: Array, description: str, **attributes: str) -> Html:
    buffer = io.BytesIO()
    # Without its default metadata, the file names no web address.
    imsave(buffer, rgba, format="png", origin="upper", metadata={"Software": None})
    source = "data:image/png;base64," + base64.b64encode(buffer.getvalue()).decode("ascii")
    return tag("img", src=source, alt=description, **attributes)
