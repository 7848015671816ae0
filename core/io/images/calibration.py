"""How an image's stored values become reflectance."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...errors import DanserError
from ...progress import Progress
from ...spectra.units import MAX_REFLECTANCE, bright_level, infer_scale
from ...translation import tr
from ..grid import Grid
from .cube import Declared
from .scene_source import SceneSource

# Even clear water is brighter than this.
_LEAST_LEVEL = 0.002
# Hardly anything else is darker than this.
_DARK_LEVEL = 0.01
# Metashape's mosaics of drone cameras, which have up to this many bands, end before this many nm.
_DRONE_SCALE, _DRONE_BANDS, _DRONE_RANGE = 32768.0, 10, 1000
_THERMAL = 3000
# In m². Satellites and aircraft have larger pixels.
_DRONE_PIXEL = 0.05
# Sentinel-2 adds 0.1 to reflectance and Landsat 0.2. Noise takes dark water a little below that.
_RAISED_FLOOR = 0.095
_BLUE = 520
_MOST_BROAD_BANDS = 15
# Noise and overcorrection do not take this share of the pixels below this reflectance.
_MANY, _CLEARLY_NEGATIVE = 0.25, -0.03


def declared_calibration(declared: Declared, band_count: int) -> tuple[Array, Array]:
    """Each band's gain, and its stored value that means 0. Both are NaN if they make no sense."""
    gains = np.ones(band_count) if declared.gains is None else declared.gains
    gains = np.where(np.isfinite(gains) & (gains > 0), gains, np.nan)
    with np.errstate(all="ignore"):
        return gains, (0.0 if declared.offsets is None else -declared.offsets) / gains


def is_already_applied(stored: Array, gain: float, progress: Progress) -> bool:
    """Whether the values are reflectance already, and the gain is left over from their source."""
    if gain >= 1:
        return False
    level = bright_level(abs(stored.astype(float)))
    applied = level * gain < _LEAST_LEVEL <= level <= MAX_REFLECTANCE
    if applied:
        progress.warn(
            tr(
                "The scale factor in the image's metadata is ignored, because the stored values"
                " already look like reflectance."
            )
        )
    return applied


def known_scale(
    values: Array, gain: float, factor: float | None, source: SceneSource, progress: Progress
) -> float | None:
    """The one of ``values`` that means reflectance 1, if it is given or credibly declared.

    Files declare a ``gain`` to multiply by, a ``factor`` to divide by, or both.
    """
    level, given = bright_level(values), source.scale
    most = MAX_REFLECTANCE - min(0.0, source.offset or 0.0)
    if given is not None:
        if level / given > most:
            raise DanserError(
                tr(
                    "With IMAGE_SCALE {scale:g} the image's reflectance reaches {level:.3g}, which"
                    " is too high. Set IMAGE_SCALE to the stored value that means 100% reflectance,"
                    " or leave it unset."
                ).format(scale=given, level=level / given)
            )
        if level / given < _LEAST_LEVEL:
            progress.warn(
                tr(
                    "With IMAGE_SCALE {scale:g} the image's reflectance reaches only {level:.3g},"
                    " which is darker than clear water. Check that IMAGE_SCALE is the stored value"
                    " that means 100% reflectance."
                ).format(scale=given, level=level / given)
            )
        return given
    stated = [1 / gain] * (gain != 1) + ([factor] if factor else [])
    # Files often state the same scale in both ways, and it must count once.
    if len(stated) == 2:
        is_same = abs(stated[0] / stated[1] - 1) < 0.01
        stated = stated[:1] if is_same else [stated[0] * stated[1], *stated]
    fitting = [scale for scale in stated if _LEAST_LEVEL <= level / scale <= most]
    if fitting:
        scale = next((scale for scale in fitting if level / scale >= _DARK_LEVEL), fitting[0])
        _report_declared(scale, stated[0], level, progress)
        return scale
    if stated:
        progress.warn(
            tr(
                "The scale in the image's metadata ({scale:g}) is ignored, as reflectance would"
                " reach {level:.3g} with it. Set IMAGE_SCALE to overrule this."
            ).format(scale=stated[0], level=level / stated[0])
        )
    return None


