"""Non-negative least squares for many pixels at once, in bounded memory.

Among a dozen spectra, a table of all their subsets settles nearly every pixel. Among more, ADMM
guesses which of them each pixel uses, and the active-set method finishes.
Among very many, that method starts from none, and no matrix of spectra by spectra is formed.
Every answer meets the optimality conditions, so it depends on the way there only by rounding.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from .active_set import Check, DenseGram, FactoredGram, minimise
from .admm import SupportGuesser
from .blas import gram, matmul, squared_norms
from .pivoting import PivotTable

_CHUNK_BYTES = 3_000_000  # of the abundances that are solved at a time
_FEWEST_PIXELS = 32  # in a chunk, for which a pass over the spectra pays
_SUM_WEIGHT = 1e5  # of the mean squared norm; leaves sums within about 1e-6 of 1
_JITTER = 1e-14  # keeps systems of duplicate spectra solvable
_MOSTLY_POSITIVE = 0.8  # share of unconstrained abundances; above it their signs are a good guess
_PROBED_PIXELS = 64  # on which that share is counted
_MOST_GAIN = 400  # on rounding errors, with which single precision is still good to about 1e-4
_MOST_GUESSED = 1000  # spectra; with more, guessing costs more than it saves


def carry_on() -> None:
    """The check of work that nobody cancels."""


class NonNegativeSolver:
    """Minimises ``‖y − Hc‖² + Σ (ridge_k c_k² + toll_k c_k)`` over ``c ≥ 0``.

    ``sum_weight`` adds ``(sum_weight · (Σc − usual_sum))²``.
    """

    def __init__(
        self,
        spectra: Array,
        ridge: Array | float = 0.0,
        sum_to_one: bool = False,
        toll: Array | float = 0.0,
        sum_weight: float = 0.0,
        usual_sum: float = 1.0,
    ) -> None:
        self._spectra, exact = spectra, spectra.astype(np.float64, copy=False)
        count, soft = spectra.shape[1], sum_weight**2
        energies = squared_norms(exact) + soft
        hard = _SUM_WEIGHT * energies.mean() if sum_to_one else 0.0
        self._scale = scale = 1 / np.sqrt(np.maximum(energies + ridge, 1e-12))
        root = np.column_stack([exact.T, np.full(count, (soft + hard) ** 0.5)])
        root *= scale[:, None]
        self._offset = (soft * usual_sum + hard - toll / 2) * scale
        jitter = _JITTER * np.maximum((energies + ridge + hard) * scale**2, 1)
        self._gram = FactoredGram(root, ridge * scale**2 + jitter)
        self._guesser = _Guesser(self._gram, sum_to_one) if count <= _MOST_GUESSED else None
        self._least_precision: type = np.float64
        if self._guesser and self._guesser.inverse:
            # From a relative error in the targets of a usual pixel to the error of an abundance.
            gains = squared_norms(self._guesser.inverse.matrix) ** 0.5 * scale
            if gains.max() * energies.mean() ** 0.5 < _MOST_GAIN and not sum_to_one:
                self._least_precision = np.float32

    def solve(self, pixels: Array, check: Check = carry_on) -> Array:
        """Abundances, spectra by pixels, of ``pixels`` given as bands by pixels.

        They have single precision if the pixels have, and if that is good to about 1e-4.
        """
        dtype = np.result_type(pixels, self._least_precision)
        step = max(_FEWEST_PIXELS, _CHUNK_BYTES // (len(self._scale) * dtype.itemsize))
        table = self._guesser.table_for(pixels.shape[1]) if self._guesser else None
        terms = np.column_stack([self._gram.root[:, :-1], self._offset])
        terms = (np.linalg.solve(table.root, terms) if table else terms).T.astype(dtype)
        spectra, offset, scale = terms[:-1], terms[-1], self._scale.astype(dtype)[:, None]
        abundances = np.empty((len(scale), pixels.shape[1]), dtype)
        for start in range(0, pixels.shape[1], step):
            part = slice(start, start + step)
            targets = matmul(pixels[:, part].T, spectra)
            targets += offset
            np.multiply(self._solve_chunk(targets, table, check).T, scale, abundances[:, part])
        return abundances

    def misfits(self, pixels: Array) -> Array:
        """Each pixel's ``‖y − Hc‖²`` at the solution."""
        return squared_norms(pixels - matmul(self._spectra, self.solve(pixels)))

    def _solve_chunk(self, targets: Array, table: PivotTable | None, check: Check) -> Array:
        if table:
            found, near = table.solve(targets)
            exact = matmul(targets[near], table.root.T)
            found[near] = minimise(self._gram, exact, found[near] > 0, check)
            return found
        if self._guesser:
            return self._guesser.solve(targets, check)
        return minimise(self._gram, targets, np.zeros(targets.shape, bool), check)


class _Guesser:
    """Starts the active-set method near its end."""

    def __init__(self, factored: FactoredGram, sum_to_one: bool) -> None:
        matrix = gram(factored.root) + np.diag(factored.diagonal)
        self._gram = DenseGram(matrix)
        self._admm = SupportGuesser(matrix, 1e-4 / (_SUM_WEIGHT if sum_to_one else 1))
        powers = np.linalg.eigvalsh(matrix)
        well_posed = powers[-1] < 1e9 * powers[0]
        self.inverse = DenseGram(np.linalg.inv(matrix)) if well_posed else None
        self._table = PivotTable(matrix)

    def table_for(self, pixel_count: int) -> PivotTable | None:
        return self._table if self.inverse and self._table.pays_for(pixel_count) else None

    def solve(self, targets: Array, check: Check) -> Array:
        """``x`` for each row ``f`` of ``targets``."""
        if self.inverse is None:
            return minimise(self._gram, targets, self._admm.guess(targets, check), check)
        inverse = self.inverse.matrix.astype(targets.dtype, copy=False)
        probed = targets[:: len(targets) // _PROBED_PIXELS + 1]
        if np.mean(matmul(probed, inverse) >= 0) > _MOSTLY_POSITIVE:
            guess = matmul(targets, inverse) >= 0
        else:
            guess = self._admm.guess(targets, check)
        if 2 * np.count_nonzero(guess) <= guess.size:
            return minimise(self._gram, targets, guess, check)
        # The dual problem's systems have a row for each spectrum that is absent, not present.
        found = matmul(targets, self.inverse.matrix)
        multipliers = minimise(self.inverse, -found, ~guess, check)
        found += matmul(multipliers, self.inverse.matrix)
        return np.maximum(found, 0) * (multipliers == 0)
