"""For each of many pixels, the linear system of those spectra that it uses, solved in batches."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..arrays import Array

_BATCH_VALUES = 500_000  # in the systems that are held at a time
_FEWEST_TOGETHER = 50  # systems; for fewer, one LAPACK call each is quicker


def solve_on_support(
    matrix: Array, targets: Array, support: Array, check: Callable[[], None]
) -> Array:
    """Solve ``Gx = f`` on each row's ``support``, in the precision of the ``targets`` ``f``.

    ``G`` is positive definite, and ``x`` is zero off the support.
    """
    count, width = support.shape
    in_use = np.flatnonzero(support)
    bounds = np.searchsorted(in_use, width * np.arange(count + 1))
    sizes = np.diff(bounds)
    order = np.argsort(sizes.astype(np.uint16), kind="stable")  # a radix sort
    # Smaller systems in a batch are filled up from an identity, and one spare cell takes the waste.
    padded = np.eye(width + sizes.max(initial=0), dtype=targets.dtype)
    padded[:width, :width] = matrix
    solution = np.zeros(count * width + 1, targets.dtype)
    end = count
    while end and (size := int(sizes[order[end - 1]])):
        check()
        start = max(end - _BATCH_VALUES // size**2 - 1, 0)
        pixels, end, slots = order[start:end], start, np.arange(size)[:, None]
        cells, real = in_use.take(bounds[pixels] + slots, mode="clip"), slots < sizes[pixels]
        spectra = np.where(real, cells - width * pixels, width + slots)
        solution[np.where(real, cells, -1)] = _solve_batch(padded, spectra, targets.take(cells))
    return solution[:-1].reshape(count, width)


def _solve_batch(matrix: Array, spectra: Array, sides: Array) -> Array:
    """Each column of ``spectra`` picks a system from the matrix, for that column of ``sides``."""
    size, count = sides.shape
    rows = spectra * len(matrix)
    if count < _FEWEST_TOGETHER:
        systems = matrix.take(rows.T[:, :, None] + spectra.T[:, None])
        return np.linalg.solve(systems, sides.T[:, :, None])[:, :, 0].T
    # Gaussian elimination of all systems at once, which touches only their upper triangles.
    upper, pivots = np.empty((size, size + 1, count), sides.dtype), np.empty_like(sides)
    upper[:, -1] = sides
    for k in range(size):
        matrix.take(rows[k] + spectra[k:], out=upper[k, k:-1], mode="clip")
        upper[k, k:] -= np.einsum("jin,jn->in", upper[:k, k:], upper[:k, k] / pivots[:k])
        pivots[k] = upper[k, k]
    solution = upper[:, -1]
    for k in reversed(range(size)):
        solution[k] -= np.einsum("jn,jn->n", upper[k, k + 1 : -1], solution[k + 1 :])
        solution[k] /= pivots[k]
    return solution
