"""What a model makes of pixels: a stack of layers for each block, and the scene's totals."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Callable

import numpy as np

from ...arrays import Array
from ...errors import DanserError
from ...mixture.model import Model
from ...progress import Progress
from ...settings import UnmixingSettings
from ...solvers.blas import matmul
from ...spectra.albedo import as_mixed
from ...spectra.names import UNIDENTIFIED
from ...translation import tr

if TYPE_CHECKING:
    from ...io.outputs.rasters import Rows

# The first layers. Abundances follow, then any coordinates to smooth, deviations and residuals.
RMSE, BRIGHTNESS, MISFIT, DOMINANT, FIRST_ABUNDANCE = range(5)
# What is unmixed at a time: a usual block, as threads wait for each other between small steps.
_MOST_PIXELS = 25_000
_MOST_VALUES = 800_000


@dataclass(frozen=True, eq=False)
class Totals:
    """Sums over pixels. ``fitted`` counts those with abundances.

    ``fractions`` follow the bands, and ``dominant`` the materials and then Unidentified.
    """

    pixels: int
    fitted: int
    rmse: float
    fractions: Array
    dominant: Array

    @classmethod
    def none(cls, model: Model) -> Totals:
        return cls(0, 0, 0.0, np.zeros(len(model.bands)), np.zeros(_named_count(model) + 1))

    def __add__(self, other: Totals) -> Totals:
        return Totals(*(a + b for a, b in zip(vars(self).values(), vars(other).values())))


@dataclass(frozen=True)
class Extras:
    """The optional layers, and the settings that only mapping needs."""

    deviations: bool = False
    residuals: bool = False
    dominant_minimum: float = UnmixingSettings.dominant_minimum
    smoothing: float = UnmixingSettings.smoothing

    def coordinate_count(self, model: Model) -> int:
        return len(model.axes.contrasts) if self.smoothing else 0

    def layer_count(self, model: Model) -> int:
        maps = len(model.bands) * (1 + self.deviations) + len(model.spectra) * self.residuals
        return FIRST_ABUNDANCE + self.coordinate_count(model) + maps


@dataclass(frozen=True, eq=False)
class Layers:
    """A finished pass. ``layer`` gives the map of each number."""

    totals: Totals
    extras: Extras
    layer: Callable[[int], Rows]


@dataclass(frozen=True)
class Legend:
    """The ``bands`` to write in their order, and the ``classes`` of the dominant map."""

    bands: tuple[str, ...]
    classes: tuple[str, ...]

    @classmethod
    def of(
        cls, model: Model, totals: Totals, required: Sequence[str], first: Sequence[str] = ()
    ) -> Legend:
        """``first`` keep their order. What else occurs or is required follows by abundance."""
        _require_some_fit(totals)
        sums = dict(zip(model.bands, totals.fractions))
        found = [name for name in sums if sums[name] > 0 or name in required]
        names = dict.fromkeys([*first, *sorted(found, key=lambda name: (-sums[name], name))])
        bands = tuple(sorted(names, key=lambda name: name == UNIDENTIFIED))
        # A method with no such share still leaves pixels in which no material reaches the minimum.
        needs_class = totals.dominant[-1] > 0 and UNIDENTIFIED not in bands
        return cls(bands, (*bands, UNIDENTIFIED) if needs_class else bands)


@dataclass(frozen=True, eq=False)
class SceneMaps:
    """The maps of what occurs in the scene: the most abundant first, and ``Unidentified`` last.

    ``dominant`` and ``dominant_shares`` are of the ``classes``.
    """

    names: tuple[str, ...]
    classes: tuple[str, ...]
    means: Array
    dominant_shares: Array
    abundances: tuple[Rows, ...]
    deviations: tuple[Rows, ...]
    residuals: tuple[Rows, ...]
    dominant: DominantMap
    rmse: Rows
    brightness: Rows
    misfit: Rows
    fitted_count: int
    mean_rmse: float

    @property
    def materials(self) -> tuple[str, ...]:
        return tuple(name for name in self.names if name != UNIDENTIFIED)

    @property
    def unidentified(self) -> float:
        """The mean share that no material accounts for."""
        return float(self.means[len(self.materials) :].sum())


@dataclass(frozen=True, eq=False)
class DominantMap:
    """Each pixel's leading material, as its position in the final order, counted from 1."""

    in_model_order: Rows
    positions: Array

    def __getitem__(self, rows: Array) -> Array:
        values = self.in_model_order[rows]
        known = ~np.isnan(values)
        values[known] = self.positions[values[known].astype(np.intp)]
        return values


