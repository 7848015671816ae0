"""Materials whose names a good fit does not vouch for, as others would fit as well."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...progress import Progress
from ...solvers.nnls import NonNegativeSolver
from ...translation import tr
from ..mixture import Fit
from .evidence import Evidence
from .exchange import close_rivals

_PIXELS = 100
_MOST_RIVALS = 80
_MAJOR = 0.05  # mean abundance
_SLIGHT_RISE = 0.2  # of the root-mean-square misfit
_MUCH_OF_THE_SCENE = 1 / 3


def report_replaceable(evidence: Evidence, fit: Fit, progress: Progress) -> None:
    """Name the major materials that the fit can do without; warn if they are much of the scene."""
    shares = _replaceable_shares(evidence, fit, progress)
    if not shares:
        return
    total = sum(shares.values())
    message = tr(
        "These materials, {share:.0%} of the scene, may be look-alikes: {names}. Without any one "
        "of them the fit's error rises by under {limit:.0%}, so confirm them, or keep only "
        "plausible materials in the library."
    )
    _tell(message.format(share=total, names=", ".join(shares), limit=_SLIGHT_RISE), total, progress)


def report_close_calls(evidence: Evidence, fit: Fit, enclosing: Array, progress: Progress) -> None:
    """Name the enclosing spectra of the fit that another material could as well stand in for."""
    rivals = close_rivals(evidence, enclosing)
    doubtful = np.isin(fit.indices, list(rivals))
    if not doubtful.any():
        return
    names = evidence.materials
    pairs = dict.fromkeys(f"{names[k]} ≈ {names[rivals[k]]}" for k in fit.indices[doubtful])
    total = _fractions(evidence, fit)[doubtful].sum(axis=0).mean()
    message = tr(
        "The scene can hardly tell these look-alikes apart, so {share:.0%} of it may be misnamed: "
        "{pairs}. Confirm the first of each pair, or keep only plausible materials in the library."
    )
    _tell(message.format(share=total, pairs="; ".join(pairs)), total, progress)


def _tell(message: str, share: float, progress: Progress) -> None:
    (progress.warn if share > _MUCH_OF_THE_SCENE else progress.info)(message)


def _fractions(evidence: Evidence, fit: Fit) -> Array:
    solver = NonNegativeSolver(fit.spectra, fit.ridge, toll=fit.toll)
    weights = solver.solve(evidence.pixels[:, :_PIXELS])
    return weights / np.maximum(weights.sum(axis=0), 1e-12)


def _replaceable_shares(evidence: Evidence, fit: Fit, progress: Progress) -> dict[str, float]:
    pixels, weights = evidence.pixels[:, :_PIXELS], _fractions(evidence, fit)
    rivals = np.union1d(fit.indices, np.argsort(evidence.distances)[:_MOST_RIVALS])

    def misfits(indices: Array) -> Array:
        progress.check()
        return NonNegativeSolver(evidence.adjusted[:, indices], 1e-6).misfits(pixels)

    best, used, shares = misfits(rivals), evidence.materials[fit.indices], {}
    for material in np.unique(used):
        fractions = weights[used == material].sum(axis=0)
        others = rivals[evidence.materials[rivals] != material]
        if fractions.mean() < _MAJOR or not len(others):
            continue
        # Weighted by abundance, so that a material is judged where it occurs.
        if misfits(others) @ fractions < (1 + _SLIGHT_RISE) ** 2 * best @ fractions:
            shares[str(material)] = float(fractions.mean())
    return dict(sorted(shares.items(), key=lambda item: -item[1]))
