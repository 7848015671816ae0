"""Map a scene with the model of an earlier run: the second pass alone."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from itertools import compress
from pathlib import Path, PurePath

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..io.earlier_result import EarlierResult
from ..io.gdal_calls import split_options
from ..io.images.inspection import no_valid_pixels
from ..io.images.scene import Scene
from ..io.images.scene_source import SceneSource
from ..io.outputs.spool import open_spool
from ..io.outputs.staging import Staging
from ..io.provenance import Provenance
from ..mixture.model import Model
from ..progress import Progress
from ..runners.threads import thread_count
from ..settings import Method, UnmixingSettings
from ..spectra.band_pairs import BandFiller, BandPairs
from ..spectra.common_bands import wavelength_ranges
from ..spectra.names import UNIDENTIFIED
from ..translation import tr
from .steps.inputs_and_outputs import Outputs
from .steps.layers import Extras, Layers, Legend, SceneMaps, arrange_maps, band_rmse, report_totals
from .steps.mapping import map_scene
from .steps.opening import open_runner, open_source
from .steps.results import AppliedResult, Material
from .steps.scenes.odd_ones_out import MUCH_WORSE
from .steps.writing.map_files import MapFiles, MappedScene

_LEAST_SHARED_BANDS = 0.8
# What describes the model, and so holds for every scene that it maps.
_INHERITED = ("LIBRARY", "CLASS_FIELD", "METHOD", "MIXING", "SUM_TO_ONE")


@dataclass(frozen=True)
class Application:
    """``result`` is a raster of the earlier run. What is None follows that run."""

    scene: SceneSource
    result: str
    dominant_minimum: float | None = None
    smoothing: float | None = None
    threads: int | None = None
    scheduler: str | None = None
    other_files: tuple[str, ...] = ()


def run_application(request: Application, outputs: Outputs, progress: Progress) -> AppliedResult:
    if outputs.residues or outputs.endmembers or outputs.report or outputs.materials_table:
        raise DanserError(
            tr(
                "Applying an earlier result writes only rasters. To get tables, spectra or a "
                "report, unmix the image with a library."
            )
        )
    earlier = EarlierResult.read(request.result, progress)
    extras, model = _extras(request, earlier, outputs, progress), earlier.model
    scene = open_source(earlier.as_read_before(request.scene, progress), progress.part(0, 0.05))
    scene, known, filler = _on_the_models_bands(scene, earlier, progress)
    fitted_rmse = earlier.fitted_rmse(progress.part(0.05, 0.05))
    results = (split_options(path)[0] for path in (request.result, earlier.path))
    with Staging([*scene.files, *results, *request.other_files]) as staging:
        files = MapFiles(outputs, staging, progress)
        with open_spool(staging.scratch_folder(Path(outputs.output).parent), scene.grid) as spool:
            with open_runner([scene], request, progress.part(0.05, 0.05)) as runner:
                mapping = progress.part(0.05, 0.75, tr("Mapping the abundances"))
                layers = map_scene(
                    scene, model, extras, runner, spool, mapping, complete=filler, tell_damage=True
                )
            maps = _in_the_earlier_order(layers, earlier, known, progress)
            _compare(maps, earlier, fitted_rmse, progress)
            mapped = MappedScene(
                scene=scene,
                maps=maps,
                provenance=_provenance(scene, known, earlier, extras),
                settings=_settings(scene, earlier, extras),
                fitted_rmse=fitted_rmse,
                band_rmse=partial(_band_rmse, scene, model, known, filler),
            )
            writing = progress.part(0.75, 1, tr("Writing the maps"))
            written = files.write(mapped, thread_count(request.threads), writing)
        progress.advance(1)
    paths = dict(zip(maps.names, map(str, written)))
    means = zip(maps.materials, maps.means.tolist())
    materials = tuple(Material(name, mean, paths.get(name)) for name, mean in means)
    unidentified = maps.unidentified, paths.get(UNIDENTIFIED)
    return AppliedResult(maps.mean_rmse, materials, *unidentified, fitted_rmse)


def _extras(
    request: Application, earlier: EarlierResult, outputs: Outputs, progress: Progress
) -> Extras:
    usual = UnmixingSettings()
    minimum = earlier.number("DOMINANT_MINIMUM", request.dominant_minimum, usual.dominant_minimum)
    smoothing = earlier.number("SMOOTHING", request.smoothing, usual.smoothing)
    UnmixingSettings(dominant_minimum=minimum, smoothing=smoothing)  # which checks their ranges
    message = tr("The materials and spectra of '{path}' are used, with SMOOTHING {smoothing:g}.")
    progress.info(message.format(path=earlier.path, smoothing=smoothing))
    is_published = earlier.setting("METHOD") == Method.PUBLISHED_DANSER.name
    if is_published and not earlier.provenance.repeatable:
        progress.warn(
            tr(
                "The earlier run's method may have fitted all pixels jointly. Here each pixel is "
                "fitted separately with that run's spectra, so even the same image can get "
                "different abundances."
            )
        )
    return Extras(bool(outputs.uncertainty), bool(outputs.residual), minimum, smoothing)


def _on_the_models_bands(
    scene: Scene, earlier: EarlierResult, progress: Progress
) -> tuple[Scene, Array, BandFiller | None]:
    """The scene on those of the model's bands that it has, their mask, and what adds the rest."""
    centres, model = np.array(earlier.provenance.wavelengths), earlier.model
    pairs = BandPairs.of(centres, scene.bands)
    known, counts = pairs.wanted, {"count": int(pairs.wanted.sum()), "total": len(centres)}
    if known.mean() < _LEAST_SHARED_BANDS:
        message = tr(
            "The image has only {count} of the earlier result's {total} bands ({low:.0f} to "
            "{high:.0f} nm), so it is from another sensor or has many bad bands. Unmix it with a "
            "library instead."
        )
        raise DanserError(message.format(**counts, low=centres.min(), high=centres.max()))
    if pairs.shift:
        message = tr(
            "The image's bands lie up to {shift:.2g} nm from those of the earlier result, so "
            "check that it is from the same sensor. Materials with narrow absorption features may "
            "be mapped less well."
        )
        progress.warn(message.format(shift=pairs.shift))
    filler = None
    if not known.all():
        message = tr(
            "The image has {count} of the earlier result's {total} bands. The missing bands "
            "({ranges} nm) are estimated from the others, so materials that differ only there are "
            "less certain than the uncertainty suggests."
        )
        progress.warn(message.format(**counts, ranges=wavelength_ranges(centres, ~known)))
        filler = BandFiller.of(model.spectra, centres, known, model.noise_variance, model.mixing)
    return scene.select_bands(pairs.offered), known, filler


