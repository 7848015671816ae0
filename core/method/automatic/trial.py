"""A rough fit with the whole library, at a cost linear in its size."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...progress import Progress
from ...solvers.blas import gram, matmul
from .evidence import Evidence

_STEPS = 30
_RANK = 40
_PENALTY = 6.0
_MINOR_SHARE = 0.02


def fit_roughly(
    evidence: Evidence, pixels: Array, progress: Progress, damping: Array | None = None
) -> Array:
    """Damped non-negative abundances, by ADMM on the library's leading directions."""
    scale = 1 / np.sqrt(evidence.damping if damping is None else damping)
    scaled = evidence.adjusted * scale
    powers, axes = (part[..., -_RANK:] for part in np.linalg.eigh(gram(scaled)))
    rows = matmul(axes.T, scaled).astype(np.float32)
    # By Woodbury's identity, the inverse that ADMM needs is a multiple of I − columns · rows.
    columns = rows.T / (powers + 1 + _PENALTY).astype(np.float32)
    offset = matmul(columns, matmul(axes.T, pixels).astype(np.float32))
    state, pull = offset.copy(), np.empty_like(offset)
    for step in range(_STEPS):
        progress.advance(step / _STEPS)
        np.abs(state, out=pull)
        pull *= _PENALTY / (1 + _PENALTY)
        pull -= matmul(columns, matmul(rows, pull))
        np.minimum(state, 0, out=state)
        state += pull
        state += offset
    return np.maximum(state, 0) * scale[:, None]


def concentrate(evidence: Evidence, pixels: Array, abundances: Array, progress: Progress) -> Array:
    """Fit again with minor materials damped more: one reweighting step of DANSER's penalty."""
    use = np.bincount(evidence.groups, abundances.sum(axis=1)) + 1e-9
    weights = 1 + (_MINOR_SHARE * use.sum() / use) ** 1.5
    return fit_roughly(evidence, pixels, progress, evidence.damping * weights[evidence.groups])
