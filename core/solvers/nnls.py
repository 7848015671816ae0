"""Exact non-negative least squares for many pixels at once.

ADMM guesses which spectra each pixel uses. Lawson and Hanson's active-set method then finishes
all pixels together, solving the systems of equal size as one batch.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from .admm import NonNegativeAdmm
from .blas import gram, matmul, squared_norms

_CHUNK_VALUES = 160_000  # abundances solved at a time, to stay in the cache
_SUM_WEIGHT = 1e5  # of the mean squared norm; leaves sums within about 1e-6 of 1
_JITTER = 1e-14  # keeps systems of duplicate spectra solvable
_MOST_STEPS = 100
_MOSTLY_POSITIVE = 0.8  # share of unconstrained abundances; above it their signs are a good guess
_BOLD_ROUNDS = 3
_LARGEST_UNROLLED = 18


class NonNegativeSolver:
    """Minimises ``‖y − Hc‖² + Σ (ridge_k c_k² + toll_k c_k)`` over ``c ≥ 0``."""

    def __init__(
        self,
        spectra: Array,
        ridge: Array | float = 0.0,
        sum_to_one: bool = False,
        toll: Array | float = 0.0,
    ) -> None:
        self._spectra = spectra
        # Pixels may be single precision: an orthonormal basis does not amplify their rounding.
        self._basis, triangle = np.linalg.qr(spectra.astype(np.float64))
        self._sum_weight = _SUM_WEIGHT * squared_norms(spectra).mean() if sum_to_one else 0.0
        normal = gram(triangle.T) + np.diag(np.broadcast_to(ridge, spectra.shape[1]))
        self._scale = 1 / np.sqrt(np.maximum(normal.diagonal(), 1e-12))[:, None]
        self._triangle = triangle.T * self._scale
        self._gram = (normal + self._sum_weight) * self._scale * self._scale.T
        self._gram[np.diag_indices_from(normal)] += _JITTER * np.maximum(self._gram.diagonal(), 1)
        self._offset = (self._sum_weight - np.reshape(toll, (-1, 1)) / 2) * self._scale
        self._admm = NonNegativeAdmm(self._gram, 1e-4 / (_SUM_WEIGHT if sum_to_one else 1))
        well_posed = np.linalg.cond(self._gram) < 1e9
        self._inverse = np.linalg.inv(self._gram) if well_posed else None

    def solve(self, pixels: Array) -> Array:
        """Abundances, spectra by pixels, of ``pixels`` given as bands by pixels."""
        basis = self._basis.astype(np.result_type(pixels, np.float32))
        abundances = np.empty((len(self._gram), pixels.shape[1]))
        step = max(256, _CHUNK_VALUES // len(self._gram))
        for start in range(0, pixels.shape[1], step):
            coordinates = matmul(basis.T, pixels[:, start : start + step])
            correlations = matmul(self._triangle, coordinates) + self._offset
            abundances[:, start : start + step] = self._solve_chunk(correlations) * self._scale
        return abundances

    def misfits(self, pixels: Array) -> Array:
        """Each pixel's ``‖y − Hc‖²`` at the solution."""
        return squared_norms(pixels - matmul(self._spectra, self.solve(pixels)))

    def _solve_chunk(self, correlations: Array) -> Array:
        size, inverse = len(self._gram), self._inverse
        if inverse is None:
            guess = self._admm.solve(correlations, min(10 + size, _MOST_STEPS)) > 0
            return _active_set(self._gram, correlations.T.copy(), guess.T).T
        abundances = matmul(inverse, correlations)
        guess = abundances >= 0
        unsolved = ~guess.all(axis=0)
        if guess.mean() < _MOSTLY_POSITIVE:
            guess = self._admm.solve(correlations, min(10 + size // 2, _MOST_STEPS)) > 0
        dense = 2 * np.count_nonzero(guess, axis=0) > size

        pixels = np.flatnonzero(unsolved & ~dense)
        abundances[:, pixels] = _active_set(self._gram, correlations.T[pixels], guess.T[pixels]).T
        # The dual problem's systems have a row for each spectrum that is absent, not present.
        pixels = np.flatnonzero(unsolved & dense)
        unconstrained = abundances.T[pixels]
        multipliers = _active_set(inverse, -unconstrained, ~guess.T[pixels])
        corrected = np.maximum(unconstrained + matmul(multipliers, inverse), 0)
        abundances[:, pixels] = (corrected * (multipliers == 0)).T
        return abundances


def _active_set(gram: Array, targets: Array, support: Array) -> Array:
    """Minimise ``½ xᵀGx − fᵀx`` over ``x ≥ 0`` for each row ``f`` of ``targets``.

    ``support`` (pixels by spectra) is a first guess of where ``x`` is positive.
    """
    solution = np.zeros(targets.shape)
    pending = np.arange(len(targets))
    tolerance = 2e-14 * np.abs(targets).max(axis=1, initial=0)
    feasible = np.zeros(targets.shape)
    for round_ in range(_BOLD_ROUNDS + 20 + 4 * len(gram)):
        if not len(pending):
            break
        trial = _solve_on_support(gram, targets, support)
        blocked = support & (trial <= 0)
        overshot = np.flatnonzero(blocked.any(axis=1))
        descent = targets - matmul(trial, gram)
        descent *= ~support
        entering = descent.argmax(axis=1)
        improvable = descent[np.arange(len(pending)), entering] > tolerance
        if round_ < _BOLD_ROUNDS:
            # Exchanging many spectra at once is quick, but could cycle if it went on.
            np.maximum(trial, 0, out=trial)
        else:
            improvable[overshot] = False
            trial[overshot] = _step_back(feasible[overshot], trial[overshot], blocked[overshot])
        support = trial > 0
        support[improvable, entering[improvable]] = True
        solution[pending] = trial
        improvable[overshot] = True
        left = np.flatnonzero(improvable)
        pending, targets, tolerance = pending[left], targets[left], tolerance[left]
        support, feasible = support[left], trial[left]
    return solution


def _step_back(feasible: Array, trial: Array, blocked: Array) -> Array:
    """The last point with no negative abundance on the way from ``feasible`` to ``trial``."""
    reach = np.where(blocked, feasible / np.maximum(np.abs(feasible - trial), 1e-300), np.inf)
    share = reach.min(axis=1, keepdims=True, initial=1)
    return np.where(reach <= share, 0, np.maximum(feasible + share * (trial - feasible), 0))


def _solve_on_support(gram: Array, targets: Array, support: Array) -> Array:
    """Each pixel's least-squares solution on its own spectra, zero elsewhere."""
    solution = np.zeros(targets.shape)
    sizes = np.count_nonzero(support, axis=1)
    order = np.argsort(sizes, kind="stable")
    rows, spectra = np.divmod(np.flatnonzero(support[order]), len(gram))
    places = order[rows] * len(gram) + spectra
    end = 0
    for size, count in enumerate(np.bincount(sizes)):
        start, end = end, end + size * count
        if end > start:
            used, at = (part[start:end].reshape(count, size).T for part in (spectra, places))
            systems = gram.take((used * len(gram))[:, None].copy() + used.copy())
            solution.put(at, _solve_batch(systems, targets.take(at)))
    return solution


def _solve_batch(systems: Array, sides: Array) -> Array:
    """Solve positive definite systems (size, size, count) for their sides (size, count)."""
    size, count = sides.shape
    if size > _LARGEST_UNROLLED or count < 12 * size:
        return np.linalg.solve(systems.transpose(2, 0, 1), sides.T[:, :, None])[:, :, 0].T
    # Elimination across the whole batch beats one LAPACK call for each small system.
    for k in range(size - 1):
        factors = systems[k + 1 :, k] / systems[k, k]
        systems[k + 1 :, k + 1 :] -= factors[:, None] * systems[k, k + 1 :]
        sides[k + 1 :] -= factors * sides[k]
    for k in reversed(range(size)):
        sides[k] /= systems[k, k]
        sides[:k] -= systems[:k, k] * sides[k]
    return sides
