"""The two passes over an image file, block by block, on threads or on a cluster."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Callable

import numpy as np

from ...arrays import Array
from ...io.grid import Window
from ...io.images.cube import ANY_WINDOW
from ...io.images.inspection import no_valid_pixels
from ...io.images.sampling import evenly_scattered
from ...io.images.scene import Block, Scene, report_damage
from ...io.images.windows import overlap, plan_windows, tiles
from ...io.outputs.spool import Spool, SpooledMap
from ...mixture.model import Model
from ...progress import Progress
from ...runners.interruptible import interruptible
from ...runners.memory import release_freed_memory
from ...runners.passes import Runner, run_pass
from ...settings import Mixing
from ...solvers.blas import single_threaded_blas
from ...solvers.diffusion import REACH
from ...spectra.albedo import as_mixed
from ...survey.statistics import ENOUGH_TO_SUM, Admission, Pilot, SceneStatistics, summarise
from ...survey.subspace import needs_every_pixel
from ...survey.tally import Tally
from ...translation import tr
from .layers import DOMINANT, FIRST_ABUNDANCE, Extras, Layers, Totals, map_pixels
from .smoothing import Smoother, with_fit_of

_SMOOTHED_VALUES = 1_000_000  # at a time


def survey_file(
    scene: Scene, runner: Runner, mixing: Mixing, progress: Progress
) -> SceneStatistics:
    return survey_files([scene], scene.pilot, runner, mixing, progress)


def survey_files(
    scenes: Sequence[Scene], sample: Array, runner: Runner, mixing: Mixing, progress: Progress
) -> SceneStatistics:
    """Of scenes on the same bands, as if they were one. ``sample`` has some pixels of each."""
    release_freed_memory()  # reading the USGS zip leaves 90 MB
    pilot = _make_pilot(as_mixed(sample, mixing), progress)
    share = min(ENOUGH_TO_SUM / sum(scene.estimated_count for scene in scenes), 1)
    gather = partial(_gather, scenes, runner, pilot, mixing)
    total, repaired, rejected = gather(share, progress.part(0, 0.9))
    if _needs_every_pixel(total, progress):
        progress.info(tr("The scene hints at a very faint material, so it is surveyed in full."))
        total = gather(1, progress.part(0.9, 1))[0]
    report_damage(repaired, rejected, progress)
    if not total.pixel_count:
        raise no_valid_pixels()
    if total.summed_count < total.pixel_count:
        message = tr(
            "The scene's statistics come from {some} evenly scattered pixels. All {total} were "
            "searched for rare materials."
        )
        progress.info(message.format(some=total.summed_count, total=total.pixel_count))
    return total


@dataclass(frozen=True, eq=False)
class ImageFile:
    """Its maps go to the ``spool``, and can be read for as long as that is open.

    ``complete`` adds to each pixel the bands that the model has and the scene lacks.
    """

    scene: Scene
    runner: Runner
    spool: Spool
    extras: Extras = field(default_factory=Extras)
    complete: Callable[[Array], Array] | None = None

    def survey(self, mixing: Mixing, progress: Progress) -> SceneStatistics:
        return survey_file(self.scene, self.runner, mixing, progress)

    def map(self, model: Model, progress: Progress, *, tell_damage: bool = False) -> Layers:
        """``tell_damage`` logs the repaired and rejected pixels, as a survey would have."""
        totals, damage = Totals.none(model), np.zeros(2, int)

        def keep(window: Window, result: tuple[Array, Totals, int, int]) -> None:
            nonlocal totals, damage
            self.spool.write(window, result[0])
            totals += result[1]
            damage += result[2:]

        # With hundreds of layers, a block's maps would be larger than the block.
        count = self.extras.layer_count(model)
        wholes = self.scene.windows()
        windows = [part for whole in wholes for part in plan_windows(whole, ANY_WINDOW, count)]
        function = partial(unmix_block, model, self.extras, self.complete)
        end = 0.7 if self.extras.smoothing else 1
        run_pass(self.runner, self.scene, windows, function, keep, progress.part(0, end))
        if tell_damage:
            report_damage(int(damage[0]), int(damage[1]), progress)
        if self.extras.smoothing:
            totals = with_fit_of(totals, self._smooth(model, progress.part(end, 1)))
        return spooled_layers(self.spool, model, self.extras, totals)

    @single_threaded_blas()
    def _smooth(self, model: Model, progress: Progress) -> Totals:
        """The smoothed maps follow the others in the spool, as each tile needs its neighbours'."""
        smoother, totals = Smoother(model, self.extras), Totals.none(model)
        side = max(math.isqrt(_SMOOTHED_VALUES // smoother.layer_count), 4 * REACH)
        region = self.scene.region
        windows = list(filter(region.touches, tiles(region.bounds, side, side)))
        for done, window in enumerate(windows):
            progress.advance(done / len(windows))
            x, y, width, height = window
            grown = Window(x - REACH, y - REACH, width + 2 * REACH, height + 2 * REACH)
            grown = overlap(grown, region.bounds)
            layers = self.spool.read_window(grown, smoother.layer_count)
            maps, sums = smoother.smooth(layers, window.within(grown).slices)
            self.spool.write(window, maps, self.extras.layer_count(model))
            totals += sums
        return totals


def spooled_layers(spool: Spool, model: Model, extras: Extras, totals: Totals) -> Layers:
    """The layers that ``ImageFile.map`` has left in a spool."""

    def layer(number: int) -> SpooledMap:
        if extras.smoothing and DOMINANT <= number < FIRST_ABUNDANCE + len(model.bands):
            number += extras.layer_count(model) - DOMINANT
        return SpooledMap(spool, number)

    return Layers(totals, extras, layer)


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


def unmix_block(
    model: Model,
    extras: Extras,
    complete: Callable[[Array], Array] | None,
    block: Block,
    progress: Progress,
) -> tuple[Array, Totals, int, int]:
    pixels = complete(block.pixels) if complete and block.pixels.size else block.pixels
    layers, totals = map_pixels(model, extras, pixels, block.valid, progress)
    return layers, totals, block.repaired, block.rejected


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
