"""How much of each spectrum keeps its name, and which other names the scene would bear."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import TINY, Array
from ..settings import RIVAL_COUNT
from ..solvers.blas import matmul, squared_norms
from ..solvers.projections import unit_columns
from . import constants
from .ellipsoid import distances_beyond_noise
from .evidence import Evidence
from .problem import COMMON
from .solution import Solution


@dataclass(frozen=True)
class Name:
    """A material, its lowest ``residue``, and the chance that it is the right one."""

    material: str
    residue: float
    confidence: float
    rivals: tuple[str, ...]


def named_shares(solution: Solution) -> Array:
    """For each spectrum, the chance that the scene's version is still the library's material.

    It must keep either its whole shape, or absorptions that stand out from a flat spectrum's
    level. A legend's classes are taken on trust, but an exact fit is strict with all.
    """
    problem, looseness = solution.problem, solution.looseness
    ellipsoid = problem.evidence.ellipsoid
    by_absorptions = _change_of_absorptions(solution) / constants.STRANGE_SHAPE
    # In a loosely fitted scene, a featureless spectrum keeps its shape only by chance.
    unresolved = constants.NEGLIGIBLE * solution.state.scale
    by_shape = (_change_of_shape(solution) + unresolved) / constants.STRANGE_DISTANCE
    strictness = (2 - looseness) * (1 - (1 - ellipsoid.selectivity) * looseness)
    chances = 1 / (1 + ellipsoid.odds(strictness * np.minimum(by_absorptions, by_shape)))
    chances[-1] = 0
    return np.clip((chances - constants.NEGLIGIBLE) / (1 - 2 * constants.NEGLIGIBLE), 0, 1)


def look_alikes(evidence: Evidence, white: Array, besides: str) -> tuple[str, ...]:
    """The materials whose spectra are nearest to a whitened one."""
    likeness = matmul(evidence.contrasts.T, evidence.contrast(white[:, None]))[:, 0]
    nearest = dict.fromkeys(evidence.materials[np.argsort(-likeness)].tolist())
    return tuple(name for name in nearest if name != besides)[:RIVAL_COUNT]


def _change_of_absorptions(solution: Solution) -> Array:
    """A squared sine. It is large anyway for a spectrum that has hardly any absorptions."""
    evidence, library = solution.problem.evidence, solution.problem.spectra[:, :COMMON]
    common = evidence.common * np.sqrt(evidence.variety)
    seen, listed = (
        unit_columns(white - common * matmul(common.T, white))
        for white in (solution.observed, evidence.ellipsoid.whiten(library))
    )
    sines = np.maximum(1 - np.einsum("ij,ij->j", seen, listed) ** 2, 0)
    flat, featured = (
        squared_norms(evidence.ellipsoid.whitener(unit_columns(each)))
        for each in (np.ones((len(library), 1)), library)
    )
    flatness = np.minimum(flat / (featured + TINY), 1)
    return sines + (1 - sines) * solution.looseness * flatness


def _change_of_shape(solution: Solution) -> Array:
    """An exact fit fixes the subspace better than a spectrum's place in it, so either may count."""
    evidence, library = solution.problem.evidence, solution.problem.spectra[:, :COMMON]
    inside = matmul(evidence.basis, matmul(evidence.basis.T, library))
    between = inside + solution.looseness * (solution.adjusted - inside)
    distances = (distances_beyond_noise(library, each) for each in (solution.adjusted, between))
    return np.minimum(*distances) / evidence.ellipsoid.level**2
