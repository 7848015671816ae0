"""Resampling spectra to a sensor's bands, through each band's Gaussian response.

A spectrum is the broken line through its samples. A band gets a value only if the line is
unbroken across the band's half-maximum width, so nothing is extrapolated.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..arrays import Array
from .library import Bands

# Samples this many nm apart, or this many times their usual spacing, have a gap between them.
MAX_BRIDGE = 40.0
MAX_BRIDGE_STEPS = 2.5
# Centres rounded to whole nanometres are still the same bands.
_ROUNDING = 0.51
_MULTISPECTRAL_BANDS = 20
_MULTISPECTRAL_WIDTH = 20.0
_FWHM_PER_SIGMA = math.sqrt(8 * math.log(2))


def resample(values: Array, source: Bands, target: Bands) -> Array:
    """Spectra (``source`` bands by n, NaN in gaps) on ``target``, NaN where they do not reach.

    Spectra that are on the target's bands already keep their values.
    """
    order = np.argsort(source.centres, kind="stable")
    nodes, values = source.centres[order].astype(float), values[order].astype(float)
    widths = band_widths(target)
    steps = usual_steps(nodes)
    bridges = np.maximum(MAX_BRIDGE, MAX_BRIDGE_STEPS * steps)
    _fill_narrow_gaps(values, nodes, bridges)

    result = np.empty((len(target), values.shape[1]))
    twins = _find_twins(nodes, target.centres, widths)
    result[twins >= 0] = values[twins[twins >= 0]]
    others = twins < 0
    if others.any():
        centres = target.centres[others]
        # Samples are already blurred by about their spacing: add only the rest of the width.
        blur = np.sqrt(np.maximum(widths[others] ** 2 - np.interp(centres, nodes, steps) ** 2, 0))
        result[others] = _convolve(values, nodes, np.diff(nodes) <= bridges[1:], centres, blur)
        # Spectra on the sensor's bands lack the odd one for a reason, so it is not made up.
        reached = others & ~np.isnan(result).all(axis=1)
        if np.count_nonzero(~others) >= 3 * np.count_nonzero(reached):
            result[others] = np.nan
    return result


def band_widths(bands: Bands) -> Array:
    """The declared widths; else the bands' spacing, up to 5% of the wavelength."""
    if bands.widths is not None:
        return bands.widths
    distinct = np.unique(bands.centres)
    spacing = np.interp(bands.centres, distinct, usual_steps(distinct))
    return np.minimum(spacing, 0.05 * bands.centres)


def usual_steps(nodes: Array) -> Array:
    """The spacing around each of the sorted ``nodes``, unmoved by a gap or a short overlap."""
    if len(nodes) < 2:
        return np.full(len(nodes), MAX_BRIDGE)
    windows = sliding_window_view(np.pad(np.diff(nodes), (5, 4), mode="reflect"), 9)
    return np.partition(windows, 4)[:, 4]


def _fill_narrow_gaps(values: Array, nodes: Array, bridges: Array) -> None:
    for column in np.flatnonzero(np.isnan(values).any(axis=0)):
        spectrum = values[:, column]
        missing = np.isnan(spectrum)
        known, holes = np.flatnonzero(~missing), np.flatnonzero(missing)
        after = np.searchsorted(known, holes)
        inside = (after > 0) & (after < len(known))
        holes, after = holes[inside], after[inside]
        holes = holes[nodes[known[after]] - nodes[known[after - 1]] <= bridges[holes]]
        if holes.size:
            spectrum[holes] = np.interp(nodes[holes], nodes[known], spectrum[known])


def _find_twins(nodes: Array, centres: Array, widths: Array) -> Array:
    """For each band the node that is the same band, or -1. All -1 for another sensor's nodes."""
    nearest = np.searchsorted((nodes[1:] + nodes[:-1]) / 2, centres)
    # Tables of wide bands give nominal centres, several nm from the true ones.
    tolerance = widths / 4
    if len(nodes) > _MULTISPECTRAL_BANDS or np.median(widths) <= _MULTISPECTRAL_WIDTH:
        tolerance = np.minimum(tolerance, _ROUNDING)
    close = np.flatnonzero(np.abs(nodes[nearest] - centres) <= tolerance)

    twins = np.full(len(centres), -1)
    first, end = (np.searchsorted(nodes, nodes[nearest], side) for side in ("left", "right"))
    taken = np.zeros(len(nodes), dtype=int)
    for band in close:
        # Where overlapping detectors repeat a centre, the repeats pair up in order.
        twins[band] = min(first[band] + taken[first[band]], end[band] - 1)
        taken[first[band]] += 1

    starts, ends = np.sort(centres - widths / 2), np.sort(centres + widths / 2)
    in_a_band = np.searchsorted(starts, nodes, "right") > np.searchsorted(ends, nodes, "left")
    same_sensor = len(set(twins[close])) >= 0.75 * np.count_nonzero(in_a_band)
    return twins if same_sensor else np.full(len(centres), -1)


def _convolve(values: Array, nodes: Array, joined: Array, centres: Array, widths: Array) -> Array:
    """Gaussian means of the broken lines. ``joined`` tells which neighbouring nodes they join."""
    slack = 1e-6
    low = np.searchsorted(nodes, centres - widths / 2 + slack, "right") - 1
    high = np.searchsorted(nodes, centres + widths / 2 - slack, "left")
    inside = (low >= 0) & (high < len(nodes))
    low, high = np.where(inside, np.minimum(low, high), 0), np.where(inside, high, 0)
    breaks = np.concatenate([[0], np.cumsum(~joined)])
    missing = np.isnan(values)
    holes = np.vstack([np.zeros_like(missing[:1]), missing]).cumsum(axis=0, dtype=np.int32)
    covered = (inside & (breaks[high] == breaks[low]))[:, None] & (holes[high + 1] == holes[low])

    weights = _response_matrix(nodes, joined, centres, np.maximum(widths / _FWHM_PER_SIGMA, 1e-9))
    total = weights @ np.where(missing, 0, values)
    mass = weights @ (~missing).astype(float)
    return np.divide(total, mass, out=np.full_like(total, np.nan), where=covered & (mass > 0))


def _response_matrix(nodes: Array, joined: Array, centres: Array, sigmas: Array) -> Any:
    """Sparse, bands by nodes: each response integrated exactly over each line segment."""
    # Slow to import, and not needed for a library that is on the scene's bands.
    from scipy.sparse import csr_matrix
    from scipy.special import ndtr

    first = np.maximum(np.searchsorted(nodes, centres - 4 * sigmas) - 1, 0)
    end = np.minimum(np.searchsorted(nodes, centres + 4 * sigmas, "right"), len(nodes) - 1)
    counts = np.maximum(end - first, 0)
    band = np.repeat(np.arange(len(centres)), counts)
    left = np.arange(counts.sum()) + np.repeat(first - (np.cumsum(counts) - counts), counts)
    usable = joined[left] & (nodes[left + 1] > nodes[left])
    band, left = band[usable], left[usable]

    a, b = ((nodes[side] - centres[band]) / sigmas[band] for side in (left, left + 1))
    mass = ndtr(b) - ndtr(a)
    moment = (np.exp(-a * a / 2) - np.exp(-b * b / 2)) / math.sqrt(2 * math.pi)
    to_right = (moment - a * mass) / (b - a)
    return csr_matrix(
        (np.r_[mass - to_right, to_right], (np.r_[band, band], np.r_[left, left + 1])),
        shape=(len(centres), len(nodes)),
    )
