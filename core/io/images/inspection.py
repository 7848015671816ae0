"""Deciding from a sample which bands of an image are usable, and how they are stored."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ...arrays import Array
from ...errors import DanserError
from ...progress import Progress
from ...spectra.bad_bands import (
    constant_bands,
    incomplete_bands,
    looks_like_noise,
    unreliable_bands,
)
from ...spectra.reflectance import Encoding, holds_data, missing_values
from ...spectra.spikes import is_impossible
from ...translation import tr
from .areas.region import Region
from .calibration import check_not_radiance, declared_calibration, find_scale, is_already_applied
from .cube import Cube, Declared
from .metadata.wavelengths import excluded_bands
from .sampling import sample_pixels
from .scene_source import SceneSource
from .storage.buffers import runs

# Enough for medians by band, and quick.
_SCREENED_PIXELS = 1024


class Inspection:
    """Narrows ``used``, the indices of the usable bands, and keeps ``stored`` in step with it.

    It looks at the whole image, so that a small or dark area is read as the rest would be.
    """

    def __init__(self, cube: Cube, centres: Array, declared: Declared, progress: Progress) -> None:
        self._cube, self._centres, self._declared = cube, centres, declared
        self._progress = progress
        count = cube.band_count
        self._nodata = np.full(count, np.nan) if declared.nodata is None else declared.nodata
        self._gains, self._zero = declared_calibration(declared, count)
        self.used = np.arange(count)
        self.stored = np.empty((count, 0))

    def run(self, source: SceneSource) -> Encoding:
        """Drop the bad bands, and return the encoding of the rest."""
        self._drop_declared(source.exclude)
        self._take_sample()
        self._drop(incomplete_bands(self._missing()), tr("empty"))
        self.stored = self.stored[:, ~self._missing().any(axis=0)]
        if not self.stored.size:
            raise no_valid_pixels()
        if not (constant := constant_bands(self.stored)).all():
            self._drop(constant, tr("constant"))
        encoding = self._calibrate(source.scale)
        self._screen(encoding)
        return encoding.select(self.used)

    def _drop_declared(self, exclude: str) -> None:
        described = np.isfinite(self._centres + self._zero) & (self._centres > 0)
        self._drop(~described, tr("no wavelength or gain"))
        if self._declared.good is not None:
            self._drop(~self._declared.good[self.used], tr("marked as bad"))
        self._drop(excluded_bands(exclude, self._centres[self.used], self._progress), "EXCLUDE")

    def _take_sample(self) -> None:
        nodata = self._nodata[self.used]
        self.stored = self._sample(lambda stored: holds_data(stored, nodata))
        if not self.stored.size:
            raise no_valid_pixels()
        first = self.stored[:, :1]

        def differs(stored: Array) -> Array:
            same = (stored == first) | np.isnan(first)
            return holds_data(stored, nodata) & ~same.all(axis=0)

        if self.stored.shape[1] > 1 and not differs(self.stored).any():
            others = self._sample(differs)
            if not others.size:
                raise DanserError(
                    tr(
                        "The image is constant, with the same spectrum in every pixel, so choose"
                        " one that holds measurements."
                    )
                )
            self.stored = np.hstack([others, self.stored])

    def _calibrate(self, given: float | None) -> Encoding:
        """The encoding of all bands."""
        gain = float(np.median(self._gains[self.used]))
        relative = Encoding(self._nodata, self._zero, gain / self._gains)
        stored = self.stored[:, :_SCREENED_PIXELS]
        if is_already_applied(stored, gain, self._progress):
            gain, ones = 1.0, np.ones(len(self._gains))
            relative = Encoding(self._nodata, 0 * ones, ones)
        values = relative.select(self.used).decode(stored)
        centres, unit = self._centres[self.used], self._declared.unit
        with np.errstate(over="ignore", invalid="ignore"):
            check_not_radiance(values, centres, unit, given is not None, self._progress)
        scale = find_scale(values, gain, self._declared.scale, given, self._progress)
        return Encoding(self._nodata, relative.zero, relative.scale * scale)

    def _screen(self, encoding: Encoding) -> None:
        def decoded() -> Array:
            return encoding.select(self.used).decode(self.stored[:, :_SCREENED_PIXELS])

        self._drop(incomplete_bands(is_impossible(decoded())), tr("impossible values"))
        pixels = decoded()
        pixels = pixels[:, ~is_impossible(pixels).any(axis=0)]
        if not pixels.size:
            return
        if looks_like_noise(pixels):
            self._progress.warn(
                tr(
                    "The image's spectra look like noise, so check the byte order, data type and"
                    " interleave in its header."
                )
            )
        spoilt, noisy = unreliable_bands(pixels, self._centres[self.used])
        self._drop(spoilt, tr("water vapour"))
        self._drop(noisy[~spoilt], tr("noise"))

    def _sample(self, wanted: Callable[[Array], Array]) -> Array:
        whole = Region.whole(self._cube.grid)
        return sample_pixels(self._cube, self.used, whole, wanted, self._progress)

    def _missing(self) -> Array:
        return missing_values(self.stored, self._nodata[self.used])

    def _drop(self, bad: Array, reason: str) -> None:
        if bad.all():
            raise DanserError(
                tr(
                    "No band of the image is left (the last were dropped for: {reason}), so check"
                    " EXCLUDE and the image's metadata."
                ).format(reason=reason)
            )
        if bad.any():
            self._progress.info(
                tr("Bands left out ({reason}): {bands}.").format(
                    reason=reason, bands=_list_bands(self.used[bad], self._centres)
                )
            )
            self.used, self.stored = self.used[~bad], self.stored[~bad]


def no_valid_pixels() -> DanserError:
    return DanserError(
        tr(
            "The image has no valid pixels, only nodata or a constant fill value, so choose"
            " another image, or an EXTENT or MASK that holds measurements."
        )
    )


def _list_bands(indices: Array, centres: Array) -> str:
    """Such as '1 (418 nm), 130–135 (1331–1390 nm)'."""

    def span(values: Array) -> str:
        return "–".join(f"{value:.0f}" for value in values[[0, -1][: len(values)]])

    return ", ".join(f"{span(run + 1)} ({span(centres[run])} nm)" for run in runs(indices))