def map_pixels(
    model: Model, extras: Extras, pixels: Array, valid: Array, progress: Progress
) -> tuple[Array, Totals]:
    """The layers of the ``valid`` pixels, each in the shape of that mask, and their totals."""
    count = pixels.shape[1]
    layers = np.empty((extras.layer_count(model), count), np.float32)
    totals = Totals.none(model)
    most = min(max(_MOST_VALUES // model.values_per_pixel(extras.residuals), 1), _MOST_PIXELS)
    step = math.ceil(count / math.ceil(count / most)) if count else most
    for start in range(0, count, step):
        progress.advance(start / count)
        part = slice(start, start + step)
        totals += _unmix_into(layers[:, part], model, extras, pixels[:, part], progress)
    if count == valid.size:
        return layers.reshape(len(layers), *valid.shape), totals
    maps = np.full((len(layers), *valid.shape), np.nan, np.float32)
    maps[:, valid] = layers
    return maps, totals


def collect_maps(
    model: Model, layers: Layers, required: Sequence[str], progress: Progress
) -> SceneMaps:
    """Put the maps in order, without the materials that never occur and are not required."""
    maps = arrange_maps(model, layers, Legend.of(model, layers.totals, required))
    report_totals(layers.totals, maps, progress)
    return maps


def arrange_maps(model: Model, layers: Layers, legend: Legend) -> SceneMaps:
    totals, layer, names = layers.totals, layers.layer, model.bands
    found = [names.index(name) for name in legend.bands]
    codes = (*names[: _named_count(model)], UNIDENTIFIED)
    classes = [codes.index(name) for name in legend.classes]
    positions = np.zeros(len(codes))
    positions[classes] = np.arange(1, len(classes) + 1)
    first_deviation = FIRST_ABUNDANCE + len(names) + layers.extras.coordinate_count(model)
    end = layers.extras.layer_count(model)
    residuals = range(end - len(model.spectra) * layers.extras.residuals, end)
    return SceneMaps(
        names=legend.bands,
        classes=legend.classes,
        means=totals.fractions[found] / totals.fitted,
        dominant_shares=totals.dominant[classes] / totals.fitted,
        abundances=tuple(layer(FIRST_ABUNDANCE + k) for k in found),
        deviations=tuple(layer(first_deviation + k) for k in found if layers.extras.deviations),
        residuals=tuple(map(layer, residuals)),
        dominant=DominantMap(layer(DOMINANT), positions),
        rmse=layer(RMSE),
        brightness=layer(BRIGHTNESS),
        misfit=layer(MISFIT),
        fitted_count=totals.fitted,
        mean_rmse=totals.rmse / totals.pixels,
    )


def report_totals(totals: Totals, maps: SceneMaps, progress: Progress) -> None:
    if unfitted := totals.pixels - totals.fitted:
        message = tr(
            "Pixels set to nodata because no mixture of the materials fits them: {count} of "
            "{total}."
        )
        tell = progress.warn if unfitted > 0.01 * totals.pixels else progress.info
        tell(message.format(count=unfitted, total=totals.pixels))
    means = ", ".join(f"{name} {mean:.1%}" for name, mean in zip(maps.names, maps.means))
    progress.info(tr("Mean abundances: {materials}.").format(materials=means))


def band_rmse(model: Model, pixels: Array) -> Array:
    """The fit error in each band, over some pixels."""
    residuals = np.asarray(model.unmix(pixels, residuals=True).residuals)
    return np.sqrt(np.mean(residuals**2, axis=1))


def _require_some_fit(totals: Totals) -> None:
    if not totals.fractions.any():
        raise DanserError(
            tr(
                "No pixel fits any mixture of the library's spectra, so check that both are "
                "reflectance, and lower LAMBDA if it is set."
            )
        )


def _unmix_into(
    layers: Array, model: Model, extras: Extras, pixels: Array, progress: Progress
) -> Totals:
    result = model.unmix(pixels, extras.deviations, extras.residuals, progress.check)
    layers[:DOMINANT] = result.rmse, result.brightness, result.misfit
    coordinates = None
    if extras.smoothing:
        coordinates = matmul(model.axes.from_bands, as_mixed(pixels, model.mixing))
    stacks = result.fractions, coordinates, result.deviations, result.residuals
    np.concatenate([each for each in stacks if each is not None], out=layers[FIRST_ABUNDANCE:])
    layers[DOMINANT], totals = classify(model, result.fractions, extras.dominant_minimum)
    return replace(totals, rmse=float(result.rmse.sum(dtype=np.float64)))


def classify(model: Model, fractions: Array, minimum: float) -> tuple[Array, Totals]:
    """Each pixel's leading material, and the totals of all but the fit error."""
    fitted, count = ~np.isnan(fractions[0]), _named_count(model)
    fractions = fractions if fitted.all() else fractions[:, fitted]
    leaders = np.full(fractions.shape[1], count)
    if count:
        largest = fractions[:count].max(axis=0)
        reached = (largest >= np.float32(minimum)) & (largest > 0)
        leaders[reached] = _largest_rows(fractions[:count])[reached]
    dominant = np.full(len(fitted), np.nan, np.float32)
    dominant[fitted] = leaders
    sums = fractions.sum(axis=1, dtype=np.float64)
    counts = np.bincount(leaders, minlength=count + 1)
    return dominant, Totals(len(fitted), len(leaders), 0.0, sums, counts)


def _named_count(model: Model) -> int:
    return len(model.bands) - (UNIDENTIFIED in model.bands)


def _largest_rows(values: Array) -> Array:
    """``argmax(axis=0)``, which numpy does column by column, five times as slowly."""
    countdown = np.arange(len(values), 0, -1, dtype=np.int32)[:, None]
    return len(values) - (countdown * (values == values.max(axis=0))).max(axis=0)
