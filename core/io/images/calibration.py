"""How an image's stored values become reflectance, and whether they are reflectance at all."""

from __future__ import annotations

import re

import numpy as np

from ...arrays import Array
from ...errors import DanserError
from ...progress import Progress
from ...spectra.bad_bands import absorption_dips
from ...spectra.units import MAX_REFLECTANCE, bright_level, infer_scale
from ...translation import tr
from .cube import Declared

_RADIANCE_UNIT = re.compile(r"radiance|(?<![a-z])(sr|[mµu]?w)[ _]*[-/^(]|/ ?sr", re.IGNORECASE)
# Even clear water is brighter than this.
_LEAST_LEVEL = 0.002


def check_not_radiance(
    pixels: Array, centres: Array, unit: str | None, insisting: bool, progress: Progress
) -> None:
    """Refuse radiance, or only warn if the signs are weak or the analyst is ``insisting``."""
    dips = absorption_dips(pixels, centres)
    if _RADIANCE_UNIT.search(unit or ""):
        sign, certain = tr("its unit is {unit}").format(unit=unit), True
    elif sum(dips) >= 2 or dips == [True]:
        sign, certain = tr("it shows the air's absorption bands, as radiance does"), sum(dips) >= 2
    else:
        return
    if certain and not insisting:
        raise DanserError(
            tr(
                "The image does not look like reflectance ({sign}), so correct it for the"
                " atmosphere first, or set IMAGE_SCALE to use it as it is."
            ).format(sign=sign)
        )
    progress.warn(
        tr(
            "The image does not look like reflectance ({sign}), so do not trust the results"
            " unless the library is of the same kind."
        ).format(sign=sign)
    )


def declared_calibration(declared: Declared, band_count: int) -> tuple[Array, Array]:
    """Each band's gain, and its stored value that means 0. Both are NaN if they make no sense."""
    gains = np.ones(band_count) if declared.gains is None else declared.gains
    gains = np.where(np.isfinite(gains) & (gains > 0), gains, np.nan)
    with np.errstate(all="ignore"):
        return gains, (0.0 if declared.offsets is None else -declared.offsets) / gains


def is_already_applied(stored: Array, gain: float, progress: Progress) -> bool:
    """Whether the values are reflectance already, and the gain is left over from their source."""
    level = bright_level(abs(stored.astype(float)))
    applied = level * gain < _LEAST_LEVEL <= level <= MAX_REFLECTANCE
    if applied:
        progress.warn(
            tr(
                "The scale in the image's metadata is ignored, as its values look like"
                " reflectance without it."
            )
        )
    return applied


def find_scale(
    values: Array, gain: float, factor: float | None, given: float | None, progress: Progress
) -> float:
    """The one of ``values`` that means reflectance 1: as given, as declared, or by their size.

    ``gain`` and ``factor`` are the two ways in which files declare it.
    """
    level = bright_level(values)
    if given is not None:
        if level / given > MAX_REFLECTANCE:
            raise DanserError(
                tr(
                    "With IMAGE_SCALE {scale:g} the image's reflectance reaches {level:.3g}, so"
                    " set it to the stored value that means reflectance 1, or clear it."
                ).format(scale=given, level=level / given)
            )
        if level / given < _LEAST_LEVEL:
            progress.warn(
                tr(
                    "With IMAGE_SCALE {scale:g} the image's reflectance reaches only {level:.3g},"
                    " so check it."
                ).format(scale=given, level=level / given)
            )
        return given
    # Files often state the same scale in both ways, and it must count once.
    stated = [1 / gain] * (gain != 1) + ([factor, factor / gain] if factor else [])
    for scale in stated:
        if _LEAST_LEVEL <= level / scale <= MAX_REFLECTANCE:
            progress.info(
                tr("The image's metadata says that {scale:g} means reflectance 1.").format(
                    scale=scale
                )
            )
            return scale
    if stated:
        progress.warn(
            tr(
                "The scale in the image's metadata ({scale:g}) is ignored, as reflectance would"
                " reach {level:.3g} with it. Set IMAGE_SCALE to overrule this."
            ).format(scale=stated[0], level=level / stated[0])
        )
    return _inferred_scale(values, level, progress)


def _inferred_scale(values: Array, level: float, progress: Progress) -> float:
    inferred = infer_scale(values)
    if inferred is None or level < _LEAST_LEVEL**2:
        raise DanserError(
            tr(
                "The image does not look like reflectance (its values reach {level:.3g}), so check"
                " its byte order, or set IMAGE_SCALE to the stored value that means reflectance 1."
            ).format(level=level)
        )
    # Whole numbers are too coarse for percent: they may be dark water, times 10000.
    coarse = inferred.value <= 100 and np.array_equal(values, np.round(values))
    doubtful = inferred.doubtful or coarse or level < _LEAST_LEVEL
    (progress.warn if doubtful else progress.info)(
        tr(
            "The image's values reach about {level:.4g}, so {scale:g} is taken to mean"
            " reflectance 1. Set IMAGE_SCALE if that is wrong."
        ).format(level=level, scale=inferred.value)
    )
    return inferred.value
