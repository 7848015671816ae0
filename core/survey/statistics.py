"""All that the method needs to know of a scene, gathered block by block in one pass."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial, reduce

import numpy as np

from ..arrays import Array, take_columns
from ..paper.hysime import hysime, noise_floor
from ..solvers.blas import gram, matmul, squared_norms
from ..solvers.eigen import principal_axes

SAMPLE_SIZE = 5000
OUTLIER_COUNT = 1024
# Summing more pixels than this would cost most of the pass, and seldom shows another material.
ENOUGH_TO_SUM = 2**17

_CHUNK = 4096  # pixels; few enough to sum in single precision
_EXACT_VALUES = 2**17  # ranked in double precision at a time
_PILOT_SIZE = 2000
_PILOT_DIMENSION = 24
_ANY_KEY = np.uint64(2**64 - 1)
_KEY_BANDS = 12
_KEY_STEPS = 1021.3  # per unit reflectance; stored integers do not fall on the steps' edges


@dataclass(frozen=True, eq=False)
class Pilot:
    """A rough mean and spread, against which unusual pixels stand out.

    ``axes`` are scaled so that ``‖x‖² − ‖axesᵀx‖²`` is proportional to the squared Mahalanobis
    length of a centred pixel ``x``, at the cost of a few directions instead of all.
    """

    mean: Array
    axes: Array
    seed: int = 0

    @classmethod
    def from_pixels(cls, pixels: Array, seed: int = 0) -> Pilot:
        """Estimate it from a few of the scene's pixels. ``seed`` varies the scene's sample."""
        keys = _content_keys(pixels, seed)
        few = take_columns(pixels, np.argsort(keys, kind="stable")[:_PILOT_SIZE])
        # A rare material among these pixels must not earn a direction of its own.
        leverage = squared_norms(_principal_axes(few.astype(np.float64))[1])
        common = take_columns(few, np.flatnonzero(leverage <= np.quantile(leverage, 0.95)))
        mean = common.mean(axis=1, dtype=np.float64)
        centred = common - mean[:, None]
        axes = _principal_axes(centred)[0]
        powers = squared_norms(matmul(centred.T, axes))
        rest = max(squared_norms(centred).sum() - powers.sum(), 0) / max(len(mean) - len(powers), 1)
        # Every pixel is projected on each axis, so those that noise alone could give are left out.
        real = powers > rest * (1 + np.sqrt(len(mean) / centred.shape[1])) ** 2
        axes = axes[:, real] * np.sqrt(1 - rest / powers[real])
        return cls(mean.astype(np.float32), axes.astype(np.float32), seed)

    def centred_chunks(self, pixels: Array) -> Iterator[Array]:
        """The pixels less the mean, some at a time. Each chunk overwrites the one before."""
        buffer = np.empty_like(pixels[:, :_CHUNK])
        for start in range(0, pixels.shape[1], _CHUNK):
            part = pixels[:, start : start + _CHUNK]
            yield np.subtract(part, self.mean[:, None], out=buffer[:, : part.shape[1]])

    def oddness(self, centred: Array) -> Array:
        """Two rows: each pixel's oddness, and the most by which rounding may have changed it."""
        energies = squared_norms(centred)
        rounding = 2 * len(centred) * np.finfo(centred.dtype).eps * energies
        return np.array([abs(energies - squared_norms(matmul(self.axes.T, centred))), rounding])


@dataclass
class Admission:
    """The highest keys that can still get onto the scene's two shortlists."""

    random: np.uint64 = _ANY_KEY
    unusual: np.uint64 = _ANY_KEY


