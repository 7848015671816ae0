"""Tell apart spectra that least squares cannot: find those whose cone encloses the pixels.

Any spectra that span the subspace fit the scene equally well. The true ones are set apart by
lying close to it, by needing no negative abundances, and by abundances that sum to about 1.
"""

from __future__ import annotations

from functools import partial

import numpy as np

from ...arrays import Array
from ...progress import Progress
from ...solvers.blas import matmul, squared_norms
from ...solvers.nnls import NonNegativeSolver
from .evidence import Evidence

_SUM_WEIGHT = 10.0
_MISMATCH_SLACK = 0.05  # of ε: how far mismatch typically moves a face of the cone
_PARALLEL = np.cos(np.radians(1.0))
_NARROW_MARGIN = 0.2  # of the score; in simulations, wrong spectra win by less
_NEEDED = 0.7  # of the noise variance; a spectrum that only fits noise removes half of it


def encloses(evidence: Evidence, indices: Array) -> bool:
    """Whether, within the subspace, pixels are mixtures of these spectra to about the noise."""
    variance = evidence.subspace.noise_variance + (_MISMATCH_SLACK * evidence.epsilon) ** 2
    return _misfit(evidence, indices) <= variance * (evidence.subspace.dimension + 4)


def spanning_spectra(evidence: Evidence, count: int) -> Array:
    """Up to ``count`` spectra, picked in turn as in recursive MUSIC.

    Each has the least distance from the subspace over the length of the direction that it adds.
    """
    novel, spanning = evidence.subspace.coordinates(evidence.spectra), []
    distances = evidence.distances**2 + evidence.subspace.noise_variance
    for _ in range(count):
        lengths = squared_norms(novel)
        spanning.append(int(np.argmax(lengths / distances)))
        direction = novel[:, spanning[-1:]] / np.sqrt(lengths[spanning[-1]] + 1e-30)
        novel = novel - direction * matmul(direction.T, novel)
    return np.array(list(dict.fromkeys(spanning)))


def exchange_spectra(evidence: Evidence, start: Array, progress: Progress) -> Array:
    """The best-scoring set of one spectrum per dimension that single swaps lead to."""
    size = evidence.subspace.dimension
    if len(evidence.groups) < size:
        return np.argsort(evidence.distances)
    # In a noisy or crowded scene, wrong spectra prop each other up and no single swap helps.
    starts = start, spanning_spectra(evidence, size)
    return min((_descend(evidence, s, progress) for s in starts), key=lambda end: end[1])[0]


def close_rivals(evidence: Evidence, chosen: Array) -> dict[int, int]:
    """For each spectrum that won only narrowly, the best rival of a material not chosen."""
    full, nearest = _filled(evidence, chosen), _contenders(evidence)
    others = nearest[~np.isin(evidence.groups[nearest], evidence.groups[full])]
    if not len(others):
        return {}
    margins = _swaps(evidence, full, others)[1] - _scores(evidence, full[None])[0]
    return {
        int(index): int(others[row.argmin()])
        for index, row in zip(chosen, margins)
        if row.min() < _NARROW_MARGIN
    }


def match_brightness(evidence: Evidence, chosen: Array) -> Array:
    """Swap spectra for brighter or darker ones of the same shape, so that abundances sum to 1."""
    spectra = evidence.subspace.coordinates(evidence.spectra)
    pixels = evidence.subspace.coordinates(evidence.pixels)
    shapes = spectra / np.sqrt(squared_norms(spectra) + 1e-30)
    close = evidence.distances <= max(evidence.epsilon, evidence.distances[chosen].max())
    chosen = chosen.copy()

    def sum_error(slot: int, index: int) -> float:
        cone = spectra[:, np.where(np.arange(len(chosen)) == slot, index, chosen)]
        return float(np.mean((np.linalg.pinv(cone).sum(axis=0) @ pixels - 1) ** 2))

    for slot in list(range(len(chosen))) * 3:
        alike = np.flatnonzero(close & (shapes[:, chosen[slot]] @ shapes > _PARALLEL))
        if len(rivals := np.setdiff1d(alike, chosen)):
            chosen[slot] = min(chosen[slot], *rivals, key=partial(sum_error, slot))
    return chosen


