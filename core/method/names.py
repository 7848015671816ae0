"""Whether an adjusted spectrum is still its material, another of the library's, or none of them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import TINY, Array
from ..settings import RIVAL_COUNT
from ..spectra.names import parts_of
from .evidence import Evidence
from .objective import EXACT
from .solution import Solution


@dataclass(frozen=True)
class Name:
    """A material, its lowest ``residue``, and the chance that it is the right one."""

    material: str
    residue: float
    confidence: float
    rivals: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Likeness:
    """Some adjusted candidates, the solution's ``columns``, beside all the library's spectra.

    ``strangeness`` has a row for each. At 1, it is as likely a material that the library lacks as
    a sample of that spectrum's. ``own`` is its strangeness as a sample of its original's.
    """

    solution: Solution
    columns: Array
    strangeness: Array
    own: Array

    @classmethod
    def of(cls, solution: Solution, columns: Array, originals: Array) -> Likeness:
        """By squared sines after whitening. ``originals`` are the columns' places in the library.

        What a spectrum shares with a flat one proves nothing, unless the fit is exact.
        """
        evidence, looseness = solution.problem.evidence, solution.looseness
        sines = evidence.sines(solution.observed[:, columns])
        flatness = evidence.flatness(evidence.spectra[:, originals], 1 - looseness)[:, None]
        sines += evidence.ellipsoid.selectivity * flatness * (looseness - sines) + EXACT
        strangeness = sines / evidence.chance_sine
        return cls(solution, columns, strangeness, strangeness[np.arange(len(columns)), originals])

    @property
    def named(self) -> Array:
        """The share of each spectrum that keeps its name, by its absorptions or the subspace.

        A legend's classes are taken on trust, unless the fit is exact.
        """
        problem, looseness = self.solution.problem, self.solution.looseness
        own = self.own * problem.strictness * (1 - problem.evidence.ellipsoid.leniency * looseness)
        least = np.minimum(own + TINY, problem.unconfirmed[self.columns])
        # The tangent of the chance's curve, so that a clear case is all one thing.
        return np.clip(1 / 2 - problem.evidence.ellipsoid.discernment * np.log(least) / 4, 0, 1)

    def name(self, material: str, residue: float) -> Name:
        """The material's best attested spectrum vouches for it.

        Its absorptions, or else the subspace, must tell it from the library's other materials.
        Differences within the scene's usual mismatch tell little, and so do few prototypes.
        """
        problem, weights = self.solution.problem, self.solution.presence[self.columns] + TINY
        evidence, is_candidate = problem.evidence, problem.candidates.materials == material
        rows = np.flatnonzero(is_candidate[self.columns])
        usual = np.exp(np.average(np.log(self.own), weights=weights))
        strangeness, are_rivals = self.strangeness[rows], _are_rivals(evidence, material)
        itself = strangeness[:, evidence.materials == material].min(axis=1)
        rival = strangeness[:, are_rivals].min(axis=1, initial=np.inf)
        against = np.array([itself, (itself + usual) / (rival + usual)])
        by_absorptions = 1 / (1 + np.sum(against**evidence.ellipsoid.discernment, axis=0))
        confirmed = evidence.ellipsoid.chance(problem.unconfirmed[self.columns[rows]])
        confirmed *= min(problem.span.chances[is_candidate].sum(), 1)
        chances = np.maximum(by_absorptions, confirmed) * -np.expm1(-weights[rows])
        rivals = look_alikes(evidence, strangeness[chances.argmax()], material)
        return Name(material, residue, float(chances.max()), rivals)


def look_alikes(evidence: Evidence, distances: Array, besides: str) -> tuple[str, ...]:
    """The materials whose spectra have the least ``distances``."""
    nearest = dict.fromkeys(evidence.materials[np.argsort(distances, kind="stable")].tolist())
    return tuple(name for name in nearest if name != besides)[:RIVAL_COUNT]


def _are_rivals(evidence: Evidence, material: str) -> Array:
    """Marks the spectra of other materials. A mixture that holds this one is no rival to it."""
    parts, are_rivals = set(parts_of(material)), evidence.materials != material
    for place in np.flatnonzero(are_rivals & (evidence.parts > 1)):
        are_rivals[place] = not parts <= set(parts_of(evidence.materials[place]))
    return are_rivals
