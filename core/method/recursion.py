"""Residues under mismatch, found in turn as in RAP-MUSIC (Mosher and Leahy, 1999).

The spectrum with the lowest residue is projected out of the library and of the scene's subspace.
Its look-alikes then have nothing left to show, and the next lowest is another material.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import Array
from ..progress import Progress
from ..solvers.blas import matmul, squared_norms
from ..solvers.projections import without
from ..spectra.names import is_mixture
from .evidence import Evidence
from .mismatch import ROUGHNESSES, Kernels, Mismatch, chance_residue, likeliest_mismatch

# Of the usual mismatch. It is added to every spectrum's, so that one with weak features cannot
# get a low residue merely by having little to get wrong.
_FLOOR = 0.3
_ROUNDS = 4
_WITHIN_NOISE = 3.0
_FEW_PIXELS_PER_BAND = 5
_MOST_PER_MATERIAL = 3
_MARGIN = 0.6  # on the odds of chance, in full from 100 materials and not at all up to 10


@dataclass(frozen=True, eq=False)
class Recursion:
    """The spectra ``found``, in order. ``residues`` has theirs, and what is left of the others'.

    ``line`` is the residue to beat, and ``chance`` that of the luckiest absent material. ``usual``
    is the median squared distance of those found from the subspace after whitening, and
    ``handicaps`` are factors on the residues.
    """

    mismatch: Mismatch
    found: Array
    residues: Array
    line: float
    chance: float
    freedoms: float
    usual: float
    handicaps: Array


def find_recursively(
    evidence: Evidence, required: Sequence[str], allowed: Array, progress: Progress
) -> Recursion:
    """Alternate between finding spectra and estimating from them how the library is wrong."""
    kernels = Kernels(evidence.wavelengths)
    mismatch = Mismatch(kernels, ROUGHNESSES[-1])
    for _ in range(_ROUNDS):
        progress.check()
        recursion = _recur(evidence, mismatch, required, allowed)
        voters = recursion.found if len(recursion.found) else [recursion.residues.argmin()]
        mismatch = _likeliest(evidence, kernels, evidence.spectra[:, voters])
        if mismatch.roughness == recursion.mismatch.roughness:
            break
    return recursion


def _likeliest(evidence: Evidence, kernels: Kernels, spectra: Array) -> Mismatch:
    """With few pixels the subspace has errors of its own, in which no shape can be seen."""
    distances = squared_norms(without(spectra, evidence.basis))
    hidden = np.median(distances / (evidence.subspace_errors(spectra) + 1e-300)) < _WITHIN_NOISE
    if hidden and evidence.statistics.pixel_count < _FEW_PIXELS_PER_BAND * len(spectra):
        return Mismatch(kernels, ROUGHNESSES[-1])
    return likeliest_mismatch(kernels, evidence.basis, spectra)


def _recur(
    evidence: Evidence, mismatch: Mismatch, required: Sequence[str], allowed: Array
) -> Recursion:
    spectra = mismatch.whiten(evidence.spectra / evidence.levels)
    axes = evidence.whitened(mismatch).axes
    within = matmul(axes.T, spectra)
    beyond = squared_norms(spectra - matmul(axes, within)) + 1e-12
    freedoms = mismatch.freedoms(len(within))
    left = range(len(within), -1, -1)
    chances = [chance_residue(evidence.choice_count, freedoms, dimension) for dimension in left]
    # Most of a few classes are present, but of hundreds hardly any, so those must do better.
    margin = _MARGIN ** np.clip(np.log10(evidence.choice_count) - 1, 0, 1)
    lines = [float(margin * chance / (1 - chance + margin * chance)) for chance in chances]
    # A mixture is two names, so it must beat chance twice.
    handicaps = np.where([is_mixture(name) for name in evidence.materials], 1 / chances[0], 1)
    first = [allowed & (evidence.materials == name) for name in required]
    turns = partial(_in_turn, handicaps, evidence.materials, allowed, lines, first, within)
    found, residues = turns(beyond)
    usual = float(np.median(beyond[found]) if len(found) else beyond[residues.argmin()])
    beyond += _FLOOR * usual
    found, residues = turns(beyond)
    last = min(len(found), len(within))
    line, chance = lines[last], chances[last]
    return Recursion(mismatch, found, residues, line, chance, freedoms, usual, handicaps)


def _in_turn(
    handicaps: Array,
    materials: Array,
    allowed: Array,
    lines: Sequence[float],
    first: Sequence[Array],
    within: Array,
    beyond: Array,
) -> tuple[Array, Array]:
    """Take the best spectrum of each mask in ``first``, and then any while it beats chance."""
    found: dict[int, float] = {}
    while True:
        residues = np.minimum(handicaps * beyond / (beyond + squared_norms(within)), 1)
        forced = len(found) < len(first)
        open_residues = np.where(first[len(found)] if forced else allowed, residues, 2)
        best = int(open_residues.argmin())
        if not forced and open_residues[best] > lines[min(len(found), len(within))]:
            residues[list(found)] = list(found.values())
            return np.array(list(found), int), residues
        found[best] = residues[best]
        within = without(within, within[:, [best]])
        if np.count_nonzero(materials[list(found)] == materials[best]) == _MOST_PER_MATERIAL:
            allowed = allowed & (materials != materials[best])
