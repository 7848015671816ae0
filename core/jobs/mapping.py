"""The second pass: every pixel's abundances, spooled to disk, and their totals over the scene."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import Array
from ..io.grid import Window
from ..io.images.cube import ANY_WINDOW
from ..io.images.scene import Block, Scene
from ..io.images.windows import plan_windows
from ..io.outputs.spool import Spool, SpooledMap
from ..method.mixture import Model
from ..progress import Progress
from ..runners.passes import Runner, run_pass
from ..translation import tr
from .ranking import rank_materials

# The spool's layers. The materials follow, in the model's order.
_RMSE, _BRIGHTNESS, _DOMINANT, _FIRST_MATERIAL = range(4)
# A pixel costs about the square of the spectra. This many units take a fraction of a second.
_WORK_BETWEEN_CHECKS = 8_000_000
_FEWEST_PIXELS = 32


@dataclass(frozen=True, eq=False)
class Totals:
    """Sums over pixels. ``fitted`` counts those with abundances; arrays are by material or band."""

    pixels: int
    fitted: int
    rmse: float
    brightness: float
    fractions: Array
    dominant: Array
    band_squared_error: Array

    def __add__(self, other: Totals) -> Totals:
        return Totals(*(a + b for a, b in zip(vars(self).values(), vars(other).values())))


@dataclass(frozen=True, eq=False)
class SceneMaps:
    """The maps of the materials that occur in the scene, most abundant first."""

    names: tuple[str, ...]
    means: Array
    dominant_shares: Array
    abundances: tuple[SpooledMap, ...]
    dominant: DominantMap
    rmse: SpooledMap
    brightness: SpooledMap
    fitted_count: int
    mean_rmse: float
    mean_brightness: float
    band_rmse: Array


@dataclass(frozen=True, eq=False)
class DominantMap:
    """Each pixel's most abundant material, as its position in the final order, counted from 1."""

    in_model_order: SpooledMap
    positions: Array

    def __getitem__(self, rows: Array) -> Array:
        values = self.in_model_order[rows]
        known = ~np.isnan(values)
        values[known] = self.positions[values[known].astype(np.intp)]
        return values


def map_scene(
    scene: Scene, model: Model, runner: Runner, spool: Spool, progress: Progress
) -> SceneMaps:
    """Unmix the whole scene. The maps can be read for as long as the spool is open."""
    totals = _no_totals(model)

    def keep(window: Window, result: tuple[Array, Totals]) -> None:
        nonlocal totals
        spool.write(window, result[0])
        totals += result[1]

    # With hundreds of materials, a block's maps would be larger than the block.
    layer_count = _FIRST_MATERIAL + len(model.materials)
    windows = [
        part for whole in scene.windows() for part in plan_windows(whole, ANY_WINDOW, layer_count)
    ]
    run_pass(runner, scene, windows, partial(unmix_block, model), keep, progress)
    found = rank_materials(model, totals.fractions)
    _report_unfitted(totals, progress)
    positions = np.zeros(len(model.materials))
    positions[found] = np.arange(1, len(found) + 1)
    return SceneMaps(
        names=tuple(model.materials[k] for k in found),
        means=totals.fractions[found] / totals.fitted,
        dominant_shares=totals.dominant[found] / totals.fitted,
        abundances=tuple(SpooledMap(spool, _FIRST_MATERIAL + int(k)) for k in found),
        dominant=DominantMap(SpooledMap(spool, _DOMINANT), positions),
        rmse=SpooledMap(spool, _RMSE),
        brightness=SpooledMap(spool, _BRIGHTNESS),
        fitted_count=totals.fitted,
        mean_rmse=totals.rmse / totals.pixels,
        mean_brightness=totals.brightness / totals.pixels,
        band_rmse=np.sqrt(totals.band_squared_error / totals.pixels),
    )


def unmix_block(model: Model, block: Block, progress: Progress) -> tuple[Array, Totals]:
    """The spool's layers for one block, and the block's totals."""
    count = block.pixels.shape[1]
    layers = np.empty((_FIRST_MATERIAL + len(model.materials), count), np.float32)
    totals = _no_totals(model)
    step = max(_FEWEST_PIXELS, _WORK_BETWEEN_CHECKS // len(model.fit.indices) ** 2)
    for start in range(0, count, step):
        progress.check()
        part = slice(start, start + step)
        totals += _unmix_into(layers[:, part], model, block.pixels[:, part])
    if count == block.valid.size:
        return layers.reshape(len(layers), *block.valid.shape), totals
    maps = np.full((len(layers), *block.valid.shape), np.nan, np.float32)
    maps[:, block.valid] = layers
    return maps, totals


def _unmix_into(layers: Array, model: Model, pixels: Array) -> Totals:
    result = model.unmix(pixels)
    fitted = ~np.isnan(result.fractions[0])
    fractions = result.fractions if fitted.all() else result.fractions[:, fitted]
    dominant = fractions.argmax(axis=0)
    layers[_RMSE], layers[_BRIGHTNESS] = result.rmse, result.brightness
    layers[_DOMINANT] = np.nan
    layers[_DOMINANT, fitted] = dominant
    layers[_FIRST_MATERIAL:] = result.fractions
    return Totals(
        pixels=len(fitted),
        fitted=len(dominant),
        rmse=float(result.rmse.sum(dtype=np.float64)),
        brightness=float(result.brightness.sum(dtype=np.float64)),
        fractions=fractions.sum(axis=1, dtype=np.float64),
        dominant=np.bincount(dominant, minlength=len(fractions)),
        band_squared_error=result.band_squared_error,
    )


def _no_totals(model: Model) -> Totals:
    by_material = np.zeros(len(model.materials))
    return Totals(0, 0, 0.0, 0.0, by_material, by_material, np.zeros(len(model.fit.spectra)))


def _report_unfitted(totals: Totals, progress: Progress) -> None:
    if unfitted := totals.pixels - totals.fitted:
        message = tr("Pixels that no mixture fits are nodata: {count} of {total}.")
        tell = progress.warn if unfitted > 0.01 * totals.pixels else progress.info
        tell(message.format(count=unfitted, total=totals.pixels))
