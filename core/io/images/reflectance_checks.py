"""Whether an image holds reflectance at all, by what its file says and by its spectra."""

from __future__ import annotations

import re

import numpy as np

from ...arrays import Array
from ...errors import DanserError
from ...progress import Progress
from ...spectra.bad_bands import absorption_dips
from ...translation import tr
from .cube import Declared

_RADIANCE = re.compile(r"radiance|(?<![a-z])(sr|[mµu]?w)[ _]*[-/^(]|/ ?sr", re.IGNORECASE)
_COUNTS = re.compile(r"(?<![a-z])(counts?|dn|digital.numbers?)(?![a-z])", re.IGNORECASE)
_UNCERTAINTY = r"(?<![a-z])(rfl)?unc(ert(ainty)?)?(?![a-z])"
_OTHER = re.compile(rf"{_UNCERTAINTY}|transmittance|absorbance|emissivity", re.IGNORECASE)
_UNCORRECTED = re.compile(r"(?<![a-z])(toa|rhot)(?![a-z])", re.IGNORECASE)
_LEAST_PIXELS = _LEAST_BANDS = 20
_MOST = 0.9
# The longest wavelength of one detector is below this many times its shortest.
_ONE_DETECTOR = 3.2


def check_quantity(declared: Declared, file_name: str, insisting: bool, progress: Progress) -> None:
    """Refuse what is declared to be something else, or warn if the analyst is ``insisting``."""
    # Reflectance that is stored as whole numbers may be called counts too.
    unscaled = declared.gains is None and declared.scale is None
    for text, sign in (
        (declared.quantity or "", tr("it holds {text}")),
        (declared.unit or "", tr("its unit is {text}")),
    ):
        is_other = bool(_OTHER.search(text))
        certain = is_other or bool(_RADIANCE.search(text))
        if certain or (unscaled and _COUNTS.search(text)):
            _object(sign.format(text=text), certain and not insisting, progress, not is_other)
            return
    if _UNCORRECTED.search(declared.quantity or ""):
        progress.warn(
            tr(
                "The image holds reflectance at the top of the atmosphere, which does not match"
                " library spectra measured on the ground. Use the surface reflectance product, such"
                " as Sentinel-2's L2A."
            )
        )
    if re.search(_UNCERTAINTY, file_name, re.IGNORECASE):
        _object(tr("its name suggests uncertainties"), False, progress)


def check_spectra(pixels: Array, centres: Array, insisting: bool, progress: Progress) -> None:
    """Refuse radiance, or only warn if the signs are weak or the analyst is ``insisting``."""
    dips = absorption_dips(pixels, centres)
    if sum(dips) >= 2 or dips == [True]:
        sign = tr("it shows atmospheric absorption bands, as radiance does")
        _object(sign, sum(dips) >= 2 and not insisting, progress)


def lacks_continuum(stored: Array, centres: Array) -> bool:
    """Whether spectra were divided by their hull, which begins and ends on each of them."""
    at_peak = _at_common_peak(stored)
    ends = at_peak[[centres.argmin(), centres.argmax()]].all(axis=0)
    # Fill in both outer bands looks alike, but lies far above the rest.
    return bool(ends.mean() > _MOST and np.median(stored) > stored[at_peak][0] / 2)


def check_peaks(
    stored: Array, without_continuum: bool, insisting: bool, progress: Progress
) -> None:
    """``stored`` has the usable bands only, as spoilt ones are often capped at one value."""
    if without_continuum and not insisting:
        raise DanserError(
            tr(
                "The image's spectra all begin and end at their highest value, as after continuum"
                " removal, so choose the reflectance image that it was made from. If the library"
                " was treated alike, set IMAGE_SCALE to use the image as it is."
            )
        )
    if without_continuum or _at_common_peak(stored).any(axis=0).mean() > _MOST:
        sign = tr("its spectra peak at one value, as after continuum removal or normalisation")
        _object(sign, False, progress)


def check_for_counts(values: Array, centres: Array, progress: Progress) -> None:
    """Warn of whole numbers that fade towards both ends of the range, as a detector's do."""
    if len(values) < _LEAST_BANDS or centres.max() > _ONE_DETECTOR * centres.min():
        return
    spectra = values[np.argsort(centres)]
    ends = np.maximum(np.median(spectra[:3], axis=0), np.median(spectra[-3:], axis=0))
    fading = ends < 0.25 * np.quantile(spectra, 0.95, axis=0)
    if fading.mean() > _MOST and np.array_equal(values, np.round(values)):
        progress.warn(
            tr(
                "The image may not be reflectance: its spectra fade towards both ends of the range,"
                " as a camera's raw counts do. If they are counts, divide them by a white"
                " reference first."
            )
        )


def _at_common_peak(stored: Array) -> Array:
    """Which values equal the pixels' usual maximum; none if there are too few to tell."""
    top = float(np.median(stored.max(axis=0)))
    at_peak = np.isclose(stored, top, rtol=1e-5, atol=0)
    # Drawn test images repeat a few spectra, whose peaks are equal for that reason.
    distinct = np.unique(stored[:, at_peak.any(axis=0)].sum(axis=0, dtype=float))
    return at_peak & (top > 0 and len(stored) > 3 and len(distinct) >= _LEAST_PIXELS)


def _object(sign: str, refuse: bool, progress: Progress, correctable: bool = True) -> None:
    if not refuse:
        message = tr(
            "The image does not look like reflectance ({sign}). Do not trust the results unless"
            " the library holds the same quantity."
        )
        progress.warn(message.format(sign=sign))
        return
    if correctable:
        message = tr(
            "The image does not look like reflectance ({sign}). Apply an atmospheric correction"
            " first, or set IMAGE_SCALE to use it as it is."
        )
    else:
        message = tr(
            "The image does not look like reflectance ({sign}), so pick the product's reflectance"
            " file (such as EMIT's RFL), or set IMAGE_SCALE to use it as it is."
        )
    raise DanserError(message.format(sign=sign))
