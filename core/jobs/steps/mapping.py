"""The second pass over an image file, block by block, on threads or on a cluster."""

from __future__ import annotations

import math
from functools import partial
from typing import Callable

import numpy as np

from ...arrays import Array
from ...io.grid import Window
from ...io.images.cube import ANY_WINDOW
from ...io.images.scene import Block, Scene, report_damage
from ...io.images.windows import overlap, plan_windows, tiles
from ...io.outputs.spool import Spool, SpooledMap
from ...mixture.model import Model
from ...progress import Progress
from ...runners.passes import Runner, run_pass
from ...solvers.blas import single_threaded_blas
from ...solvers.diffusion import REACH
from .layers import DOMINANT, FIRST_ABUNDANCE, Extras, Layers, Totals, map_pixels
from .smoothing import Smoother, with_fit_of

_SMOOTHED_VALUES = 1_000_000  # at a time


def map_scene(
    scene: Scene,
    model: Model,
    extras: Extras,
    runner: Runner,
    spool: Spool,
    progress: Progress,
    *,
    complete: Callable[[Array], Array] | None = None,
    tell_damage: bool = False,
) -> Layers:
    """The maps go to the ``spool``, and can be read for as long as that is open.

    ``complete`` adds to each pixel the bands that the model has and the scene lacks.
    ``tell_damage`` logs the repaired and rejected pixels, as a survey would have.
    """
    totals, damage = Totals.none(model), np.zeros(2, int)

    def keep(window: Window, result: tuple[Array, Totals, int, int]) -> None:
        nonlocal totals, damage
        spool.write(window, result[0])
        totals += result[1]
        damage += result[2:]

    # With hundreds of layers, a block's maps would be larger than the block.
    count = extras.layer_count(model)
    windows = [part for whole in scene.windows() for part in plan_windows(whole, ANY_WINDOW, count)]
    function = partial(unmix_block, model, extras, complete)
    end = 0.7 if extras.smoothing else 1
    run_pass(runner, scene, windows, function, keep, progress.part(0, end))
    if tell_damage:
        report_damage(int(damage[0]), int(damage[1]), progress)
    if extras.smoothing:
        totals = with_fit_of(totals, _smooth(scene, model, extras, spool, progress.part(end, 1)))
    return spooled_layers(spool, model, extras, totals)


def spooled_layers(spool: Spool, model: Model, extras: Extras, totals: Totals) -> Layers:
    """The layers that ``map_scene`` has left in a spool."""

    def layer(number: int) -> SpooledMap:
        if extras.smoothing and DOMINANT <= number < FIRST_ABUNDANCE + len(model.bands):
            number += extras.layer_count(model) - DOMINANT
        return SpooledMap(spool, number)

    return Layers(totals, extras, layer)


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


@single_threaded_blas()
def _smooth(scene: Scene, model: Model, extras: Extras, spool: Spool, progress: Progress) -> Totals:
    """The smoothed maps follow the others in the spool, as each tile needs its neighbours'."""
    smoother, totals, region = Smoother(model, extras), Totals.none(model), scene.region
    side = max(math.isqrt(_SMOOTHED_VALUES // smoother.layer_count), 4 * REACH)
    windows = list(filter(region.touches, tiles(region.bounds, side, side)))
    for done, window in enumerate(windows):
        progress.advance(done / len(windows))
        x, y, width, height = window
        grown = Window(x - REACH, y - REACH, width + 2 * REACH, height + 2 * REACH)
        grown = overlap(grown, region.bounds)
        layers = spool.read_window(grown, smoother.layer_count)
        maps, sums = smoother.smooth(layers, window.within(grown).slices, progress.check)
        spool.write(window, maps, extras.layer_count(model))
        totals += sums
    return totals
