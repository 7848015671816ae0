"""A scene's statistics as its blocks arrive, at a cost per block that falls as the pass goes on."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .statistics import (
    OUTLIER_COUNT,
    SAMPLE_SIZE,
    Admission,
    Pilot,
    SceneStatistics,
    summarise,
)


class Tally:
    """Blocks may be summarised with any earlier state of ``admission``; the total is the same."""

    def __init__(self, pilot: Pilot) -> None:
        self.admission = Admission()
        bands = len(pilot.mean)
        self._sum, self._products = np.zeros(bands), np.zeros((bands, bands))
        self._rest = _without_sums(summarise(np.empty((bands, 0)), pilot))
        self._recent: list[SceneStatistics] = []
        self._waiting = 0

    def add(self, block: SceneStatistics) -> None:
        # Sums are added at once, so that their rounding does not depend on when merges happen.
        self._sum += block.total
        self._products += block.products
        # Merging into the total copies its whole sample, so blocks are pooled first.
        self._recent.append(_without_sums(block))
        self._waiting += 1 + len(block.random.keys) + len(block.unusual.keys)
        if self._waiting >= SAMPLE_SIZE:
            self._merge_recent()

    def total(self) -> SceneStatistics:
        """Once all blocks are added."""
        if self._recent:
            self._merge_recent()
        return replace(self._rest, total=self._sum, products=self._products)

    def _merge_recent(self) -> None:
        self._rest, self._recent, self._waiting = self._rest.merge(*self._recent), [], 0
        self.admission.random = self._rest.random.key_to_beat(SAMPLE_SIZE)
        self.admission.unusual = self._rest.unusual.key_to_beat(OUTLIER_COUNT)


def _without_sums(statistics: SceneStatistics) -> SceneStatistics:
    return replace(statistics, total=np.zeros(()), products=np.zeros(()))
