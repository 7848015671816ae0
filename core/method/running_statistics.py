"""A scene's statistics as its blocks arrive, at a cost per block that falls as the pass goes on."""

from __future__ import annotations

import numpy as np

from .scene_statistics import (
    OUTLIER_COUNT,
    SAMPLE_SIZE,
    Admission,
    Pilot,
    SceneStatistics,
    summarise,
)

_BLOCKS_BETWEEN_MERGES = 8


class Tally:
    """Blocks may be summarised with any earlier state of ``admission``; the total is the same."""

    def __init__(self, pilot: Pilot) -> None:
        self.admission = Admission()
        self._nothing = summarise(np.empty((len(pilot.mean), 0)), pilot)
        self._total = self._recent = self._nothing
        self._count = 0

    def add(self, block: SceneStatistics) -> None:
        # Merging into the total copies its whole sample, so blocks are pooled first.
        self._recent = self._recent.merge(block)
        if self._count % _BLOCKS_BETWEEN_MERGES == 0:
            self._total, self._recent = self.total(), self._nothing
            self.admission.random = self._total.random.key_to_beat(SAMPLE_SIZE)
            self.admission.unusual = self._total.unusual.key_to_beat(OUTLIER_COUNT)
        self._count += 1

    def total(self) -> SceneStatistics:
        return self._total.merge(self._recent)
