"""How far each library spectrum lies from the signal subspace: MUSIC and RMUSIC."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..settings import Residue, SubspaceSettings
from ..solvers.blas import squared_norms
from .hysime import Subspace

NEAR_BLACK = 0.025  # root-mean-square reflectance


@dataclass(frozen=True, eq=False)
class Residues:
    """Per spectrum, both residues and the distance ``‖P⊥d‖``; and the allowance ε."""

    rmusic: Array
    music: Array
    distances: Array
    epsilon: float

    def of(self, kind: Residue) -> Array:
        return self.music if kind == Residue.MUSIC else self.rmusic

    def order(self, kind: Residue) -> Array:
        """Indices from best to worst. RMUSIC is 0 within ε, so the distance breaks ties."""
        return np.lexsort((self.distances, self.of(kind)))


def measure_residues(spectra: Array, subspace: Subspace, settings: SubspaceSettings) -> Residues:
    """Both residues of each column of ``spectra``.

    The ε-ball around a spectrum spans a cone, so the search of the paper's Proposition 2 ends
    at the spectrum's angle to the subspace less the cone's half angle.
    """
    epsilon = mismatch_allowance(spectra, settings)
    norms = np.maximum(np.sqrt(squared_norms(spectra)), 1e-30)
    distances = subspace.distances(spectra)
    sines = np.minimum(distances / norms, 1)
    angles = np.arcsin(sines) - np.arcsin(np.minimum(epsilon / norms, 1))
    return Residues(np.sin(np.maximum(angles, 0)) ** 2, sines**2, distances, epsilon)


def mismatch_allowance(spectra: Array, settings: SubspaceSettings) -> float:
    """ε as set, or the paper's ``(1 − α) / (1 + α)`` times the norm of the darkest spectrum.

    Near-black spectra are passed over, or one of them would remove the allowance for all.
    """
    if settings.epsilon is not None:
        return settings.epsilon
    norms = np.sqrt(squared_norms(spectra))
    lit = norms[~is_near_black(spectra)]
    darkest = lit.min() if len(lit) else norms.max()
    return float(relative_allowance(settings) * darkest)


def relative_allowance(settings: SubspaceSettings) -> float:
    return (1 - settings.alpha) / (1 + settings.alpha)


def is_near_black(spectra: Array) -> Array:
    return squared_norms(spectra) < NEAR_BLACK**2 * len(spectra)
