"""Deciding from a sample which bands of an image are usable, and how they are stored."""

from __future__ import annotations

from functools import partial
from typing import Callable

import numpy as np

from ...arrays import Array, take_columns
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
from .calibration import (
    check_for_offset,
    declared_calibration,
    inferred_scale,
    is_already_applied,
    known_scale,
    report_offset,
)
from .cube import Cube, Declared
from .metadata.wavelengths import excluded_bands
from .reflectance_checks import check_for_counts, check_peaks, check_spectra, lacks_continuum
from .sampling import Sample, sample_pixels
from .scene_source import SceneSource
from .storage.buffers import runs

# Enough for medians by band, and quick.
_SCREENED_PIXELS = 1024


class Inspection:
    """Narrows ``used``, the indices of the usable bands, and keeps ``stored`` in step with it.

    It looks at the whole image, so that a small or dark area is read as the rest would be.
    """

    def __init__(
        self,
        cube: Cube,
        centres: Array,
        declared: Declared,
        source: SceneSource,
        progress: Progress,
    ) -> None:
        self._cube, self._centres, self._declared = cube, centres, declared
        self._source, self._progress = source, progress
        self._ranges = tuple((low, high) for low, high in source.nodata)
        count = cube.band_count
        self._nodata = np.full(count, np.nan) if declared.nodata is None else declared.nodata
        self._gains, self._zero = declared_calibration(declared, count)
        self.used = np.arange(count)
        self.stored, self.weight = Sample(np.empty((count, 0)), 0.0)

    def run(self) -> Encoding:
        """Drop the bad bands, and return the encoding of the rest."""
        self._drop_declared(self._source.exclude)
        self._take_sample()
        self._drop(incomplete_bands(self._missing()), tr("empty"))
        self.stored = take_columns(self.stored, np.flatnonzero(~self._missing().any(axis=0)))
        if not self.stored.size:
            raise no_valid_pixels()
        # The outer bands that tell of this are constant, and so are dropped next.
        flattened = lacks_continuum(self.stored[:, :_SCREENED_PIXELS], self._centres[self.used])
        if not (constant := constant_bands(self.stored)).all():
            self._drop(constant, tr("constant"))
        encoding = self._calibrate()
        self._screen(encoding)
        insisting = self._source.scale is not None
        check_peaks(self.stored[:, :_SCREENED_PIXELS], flattened, insisting, self._progress)
        encoding = encoding.select(self.used)
        if self._source.offset is None:
            self._judge_offset(encoding)
        return encoding

    def _drop_declared(self, exclude: str) -> None:
        described = np.isfinite(self._centres + self._zero) & (self._centres > 0)
        self._drop(~described, tr("no wavelength or gain"))
        if self._declared.good is not None:
            self._drop(~self._declared.good[self.used], tr("marked as bad"))
        self._drop(excluded_bands(exclude, self._centres[self.used], self._progress), "EXCLUDE")

    def _take_sample(self) -> None:
        measured = partial(holds_data, nodata=self._nodata[self.used], ranges=self._ranges)
        self.stored, self.weight = self._sample(measured)
        if not self.stored.size:
            raise no_valid_pixels()
        first = self.stored[:, :1]

        def differs(stored: Array) -> Array:
            return ~((stored == first) | np.isnan(first)).all(axis=0)

        if self.stored.shape[1] > 1 and not differs(self.stored).any():
            others = self._sample(lambda some: measured(some) & differs(some)).stored
            if not others.size:
                raise DanserError(
                    tr(
                        "The image is constant, with the same spectrum in every pixel, so choose"
                        " one that holds measurements."
                    )
                )
            self.stored = np.hstack([others, self.stored])

    def _calibrate(self) -> Encoding:
        """The encoding of all bands."""
        source, progress = self._source, self._progress
        gain = float(np.median(self._gains[self.used]))
        zero, relative = self._zero, gain / self._gains
        stored = self.stored[:, :_SCREENED_PIXELS]
        if is_already_applied(stored, gain, progress):
            gain, zero, relative = 1.0, np.zeros(len(zero)), np.ones(len(zero))
        if source.offset is not None:
            zero = np.zeros(len(zero))
        values = Encoding(self._nodata, zero, relative).select(self.used).decode(stored)
        centres = self._centres[self.used]
        with np.errstate(over="ignore", invalid="ignore"):
            check_spectra(values, centres, source.scale is not None, progress)
        full = known_scale(values, gain, self._declared.scale, source, progress)
        if full is None:
            check_for_counts(values, centres, progress)
            full = inferred_scale(values, centres, self._cube.grid, progress)
        scale = relative * full
        return Encoding(self._nodata, zero - (source.offset or 0) * scale, scale, self._ranges)

    def _judge_offset(self, encoding: Encoding) -> None:
        pixels = encoding.decode(self.stored)
        if encoding.zero.any():
            report_offset(-encoding.zero / encoding.scale, pixels, self._progress)
        elif self._declared.offsets is None:
            check_for_offset(self.stored, pixels, self._centres[self.used], self._progress)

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

    def _sample(self, wanted: Callable[[Array], Array]) -> Sample:
        whole = Region.whole(self._cube.grid)
        return sample_pixels(self._cube, self.used, whole, wanted, self._progress)

    def _missing(self) -> Array:
        return missing_values(self.stored, self._nodata[self.used], self._ranges)

    def _drop(self, bad: Array, reason: str) -> None:
        if bad.all():
            raise DanserError(
                tr(
                    "No band of the image is left (the last were dropped for: {reason}), so check"
                    " EXCLUDE and the image's metadata."
                ).format(reason=reason)
            )
        if np.count_nonzero(~bad) == 1:
            raise DanserError(
                tr(
                    "Only one band of the image is left (the last were dropped for: {reason}), and"
                    " unmixing needs several, so check EXCLUDE and the image's metadata."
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

    return ", ".join(
        span(run + 1) + (f" ({span(centres[run])} nm)" if np.all(centres[run] > 0) else "")
        for run in runs(indices)
    )
