"""The first stage: a residue for every spectrum, and a generous line that keeps the candidates."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from . import constants
from .evidence import Evidence
from .spanning import recursive_music


def smooth_residues(evidence: Evidence) -> tuple[Array, float]:
    """Each spectrum's squared sine to the prototype most like it, and the automatic line.

    A material that is nowhere near pure resembles no prototype. So the spectra that best span the
    subspace are never above the line.
    """
    residues = evidence.sines(evidence.ellipsoid.whiten(evidence.prototypes.spectra)).min(axis=0)
    line = _automatic_line(evidence, residues)
    spanning, _ = recursive_music(evidence, np.arange(len(residues)))
    residues[spanning] = np.minimum(residues[spanning], line)
    return residues, line


def _automatic_line(evidence: Evidence, residues: Array) -> float:
    """It keeps a small library whole, and a legend's every class however many spectra it has."""
    by_material = np.ones(evidence.classes.max() + 1)
    np.minimum.at(by_material, evidence.classes, residues)
    distinct = residues[~evidence.are_copies]
    lowest = (distinct, constants.CANDIDATE_COUNT), (by_material, constants.LARGE_LIBRARY)
    return max(float(np.sort(values)[: int(count)][-1]) for values, count in lowest)
