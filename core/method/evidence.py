"""A library beside a scene: what every method starts from."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import TINY, Array
from ..paper.hysime import Subspace
from ..solvers.blas import matmul, squared_norms
from ..solvers.nnls import solve_one
from ..solvers.projections import unit_columns
from ..spectra.names import is_mixture
from ..survey.statistics import SceneStatistics
from ..survey.subspace import measured_noise, with_rare_directions
from . import constants
from .ellipsoid import Ellipsoid, Whitener, naming_covariance
from .prototypes import Prototypes, find_prototypes


@dataclass(frozen=True, eq=False)
class Evidence:
    """``spectra`` is bands by spectra, and ``materials`` names each one's material.

    A mixture has two ``parts``, and any other spectrum one. ``origins`` are the columns in the
    library as it was given. One ``pruned_from`` many materials is still fitted as a catalogue.
    """

    spectra: Array
    materials: Array
    parts: Array
    origins: Array
    wavelengths: Array
    statistics: SceneStatistics
    subspace: Subspace
    pruned_from: int = 0

    @classmethod
    def gather(
        cls,
        spectra: Array,
        materials: Sequence[str],
        wavelengths: Array,
        statistics: SceneStatistics,
        subspace: Subspace,
        mixtures: Sequence[bool] | bool = False,
    ) -> Evidence:
        """Spectra are sorted by brightness, so that their order cannot even affect rounding."""
        names = np.array(materials)
        order = np.lexsort((names, squared_norms(spectra)))
        ordered = spectra[:, order].astype(np.float64)
        parts = 1 + np.logical_or(mixtures, [is_mixture(name) for name in materials])
        return cls(ordered, names[order], parts[order], order, wavelengths, statistics, subspace)

    def select(self, which: Array) -> Evidence:
        """Only some of the spectra."""
        spectra, materials = self.spectra[:, which], self.materials[which]
        parts, origins = self.parts[which], self.origins[which]
        return replace(self, spectra=spectra, materials=materials, parts=parts, origins=origins)

    @property
    def measured_noise(self) -> float:
        return measured_noise(self.statistics, self.subspace)

    @cached_property
    def classes(self) -> Array:
        """Each spectrum's material, as a number."""
        return np.unique(self.materials, return_inverse=True)[1]

    @property
    def material_count(self) -> int:
        return max(int(self.classes.max()) + 1, self.pruned_from)

    @cached_property
    def are_copies(self) -> Array:
        """Marks the spectra that only repeat the one before, under the same name."""
        repeats = ~np.diff(self.spectra).any(axis=0) & (np.diff(self.classes) == 0)
        return np.append(False, repeats)

    @cached_property
    def basis(self) -> Array:
        """Orthonormal directions in which the scene varies, those of rare materials included."""
        return with_rare_directions(self.subspace, self.statistics.outliers)

    @cached_property
    def naming(self) -> Whitener:
        """Brings out the absorptions."""
        return Whitener(naming_covariance(self.wavelengths))

    @cached_property
    def prototypes(self) -> Prototypes:
        return find_prototypes(self.statistics, self.basis, self.naming)

    @cached_property
    def mean(self) -> Array:
        """The scene's mean spectrum, as a column."""
        return self.subspace.project(self.statistics.mean[:, None])

    @cached_property
    def ellipsoid(self) -> Ellipsoid:
        level = float(np.abs(self.prototypes.spectra).mean(axis=0) @ self.prototypes.areas)
        return Ellipsoid.of(self.wavelengths, level, self.material_count)

    @cached_property
    def light(self) -> float:
        """The scene's brightness relative to the library's, as far as the mean's fit fixes it."""
        # A slight pull on the area settles what few bands leave open.
        slight = constants.NEGLIGIBLE**2
        library, mean = (self.ellipsoid.whiten(each, slight) for each in (self.spectra, self.mean))
        lengths = np.sqrt(squared_norms(library) + TINY)
        amounts = solve_one(library / lengths, mean) / lengths[:, None]
        misfit = np.sum((mean - matmul(library, amounts))[:-1] ** 2) / np.sum(mean**2)
        trust = 1 / (1 + misfit / constants.CLOSE_FIT)
        return float(max(amounts.sum(), constants.NEGLIGIBLE) ** trust)

    @cached_property
    def white_prototypes(self) -> Array:
        return self.ellipsoid.whiten(self.prototypes.spectra, self.light)

    @cached_property
    def noise_misfit(self) -> float:
        """The share of a typical whitened prototype's energy that is noise."""
        in_a_pixel = self.measured_noise * np.sum(self.ellipsoid.whitener(self.basis) ** 2)
        shares = in_a_pixel / self.prototypes.counts / squared_norms(self.white_prototypes)
        return float(np.median(shares))

    @cached_property
    def common(self) -> Array:
        """The direction of the whitened mean."""
        return unit_columns(self.ellipsoid.whiten(self.mean, 0))

    @cached_property
    def variety(self) -> float:
        """1, but falling to 0 in a scene so small or even that its mean is all there is to name."""
        cosines = matmul(self.common.T, unit_columns(self.white_prototypes))[0]
        spread = (1 - cosines**2) @ self.prototypes.weights / constants.SCENE_WEIGHT
        return float(1 - np.exp(-((2 * spread / constants.NEGLIGIBLE) ** 2)))

    def contrast(self, white: Array) -> Array:
        """Whitened columns of length 1, less what the whole scene shares and is no material's."""
        shared = self.ellipsoid.selectivity * self.variety * matmul(self.common.T, white)
        return unit_columns(white - self.common * shared)

    @cached_property
    def contrasts(self) -> Array:
        """Of the library's spectra."""
        return self.contrast(self.ellipsoid.whiten(self.spectra))
