"""The first stage: a residue for every spectrum, a generous line, and the subspace's own picks.

Where all materials mix in every pixel, as in the paper, no prototype resembles any of them. The
spectra that span the subspace still name them, and the subspace corrects those spectra.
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


def smooth_residues(evidence: Evidence) -> tuple[Array, float]:
    """Each spectrum's squared sine to the prototype most like it, and the automatic line.

    The line keeps a small library whole, every class of a legend, and the subspace's picks.
    """
    residues = evidence.sines(evidence.ellipsoid.whiten(evidence.prototypes.spectra)).min(axis=0)
    by_material = np.ones(evidence.classes.max() + 1)
    np.minimum.at(by_material, evidence.classes, residues)
    distinct = residues[~evidence.are_copies]
    lowest = (distinct, constants.CANDIDATE_COUNT), (by_material, constants.LARGE_LIBRARY)
    line = max(float(np.sort(values)[: int(count)][-1]) for values, count in lowest)
    picks, _ = _recursive_music(evidence, np.arange(len(residues)))
    residues[picks] = np.minimum(residues[picks], line)
    return residues, line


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
        picks, chances = _recursive_music(evidence, among)
        prototypes, ellipsoid = evidence.prototypes, evidence.ellipsoid
        listed = evidence.spectra[:, among[picks]]
        inside = _into_the_subspace(evidence, listed)
        sines = evidence.sines(ellipsoid.whiten(inside), among[picks]).diagonal()
        shapes = unit_columns(inside)
        smooth, white = smooth_and_white(listed - shapes * np.sum(shapes * listed, axis=0))

        spectra, targets = ellipsoid.whitener(inside), ellipsoid.whitener(prototypes.spectra)
        amounts = NonNegativeSolver(spectra).solve(targets)
        left = squared_norms(targets - matmul(spectra, amounts))
        misfit = prototypes.typical(left / (squared_norms(targets) + TINY))
        inexact = (misfit + smooth.max() / ellipsoid.level**2) / constants.CLOSE_FIT
        light = float(amounts.sum(axis=0) @ prototypes.areas + TINY) ** (1 / (1 + inexact**2))
        beyond_noise = misfit**2 / (misfit + evidence.noise_misfit)
        strangeness = sines * (1 - evidence.flatness(listed, 1)) / evidence.chance_sine
        return cls(picks, chances, inside, strangeness, smooth / white, beyond_noise, light)


def _recursive_music(evidence: Evidence, among: Array) -> tuple[Array, Array]:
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
    weight = min(float(np.median(smooth) / np.median(white)), len(basis)) ** 2
    tilt = Whitener(plus_white(weight * matern(wavelengths, constants.BROAD_LENGTH), 1))
    return matmul(basis, np.linalg.lstsq(tilt(basis), tilt(spectra), rcond=None)[0])
