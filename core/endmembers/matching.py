"""The library spectra, alone or in pairs, that are most like one spectrum.

They are compared as the default method compares them: level and slope count for little, as they
differ between samples of a material, and narrow absorptions for much.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..method.ellipsoid import Whitener, freedoms, naming_covariance
from ..solvers.blas import matmul, squared_norms
from ..spectra.library import Library
from ..spectra.names import PART_SEPARATOR, is_mixture, parts_of

# Real samples stray further than the model has it, so its odds are softened by this power.
_TEMPER = 0.6
# "None of these" is a rival with this mismatch, so that a poor match is doubted even when alone.
_STRANGER = 0.3
_FIRST_PARTS = 100  # the best spectra, each of which is tried with all others
_LEAST_SHARE = 0.05
_LEAST_GAIN = 0.9  # a pair is listed if it leaves at most this share of its better part's mismatch


@dataclass(frozen=True, eq=False)
class Match:
    """One library spectrum or a mixture of two, as a ``curve`` of the spectrum's own brightness.

    ``mismatch`` is the share of the spectrum's features that is left unexplained: the squared sine
    after whitening. ``confidence`` is the chance that the material is right; a mixture has none.
    """

    materials: tuple[str, ...]
    names: tuple[str, ...]
    shares: tuple[float, ...]
    mismatch: float
    confidence: float | None
    curve: Array


class Matcher:
    """A library, made ready for many spectra on its bands. Each material is listed once."""

    def __init__(self, library: Library, materials: Sequence[str]) -> None:
        used = _usable(library, materials)
        self._library, self._materials = library.select(used), [materials[k] for k in used]
        # 'Kaolinite (mixture)' is no rival of 'Kaolinite'.
        kinds = [PART_SEPARATOR.join(sorted(parts_of(each))) for each in self._materials]
        self._labels = np.unique(kinds, return_inverse=True)[1]
        self._whitener = Whitener(naming_covariance(library.bands.centres))
        whitened = self._whitener(self._library.spectra.astype(np.float64))
        self._lengths = np.sqrt(squared_norms(whitened))
        self._directions = whitened / self._lengths

    def singles(self, spectrum: Array, count: int) -> list[Match]:
        """The best first. A spectrum that is black has none."""
        cosines = np.maximum(self._cosines(spectrum), 0)
        if not cosines.any():
            return []
        order = np.argsort(-cosines, kind="stable")
        best = order[np.sort(np.unique(self._labels[order], return_index=True)[1])]
        mismatches = np.maximum(1 - cosines[best] ** 2, 1e-9)
        odds = (mismatches / _STRANGER) ** (-_TEMPER * freedoms(len(spectrum)) / 2)
        confidences = odds / (1 + odds.sum())
        return [
            self._match(spectrum, [index], np.ones(1), mismatch, float(confidence))
            for index, mismatch, confidence in zip(best[:count], mismatches, confidences)
        ]

    def pairs(self, spectrum: Array, count: int) -> list[Match]:
        """Mixtures of two materials that explain clearly more than either does, the best first."""
        second = self._cosines(spectrum)
        rows = np.argsort(-second, kind="stable")[:_FIRST_PARTS]
        first, overlap = second[rows, None], matmul(self._directions[:, rows].T, self._directions)
        independence = np.maximum(1 - overlap**2, 1e-9)
        a, b = (first - overlap * second) / independence, (second - overlap * first) / independence
        mismatches = np.maximum(1 - a * first - b * second, 0)
        a, b = a / self._lengths[rows, None], b / self._lengths
        is_useful = (
            (np.minimum(a, b) > _LEAST_SHARE * abs(a + b))
            & (mismatches < _LEAST_GAIN * (1 - np.maximum(first, second) ** 2))
            & (self._labels[rows, None] != self._labels)
        )
        i, j = np.nonzero(is_useful)
        found: dict[frozenset[int], Match] = {}
        for k in np.argsort(mismatches[i, j], kind="stable"):
            if len(found) == count:
                break
            cell, parts = (i[k], j[k]), [rows[i[k]], j[k]]
            if (key := frozenset(self._labels[parts])) not in found:
                weights = np.array([a[cell], b[cell]])
                found[key] = self._match(spectrum, parts, weights, mismatches[cell], None)
        return list(found.values())

    def _cosines(self, spectrum: Array) -> Array:
        if spectrum.mean() <= 0:
            return np.zeros(len(self._library))
        target = self._whitener(spectrum.astype(np.float64)[:, None])
        return matmul(target.T, self._directions)[0] / np.sqrt(squared_norms(target))

    def _match(
        self,
        spectrum: Array,
        parts: list[int],
        weights: Array,
        mismatch: float,
        confidence: float | None,
    ) -> Match:
        indices, shares = np.array(parts)[np.argsort(-weights)], -np.sort(-weights) / weights.sum()
        curve = (self._library.spectra[:, indices] * shares).sum(axis=1)
        return Match(
            tuple(str(self._materials[index]) for index in indices),
            tuple(self._library.names[index] for index in indices),
            tuple(shares.tolist()),
            float(mismatch),
            confidence,
            curve * spectrum.mean() / curve.mean(),
        )


def _usable(library: Library, materials: Sequence[str]) -> Array:
    """Not the black ones, nor a material's own spectrum that is listed again as a mixture."""
    keys = [spectrum.tobytes() for spectrum in library.spectra.T]
    pure = {key for key, material in zip(keys, materials) if not is_mixture(material)}
    is_copy = [is_mixture(material) and key in pure for key, material in zip(keys, materials)]
    return np.flatnonzero((library.spectra.mean(axis=0) > 0) & ~np.array(is_copy))
