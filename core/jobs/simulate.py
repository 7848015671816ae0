"""Write a simulated scene, its mismatched library and its true abundances."""

from __future__ import annotations

from dataclasses import dataclass

from ..arrays import Array
from ..errors import DanserError
from ..evaluation.generated_library import generate_library
from ..evaluation.simulation import Simulation, simulate
from ..io.grid import Grid, spatial_reference
from ..io.libraries import library_files, read_library, reserve_library
from ..io.outputs import styles
from ..io.outputs.rasters import RasterBand, reserve_raster, write_raster
from ..io.outputs.staging import Staging
from ..progress import Progress
from ..settings import SimulationSettings
from ..spectra.class_fields import is_automatic, resolve_class_field
from ..spectra.common_bands import group_by_bands, match_bands
from ..spectra.library import Library
from ..translation import tr
from .steps.writing.map_files import spectral_bands

# The scene is made in memory, at four bytes a value.
MAX_VALUES = 1_000_000_000
# Pixels of 30 m in the open sea, so that extents, points and areas work as on a real scene.
_CRS = "EPSG:32631"
_GEOTRANSFORM = (300_000.0, 30.0, 0.0, 200_000.0, 0.0, -30.0)


@dataclass(frozen=True)
class SimulationRequest:
    """What a simulation reads and writes. With no ``library``, one is generated."""

    image: str
    mismatched_library: str | None = None
    abundances: str | None = None
    library: str | None = None
    class_field: str | None = None
    library_scale: float | None = None


def run_simulation(
    request: SimulationRequest, settings: SimulationSettings, progress: Progress
) -> None:
    with Staging(library_files(request.library) if request.library else []) as staging:
        image = reserve_raster(staging, request.image)
        truth = style = write_library = None
        if request.abundances:
            truth = reserve_raster(staging, request.abundances)
            style = styles.reserve_style(staging, request.abundances, progress)
        if request.mismatched_library:
            write_library = reserve_library(staging, request.mismatched_library)

        reading = progress.part(0, 0.1, tr("Reading the library"))
        library, class_field = _true_library(request, reading)
        materials = library.materials(class_field)
        _check_size(settings, library)
        progress.part(0.1, 0.3, tr("Mixing the scene"))
        scene = simulate(library, settings)
        spectra = ", ".join(library.names[k] for k in scene.indices)
        progress.info(tr("The scene mixes these spectra: {names}.").format(names=spectra))

        crs = spatial_reference(_CRS).ExportToWkt()
        grid = Grid(settings.width, settings.height, _GEOTRANSFORM, crs)
        recorded = _recorded(settings)
        writing = progress.part(0.3, 0.95, tr("Writing the scene"))
        scaled = {**recorded, "reflectance_scale_factor": "1"}
        cube = scene.pixels.reshape(-1, grid.height, grid.width)
        write_raster(image, grid, spectral_bands(scene.library.bands, cube), scaled, writing)
        if truth:
            bands = _abundance_bands(scene, materials, grid)
            write_raster(truth, grid, bands, recorded, progress.part(0.95, 1))
            if style:
                style.write_text(
                    styles.abundances_style([band.name for band in bands]), encoding="utf-8"
                )
        if write_library:
            write_library(scene.library)
        progress.advance(1)


def _true_library(request: SimulationRequest, progress: Progress) -> tuple[Library, str | None]:
    """The library, on the bands that most of its spectra have, and its CLASS_FIELD."""
    if not request.library:
        class_field = None if is_automatic(request.class_field) else request.class_field
        return generate_library(), class_field
    spectra = read_library(request.library, progress.part(0, 0.7), request.library_scale)
    usual = spectra[max(group_by_bands(spectra), key=len)[0]].bands
    matching = progress.part(0.7, 1)
    class_field = resolve_class_field(request.class_field, spectra, matching)
    return match_bands(spectra, usual, matching)[0], class_field


def _check_size(settings: SimulationSettings, library: Library) -> None:
    most = MAX_VALUES // (len(library.bands) + 2 * settings.material_count)
    if settings.width * settings.height > most:
        message = tr("At most {count} pixels can be simulated, so lower WIDTH or HEIGHT.")
        raise DanserError(message.format(count=most))


def _recorded(settings: SimulationSettings) -> dict[str, str]:
    return {
        f"DANSER_{name.upper()}": getattr(value, "name", str(value))
        for name, value in vars(settings).items()
    }


def _abundance_bands(scene: Simulation, materials: tuple[str, ...], grid: Grid) -> list[RasterBand]:
    """Summed by material and most abundant first, as unmixing writes them."""
    maps: dict[str, Array] = {}
    for index, values in zip(scene.indices, scene.abundances):
        maps[materials[index]] = maps.get(materials[index], 0) + values
    return [
        RasterBand(name, maps[name].reshape(grid.height, grid.width))
        for name in sorted(maps, key=lambda name: -maps[name].mean())
    ]
