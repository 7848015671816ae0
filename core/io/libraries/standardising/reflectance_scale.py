"""The stored value that means reflectance 1, and warnings where a file's values disagree."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from pathlib import PurePath

import numpy as np

from ....arrays import Array
from ....errors import DanserError
from ....spectra.names import first_few
from ....spectra.units import MAX_REFLECTANCE, bright_level, infer_scale
from ....translation import tr
from ..context import ReadContext

# Even black paint and most water exceed the first reflectance somewhere, and anything the second.
_DARKEST = 0.012
_IMPOSSIBLY_DARK = 0.0005


def settle_scale(
    values: Array, names: Sequence[str], declared: float | None, file: str, context: ReadContext
) -> float:
    """``LIBRARY_SCALE``, else the scale that the file declares, else the one its values fit."""
    scale = context.scale or declared
    if scale is None:
        scale = _infer(values, file, context)
    elif _contradict(values, scale):
        return _settle_contradiction(values, scale, file, context)
    if len(names) > 1 and (odd := np.flatnonzero(_on_another_scale(values, scale))).size:
        message = tr(
            "Some spectra seem to be on another scale than the rest, such as percent among "
            "fractions. Check their values, and put all on one scale. Spectra affected: {count} "
            "({names})."
        )
        listed = first_few([names[k] or str(k + 1) for k in odd])
        context.warn(message.format(count=len(odd), names=listed), file)
    return scale


def compare_inferred_scales(context: ReadContext) -> None:
    """Files of one kind mostly share a scale, and a dark one in percent passes for fractions."""
    if len({file for file, _ in context.inferred_scales}) < 2:
        return
    kinds: dict[str, Counter[float]] = {}
    for file, scale in context.inferred_scales:
        kinds.setdefault(PurePath(file).suffix.lower(), Counter())[scale] += 1
    for file, scale in context.inferred_scales:
        counts = kinds[PurePath(file).suffix.lower()]
        usual = max(counts, key=lambda value: (counts[value], value))
        if scale != usual:
            message = tr(
                "A value of {scale:g} is assumed to mean 100% reflectance here, but {usual:g} in "
                "other files. If all files have the same scale, set LIBRARY_SCALE to it."
            )
            context.warn(message.format(scale=scale, usual=usual), file)


def _contradict(values: Array, scale: float) -> bool:
    # Counting is quicker than a quantile, which tells over thousands of files.
    known = np.count_nonzero(~np.isnan(values))
    if np.count_nonzero(values > MAX_REFLECTANCE * scale) > known / 4:
        return True
    return scale >= 100 and np.count_nonzero(values > _DARKEST * scale) < known / 20


def _settle_contradiction(values: Array, scale: float, file: str, context: ReadContext) -> float:
    """A declared scale is overruled where no surface could be so bright or so dark."""
    inferred = infer_scale(values)
    if context.scale:
        message = tr(
            "The values contradict LIBRARY_SCALE={scale:g}: the reflectances come out implausibly "
            "high or low. Correct it, or clear it to have each file's scale detected."
        )
    elif inferred is None:
        raise _too_large()
    elif inferred.value == scale or _IMPOSSIBLY_DARK <= bright_level(values) / scale <= _DARKEST:
        message = tr(
            "The file says that a value of {scale:g} means 100% reflectance, which is plausible "
            "only if the material is nearly black. If it is not, correct the file, or convert it "
            "on its own with Prepare library and the right LIBRARY_SCALE."
        )
    else:
        message = tr(
            "The file's scale factor of {scale:g} is overruled, because it gives impossible "
            "reflectances. A value of {inferred:g} is assumed to mean 100% reflectance instead. "
            "Set LIBRARY_SCALE if that is wrong."
        )
        context.warn(message.format(scale=scale, inferred=inferred.value), file)
        return inferred.value
    context.warn(message.format(scale=scale), file)
    return scale


def _too_large() -> DanserError:
    return DanserError(
        tr(
            "The values are too large for reflectance. Convert them to reflectance, or set "
            "LIBRARY_SCALE to the value that means 100% reflectance."
        )
    )


def _infer(values: Array, file: str, context: ReadContext) -> float:
    inferred = infer_scale(values)
    if inferred is None:
        raise _too_large()
    if inferred.doubtful:
        message = tr(
            "No scale factor is given. A value of {scale:g} is assumed to mean 100% reflectance, "
            "though the values would fit another scale too. Set LIBRARY_SCALE if that is wrong."
        )
        context.warn(message.format(scale=inferred.value), file)
    else:
        message = tr(
            "No scale factor is given. Judging by the data, a value of {scale:g} means 100% "
            "reflectance."
        )
        context.info(message.format(scale=inferred.value), file)
    context.inferred_scales.append((file, inferred.value))
    return inferred.value


def _on_another_scale(values: Array, scale: float) -> Array:
    """Which spectra look like fractions among larger numbers, or the other way round."""
    too_bright = np.mean(values > MAX_REFLECTANCE * scale, axis=0) > 0.5
    return too_bright | ((scale >= 100) & np.any(values > 0, axis=0) & ~np.any(values > 1, axis=0))
