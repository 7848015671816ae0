"""The library spectra that span the scene's subspace, and how far they are to be believed.

Where all materials mix in every pixel, as in the paper, no prototype resembles any of them. The
subspace still names them, and corrects their spectra.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import TINY, Array
from ..solvers.blas import matmul, squared_norms
from ..solvers.nnls import NonNegativeSolver
from ..solvers.projections import unit_columns
from . import constants
from .ellipsoid import Whitener, matern, plus_white, smooth_and_white
from .evidence import Evidence


@dataclass(frozen=True, eq=False)
class Span:
    """The ``picks`` among some spectra, and each spectrum's chance of being one.

    Moved ``inside`` the subspace, the picks leave a typical prototype this ``misfit``. Each move
    has a ``strangeness``, below 1 if the absorptions survive it, and a ``smoothness``, below 1 if
    it only takes off white noise. ``light`` is the scene's brightness relative to the library's,
    which only an exact fit of unchanged shapes can tell.
    """

    picks: Array
    chances: Array
    inside: Array
    strangeness: Array
    smoothness: Array
    misfit: float
    light: float

    @classmethod
    def of(cls, evidence: Evidence, among: Array) -> Span:
        picks, chances = recursive_music(evidence, among)
        prototypes, ellipsoid = evidence.prototypes, evidence.ellipsoid
        listed = evidence.spectra[:, among[picks]]
        inside, shapes = _into_the_subspace(evidence, listed), unit_columns(listed)
        moves = (inside - shapes * np.sum(shapes * inside, axis=0)) / ellipsoid.level
        smooth, white = smooth_and_white(moves)
        strangeness = evidence.sines(ellipsoid.whiten(inside), among[picks]).diagonal()

        spectra, targets = ellipsoid.whitener(inside), ellipsoid.whitener(prototypes.spectra)
        amounts = NonNegativeSolver(spectra).solve(targets)
        left = squared_norms(targets - matmul(spectra, amounts))
        misfit = prototypes.typical(left / (squared_norms(targets) + TINY))
        exactness = 1 / (1 + ((misfit + smooth.max()) / constants.CLOSE_FIT) ** 2)
        light = float(amounts.sum(axis=0) @ prototypes.areas + TINY) ** exactness
        judged = strangeness / evidence.chance_likeness, smooth / white + white
        return cls(picks, chances, inside, *judged, misfit, light)

    def doubt(self, library_misfit: float) -> float:
        """Below 1 if the moved picks fit the scene far better than the library does."""
        return constants.SUBSPACE_GAIN * (self.misfit + constants.CLOSE_FIT) / library_misfit


def recursive_music(evidence: Evidence, among: Array) -> tuple[Array, Array]:
    """In turn, the spectrum that adds most of the subspace and least besides.

    Each is then picked once more, as the first ones had no others to be told from. Beside the
    picks' places in ``among`` comes each one's chance of being picked, which look-alikes share.
    """
    inside, beyond = (each[..., among] for each in evidence.split_by_subspace)

    def merits(others: Array) -> Array:
        axes = np.linalg.qr(inside[:, others])[0] if len(others) else inside[:, others]
        return squared_norms(inside - matmul(axes, matmul(axes.T, inside))) / beyond + TINY

    picked, chances = np.empty(0, int), np.zeros(len(beyond))
    for _ in range(min(inside.shape)):
        picked = np.append(picked, merits(picked).argmax())
    for _ in range(len(picked)):
        odds = merits(picked[1:])
        odds = (odds / odds.max()) ** evidence.ellipsoid.discernment
        picked = np.append(picked[1:], odds.argmax())
        chances += odds / odds.sum()
    return np.unique(picked), chances


def _into_the_subspace(evidence: Evidence, spectra: Array) -> Array:
    """The likeliest true spectra, if the error inside the subspace is as smooth as that beyond."""
    basis, wavelengths = evidence.basis, evidence.wavelengths
    smooth, white = smooth_and_white(spectra - matmul(basis, matmul(basis.T, spectra)))
    weight = min(np.median(smooth) / np.median(white), len(basis)) ** 2
    tilt = Whitener(plus_white(weight * matern(wavelengths, constants.BROAD_LENGTH), 1))
    return matmul(basis, np.linalg.lstsq(tilt(basis), tilt(spectra), rcond=None)[0])