def drop_unneeded(evidence: Evidence, chosen: Array) -> Array:
    """Remove spectra that explain no more than noise would."""
    while len(chosen) > 1:
        without = [_misfit(evidence, np.delete(chosen, k)) for k in range(len(chosen))]
        if min(without) - _misfit(evidence, chosen) > _NEEDED * evidence.subspace.noise_variance:
            break
        chosen = np.delete(chosen, np.argmin(without))
    return chosen


def _descend(evidence: Evidence, start: Array, progress: Progress) -> tuple[Array, float]:
    """Swap while the score improves; return the set and its score."""
    chosen, pool = _filled(evidence, start), np.union1d(_contenders(evidence), start)
    best = _scores(evidence, chosen[None])[0]
    while len(others := np.setdiff1d(pool, chosen)):
        progress.check()
        trials, scores = _swaps(evidence, chosen, others)
        if not scores.min() < best - 1e-6:
            break
        chosen, best = trials.reshape(-1, len(chosen))[scores.argmin()], scores.min()
    return chosen, best


def _contenders(evidence: Evidence) -> Array:
    return np.argsort(evidence.distances)[: 3 * evidence.subspace.dimension + 8]


def _filled(evidence: Evidence, start: Array) -> Array:
    """One spectrum per dimension: those of ``start``, then the nearest to the subspace."""
    nearest = np.argsort(evidence.distances)
    return np.concatenate([start, nearest[~np.isin(nearest, start)]])[: evidence.subspace.dimension]


def _swaps(evidence: Evidence, chosen: Array, others: Array) -> tuple[Array, Array]:
    """The sets that put each of ``others`` in each place of ``chosen``, and their scores."""
    places = np.arange(len(chosen))
    trials = np.tile(chosen, (len(chosen), len(others), 1))
    trials[places, :, places] = others
    return trials, np.array([_scores(evidence, batch) for batch in trials])


def _scores(evidence: Evidence, sets: Array) -> Array:
    """Lower is better. Each row of ``sets`` holds as many indices as there are dimensions."""
    subspace, size = evidence.subspace, sets.shape[1]
    pixels = subspace.coordinates(evidence.pixels).astype(np.float32)
    cones = subspace.coordinates(evidence.spectra).T[sets].transpose(0, 2, 1)
    unmixers = np.linalg.inv(cones + 1e-9 * np.eye(size))
    faces = unmixers / np.linalg.norm(unmixers, axis=2, keepdims=True)
    beyond = np.minimum(matmul(faces.reshape(-1, size).astype(np.float32), pixels), 0)
    outside = squared_norms(beyond.T).reshape(sets.shape).sum(axis=1) / pixels.shape[1]
    mean_sum = unmixers.sum(axis=1) @ pixels.mean(axis=1)
    # Lying closer than a typical member earns nothing, or shade would always get in.
    typical = np.sort(evidence.distances)[size // 2]
    spreads = np.maximum(evidence.distances[sets], typical) ** 2 + 4 * subspace.noise_variance
    return (
        np.log(spreads).sum(axis=1)
        + np.log1p(outside / subspace.noise_variance)
        + _SUM_WEIGHT * (mean_sum - 1) ** 2
    )


def _misfit(evidence: Evidence, indices: Array) -> float:
    """The mean squared distance from pixels to the spectra's cone, within the subspace."""
    spectra = evidence.subspace.coordinates(evidence.spectra[:, indices])
    pixels = evidence.subspace.coordinates(evidence.pixels)
    return float(NonNegativeSolver(spectra).misfits(pixels).mean())
