"""The second stage: DANSER's objective, and the loop that lowers it.

With prototypes ``x_j`` of weight ``w_j``, library spectra ``d_k`` and adjusted spectra ``h_k``, all
whitened and of about unit length, and ``F`` freedoms, it is

    Σ_j w_j softmin_c [ (F/2) log((δ + ‖x_j − Hc‖²) / √δ) − λ Σ_{k: c_k > 0} log π_k ]
    + (F/2) Σ_k ‖h_k − d_k‖² / σ_k² − λ Σ_k prior_k log π_k

which is the misfit, the price of using a spectrum, the price of moving one, and the prior of π.
``π_k`` is a spectrum's share of all uses in the scene, so what one place needs is cheap in others.
The soft minimum is over a few sparse ``c ≥ 0``, and weighs them as their posterior does.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..solvers.active_set import Check
from ..solvers.beam import BeamSearch
from ..solvers.blas import gram, matmul, squared_norms
from ..solvers.nnls import NonNegativeSolver
from . import constants

EXACT = float(np.finfo(np.float32).eps)  # a smaller misfit is lost in the pixels' precision


@dataclass(frozen=True, eq=False)
class State:
    """The library's columns ``used``, as ``adjusted``, and what the objective varies besides.

    ``amounts`` is prototypes by explanations by those columns, with NaN where there is no
    explanation. ``uses`` has the weight that uses each of the library's columns. ``scale`` is δ.
    """

    used: Array
    adjusted: Array
    uses: Array
    scale: float
    amounts: Array

    @property
    def is_needed(self) -> Array:
        """Marks the ``used`` columns that some explanation still has, or all if none has any."""
        needed = (self.amounts > 0).any(axis=(0, 1))
        return needed if needed.any() else ~needed


@dataclass(frozen=True, eq=False)
class Objective:
    """``mobility`` is each column's σ², ``price`` is λ, and ``sharpness`` is F/2.

    A column whose ``prior`` is 0 is no material, and is free to use. One of two ``parts``, a
    mixture in the library, counts as two uses. A column adds its ``blur`` to the misfit, times its
    squared amount.
    """

    targets: Array
    weights: Array
    library: Array
    prior: Array
    parts: Array
    blur: Array
    mobility: Array
    price: float
    sharpness: float

    def value(self, state: State) -> float:
        moves = squared_norms(state.adjusted - self.library[:, state.used])
        evidence = self.weights.sum() * np.log(state.scale) / 2
        return float(
            self.weights @ _soft_minimum(self.costs(state))
            + self.sharpness * (moves @ (1 / self.mobility[state.used]) - evidence)
            + self.prior @ self._prices(state.uses)
        )

    def start(self, used: Array, uses: Array, first: Array) -> State:
        """Each prototype is explained by least squares on the ``first`` of the ``used`` columns."""
        amounts = np.zeros((len(self.weights), round(constants.EXPLANATION_COUNT), len(used)))
        solver = NonNegativeSolver(self.library[:, first])
        amounts[:, 0, np.isin(used, first)], amounts[:, 1:] = solver.solve(self.targets).T, np.nan
        return State(used, self.library[:, used], uses, EXACT, amounts)

    def lowered(self, state: State, check: Check) -> State:
        """One round. Each step is exact or keeps the better of old and new, so none is uphill."""
        return self._refitted(self.explained(state, check))

    def misfits(self, state: State) -> Array:
        """By prototype and explanation."""
        amounts, spectra = state.amounts, state.adjusted
        pulls = matmul(amounts.reshape(-1, len(state.used)), gram(spectra.T)).reshape(amounts.shape)
        pulls += amounts * self.blur[state.used]
        pulls -= 2 * matmul(self.targets.T, spectra)[:, None]
        return np.maximum(squared_norms(self.targets)[:, None] + (pulls * amounts).sum(axis=2), 0)

    def costs(self, state: State) -> Array:
        """What the soft minimum is taken of."""
        costs = self.sharpness * np.log(state.scale + self.misfits(state))
        costs += np.einsum("jek,k->je", state.amounts > 0, self._prices(state.uses)[state.used])
        return np.where(np.isnan(costs), np.inf, costs)

    def chances(self, state: State) -> Array:
        """The posterior of each prototype's explanations."""
        costs = self.costs(state)
        return np.exp(_soft_minimum(costs)[:, None] - costs)

    def mean_amounts(self, state: State) -> Array:
        """Over that posterior, as columns by prototypes."""
        return np.einsum("je,jek->kj", self.chances(state), np.nan_to_num(state.amounts))

    def uses(self, state: State) -> Array:
        """The weight of the explanations that use each of the library's columns."""
        uses = np.zeros(len(self.prior))
        chances = self.weights[:, None] * self.chances(state)
        uses[state.used] = np.einsum("je,jek->k", chances, state.amounts > 0)
        return uses

    def _prices(self, uses: Array) -> Array:
        priced = self.prior > 0
        counts = np.where(priced, self.parts * (uses + self.prior), 1)
        return -self.price * np.log(counts / counts[priced].sum()) * priced * self.parts

    def explained(self, state: State, check: Check) -> State:
        """Each prototype keeps its explanations, unless a search finds better ones."""
        prices, width = self._prices(state.uses)[state.used], state.amounts.shape[1]
        blur = self.blur[state.used]
        search = BeamSearch(state.adjusted, prices, self.sharpness, state.scale, width, blur)
        fresh = replace(state, amounts=search.explain(self.targets, check))
        old, new = (_soft_minimum(self.costs(each)) for each in (state, fresh))
        amounts = np.where((new < old)[:, None, None], fresh.amounts, state.amounts)
        return replace(state, amounts=amounts)

    def blend(self, state: State, columns: Array) -> Array:
        """The paper's update, as weights on the targets and then on the library's ``columns``."""
        weights = self.weights[:, None] * self.chances(state)
        precisions = np.nan_to_num(weights / (state.scale + self.misfits(state)))
        amounts = np.nan_to_num(state.amounts[..., columns])
        weighted = amounts * precisions[..., None]
        stiffness = np.diag(1 / self.mobility[state.used[columns]])
        products = matmul(np.concatenate(weighted).T, np.concatenate(amounts)) + stiffness
        return np.linalg.solve(products, np.hstack([weighted.sum(axis=1).T, stiffness])).T

    def _refitted(self, state: State) -> State:
        """The spectra, their shares and the scale that suit the present explanations best."""
        weights = self.weights[:, None] * self.chances(state)
        needed = state.is_needed
        used = state.used[needed]
        sources = np.hstack([self.targets, self.library[:, used]])
        adjusted = matmul(sources, self.blend(state, needed))
        moved = State(used, adjusted, self.uses(state), state.scale, state.amounts[..., needed])
        return replace(moved, scale=_likeliest_scale(self.misfits(moved), weights))


def _soft_minimum(costs: Array) -> Array:
    return -np.logaddexp.reduce(-costs, axis=1)


def _likeliest_scale(misfits: Array, weights: Array) -> float:
    """The δ at which the weighted mean of δ / (δ + misfit) is a half, by bisection."""
    misfits, weights = misfits[weights > 0], weights[weights > 0] / weights.sum()
    low, high = EXACT, 1 / EXACT
    while not math.isclose(low, high):
        scale = math.sqrt(low * high)
        is_large = weights @ (scale / (scale + misfits)) > 1 / 2
        low, high = (low, scale) if is_large else (scale, high)
    return low
