"""Warnings of work that would take very long, from the pace of a short trial."""

from __future__ import annotations

import time
from typing import Any, Callable

from ....mixture.model import Model
from ....progress import Progress
from ....spectra.albedo import as_reflectance
from ....survey.statistics import SceneStatistics
from ....translation import tr

_HOUR = 3600
_LONG = _HOUR / 2
# A quick model is tried on more and more pixels, so that its overhead does not count.
_TRIAL_PIXELS = (32, 256, 2048)
_TRIAL_SECONDS = 0.05


def seconds_for(work: Callable[..., Any], *arguments: Any) -> float:
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def warn_of_long_fit(seconds: float, spectrum_count: int, progress: Progress) -> None:
    if seconds > _LONG:
        message = tr(
            "With {count} spectra, this METHOD may take about {hours:.1f} hours. For a quicker "
            "run, cancel this one, and then keep fewer spectra, lower MAX_ITERATIONS or use the "
            "default METHOD."
        )
        progress.warn(message.format(count=spectrum_count, hours=seconds / _HOUR))


def warn_of_long_mapping(model: Model, statistics: SceneStatistics, progress: Progress) -> None:
    """The trial also leaves the model's solvers built, for all threads and workers to share."""
    pixels = as_reflectance(statistics.sample[:, : _TRIAL_PIXELS[-1]], model.mixing)
    model.unmix(pixels[:, :1], deviations=True, check=progress.check)
    for count in _TRIAL_PIXELS:
        some = pixels[:, :count]
        seconds = seconds_for(model.unmix, some, False, False, progress.check)
        whole = seconds / some.shape[1] * statistics.pixel_count
        if whole <= _LONG:
            return
        if seconds > _TRIAL_SECONDS:
            break
    message = tr(
        "Mapping {pixels} pixels with {count} spectra will take about {hours:.1f} hours on one "
        "processor core. For a quicker run, cancel this one, and then keep fewer spectra or "
        "choose a smaller area."
    )
    figures = {"pixels": statistics.pixel_count, "count": len(model.columns)}
    progress.warn(message.format(hours=whole / _HOUR, **figures))
