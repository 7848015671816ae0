"""A few leading eigenvectors, where thousands of bands would make all of them take seconds."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from .blas import gram, matmul, squared_norms

_SMALL = 512  # rows, up to which the full decomposition is quick
_SPARE_COLUMNS = 16
_ROUGH_ROUNDS = 4
_MOST_ROUNDS = 40
_TOLERANCE = 1e-7  # of each eigenvalue


def leading_eigenvectors(matrix: Array, count: int) -> Array:
    """Of a matrix of second moments, strongest first."""
    if len(matrix) > max(_SMALL, 16 * count):
        image = _start(len(matrix), count)
        for _ in range(_MOST_ROUNDS):
            basis = np.linalg.qr(image)[0]
            image = matmul(matrix, basis)
            powers, turn = np.linalg.eigh(matmul(basis.T, image))
            powers, turn = powers[::-1][:count], turn[:, ::-1][:, :count]
            vectors = matmul(basis, turn)
            errors = np.sqrt(squared_norms(matmul(image, turn) - vectors * powers))
            if np.all(errors <= _TOLERANCE * powers):
                return vectors
    return np.linalg.eigh(matrix)[1][:, ::-1][:, :count].copy()


def principal_axes(columns: Array, count: int) -> tuple[Array, Array]:
    """The columns' summed squares along their leading axes, and those axes, strongest last.

    Of large data, axes of nearly equal power, as those of noise are, are found only roughly.
    """
    if len(columns) <= _SMALL:
        powers, axes = np.linalg.eigh(gram(columns))
        return powers[-count:], axes[:, -count:]
    basis = _start(len(columns), count)
    for _ in range(_ROUGH_ROUNDS):
        basis = np.linalg.qr(matmul(columns, matmul(columns.T, basis)))[0]
    powers, turn = np.linalg.eigh(gram(matmul(basis.T, columns)))
    return powers[-count:], matmul(basis, turn[:, -count:])


def _start(size: int, count: int) -> Array:
    return np.random.default_rng(0).standard_normal((size, count + _SPARE_COLUMNS))
