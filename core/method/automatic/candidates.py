"""Automatic pruning.

Residues find the true spectra where the library is close to the scene, but they favour dark
spectra. So a trial fit with the whole library adds the materials that the scene needs, and a
matched filter those that cover only a few pixels.
"""

from __future__ import annotations

from itertools import islice

import numpy as np

from ...arrays import Array
from ...progress import Progress
from ...solvers.blas import matmul, squared_norms
from ...translation import tr
from .evidence import FEWEST_PIXELS, Evidence
from .exchange import encloses, spanning_spectra
from .rare import find_patches, in_rare_material
from .trial import concentrate, fit_roughly

_MOST_KEPT = 80
_LOWEST_RESIDUES = 8
_MOST_CLOSE = 48
_MOST_USED = 56
_MOST_USED_BESIDE_CLOSE = 20
_MOST_PER_MATERIAL = 16
_MOST_LOCAL = 12
_LOCAL_SHARE = 0.1  # of a pixel's signal
_NEAR_PEAK = 0.95
_TRIAL_PIXELS = 256


def choose_candidates(evidence: Evidence, ranking: Array, progress: Progress) -> dict[int, str]:
    """The indices of the spectra to keep, each with the reason. ``ranking`` is by residue."""
    sample = evidence.pixels[:, :_TRIAL_PIXELS]
    both = np.hstack([sample, evidence.extremes])
    first = fit_roughly(evidence, both, progress.part(0, 0.6))
    abundances = concentrate(evidence, sample, first[:, : sample.shape[1]], progress.part(0.6, 1))
    used = _apportion(abundances, sample, evidence)
    close = _close_spectra(evidence)
    rare = [index for _, suspects in find_patches(evidence) for index in suspects]
    local = _locally_dominant(first, evidence)
    if encloses(evidence, close):
        used = used[:_MOST_USED_BESIDE_CLOSE]
    else:
        close, used = close[:0], used[:_MOST_USED]
        # Every kept spectrum joins a blend, so odd ones may stand only for rare materials.
        is_rare = in_rare_material(evidence.groups, abundances)
        local, rare = ([k for k in indices if is_rare[k]] for indices in (local, rare))
    claims = (
        (ranking[:_LOWEST_RESIDUES], tr("among the lowest residues")),
        (close, tr("close to the subspace")),
        (local, tr("strong in some pixels of a trial fit")),
        (rare, tr("matches a few unusual pixels")),
        (used, tr("much used in a trial fit")),
    )
    chosen: dict[int, str] = {}
    for indices, reason in claims:
        for index in indices:
            chosen.setdefault(int(index), reason)
    return dict(islice(chosen.items(), _MOST_KEPT))


def _close_spectra(evidence: Evidence) -> Array:
    """The spectra nearest to the subspace, and those that span it, lest copies fill all places."""
    dimension = evidence.subspace.dimension
    spanning = spanning_spectra(evidence, min(dimension, _MOST_CLOSE // 2))
    nearest = np.argsort(evidence.distances)[: 3 * dimension + 10]
    return np.array(list(dict.fromkeys([*spanning, *nearest]))[:_MOST_CLOSE])


def _apportion(abundances: Array, pixels: Array, evidence: Evidence) -> Array:
    """Spectra in an order that gives each material places in proportion to its use.

    This is D'Hondt's rule, so a material spread thinly over many spectra counts with their sum.
    Least squares uses a material's extreme spectra; its typical ones earn merit by resemblance.
    """
    groups, use = evidence.groups, abundances.sum(axis=1)
    material_use, merit = np.bincount(groups, use), use.copy()
    likeness = matmul(
        (evidence.spectra / np.sqrt(squared_norms(evidence.spectra) + 1e-30)).T, pixels
    )
    for group in np.argsort(-material_use)[:_MOST_USED]:
        members = np.flatnonzero(groups == group)
        np.add.at(merit, members[likeness[members].argmax(axis=0)], abundances[members].sum(axis=0))
    order = np.lexsort((-merit, groups))
    place = np.arange(1, len(use) + 1) - np.searchsorted(groups[order], groups[order])
    eligible = (place <= _MOST_PER_MATERIAL) & (merit[order] > 0)
    order, place = order[eligible], place[eligible]
    return order[np.argsort(-material_use[groups[order]] / place, kind="stable")]


def _locally_dominant(abundances: Array, evidence: Evidence) -> list[int]:
    """The best spectrum of each material that supplies much of a few pixels, however few."""
    signal = abundances * np.sqrt(squared_norms(evidence.spectra))[:, None]
    shares = np.zeros((evidence.groups.max() + 1, signal.shape[1]))
    for group, row in zip(evidence.groups, signal / np.maximum(signal.sum(axis=0), 1e-12)):
        shares[group] += row
    peaks = np.sort(shares, axis=1)[:, -FEWEST_PIXELS:][:, 0]
    # Pure pixels tie for the peak, so all that come near it count.
    strongest = shares >= _NEAR_PEAK * peaks[:, None]
    return [
        int(np.argmax(signal[:, strongest[group]].sum(axis=1) * (evidence.groups == group)))
        for group in np.argsort(-peaks)[:_MOST_LOCAL]
        if peaks[group] >= _LOCAL_SHARE
    ]