@dataclass(frozen=True, eq=False)
class Shortlist:
    """The distinct pixels with the lowest keys, lowest first."""

    keys: Array
    pixels: Array

    @classmethod
    def of(cls, keys: Array, pixels: Array, size: int, highest: np.uint64) -> Shortlist:
        picked = np.flatnonzero(keys <= highest)
        picked = picked[_lowest_distinct(keys[picked], _tie_breakers(pixels, picked), size)]
        return cls(keys[picked], np.asfortranarray(take_columns(pixels, picked)))

    def key_to_beat(self, size: int) -> np.uint64:
        return self.keys[-1] if len(self.keys) == size else _ANY_KEY

    @classmethod
    def merged(cls, parts: Sequence[Shortlist], size: int) -> Shortlist:
        keys = np.concatenate([part.keys for part in parts])
        ties = np.concatenate([_tie_breakers(part.pixels) for part in parts])
        picked = _lowest_distinct(keys, ties, size)
        rows, start = np.empty((len(picked), len(parts[0].pixels)), np.float32), 0
        for part in parts:
            own = np.flatnonzero((start <= picked) & (picked < start + len(part.keys)))
            # A few at a time, as fresh memory for all of them costs more than the copy.
            for some in np.array_split(own, len(own) // 256 + 1):
                rows[some] = part.pixels.T[picked[some] - start]
            start += len(part.keys)
        return cls(keys[picked], rows.T)


@dataclass(frozen=True, eq=False)
class SceneStatistics:
    """Sums over ``summed_count`` pixels, a random sample of those, and the most unusual of all.

    The sums are taken about ``origin``. That keeps the noise, which HySime measures, above single
    precision's rounding.
    """

    origin: Array
    pixel_count: int
    summed_count: int
    total: Array
    products: Array
    random: Shortlist
    unusual: Shortlist

    @classmethod
    def from_pixels(cls, pixels: Array, seed: int = 0) -> SceneStatistics:
        """Summarise a scene that is in memory, as bands by pixels."""
        pilot = Pilot.from_pixels(pixels, seed)
        step = 16 * _CHUNK
        blocks = (pixels[:, start : start + step] for start in range(0, pixels.shape[1], step))
        return reduce(cls.merge, (summarise(block, pilot) for block in blocks))

    @property
    def mean(self) -> Array:
        return self.origin + self.total / self.summed_count

    @cached_property
    def moment(self) -> Array:
        """``YYᵀ / L``."""
        offset = self.total / self.summed_count
        moment = matmul(np.c_[self.mean, offset], np.array([self.mean, -offset]))
        moment += np.divide(self.products, self.summed_count, dtype=np.float64)
        return moment

    @cached_property
    def hysime(self) -> tuple[Array, int]:
        """Each band's noise variance, and the signal's dimension."""
        return hysime(self.moment, self.summed_count)

    @cached_property
    def whitened_powers(self) -> Array:
        """The moment's eigenvalues, with each band in units of its noise."""
        noise = self.hysime[0] + noise_floor(self.moment)
        return np.linalg.eigvalsh(self.moment / np.sqrt(np.outer(noise, noise)))

    @property
    def sample(self) -> Array:
        """Pixels in a random order, so that any leading part is a sample too."""
        return self.random.pixels

    @property
    def outliers(self) -> Array:
        """The pixels that the pilot explains worst, where rare materials show."""
        return self.unusual.pixels

    def merge(self, *others: SceneStatistics) -> SceneStatistics:
        """They must all come from one pilot."""
        parts = (self, *others)
        return SceneStatistics(
            self.origin,
            sum(part.pixel_count for part in parts),
            sum(part.summed_count for part in parts),
            reduce(np.add, (part.total for part in parts)),
            reduce(partial(np.add, dtype=np.float64), (part.products for part in parts)),
            Shortlist.merged([part.random for part in parts], SAMPLE_SIZE),
            Shortlist.merged([part.unusual for part in parts], OUTLIER_COUNT),
        )


def summarise(
    pixels: Array, pilot: Pilot, admission: Admission | None = None, summed: Array | None = None
) -> SceneStatistics:
    """The statistics of one block, given as bands by pixels. A mask may pick those ``summed``."""
    admission = admission or Admission()
    pixels = pixels.astype(np.float32, copy=False)
    some = pixels if summed is None else take_columns(pixels, np.flatnonzero(summed))
    return SceneStatistics(
        pilot.mean,
        pixels.shape[1],
        some.shape[1],
        *_sums(some, pilot),
        Shortlist.of(_content_keys(some, pilot.seed), some, SAMPLE_SIZE, admission.random),
        _most_unusual(pixels, pilot, admission.unusual),
    )


def _sums(pixels: Array, pilot: Pilot) -> tuple[Array, Array]:
    """Of the centred pixels, and of their products."""
    total, products = np.zeros(len(pixels)), np.zeros(())
    for number, centred in enumerate(pilot.centred_chunks(pixels)):
        total += matmul(centred, np.ones((centred.shape[1], 1), np.float32))[:, 0]
        # A lone chunk's products stay in single precision, which halves a waiting block's memory.
        products = np.add(products, gram(centred), dtype=np.float64) if number else gram(centred)
    return total, products


def _most_unusual(pixels: Array, pilot: Pilot, highest: np.uint64) -> Shortlist:
    """The likely ones are ranked again in double precision, lest blocks and threads matter."""
    chunks = [pilot.oddness(centred) for centred in pilot.centred_chunks(pixels)]
    oddness, rounding = np.hstack([np.empty((2, 0), np.float32), *chunks])
    likely = np.flatnonzero(_rank_keys(oddness + rounding, np.zeros(1, np.uint64)) <= highest)
    keys = _content_keys(pixels, pilot.seed, likely)
    count = OUTLIER_COUNT + OUTLIER_COUNT // 8
    best = _lowest_distinct(_rank_keys(oddness[likely], keys), keys, count)
    pixels = take_columns(pixels, likely[best])
    mean = pilot.mean[:, None].astype(np.float64)
    pieces = np.array_split(pixels, pixels.size // _EXACT_VALUES + 1, axis=1)
    exact = np.concatenate([pilot.oddness(piece - mean)[0] for piece in pieces])
    return Shortlist.of(_rank_keys(exact, keys[best]), pixels, OUTLIER_COUNT, highest)


def _rank_keys(oddness: Array, content_keys: Array) -> Array:
    """Keys that are lowest for the oddest pixels, and differ for all that are not copies."""
    # The bits of positive floats sort as the floats do.
    bits = oddness.astype(np.float32).view(np.uint32)
    return (~bits).astype(np.uint64) << np.uint64(32) | content_keys >> np.uint64(32)


def _lowest_distinct(keys: Array, tie_breakers: Array, size: int) -> Array:
    """Indices of the ``size`` lowest distinct keys, in their order."""
    near = np.arange(len(keys))
    if len(keys) > 4 * size:
        lowest = np.flatnonzero(keys <= np.partition(keys, size + size // 4)[size + size // 4])
        near = lowest if len(np.unique(keys[lowest])) >= size else near
    near = near[np.lexsort((tie_breakers[near], keys[near]))]
    return near[np.unique(keys[near], return_index=True)[1][:size]]


def _tie_breakers(pixels: Array, which: Array | slice = slice(None)) -> Array:
    """Decides between pixels that share a key, whichever came first."""
    return pixels[0, which] + pixels[len(pixels) // 2, which] + pixels[-1, which]


def _content_keys(pixels: Array, seed: int, which: Array | None = None) -> Array:
    """A hash of each pixel's values: sampling by it is blind to order, blocks and cropping."""
    bands = _key_bands(len(pixels))
    values = pixels[bands] if which is None else pixels[np.ix_(bands, which)]
    steps = np.floor(np.ascontiguousarray(values) * _KEY_STEPS + 0.5)
    keys = np.full(steps.shape[1], seed + 1, np.uint64)
    for band in steps.astype(np.int64).view(np.uint64):
        keys += band
        keys *= np.uint64(0x9E3779B97F4A7C15)
        keys ^= keys >> np.uint64(29)
    return keys


@cache
def _key_bands(band_count: int) -> Array:
    return np.unique(np.linspace(0, band_count - 1, _KEY_BANDS).astype(int))


def _principal_axes(pixels: Array) -> tuple[Array, Array]:
    """The leading axes of the pixels, and their whitened coordinates along them."""
    count = max(1, min(_PILOT_DIMENSION, min(pixels.shape) // 2))
    powers, axes = principal_axes(pixels, count)
    spread = np.sqrt(np.maximum(powers, 1e-12 * powers[-1] + 1e-30))
    return axes, matmul(axes.T, pixels) / spread[:, None]
