"""Which bands are of no use, judged on a sample of pixels (bands by n)."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..solvers.blas import matmul
from ..solvers.eigen import principal_axes

WATER_VAPOUR = ((1340.0, 1450.0), (1790.0, 1960.0))
# Its absorption reaches this many nm further, where bands are judged one by one.
_WING = 30.0
_SHOULDER = 120.0
_LEAST_PIXELS = 20
_LEAST_BANDS = 20
_MOST_COMPONENTS = 40


def incomplete_bands(missing: Array) -> Array:
    """The often missing bands, as far as dropping them saves more than dropping their pixels."""
    if not missing.any():
        return missing.any(axis=1)
    shares = missing.mean(axis=1)
    order = np.argsort(shares, kind="stable")
    complete = np.count_nonzero(~np.logical_or.accumulate(missing[order]), axis=1)
    values_saved = complete * np.arange(1, len(order) + 1)
    best = len(order) - 1 - np.argmax(values_saved[::-1])
    return shares > max(0.1, shares[order[best]])


def constant_bands(pixels: Array) -> Array:
    """Bands with one value throughout, if there are enough pixels to tell."""
    return np.all(pixels == pixels[:, :1], axis=1) & (pixels.shape[1] >= _LEAST_PIXELS)


def unreliable_bands(pixels: Array, centres: Array) -> tuple[Array, Array]:
    """The bands that water vapour has spoilt, and the others that are mostly noise."""
    spectrum = np.median(pixels, axis=1)
    level = float(np.quantile(abs(spectrum), 0.75))
    humid = np.any([_within(centres, low - _WING, high + _WING) for low, high in WATER_VAPOUR], 0)
    noise = _noise(pixels, centres, ~humid)
    usual = float(np.median(noise))
    # Minerals have features of their own here, which may be hard to predict but are small.
    spoilt = humid & (noise > max(4 * usual, 0.04 * level))
    for low, high in WATER_VAPOUR:
        left = spectrum[_within(centres, low - _WING - _SHOULDER, low - _WING)]
        right = spectrum[_within(centres, high + _WING, high + _WING + _SHOULDER)]
        left, right = (side if len(side) else spectrum[~humid] for side in (left, right))
        if len(left):
            dark, bright = sorted([np.median(left), np.median(right)])
            # Over water the shoulders are near zero too, and tell nothing.
            margin = max(3 * usual, 0.02 * level)
            least = 0.2 * dark if dark > margin else -margin
            odd = (spectrum < least) | (spectrum > 1.5 * bright + max(margin, 0.1 * level))
            spoilt |= odd & _within(centres, low - _WING, high + _WING)
        core = _within(centres, low, high)
        # Between the worst bands lie others that are wrong, but less visibly.
        if 4 * np.count_nonzero(spoilt & core) >= np.count_nonzero(core):
            spoilt |= core
    return spoilt, ~spoilt & (noise > max(10 * usual, 0.2 * level))


def absorption_dips(pixels: Array, centres: Array) -> list[bool]:
    """For each of the air's absorption bands that the sensor resolves, whether pixels show it.

    Radiance does; atmospheric correction removes them.
    """
    brightness = pixels.mean(axis=0)
    spectrum = np.median(pixels[:, brightness >= np.median(brightness)], axis=1)
    dips = []
    # The band, its shoulders, and the share of them that it stays below.
    for band, left, right, depth in (
        ((756, 768), (742, 756), (770, 790), 0.85),
        ((930, 960), (850, 890), (990, 1060), 0.7),
        ((1110, 1150), (1000, 1070), (1200, 1260), 0.7),
    ):
        inside, *shoulders = (spectrum[_within(centres, *span)] for span in (band, left, right))
        if len(inside) and all(map(len, shoulders)):
            heights = [np.median(shoulder) for shoulder in shoulders]
            if min(heights) > max(0.05 * np.quantile(spectrum, 0.9), 10 * _roughness(spectrum)):
                dips.append(bool(inside.min() < depth * min(heights)))
    return dips


def looks_like_noise(pixels: Array) -> bool:
    """Whether neighbouring bands have little in common, as when bytes are read in wrong order."""
    return len(pixels) >= _LEAST_BANDS and _roughness(pixels) > 0.3 * float(abs(pixels).mean())


def _roughness(spectra: Array) -> float:
    return float(np.median(abs(np.diff(spectra, 2, axis=0)))) / 2


def _within(centres: Array, low: float, high: float) -> Array:
    return (low <= centres) & (centres <= high)


def _noise(pixels: Array, centres: Array, trusted: Array) -> Array:
    """Each band's typical distance from what other, ``trusted`` bands predict; 0 if unknown.

    Every second band predicts the ones between, through its principal components.
    """
    noise = np.zeros(len(pixels))
    if pixels.shape[1] < _LEAST_PIXELS or np.count_nonzero(trusted) < _LEAST_BANDS:
        return noise
    centred = pixels - pixels.mean(axis=1, keepdims=True, dtype=np.float64)
    even = np.argsort(np.argsort(centres, kind="stable")) % 2 == 0
    for half in (even, ~even):
        known = centred[half & trusted]
        variances, axes = principal_axes(known, min(_MOST_COMPONENTS, pixels.shape[1] // 2))
        strong = np.flatnonzero(variances > 1e-10 * variances[-1])
        residual = centred[~half]
        if len(strong):
            scores = matmul((axes[:, strong] / np.sqrt(variances[strong])).T, known)
            residual = residual - matmul(matmul(residual, scores.T), scores)
        # For normal noise this is its standard deviation.
        noise[~half] = 1.48 * np.median(abs(residual), axis=1)
    return noise
