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
from ..solvers.projections import unit_columns
from ..spectra.names import UNIDENTIFIED
from . import constants
from .ellipsoid import Ellipsoid, matern, pixel_covariance, products_beyond_noise
from .evidence import Evidence
from .names import Name, look_alikes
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
    def of(
        cls, solution: Solution, mapped: Array, materials: Array, named: Array, support: Array
    ) -> Endmembers:
        """The ``mapped`` ones of the solution's spectra, which the other arrays follow."""
        spectra, abundances = solution.adjusted[:, mapped], solution.abundances[mapped]
        # An exact fit leaves a spectrum without a name anywhere beyond its richest prototype.
        richest = solution.problem.evidence.prototypes.spectra[:, abundances.argmax(axis=1)]
        unanchored = (1 - named[mapped]) * (1 - solution.looseness) * abundances.any(axis=1)
        endmembers = cls(
            solution,
            spectra + unanchored * (richest / solution.problem.evidence.light - spectra),
            solution.problem.spectra[:, mapped],
            np.where(named > 0, materials, UNIDENTIFIED)[mapped],
            named[mapped],
            _ridges(solution, spectra, materials[mapped], support[mapped]),
            np.where(materials[mapped] == UNIDENTIFIED, "unknown", ""),
        )
        return endmembers._undiluted(abundances)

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
        notable = constants.NEGLIGIBLE, np.inf
        powers, axes = eigh(smooth.T, overwrite_a=True, subset_by_value=notable)
        unit = white * evidence.ellipsoid.level**2
        slight = constants.NEGLIGIBLE * (1 - looseness)  # or it would swamp an exact fit's errors
        doubts = {name.material: max(1 - name.confidence - slight, 0) for name in names}
        return Model(
            self.spectra,
            tuple(map(str, self.materials)),
            evidence.measured_noise,
            ridge=unit * self.ridges,
            toll=unit * self._tolls,
            sum_weight=np.sqrt(unit) / constants.PIXEL_SPREAD,
            usual_sum=evidence.light,
            variation=axes * np.sqrt(powers) if len(powers) else None,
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
        pixels = Ellipsoid.of(evidence.wavelengths, evidence.ellipsoid.level, material_count=0)
        prototypes = pixels.whiten(evidence.prototypes.spectra, evidence.light)
        return pixels.whiten(self.spectra), prototypes

    @cached_property
    def _tolls(self) -> Array:
        """Any spectrum of the scene fits a little of every pixel. So the lacking material pays
        by the misfit that it leaves in the scene, over the misfit that it removes."""
        is_lacking = self.kinds == "unknown"
        if not is_lacking.any() or is_lacking.all():
            return np.zeros(len(self.named))
        spectra, prototypes = self._as_mapped
        solvers = NonNegativeSolver(spectra), NonNegativeSolver(spectra[:, ~is_lacking])
        weights = self._evidence.prototypes.weights
        with_it, without_it = (solver.misfits(prototypes) @ weights for solver in solvers)
        novelty = solvers[1].misfits(spectra[:, is_lacking])
        energy = novelty + constants.NEGLIGIBLE * squared_norms(spectra[:, is_lacking])
        return is_lacking * 2 * energy * with_it / max(without_it - with_it, TINY)

    def _undiluted(self, abundances: Array) -> Endmembers:
        """Absorptions shallower than the library's misfit allows are put down to a background."""
        evidence, solution = self._evidence, self.solution
        seen, listed = evidence.naming(self.spectra), evidence.naming(self.originals)
        # The scene's spectra are the clean ones, so the library's are regressed on them.
        strengths = np.einsum("ij,ij->j", seen, listed) / (squared_norms(seen) + TINY)
        weights = abundances @ evidence.prototypes.areas * self.named + TINY
        excess = np.average(np.log(np.maximum(strengths, constants.NEGLIGIBLE)), weights=weights)
        excess -= solution.problem.library_misfit
        purity = np.exp(-excess * solution.looseness * evidence.ellipsoid.selectivity)
        purity /= 1 - constants.NEGLIGIBLE  # a trace of background gets no band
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
        shapes = (evidence.naming(unit_columns(each)) for each in (self.spectra, evidence.spectra))
        features, usual = (products_beyond_noise(each, each) for each in shapes)
        weak = np.median(usual) * max(self.solution.looseness / 2, constants.NEGLIGIBLE)
        kinds = np.where(features > weak, "unknown", "background")
        white = evidence.ellipsoid.whiten(self.spectra)
        return tuple(
            Unknown(
                str(self.kinds[k] or kinds[k]),
                self.spectra[:, k],
                float(shares[k]),
                look_alikes(evidence, white[:, k], UNIDENTIFIED),
            )
            for k in np.argsort(-shares)
            if self.named[k] < 1 / 2
        )


def _ridges(solution: Solution, spectra: Array, materials: Array, support: Array) -> Array:
    """A spectrum fades from the maps as its support falls, so that none drops out at once.

    A class pays more for spreading over many spectra.
    """
    fading = 1 + 1 / (support - constants.NEGLIGIBLE) ** 2
    _, classes, sizes = np.unique(materials, return_inverse=True, return_counts=True)
    return constants.SHRINKAGE * solution.looseness * fading * np.sqrt(sizes[classes])