def _in_the_earlier_order(
    layers: Layers, earlier: EarlierResult, known: Array, progress: Progress
) -> SceneMaps:
    """There are residuals only for the ``known`` bands."""
    if not layers.totals.pixels:
        raise no_valid_pixels()
    legend = Legend.of(earlier.model, layers.totals, (), earlier.names)
    maps = arrange_maps(earlier.model, layers, legend)
    report_totals(layers.totals, maps, progress)
    return replace(maps, residuals=tuple(compress(maps.residuals, known)))


def _compare(
    maps: SceneMaps, earlier: EarlierResult, fitted_rmse: float | None, progress: Progress
) -> None:
    if added := [name for name in maps.names if name not in earlier.names]:
        message = tr(
            "This result has more bands than the earlier one, because these were fitted in the "
            "earlier run but occur only in this scene: {names}."
        )
        progress.warn(message.format(names=", ".join(added)))
    if fitted_rmse is None:
        progress.warn(
            tr(
                "The earlier result did not record its fit error, so the two fits cannot be "
                "compared. Look at the map of the fit error before you trust the abundances."
            )
        )
    elif maps.mean_rmse > MUCH_WORSE * fitted_rmse:
        message = tr(
            "The spectra fit this scene much worse than the earlier one: the mean fit error is "
            "{now:.2g} against {before:.2g}. The scene may hold other materials or be calibrated "
            "differently. Check IMAGE_SCALE, or process both with Unmix several scenes."
        )
        progress.warn(message.format(now=maps.mean_rmse, before=fitted_rmse))
    else:
        message = tr("The mean fit error is {now:.2g}, against {before:.2g} in the earlier scene.")
        progress.info(message.format(now=maps.mean_rmse, before=fitted_rmse))


def _provenance(scene: Scene, known: Array, earlier: EarlierResult, extras: Extras) -> Provenance:
    centres = np.array(earlier.provenance.wavelengths)
    centres[known] = scene.bands.centres
    bands = tuple(scene.indices.tolist()), tuple(centres.tolist())
    return Provenance(scene.source, *bands, earlier.provenance.model, not extras.smoothing)


def _settings(scene: Scene, earlier: EarlierResult, extras: Extras) -> dict[str, str]:
    values = {
        "INPUT": PurePath(scene.path).name,
        "RESULT": PurePath(earlier.path).name,
        "IMAGE_SCALE": scene.scale,
        "IMAGE_OFFSET": scene.offset or None,
        "DOMINANT_MINIMUM": extras.dominant_minimum,
        "SMOOTHING": extras.smoothing,
        **{name: earlier.setting(name) for name in _INHERITED},
    }
    return {name: str(value) for name, value in values.items() if value is not None}


def _band_rmse(scene: Scene, model: Model, known: Array, filler: BandFiller | None) -> Array:
    return band_rmse(model, filler(scene.pilot) if filler else scene.pilot)[known]
