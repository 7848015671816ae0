"""Accuracy by material and overall, gathered a block at a time."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from .metrics import Accuracy, compare

_PLOTTED_PAIRS = 4000


@dataclass(frozen=True, eq=False)
class Comparison:
    """The accuracy of ``count`` estimates. ``pairs`` holds some: references above estimates."""

    name: str
    count: int
    accuracy: Accuracy
    pairs: Array


@dataclass(frozen=True, eq=False)
class Assessment:
    """``sample_count`` counts the pixels or points compared; ``overall`` pools all materials."""

    materials: tuple[Comparison, ...]
    overall: Comparison
    sample_count: int


def assess(names: Sequence[str], blocks: Iterable[tuple[Array, Array]]) -> Assessment | None:
    """Compare references with estimates, both materials by samples, wherever neither is NaN.

    None means that this is nowhere.
    """
    tallies, overall, sample_count = [_Tally() for _ in names], _Tally(), 0
    for reference, estimate in blocks:
        known = np.isfinite(reference) & np.isfinite(estimate)
        sample_count += int(np.count_nonzero(known.any(axis=0)))
        overall.add(reference[known], estimate[known])
        for tally, truths, estimates, both in zip(tallies, reference, estimate, known):
            tally.add(truths[both], estimates[both])
    if not sample_count:
        return None
    materials = tuple(tally.result(name) for name, tally in zip(names, tallies) if tally.count)
    return Assessment(materials, overall.result(""), sample_count)


class _Tally:
    def __init__(self) -> None:
        self.count = 0
        self._parts: list[tuple[float, ...]] = []
        self._random = np.random.default_rng(0)
        self._keyed_pairs = np.empty((3, 0))

    def add(self, reference: Array, estimate: Array) -> None:
        if not len(reference):
            return
        self.count += len(reference)
        part, truth = compare(reference, estimate), reference.astype(np.float64)
        moments = truth.mean(), truth.var(), truth.min(), truth.max()
        self._parts.append((len(truth), part.rmse**2, part.mae, part.bias, *moments))
        pairs = np.hstack([self._keyed_pairs, [self._random.random(len(truth)), truth, estimate]])
        if pairs.shape[1] > _PLOTTED_PAIRS:
            pairs = pairs[:, np.argpartition(pairs[0], _PLOTTED_PAIRS)[:_PLOTTED_PAIRS]]
        self._keyed_pairs = pairs

    def result(self, name: str) -> Comparison:
        """What ``compare`` would give for all the parts at once."""
        counts, *averaged, lows, highs = np.array(self._parts).T
        squared_error, mae, bias, mean, variance = np.average(averaged, axis=1, weights=counts)
        variance += np.average((averaged[3] - mean) ** 2, weights=counts)
        with np.errstate(divide="ignore", invalid="ignore"):
            sre = 10 * np.log10((variance + mean**2) / squared_error)
        r_squared = 1 - squared_error / variance if highs.max() > lows.min() else np.nan
        figures = map(float, (sre, np.sqrt(squared_error), mae, bias, r_squared))
        return Comparison(name, self.count, Accuracy(*figures), self._keyed_pairs[1:])
