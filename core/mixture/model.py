"""The fitted model: how a pixel is split among the materials, and how sure that split is.

A pixel is ``y = Ec + Vz + n``: the ``spectra`` ``E`` times amounts ``c ≥ 0``, the materials'
``variation`` in shape ``V``, and white noise. ``z`` varies as much as the noise does, so with no
variation and no pull on the sum this is non-negative least squares.

Its matrices are made on one thread, so that a stored model rounds as the fitted one did.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Array, take_columns
from ..settings import Mixing, SumToOne
from ..solvers.active_set import Check
from ..solvers.blas import combine_like, gram, matmul, single_threaded_blas, squared_norms
from ..solvers.nnls import NonNegativeSolver, carry_on
from ..solvers.projections import span_of
from ..spectra.albedo import as_mixed, as_reflectance
from ..spectra.names import UNIDENTIFIED
from .solved_pixels import SolvedPixels

_MOST_FREEDOMS = 20.0  # in which a pixel's misfit beyond the noise varies
_PRIOR_VARIANCE = 0.1  # of an abundance about which the pixel says nothing
_HIDDEN_SHARE = 0.1  # that a wrong spectrum can take off an abundance, down to zero
_CHANCE_MISFIT = 1.3  # times the noise's
_ROUNDING = 1e-4  # of a pixel's energy; a smaller misfit drowns in single precision
_CLOSE_AT_A_TIME = 2048  # such pixels, whose misfit is found again band by band


@dataclass(frozen=True, eq=False)
class Abundances:
    """``fractions`` and ``deviations`` have a row for each of the model's ``bands``.

    They are NaN where nothing fits. ``misfit`` is the fit's error in multiples of the noise.
    """

    fractions: Array
    rmse: Array
    brightness: Array
    misfit: Array
    deviations: Array | None
    residuals: Array | None


@dataclass(frozen=True, eq=False)
class Unknown:
    """A spectrum of the scene that has no name, and its ``mean`` share of the scene.

    ``kind`` is "background" if it is featureless and dilutes the materials, and "unknown" if it is
    a material that the library lacks. ``nearest`` names its look-alikes in the library.
    """

    kind: str
    spectrum: Array
    mean: float
    nearest: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class ModelAxes:
    """The few coordinates of a pixel that decide its abundances. Its noise is the same in each.

    ``contrasts``, the largest first, say how far each moves for a unit change of the amounts.
    """

    from_bands: Array
    to_bands: Array
    contrasts: Array


@dataclass(frozen=True, eq=False)
class Model:
    """``columns`` names the material of each of the ``spectra``. Arrays follow the columns.

    ``ridge``, ``toll``, ``sum_weight`` and ``usual_sum`` go to ``NonNegativeSolver``. ``named`` is
    the share of each column that goes to its material; the rest goes to ``Unidentified``.

    Deviations draw on ``doubts``, the chances of a wrong name; on ``spectral_error``, the white
    variance still in the spectra; and on ``share_error``, their smooth relative error.
    """

    spectra: Array
    columns: tuple[str, ...]
    noise_variance: float
    sum_to_one: SumToOne = SumToOne.RESCALE
    mixing: Mixing = Mixing.AREAL
    ridge: Array | float = 0.0
    toll: Array | float = 0.0
    sum_weight: float = 0.0
    variation: Array | None = None
    usual_sum: float = 1.0
    named: Array | float = 1.0
    doubts: Array | float = 0.0
    spectral_error: float = 0.0
    share_error: float = 0.0
    solved: SolvedPixels | None = None
    unknown_spectra: tuple[Unknown, ...] = ()

    @cached_property
    def bands(self) -> tuple[str, ...]:
        """The materials, and then ``Unidentified`` if the model has such a share."""
        names = [*self.columns, *[UNIDENTIFIED] * bool(np.min(self.named) < 1)]
        return tuple(sorted(dict.fromkeys(names), key=lambda name: name == UNIDENTIFIED))

    @cached_property
    @single_threaded_blas()
    def axes(self) -> ModelAxes:
        """Once made, they travel with the model, so workers cannot choose other signs."""
        basis, damping = self._frame
        turn, contrasts, _ = np.linalg.svd(damping * self._within, full_matrices=False)
        forth, back = (matmul(basis, turn * damping**k).astype(np.float32) for k in (1, -1))
        return ModelAxes(forth.T, back, contrasts)

    def unknowns(self) -> tuple[Unknown, ...]:
        """The spectra behind ``Unidentified``, as reflectance."""
        return tuple(
            replace(each, spectrum=as_reflectance(each.spectrum, self.mixing))
            for each in self.unknown_spectra
        )

    def values_per_pixel(self, residuals: bool) -> int:
        """In the largest of the arrays that ``unmix`` makes."""
        in_bands = residuals or self.mixing != Mixing.AREAL
        return max(*self._within.shape, len(self.spectra) * in_bands)

    def by_column(self, values: Array | float) -> Array:
        return np.broadcast_to(values, len(self.columns))

    def unmix(
        self,
        pixels: Array,
        deviations: bool = False,
        residuals: bool = False,
        check: Check = carry_on,
    ) -> Abundances:
        """Unmix ``pixels`` of reflectance, given as bands by pixels."""
        signal = as_mixed(pixels, self.mixing)
        dtype = np.result_type(signal, np.float32)
        projector, damping, within = (
            each.astype(dtype, copy=False)
            for each in (self._projector, self._frame[1], self._within)
        )
        basis, energies = projector[: len(within)].T, squared_norms(signal)
        coordinates = matmul(projector, signal)[: len(within)]
        weights = self._solve(signal, damping * coordinates, check).astype(dtype, copy=False)
        # What variation explains of the rest is part of the modelled spectrum.
        left = matmul(within, weights)
        np.subtract(coordinates, left, out=left)
        left *= damping**2
        misfits = errors = energies - squared_norms(coordinates) + squared_norms(left)
        differences = None
        if residuals or signal is not pixels:
            modelled = combine_like(pixels, basis, coordinates - left)
            differences = pixels - as_reflectance(modelled, self.mixing)
            errors = squared_norms(differences)
            misfits = errors if signal is pixels else squared_norms(signal - modelled)
        elif len(close := np.flatnonzero(misfits < _ROUNDING * energies)):
            for part in np.array_split(close, len(close) // _CLOSE_AT_A_TIME + 1):
                some, fitted = take_columns(pixels, part), coordinates[:, part] - left[:, part]
                some = some - combine_like(some, basis, fitted)
                misfits[part] = squared_norms(some)
        brightness = weights.sum(axis=0)
        scale = np.where(brightness > 0, 1.0, np.nan).astype(dtype)
        if self.sum_to_one != SumToOne.OFF:
            weights, scale = self._by_area(weights, brightness), scale * brightness
        fractions = self._fractions(weights) / scale
        return Abundances(
            fractions=fractions.astype(np.float32),
            rmse=np.sqrt(errors / len(pixels)).astype(np.float32),
            brightness=brightness.astype(np.float32),
            misfit=np.sqrt(misfits / (len(pixels) * self.noise_variance)).astype(np.float32),
            deviations=self._deviations(fractions, scale, misfits) if deviations else None,
            residuals=differences if residuals else None,
        )

    def _solve(self, signal: Array, white: Array, check: Check) -> Array:
        weights = self._solver.solve(white, check)
        if self.solved:
            self.solved.fill(signal, weights)
        return weights

    def _by_area(self, amounts: Array, brightness: Array) -> Array:
        """The amounts of the spectra stand for their areas."""
        return amounts

    def _fractions(self, amounts: Array) -> Array:
        if np.min(self.named) == 1:
            return self._by_band(amounts)
        named = self.by_column(self.named)[:, None].astype(amounts.dtype)
        fractions = self._by_band(amounts * named)
        fractions[-1:] += matmul(1 - named.T, amounts)
        return fractions

    def _by_band(self, values: Array, combine: np.ufunc = np.add) -> Array:
        """From a row for each column to a row for each band."""
        if self.bands == self.columns:
            return values
        return np.array([combine.reduce(values[members], initial=0) for members in self._members])

    def _deviations(self, fractions: Array, scale: Array, misfits: Array) -> Array:
        """From the pixel's noise and misfit, from the spectra's errors, and from wrong names."""
        noise, (shape, with_sum) = self.noise_variance, self._covariance
        excess = np.maximum(misfits - _CHANCE_MISFIT * noise * len(self.spectra), 0)
        size = (noise + excess / _MOST_FREEDOMS) / scale**2
        size += self.spectral_error * squared_norms(fractions)
        if self.sum_to_one != SumToOne.OFF:  # the errors of a share and of the sum partly cancel
            shape = shape + fractions * (fractions * with_sum.sum() - 2 * with_sum)
        fitted, shares = np.maximum(size * shape, 0), np.minimum(fractions, 1)
        doubts = self._by_band(self.by_column(self.doubts)[:, None], np.maximum)
        variances = fitted / (1 + fitted / _PRIOR_VARIANCE)
        variances += self.share_error**2 * (shares + _HIDDEN_SHARE) * (1 - shares)
        variances += doubts * shares**2
        return np.sqrt(variances).astype(np.float32)

    @cached_property
    @single_threaded_blas()
    def _frame(self) -> tuple[Array, Array]:
        """Axes of all that the model can explain, and the diagonal ``(I + VVᵀ)^(-1/2)`` on them.

        Pixels are solved in these few coordinates.
        """
        variation = self.spectra[:, :0] if self.variation is None else self.variation
        if len(self.columns) > len(self.spectra):
            basis = np.eye(len(self.spectra))
        else:
            basis = span_of(np.hstack([self.spectra, variation]).astype(np.float64))
        if self.variation is None:
            return basis, np.ones((basis.shape[1], 1))
        powers, axes = np.linalg.eigh(gram(matmul(basis.T, self.variation)))
        return matmul(basis, axes), 1 / np.sqrt(1 + np.maximum(powers, 0))[:, None]

    @cached_property
    def _projector(self) -> Array:
        axes = self._frame[0].T
        return np.pad(axes, ((0, -len(axes) % 4), (0, 0)))  # BLAS is quickest on rows in fours

    @cached_property
    @single_threaded_blas()
    def _within(self) -> Array:
        return matmul(self._frame[0].T, self.spectra)

    @cached_property
    @single_threaded_blas()
    def _solver(self) -> NonNegativeSolver:
        return self._solver_of(slice(None))

    def _solver_of(self, columns: slice) -> NonNegativeSolver:
        white = (self._frame[1] * self._within)[:, columns]
        ridge, toll = self.by_column(self.ridge)[columns], self.by_column(self.toll)[columns]
        exact = self.sum_to_one == SumToOne.CONSTRAIN
        return NonNegativeSolver(white, ridge, exact, toll, self.sum_weight, self.usual_sum)

    @cached_property
    def _members(self) -> list[Array]:
        """The columns of each band."""
        numbers = {name: number for number, name in enumerate(self.bands)}
        owners = np.array([numbers[name] for name in self.columns])
        ends = np.cumsum(np.bincount(owners, minlength=len(self.bands)))
        return np.split(np.argsort(owners, kind="stable"), ends[:-1])

    @cached_property
    @single_threaded_blas()
    def _covariance(self) -> tuple[Array, Array]:
        """Of each band's amount with itself and with the sum, for unit noise and no bound at zero.

        With ``P`` the prior precisions and ``EP^(-1/2) = USVᵀ``, the columns' covariance is
        ``P^(-1/2) (I − V S²/(1 + S²) Vᵀ) P^(-1/2)``, which is never formed.
        """
        prior = self.noise_variance / _PRIOR_VARIANCE + self.by_column(self.ridge)
        spectra = np.vstack([self._frame[1] * self._within, np.full(len(prior), self.sum_weight)])
        spread = 1 / np.sqrt(prior)[:, None]
        if self.sum_to_one == SumToOne.CONSTRAIN:
            weight = np.sqrt(1e3 * np.mean(squared_norms(spectra) + prior))
            spectra = np.vstack([spectra, np.full(len(prior), weight)])
        axes, strengths, _ = np.linalg.svd(spectra.T * spread, full_matrices=False)
        axes *= spread * (strengths / np.hypot(1, strengths))
        known, before = self._by_band(axes), self._by_band(spread**2)
        with_sum = matmul(known, known.sum(axis=0)[:, None])
        return before - squared_norms(known.T)[:, None], before - with_sum
