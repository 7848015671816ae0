"""The first pass over image files, block by block, on threads or on a cluster."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from ...arrays import Array
from ...io.grid import Window
from ...io.images.inspection import no_valid_pixels
from ...io.images.sampling import evenly_scattered
from ...io.images.scene import Block, Scene, report_damage
from ...progress import Progress
from ...runners.interruptible import interruptible
from ...runners.memory import release_freed_memory
from ...runners.passes import Runner, run_pass
from ...settings import Mixing
from ...solvers.blas import single_threaded_blas
from ...spectra.albedo import as_mixed
from ...survey.statistics import ENOUGH_TO_SUM, Admission, Pilot, SceneStatistics, summarise
from ...survey.subspace import needs_every_pixel
from ...survey.tally import Tally
from ...translation import tr


def survey(
    scenes: Sequence[Scene], runner: Runner, mixing: Mixing, progress: Progress
) -> SceneStatistics:
    """Of scenes on the same bands, as if they were one."""
    progress = progress.part(0, 1, tr("Reading the pixels"))
    release_freed_memory()  # reading the USGS zip leaves 90 MB
    pilot = _make_pilot(as_mixed(np.hstack([scene.pilot for scene in scenes]), mixing), progress)
    share = min(ENOUGH_TO_SUM / sum(scene.estimated_count for scene in scenes), 1)
    gather = partial(_gather, scenes, runner, pilot, mixing)
    total, repaired, rejected = gather(share, progress.part(0, 0.9))
    if _needs_every_pixel(total, progress):
        progress.debug(tr("The sample suggests a very faint material, so all pixels are read."))
        total = gather(1, progress.part(0.9, 1))[0]
    report_damage(repaired, rejected, progress)
    if not total.pixel_count:
        raise no_valid_pixels()
    if total.summed_count < total.pixel_count:
        message = tr(
            "The scene's statistics come from {some} evenly scattered pixels. All {total} were "
            "searched for rare materials."
        )
        progress.debug(message.format(some=total.summed_count, total=total.pixel_count))
    return total


def shares_of(progress: Progress, scenes: Sequence[Scene]) -> Iterator[Progress]:
    """A part of the progress for each scene, in proportion to its pixels.

    What one scene has freed goes back to the system, as the next one's threads cannot reuse it.
    """
    ends = np.cumsum([0, *(scene.estimated_count for scene in scenes)])
    for start, end in zip(ends / ends[-1], ends[1:] / ends[-1]):
        release_freed_memory()
        yield progress.part(float(start), float(end))


def survey_block(
    pilot: Pilot,
    admission: Admission,
    mixing: Mixing,
    bounds: Window,
    share: float,
    block: Block,
    _: Progress,
) -> tuple[SceneStatistics, int, int]:
    """A block's statistics, and how many of its pixels were repaired and rejected."""
    summed = evenly_scattered(block.window.within(bounds), share)[block.valid]
    pixels = as_mixed(block.pixels, mixing)
    statistics = summarise(pixels, pilot, admission, None if summed.all() else summed)
    return statistics, block.repaired, block.rejected


@interruptible
@single_threaded_blas()
def _make_pilot(pixels: Array, _: Progress) -> Pilot:
    return Pilot.from_pixels(pixels)


@interruptible
@single_threaded_blas()
def _needs_every_pixel(statistics: SceneStatistics, _: Progress) -> bool:
    return needs_every_pixel(statistics)


def _gather(
    scenes: Sequence[Scene],
    runner: Runner,
    pilot: Pilot,
    mixing: Mixing,
    share: float,
    progress: Progress,
) -> tuple[SceneStatistics, int, int]:
    """One pass that sums ``share`` of the pixels: the total of ``survey_block``'s results."""
    tally, repaired, rejected = Tally(pilot), 0, 0

    def add(_window: Window, result: tuple[SceneStatistics, int, int]) -> None:
        nonlocal repaired, rejected
        tally.add(result[0])
        repaired += result[1]
        rejected += result[2]

    for scene, part in zip(scenes, shares_of(progress, scenes)):
        bounds = scene.region.bounds
        function = partial(survey_block, pilot, tally.admission, mixing, bounds, share)
        run_pass(runner, scene, scene.windows(), function, add, part)
    return tally.total(), repaired, rejected
