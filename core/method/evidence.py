"""A library beside a scene: what every method starts from."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import TINY, Array
from ..paper.hysime import Subspace
from ..solvers.blas import matmul, squared_norms
from ..solvers.projections import unit_columns
from ..spectra.names import is_mixture
from ..survey.statistics import SceneStatistics
from ..survey.subspace import measured_noise, with_rare_directions
from . import constants
from .ellipsoid import Ellipsoid, PixelWhitener, Whitener, naming_covariance, smooth_and_white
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
    pruned_from: int

    @classmethod
    def gather(
        cls,
        spectra: Array,
        materials: Sequence[str],
        wavelengths: Array,
        statistics: SceneStatistics,
        subspace: Subspace,
        mixtures: Sequence[bool] | bool = False,
        pruned_from: int = 0,
    ) -> Evidence:
        """Spectra are sorted by brightness, so that their order cannot even affect rounding."""
        names = np.array(materials)
        order = np.lexsort((names, squared_norms(spectra)))
        ordered = spectra[:, order].astype(np.float64)
        parts = 1 + np.logical_or(mixtures, [is_mixture(name) for name in materials])
        scene = wavelengths, statistics, subspace
        return cls(ordered, names[order], parts[order], order, *scene, pruned_from)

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
    def as_pixels(self) -> PixelWhitener:
        """Weighs level and shape as well, as the maps do."""
        return PixelWhitener(self.wavelengths)

    @cached_property
    def split_by_subspace(self) -> tuple[Array, Array]:
        """The spectra's coordinates in the subspace, and their mean squares beyond it.

        White noise in the library says nothing of which spectrum is right, so it counts only by
        the error that it leaves in the smooth part.
        """
        spectra, basis = self.as_pixels(self.spectra), np.linalg.qr(self.as_pixels(self.basis))[0]
        inside = matmul(basis.T, spectra)
        smooth, white = smooth_and_white(spectra - matmul(basis, inside))
        return inside, (smooth + white / np.sqrt(len(spectra))) * self.parts**2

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
        brightness = matmul(np.abs(self.prototypes.spectra), self.prototypes.areas[:, None])[:, 0]
        return Ellipsoid.of(self.wavelengths, brightness, self.material_count)

    @property
    def noise_misfit(self) -> float:
        """The share of a typical whitened prototype's energy that is noise."""
        in_a_pixel = self.measured_noise * np.sum(self.ellipsoid.whitener(self.basis) ** 2)
        energies = squared_norms(self.ellipsoid.whiten(self.prototypes.spectra))
        return float(np.median(in_a_pixel / self.prototypes.counts / energies))

    @cached_property
    def common(self) -> Array:
        """The direction of the whitened mean."""
        return unit_columns(self.ellipsoid.whiten(self.mean, 0))

    @cached_property
    def common_blur(self) -> float:
        """The misfit that using the mean leaves, so that materials are preferred to it.

        It is large for a legend, and for a scene so even that its mean is all there is to name.
        """
        directions = unit_columns(self.ellipsoid.whiten(self.prototypes.spectra))
        sines = squared_norms(directions - self.common * matmul(self.common.T, directions))
        variety = np.average(sines, weights=self.prototypes.weights)
        return float(constants.COMMON_BLUR / (self.ellipsoid.selectivity * variety + TINY))

    def sines(self, white: Array, places: Array | slice = slice(None)) -> Array:
        """Squared, between whitened columns and the spectra at ``places``.

        What the whole scene shares is no material's, and is taken out of both.
        """
        seen, listed = (
            unit_columns(x - self.common * matmul(self.common.T, x) / (1 + self.common_blur))
            for x in (white, self.ellipsoid.whiten(self.spectra[:, places]))
        )
        return 1 - np.clip(matmul(seen.T, listed), 0, 1) ** 2

    def flatness(self, spectra: Array, light: float = 0) -> Array:
        """The share of each one's absorptions that a flat spectrum has too, as bright as it is or
        as the scene in this ``light``."""
        levels = np.maximum(np.mean(spectra**2, axis=0), light * self.ellipsoid.level**2)
        energies = squared_norms(self.naming(np.column_stack([spectra, np.ones(len(spectra))])))
        return np.minimum(levels * energies[-1] / (energies[:-1] + TINY), 1)

    @property
    def chance_sine(self) -> float:
        """The squared sine that is as likely to arise by chance, among so many, as from a name."""
        return (constants.USUAL_MATERIALS / self.material_count) ** (2 / self.ellipsoid.freedoms)
