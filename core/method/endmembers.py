"""The spectra that go into the maps, with the two causes of ``Unidentified`` kept apart."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.linalg import eigh

from ..arrays import TINY, Array
from ..mixture.model import Model, Unknown
from ..solvers.blas import matmul, squared_norms
from ..solvers.nnls import NonNegativeSolver
from ..spectra.names import UNIDENTIFIED
from . import constants
from .ellipsoid import matern, pixel_covariance
from .evidence import Evidence
from .names import Name, look_alikes
from .problem import UNKNOWN
from .solution import Solution


@dataclass(frozen=True, eq=False)
class Endmembers:
    """Per spectrum: its ``originals`` in the library, its ``materials``, and its ``named`` share.

    A pixel pays ``ridges`` for its squared abundances. ``kinds`` is empty for the library's
    spectra, and else that of an ``Unknown``.
    """

    solution: Solution
    spectra: Array
    originals: Array
    materials: Array
    named: Array
    ridges: Array
    kinds: Array

    @classmethod
    def of(cls, solution: Solution, named: Array, support: Array) -> Endmembers:
        """The spectra with ``support`` enough. All but the unknown material have a ``named``."""
        problem = solution.problem
        mapped = np.flatnonzero(support > constants.LEAST_PRESENCE)
        named = np.pad(named, (0, len(mapped) - len(named)))
        materials = np.append(problem.candidates.materials, UNIDENTIFIED)[mapped]
        # A spectrum fades from the maps as its support falls, so that none drops out at once, and
        # a class pays more for spreading over many spectra.
        _, classes, sizes = np.unique(materials, return_inverse=True, return_counts=True)
        ridges = np.sqrt(sizes[classes]) * (1 + (support[mapped] - constants.LEAST_PRESENCE) ** -2)
        endmembers = cls(
            solution,
            solution.adjusted[:, mapped],
            np.column_stack([problem.candidates.spectra, problem.spectra[:, UNKNOWN]])[:, mapped],
            np.where(named > 0, materials, UNIDENTIFIED),
            named,
            constants.SHRINKAGE * solution.looseness * ridges,
            np.where(materials == UNIDENTIFIED, "unknown", ""),
        )
        return endmembers._undiluted(solution.abundances[mapped])

    def within(self, epsilon: float | None) -> Endmembers:
        """The paper's limit on how far a spectrum may move."""
        if epsilon is None:
            return self
        moves = self.spectra - self.originals
        shares = np.minimum(epsilon / np.sqrt(squared_norms(moves) + TINY), 1)
        return replace(self, spectra=self.originals + shares * moves)

    def model(self, names: Sequence[Name]) -> Model:
        """The looser the fit, the more a pixel may vary in shape, and the wider its deviations."""
        evidence, looseness = self._evidence, self.solution.looseness
        smooth, white = pixel_covariance(evidence.wavelengths)
        smooth *= looseness / white
        # The white part already covers what varies less than it does.
        powers, axes = eigh(smooth.T, overwrite_a=True, subset_by_value=(1, np.inf))
        unit = white * evidence.ellipsoid.level**2
        doubts = {name.material: (1 - name.confidence) ** (2 - looseness) for name in names}
        return Model(
            self.spectra,
            tuple(map(str, self.materials)),
            evidence.measured_noise,
            ridge=unit * self.ridges,
            toll=unit * self._tolls,
            sum_weight=np.sqrt(unit) / constants.PIXEL_SPREAD,
            usual_sum=self.solution.problem.span.light,
            variation=axes * np.sqrt(powers - 1) if len(powers) else None,
            named=np.where(self.materials == UNIDENTIFIED, 1, self.named),
            doubts=np.array([doubts.get(material, 0) for material in self.materials]),
            share_error=constants.BROAD_SPREAD / 2 * looseness,
            unknown_spectra=self._unknowns(),
        )

    @property
    def _evidence(self) -> Evidence:
        return self.solution.problem.evidence

    @cached_property
    def _as_mapped(self) -> tuple[Array, Array]:
        """The spectra and the prototypes, whitened as pixels are."""
        evidence = self._evidence

        def whiten(spectra: Array, area: float) -> Array:
            areas = np.full(spectra.shape[1], area / constants.PIXEL_SPREAD)
            return np.vstack([evidence.as_pixels(spectra) / evidence.ellipsoid.level, areas])

        light = self.solution.problem.span.light
        return whiten(self.spectra, 1), whiten(evidence.prototypes.spectra, light)

    @cached_property
    def _tolls(self) -> Array:
        """Any spectrum of the scene fits a little of every pixel. So the lacking material pays
        by the misfit that it leaves in the scene, over the misfit that it removes."""
        is_lacking = self.kinds == "unknown"
        if not is_lacking.any() or is_lacking.all():
            return np.zeros(len(self.named))
        spectra, prototypes = self._as_mapped
        every, known = NonNegativeSolver(spectra), NonNegativeSolver(spectra[:, ~is_lacking])
        weights = self._evidence.prototypes.weights
        with_it, without_it = (solver.misfits(prototypes) @ weights for solver in (every, known))
        toll = constants.UNKNOWN_TOLL * with_it / max(without_it - with_it, TINY)
        return is_lacking * toll * known.misfits(spectra[:, is_lacking])

    def _undiluted(self, abundances: Array) -> Endmembers:
        """A background explains absorptions that are shallower than the library's.

        Samples differ in depth anyway, so only what exceeds the mean's standard error counts.
        """
        evidence, solution = self._evidence, self.solution
        seen, listed = evidence.naming(self.spectra), evidence.naming(self.originals)
        # The scene's spectra are the clean ones, so the library's are regressed on them.
        strengths = np.einsum("ij,ij->j", seen, listed) / (squared_norms(seen) + TINY)
        weights = abundances @ evidence.prototypes.areas * self.named + TINY
        weights /= weights.sum()
        strength = weights @ strengths
        variance = weights @ (strengths - strength) ** 2 + solution.problem.library_misfit
        strength = max(strength - np.sqrt(variance * (weights @ weights)), 1)
        purity = strength ** (-solution.looseness * evidence.ellipsoid.selectivity)
        if purity >= 1:
            return self
        broad = constants.BROAD_SPREAD**2 * matern(evidence.wavelengths, constants.BROAD_LENGTH)
        background = matmul(broad, evidence.naming(evidence.naming(evidence.mean), transposed=True))
        return Endmembers(
            solution,
            np.hstack([(self.spectra - (1 - purity) * background) / purity, background]),
            np.hstack([self.originals, background]),
            np.append(self.materials, UNIDENTIFIED),
            np.append(self.named, 0),
            np.append(self.ridges / purity**2, constants.SHRINKAGE * purity / (1 - purity)),
            np.append(self.kinds, "background"),
        )

    def _unknowns(self) -> tuple[Unknown, ...]:
        """A spectrum that lost its name is background if its features are weak for this library."""
        if self.named.min() >= 1 / 2:
            return ()
        evidence, (spectra, prototypes) = self._evidence, self._as_mapped
        amounts = NonNegativeSolver(spectra, self.ridges, toll=self._tolls).solve(prototypes)
        shares = amounts / (amounts.sum(axis=0) + TINY) @ evidence.prototypes.areas
        shares *= 1 - self.named
        is_flat = evidence.flatness(self.spectra) ** 2 > np.median(
            evidence.flatness(evidence.spectra)
        )
        sines = evidence.sines(evidence.ellipsoid.whiten(self.spectra))
        return tuple(
            Unknown(
                str(self.kinds[k] or ("background" if is_flat[k] else "unknown")),
                self.spectra[:, k],
                float(shares[k]),
                look_alikes(evidence, sines[k], UNIDENTIFIED),
            )
            for k in np.argsort(-shares)
            if self.named[k] < 1 / 2
        )
