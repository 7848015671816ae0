"""Edge-preserving diffusion: neighbours even out the differences that noise could explain."""

from __future__ import annotations

import numpy as np

from ..arrays import Array

STEPS = 5
# Each step of two rounds reaches one pixel further. A margin this wide makes a block exact.
REACH = 2 * STEPS
# Below a quarter, each value stays a weighted mean of its neighbours'.
_MOST_RATE = 0.2
# Neighbours that differ by this many times their noise share half as much.
_EDGE = 3.0
# Only the first maps show where the edges are. Further ones would dilute them with noise.
_MOST_GUIDES = 16
_NEIGHBOURS = (np.s_[..., 1:, :], np.s_[..., :-1, :]), (np.s_[..., 1:], np.s_[..., :-1])


def denoise(maps: Array, noise: Array, detail: Array) -> Array:
    """``maps`` is layers by rows by columns, with NaN for nodata. Each map keeps its total.

    ``noise`` is each pixel's variance, and ``detail`` that of each map's true differences between
    neighbours. Diffusion also flattens peaks, so what it took is diffused too, and given back.
    """
    valid = ~np.isnan(maps[0])
    values = np.where(valid, maps, 0).astype(np.float32)
    noise = np.clip(np.where(valid, noise, 0), 1e-20, 1e20).astype(np.float32)
    detail = np.minimum(detail, 1e30).astype(np.float32)[:, None, None]
    smooth = _diffuse(values, valid, noise, detail)
    smooth += _diffuse(values - smooth, valid, noise, detail)
    return np.where(valid, smooth, np.float32(np.nan))


def _diffuse(maps: Array, valid: Array, noise: Array, detail: Array) -> Array:
    for _ in range(STEPS):
        following = maps.copy()
        for one, other in _NEIGHBOURS:
            flow, both = maps[one] - maps[other], noise[one] + noise[other]
            edges = np.square(flow[:_MOST_GUIDES]).mean(axis=0) / _EDGE**2
            flow *= _MOST_RATE * both * (valid[one] & valid[other])
            flow /= both + edges + detail
            following[one] -= flow
            following[other] += flow
        maps = following
    return maps