def inferred_scale(values: Array, centres: Array, grid: Grid, progress: Progress) -> float:
    """The one of ``values`` that means reflectance 1, by their size."""
    level, inferred = bright_level(values), infer_scale(values)
    whole = np.array_equal(values, np.round(values))
    reflective = centres < _THERMAL
    camera = whole and 0 < np.count_nonzero(reflective) <= _DRONE_BANDS
    camera = camera and centres[reflective].max() < _DRONE_RANGE
    if camera and level <= 2 * _DRONE_SCALE and _outshines_snow(values[reflective]):
        progress.warn(
            tr(
                "The image's values reach about {level:.0f}, so {scale:g} is taken to mean 100%"
                " reflectance, as in Metashape's drone mosaics. Set IMAGE_SCALE if that is wrong."
            ).format(level=level, scale=_DRONE_SCALE)
        )
        return _DRONE_SCALE
    if inferred is None or level < _LEAST_LEVEL**2:
        raise DanserError(
            tr(
                "The image does not look like reflectance (its values reach {level:.3g}). Check"
                " the byte order in its header, or set IMAGE_SCALE to the stored value that means"
                " 100% reflectance."
            ).format(level=level)
        )
    # Whole numbers are too coarse for percent: they may be dark water, times 10000.
    coarse = inferred.value <= 100 and whole
    # Little is brighter than 1 but snow, and some products have a larger scale.
    glaring = 1 < inferred.value < level
    doubtful = inferred.doubtful or coarse or glaring or level < _LEAST_LEVEL
    message = tr(
        "The image's values reach about {level:.4g}, so {scale:g} is taken to mean 100%"
        " reflectance. Set IMAGE_SCALE if that is wrong."
    ).format(level=level, scale=inferred.value)
    if inferred.value > 100 and (glaring or (camera and (grid.pixel_area or 1) < _DRONE_PIXEL)):
        others = tr(
            "The right value is 32768 for Metashape's drone mosaics, and 50000 for Pixxel's images."
        )
        message, doubtful = f"{message} {others}", True
    (progress.warn if doubtful else progress.info)(message)
    return inferred.value


def report_offset(offsets: Array, pixels: Array, progress: Progress) -> None:
    """Log the metadata's ``offsets``, and doubt them if they make many ``pixels`` negative."""
    offset = float(np.median(offsets))
    progress.info(
        tr("The image's metadata adds an offset of {offset:.4g} to reflectance.").format(
            offset=offset
        )
    )
    if offset < 0 and np.mean(pixels < _CLEARLY_NEGATIVE, axis=1).max() > _MANY:
        progress.warn(
            tr(
                "The offset in the image's metadata makes much of the reflectance negative. If the"
                " offset was applied already, set IMAGE_OFFSET to 0."
            )
        )


def check_for_offset(stored: Array, pixels: Array, centres: Array, progress: Progress) -> None:
    """Warn of a scene with nothing dark in it, if it is stored as products with offsets are.

    They add one to fit negative values into unsigned numbers, and GIS tools may change the type.
    """
    broad_and_whole = len(stored) <= _MOST_BROAD_BANDS and np.array_equal(stored, np.round(stored))
    if not (stored.dtype.kind == "u" or broad_and_whole) or centres.min() > _BLUE:
        return
    darkest = float(np.quantile(pixels.min(axis=0), 0.002))
    if darkest >= _RAISED_FLOOR:
        progress.warn(
            tr(
                "Almost no pixel is darker than {darkest:.2f} in any band, so the values may"
                " include an offset that the metadata does not state. Set IMAGE_OFFSET to -0.1 for"
                " Sentinel-2, to -0.2 with IMAGE_SCALE 36363.6 for Landsat, or to 0 if there is"
                " none."
            ).format(darkest=darkest)
        )


def _report_declared(scale: float, stated: float, level: float, progress: Progress) -> None:
    progress.info(
        tr(
            "The image's metadata says that a stored value of {scale:g} means 100% reflectance."
        ).format(scale=scale)
    )
    if scale != stated:
        progress.warn(
            tr(
                "The image's metadata has both gains and a scale factor. Only one of them is"
                " applied, as reflectance would reach {level:.3g} with both. Set IMAGE_SCALE to"
                " overrule this."
            ).format(level=level / stated)
        )
    elif level / scale < _DARK_LEVEL:
        progress.warn(
            tr(
                "With the scale in its metadata the image's reflectance reaches only {level:.2g},"
                " so set IMAGE_SCALE unless the scene is that dark."
            ).format(level=level / scale)
        )


def _outshines_snow(values: Array) -> bool:
    """Whether 10000 cannot be the scale. Only snow and cloud pass 1, and they are white."""
    high, low = values.max(axis=0), values.min(axis=0)
    return bool(np.mean((high > 12_000) & (low < 0.6 * high)) > 0.05)
