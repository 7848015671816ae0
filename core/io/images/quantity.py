"""Whether an image holds reflectance at all, by what its file says and by its spectra."""

from __future__ import annotations

import re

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
    if re.search(_UNCERTAINTY, file_name, re.IGNORECASE):
        _object(tr("its name suggests uncertainties"), False, progress)


def check_spectra(pixels: Array, centres: Array, insisting: bool, progress: Progress) -> None:
    """Refuse radiance, or only warn if the signs are weak or the analyst is ``insisting``."""
    dips = absorption_dips(pixels, centres)
    if sum(dips) >= 2 or dips == [True]:
        sign = tr("it shows the air's absorption bands, as radiance does")
        _object(sign, sum(dips) >= 2 and not insisting, progress)


def _object(sign: str, refuse: bool, progress: Progress, correctable: bool = True) -> None:
    if not refuse:
        message = tr(
            "The image does not look like reflectance ({sign}), so do not trust the results"
            " unless the library is of the same kind."
        )
        progress.warn(message.format(sign=sign))
        return
    if correctable:
        message = tr(
            "The image does not look like reflectance ({sign}), so correct its radiance for the"
            " atmosphere first, or set IMAGE_SCALE to use it as it is."
        )
    else:
        message = tr(
            "The image does not look like reflectance ({sign}), so pick the product's reflectance"
            " file (such as EMIT's RFL), or set IMAGE_SCALE to use it as it is."
        )
    raise DanserError(message.format(sign=sign))
