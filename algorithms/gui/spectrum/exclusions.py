"""EXCLUDE as stretches of the wavelength axis, to be shown, added and removed."""

from __future__ import annotations

import numpy as np

from ....core.arrays import Array
from ....core.errors import DanserError
from ....core.io.images.metadata.wavelengths import excluded_bands
from ....core.progress import Progress


class Exclusions:
    """Of all the image's band ``centres``, in order: which EXCLUDE names."""

    def __init__(self, text: str, centres: Array) -> None:
        self.centres = np.unique(centres[np.isfinite(centres) & (centres > 0)])
        # Each band reaches halfway to its neighbours.
        middles = (self.centres[1:] + self.centres[:-1]) / 2
        self._edges = np.r_[self.centres[0], middles, self.centres[-1]]
        try:
            self._text, self.excluded = text, self._named_by(text)
        except DanserError:
            # The panel says what is wrong with it, and a drag replaces it.
            self._text, self.excluded = "", self._named_by("")

    def stretches(self, bands: Array) -> list[tuple[float, float]]:
        """From where to where each run of a mask's bands reaches."""
        return [(self._edges[run[0]], self._edges[run[-1] + 1]) for run in _runs(bands)]

    def with_range(self, low: float, high: float) -> str:
        inside = (low <= self.centres) & (self.centres <= high)
        return self._text_for(self.excluded | inside)

    def without_range_at(self, wavelength: float) -> str:
        excluded = self.excluded.copy()
        for run, (low, high) in zip(_runs(self.excluded), self.stretches(self.excluded)):
            excluded[run] = not low <= wavelength <= high
        return self._text_for(excluded)

    def _text_for(self, excluded: Array) -> str:
        """In whole nanometres, unless that would take in a neighbouring band."""
        if np.array_equal(excluded, self.excluded):
            return self._text
        ends = np.array([self.centres[run[[0, -1]]] for run in _runs(excluded)])
        for scale in (1, 1000):
            text = ",".join(
                f"{np.floor(low * scale) / scale:.10g}-{np.ceil(high * scale) / scale:.10g}"
                for low, high in ends
            )
            if np.array_equal(self._named_by(text), excluded):
                break
        return text

    def _named_by(self, text: str) -> Array:
        return excluded_bands(text, self.centres, Progress())


def _runs(mask: Array) -> list[Array]:
    edges = np.flatnonzero(np.diff(np.r_[False, mask, False]))
    return [np.arange(start, stop) for start, stop in edges.reshape(-1, 2)]
