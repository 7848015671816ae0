"""Accuracy by material and overall, gathered a block at a time."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass

import numpy as np

from ..arrays import Array
from .metrics import COVERED_DEVIATIONS, Accuracy, Calibration, compare

_PLOTTED_PAIRS = 4000
_ROUNDING = 1e-6  # of fractions stored in single precision


@dataclass(frozen=True, eq=False)
class MaterialAccuracy:
    """The accuracy of ``count`` estimates. ``pairs`` holds some: references above estimates."""

    name: str
    count: int
    accuracy: Accuracy
    pairs: Array
    calibration: Calibration | None = None

    def figures(self) -> dict[str, float]:
        return {**asdict(self.accuracy), **(asdict(self.calibration) if self.calibration else {})}


@dataclass(frozen=True, eq=False)
class Assessment:
    """``sample_count`` counts the pixels or points compared; ``overall`` pools all materials."""

    materials: tuple[MaterialAccuracy, ...]
    overall: MaterialAccuracy
    sample_count: int


def assess(names: Sequence[str], blocks: Iterable[Sequence[Array]]) -> Assessment | None:
    """Compare references with estimates, both materials by samples, wherever neither is NaN.

    A block may hold the estimates' standard deviations third. None means that this is nowhere.
    """
    tallies, overall, sample_count = [_Tally() for _ in names], _Tally(), 0
    for block in blocks:
        known = np.isfinite(block[0]) & np.isfinite(block[1])
        sample_count += int(np.count_nonzero(known.any(axis=0)))
        overall.add(*(values[known] for values in block))
        for row, tally in enumerate(tallies):
            tally.add(*(values[row, known[row]] for values in block))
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
        self._calibration_sums: list[tuple[float, ...]] = []

    def add(self, reference: Array, estimate: Array, deviations: Array | None = None) -> None:
        if not len(reference):
            return
        if deviations is not None:
            self._add_deviations(estimate - reference, deviations)
        self.count += len(reference)
        part, truth = compare(reference, estimate), reference.astype(np.float64)
        moments = truth.mean(), truth.var(), truth.min(), truth.max()
        self._parts.append((len(truth), part.rmse**2, part.mae, part.bias, *moments))
        pairs = np.hstack([self._keyed_pairs, [self._random.random(len(truth)), truth, estimate]])
        if pairs.shape[1] > _PLOTTED_PAIRS:
            pairs = pairs[:, np.argpartition(pairs[0], _PLOTTED_PAIRS)[:_PLOTTED_PAIRS]]
        self._keyed_pairs = pairs

    def result(self, name: str) -> MaterialAccuracy:
        """What ``compare`` would give for all the parts at once."""
        counts, *averaged, lows, highs = np.array(self._parts).T
        squared_error, mae, bias, mean, variance = np.average(averaged, axis=1, weights=counts)
        variance += np.average((averaged[3] - mean) ** 2, weights=counts)
        with np.errstate(divide="ignore", invalid="ignore"):
            sre = 10 * np.log10((variance + mean**2) / squared_error)
        r_squared = 1 - squared_error / variance if highs.max() > lows.min() else np.nan
        figures = map(float, (sre, np.sqrt(squared_error), mae, bias, r_squared))
        pairs = self._keyed_pairs[1:]
        return MaterialAccuracy(name, self.count, Accuracy(*figures), pairs, self._calibration())

    def _add_deviations(self, errors: Array, deviations: Array) -> None:
        known = np.isfinite(deviations)
        errors, deviations = np.abs(errors[known]), deviations[known]
        covered = np.count_nonzero(errors <= COVERED_DEVIATIONS * deviations + _ROUNDING)
        squares = np.sum(deviations**2), np.sum(errors**2)
        self._calibration_sums.append((len(errors), covered, *squares))

    def _calibration(self) -> Calibration | None:
        if not self._calibration_sums:
            return None
        count, covered, stated, actual = np.sum(self._calibration_sums, axis=0)
        with np.errstate(divide="ignore", invalid="ignore"):
            return Calibration(float(covered / count), float(np.sqrt(stated / actual)))
