"""The spectra that go into the maps, with the two causes of ``Unidentified`` kept apart."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import TINY, Array
from ..mixture.model import Model, Unknown
from ..solvers.blas import matmul, squared_norms
from ..solvers.nnls import NonNegativeSolver
from ..spectra.names import UNIDENTIFIED
from . import constants
from .ellipsoid import matern
from .names import Name, look_alikes
from .problem import COMMON
from .solution import Solution


@dataclass(frozen=True, eq=False)
class Endmembers:
    """Per spectrum: which of the problem's ``columns`` it is, and its ``named`` share.

    ``COMMON`` stands for the background. A pixel pays ``ridges`` for its squared abundances.
    """

    solution: Solution
    columns: Array
    spectra: Array
    named: Array
    ridges: Array

    @classmethod
    def of(cls, solution: Solution, named: Array, support: Array) -> Endmembers:
        """The spectra with ``support`` enough. All but the unknown material are ``named``.

        A spectrum fades from the maps as its support falls, so that none drops out at once, and a
        class pays more for spreading over many spectra.
        """
        columns = np.flatnonzero(support > constants.LEAST_PRESENCE)
        classes = np.append(solution.problem.candidates.classes + 1, 0)[columns]
        ridges = 1 + (support[columns] - constants.LEAST_PRESENCE) ** -2
        ridges *= constants.SHRINKAGE * solution.looseness * np.sqrt(np.bincount(classes)[classes])
        named = np.pad(named, (0, len(columns) - len(named)))
        endmembers = cls(solution, columns, solution.adjusted[:, columns], named, ridges)
        return endmembers._undiluted()._thinned()

    def within(self, epsilon: float) -> Endmembers:
        """The paper's limit on how far a library spectrum may move."""
        moves = self.spectra - self._originals
        excess = np.maximum(1 - epsilon / np.sqrt(squared_norms(moves) + TINY), 0)
        return replace(self, spectra=self.spectra - excess * (self.columns != COMMON) * moves)

    def model(self, names: Sequence[Name]) -> Model:
        """The looser the fit, the more a pixel may vary in shape, and the wider its deviations."""
        evidence, looseness = self.solution.problem.evidence, self.solution.looseness
        # The white part already covers what varies less than it does.
        powers = evidence.as_pixels.powers * looseness - 1
        variation = evidence.as_pixels.axes[:, powers > 0] * np.sqrt(powers[powers > 0])
        unit, tolls = evidence.as_pixels.white * evidence.ellipsoid.level**2, self._tolls()
        doubts = {name.material: (1 - name.confidence) ** (2 - looseness) for name in names}
        return Model(
            self.spectra,
            tuple(map(str, self._materials)),
            evidence.measured_noise,
            ridge=unit * self.ridges,
            toll=unit * tolls,
            sum_weight=np.sqrt(unit) / constants.PIXEL_SPREAD,
            usual_sum=self.solution.problem.span.light,
            variation=variation if variation.size else None,
            named=np.where(self.named > 0, self.named, 1),
            doubts=np.array([doubts.get(material, 0) for material in self._materials]),
            share_error=constants.BROAD_SPREAD / 2 * looseness,
            unknown_spectra=self._unknowns(tolls),
        )

    @property
    def _materials(self) -> Array:
        materials = np.append(self.solution.problem.candidates.materials, UNIDENTIFIED)
        return np.where(self.named > 0, materials[self.columns], UNIDENTIFIED)

    @property
    def _originals(self) -> Array:
        problem = self.solution.problem
        return np.hstack([problem.candidates.spectra, problem.spectra[:, -2:]])[:, self.columns]

    @property
    def _is_lacking(self) -> Array:
        return self.columns == len(self.solution.problem.candidates.materials)

    def _as_mapped(self) -> list[Array]:
        """The spectra and the prototypes, whitened as pixels are."""
        evidence, light = self.solution.problem.evidence, self.solution.problem.span.light
        both = np.hstack([self.spectra, evidence.prototypes.spectra]) / evidence.ellipsoid.level
        areas = np.where(np.arange(both.shape[1]) < len(self.columns), 1, light)
        white = np.vstack([evidence.as_pixels(both), areas / constants.PIXEL_SPREAD])
        return np.hsplit(white, [len(self.columns)])

    def _abundances(self, tolls: Array) -> Array:
        """Of the prototypes, as the maps will have them."""
        spectra, prototypes = self._as_mapped()
        amounts = NonNegativeSolver(spectra, self.ridges, toll=tolls).solve(prototypes)
        return amounts / (amounts.sum(axis=0) + TINY)

    def _tolls(self) -> Array:
        """Any spectrum of the scene fits a little of every pixel.

        So the unknown material pays by the misfit that it leaves, over the misfit that it removes.
        """
        if not self._is_lacking.any():
            return np.zeros(len(self.columns))
        spectra, prototypes = self._as_mapped()
        every, known = NonNegativeSolver(spectra), NonNegativeSolver(spectra[:, ~self._is_lacking])
        weights = self.solution.problem.evidence.prototypes.weights
        with_it, without_it = (solver.misfits(prototypes) @ weights for solver in (every, known))
        toll = constants.UNKNOWN_TOLL * with_it / max(without_it - with_it, TINY)
        return self._is_lacking * toll * known.misfits(spectra[:, self._is_lacking])

    def _undiluted(self) -> Endmembers:
        """A background explains absorptions that are shallower than the library's.

        Samples differ in depth anyway, so only what exceeds the mean's standard error counts.
        """
        solution, evidence = self.solution, self.solution.problem.evidence
        seen, listed = evidence.naming(self.spectra), evidence.naming(self._originals)
        # The scene's spectra are the clean ones, so the library's are regressed on them.
        strengths = np.einsum("ij,ij->j", seen, listed) / (squared_norms(seen) + TINY)
        weights = solution.abundances[self.columns] @ evidence.prototypes.areas * self.named + TINY
        weights /= weights.sum()
        strength = weights @ strengths
        variance = weights @ (strengths - strength) ** 2 + solution.problem.library_misfit
        strength = max(strength - np.sqrt(variance * (weights @ weights)), 1)
        purity = strength ** (-solution.looseness * evidence.ellipsoid.selectivity)
        if purity >= 1:
            return self
        broad = constants.BROAD_SPREAD**2 * matern(evidence.wavelengths, constants.BROAD_LENGTH)
        background = matmul(broad, evidence.naming(evidence.naming(evidence.mean), transposed=True))
        spectra = np.hstack([(self.spectra - (1 - purity) * background) / purity, background])
        ridges = np.append(self.ridges / purity**2, constants.SHRINKAGE * purity / (1 - purity))
        columns, named = np.append(self.columns, COMMON), np.append(self.named, 0)
        return Endmembers(solution, columns, spectra, named, ridges)

    def _thinned(self) -> Endmembers:
        """Spectra that the maps would hardly use only slow them down. Each material keeps one."""
        trust, materials = self.solution.problem.evidence.prototypes.trust, self._materials
        presence = self._abundances(self._tolls()) ** 2 @ trust
        best = np.max((materials[:, None] == materials) * presence, axis=1)
        kept = presence >= np.minimum(best, constants.LEAST_PRESENCE)
        arrays = self.columns, self.spectra, self.named, self.ridges
        return Endmembers(self.solution, *(each[..., kept] for each in arrays))

    def _unknowns(self, tolls: Array) -> tuple[Unknown, ...]:
        """A spectrum that lost its name is background if it is nearer to flat than to the usual."""
        evidence = self.solution.problem.evidence
        shares = self._abundances(tolls) @ evidence.prototypes.areas * (1 - self.named)
        flatness, usual = map(evidence.flatness, (self.spectra, evidence.spectra))
        is_flat = (flatness**2 > np.median(usual)) & ~self._is_lacking | (self.columns == COMMON)
        sines = evidence.sines(evidence.ellipsoid.whiten(self.spectra))
        return tuple(
            Unknown(
                "background" if is_flat[k] else "unknown",
                self.spectra[:, k],
                float(shares[k]),
                look_alikes(evidence, sines[k], UNIDENTIFIED),
            )
            for k in np.argsort(-shares)
            if self.named[k] < 1 / 2
        )
