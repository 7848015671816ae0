"""The few best sparse, non-negative explanations of many targets, by beam search."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from .active_set import Check
from .blas import gram, matmul, squared_norms

_CHUNK_VALUES = 60_000  # targets times explanations times spectra, to stay in the cache
_DEPENDENT = 1e-9  # of a spectrum's energy; with less left, the others already span it
_SPARE = 3  # extensions tried for each one kept, as some repeat or turn negative


@dataclass(frozen=True, eq=False)
class BeamSearch:
    """Minimises ``sharpness · log(floor + ‖target − spectra·c‖²) + Σ prices[c > 0]``, ``c ≥ 0``.

    Explanations grow by one spectrum at a time, for as long as that improves the best of them.
    ``Σ ridge·c²`` counts as part of the misfit.
    """

    spectra: Array
    prices: Array
    sharpness: float
    floor: float
    width: int
    ridge: Array | float = 0.0

    def explain(self, targets: Array, check: Check) -> Array:
        """Amounts, as targets by ``width`` by spectra, best first. Places left over hold NaN."""
        products = gram(self.spectra.T)
        products[np.diag_indices_from(products)] += self.ridge
        step = max(_CHUNK_VALUES // (self.width * len(products)), 1)
        parts = []
        for start in range(0, targets.shape[1], step):
            check()
            parts.append(self._explain(targets[:, start : start + step], products))
        return np.concatenate(parts)

    def _explain(self, targets: Array, products: Array) -> Array:
        count, size = targets.shape[1], len(products)
        energies = np.tile(products.diagonal(), (count, 1))
        beam = _Beam.empty(matmul(targets.T, self.spectra), squared_norms(targets), energies)
        amounts, costs = np.zeros((count, self.width, size)), np.full((count, self.width), np.inf)
        costs[:, 0] = self._cost(beam.misfits[:, 0])
        growing = np.arange(count)
        while len(growing):
            parents, members, found, new_costs = self._extensions(beam, products)
            spread = np.zeros((*new_costs.shape, size))
            np.put_along_axis(spread, members, found, axis=2)
            better = np.flatnonzero(new_costs[:, 0] < costs[growing, 0])
            all_costs = np.hstack([costs[growing], new_costs])
            best = np.arange(len(growing))[:, None], all_costs.argsort(axis=1)[:, : self.width]
            costs[growing] = all_costs[best]
            amounts[growing] = np.hstack([amounts[growing], spread])[best]
            growing, chosen = growing[better], (better[:, None], parents[better])
            paid = np.where(np.isfinite(new_costs), self.prices[members].sum(axis=2), np.inf)
            beam = beam.extended(chosen, members[better], found[better], paid[better], products)
        amounts[np.isinf(costs)] = np.nan
        return amounts

    def _cost(self, misfits: Array) -> Array:
        return self.sharpness * np.log(np.maximum(misfits, 0) + self.floor)

    def _extensions(self, beam: _Beam, products: Array) -> tuple[Array, Array, Array, Array]:
        """The best ways to add a spectrum: their parents, members, amounts and costs."""
        usable = (beam.correlations > 0) & (beam.novelties > _DEPENDENT * products.diagonal())
        steps = np.divide(beam.correlations, beam.novelties, np.zeros(usable.shape), where=usable)
        costs = self._cost(beam.misfits[..., None] - steps * beam.correlations)
        costs += beam.paid[..., None] + self.prices
        costs = np.where(usable, costs, np.inf).reshape(len(costs), -1)
        rows, tried = np.arange(len(costs))[:, None], min(_SPARE * self.width, costs.shape[1])
        places = np.argpartition(costs, tried - 1, axis=1)[:, :tried]
        parents, added = np.divmod(places, len(products))
        step = steps[rows, parents, added][..., None]
        members = np.dstack([beam.members[rows, parents], added])
        others = beam.amounts[rows, parents] - step * beam.regressions[rows, parents, :, added]
        amounts = np.dstack([others, step])
        costs = np.where((amounts > 0).all(axis=2), costs[rows, places], np.inf)
        costs[_repeats(members, costs, len(products))] = np.inf
        best = rows, costs.argsort(axis=1)[:, : self.width]
        return parents[best], members[best], amounts[best], costs[best]


@dataclass(frozen=True, eq=False)
class _Beam:
    """Least-squares fits, by target and explanation.

    For every spectrum: its ``regressions`` on the ``members``, the energy that they leave of it,
    ``novelties``, and its ``correlations`` with what they leave of the target.
    """

    members: Array
    amounts: Array
    misfits: Array
    paid: Array
    correlations: Array
    novelties: Array
    regressions: Array

    @classmethod
    def empty(cls, correlations: Array, misfits: Array, novelties: Array) -> _Beam:
        count, size = correlations.shape
        return cls(
            members=np.zeros((count, 1, 0), int),
            amounts=np.zeros((count, 1, 0)),
            misfits=misfits[:, None],
            paid=np.zeros((count, 1)),
            correlations=correlations[:, None],
            novelties=novelties[:, None],
            regressions=np.zeros((count, 1, 0, size)),
        )

    def extended(
        self,
        parents: tuple[Array, Array],
        members: Array,
        amounts: Array,
        paid: Array,
        products: Array,
    ) -> _Beam:
        """The fits whose last members are new to their ``parents``."""
        added, regressions = members[..., -1], self.regressions[parents]
        overlaps = products[added[..., None], members[..., :-1]]
        shared = products[added] - np.einsum("tes,tesk->tek", overlaps, regressions)
        novelty = np.where(np.isfinite(paid), self.novelties[(*parents, added)], np.inf)
        row, correlation = shared / novelty[..., None], self.correlations[(*parents, added)]
        on_members = np.take_along_axis(regressions, added[..., None, None], axis=3)
        regressions -= on_members * row[:, :, None]
        return _Beam(
            members,
            amounts,
            self.misfits[parents] - correlation**2 / novelty,
            paid,
            self.correlations[parents] - row * correlation[..., None],
            self.novelties[parents] - row * shared,
            np.concatenate([regressions, row[:, :, None]], axis=2),
        )


def _repeats(members: Array, costs: Array, size: int) -> Array:
    """Marks the explanations whose spectra a cheaper one has too, in whatever order."""
    keys = np.random.default_rng(0).integers(2**64, size=size, dtype=np.uint64)[members].sum(axis=2)
    rows, order = np.arange(len(keys))[:, None], np.lexsort((costs, keys))
    repeats = np.zeros(keys.shape, bool)
    repeats[rows, order[:, 1:]] = np.diff(keys[rows, order]) == 0
    return repeats
