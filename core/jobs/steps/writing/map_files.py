"""The rasters of an unmixing job, each with its style."""

from __future__ import annotations

import hashlib
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable

from ....arrays import Array
from ....io.images.scene import Scene
from ....io.outputs import styles
from ....io.outputs.colours import material_colours
from ....io.outputs.material_files import FILE_NAME_KEY, plan_material_files
from ....io.outputs.rasters import RasterBand, Rows, reserve_raster, write_raster
from ....io.outputs.staging import PathLike, Staging
from ....io.provenance import Provenance, path_from
from ....io.result_rasters import ABUNDANCES_KEY, FITTED_RMSE_KEY, RUN_KEY, SETTING_PREFIX
from ....progress import Progress
from ....spectra.library import Bands
from ..inputs_and_outputs import Outputs
from ..layers import SceneMaps

_TAG_START = re.compile(r"<(?=[A-Za-z/!?])")


@dataclass(frozen=True, eq=False)
class MappedScene:
    """All that the rasters hold. ``settings`` are by parameter name.

    ``fitted_rmse`` is the mean fit error in the scene to which the model was fitted.
    ``band_rmse`` is asked only for the residuals' style. Scenes that are to look alike are
    styled for one share of ``unidentified``.
    """

    scene: Scene
    maps: SceneMaps
    provenance: Provenance
    settings: Mapping[str, str]
    fitted_rmse: float | None
    band_rmse: Callable[[], Array]
    unidentified: float | None = None

    def metadata(self, progress: Progress) -> dict[str, str]:
        """The settings, and the log, which holds what was inferred and what was doubted."""
        log = {"LOG": " ".join(progress.notes), "WARNINGS": " ".join(progress.warnings)}
        items = {f"{SETTING_PREFIX}{name}": text for name, text in {**self.settings, **log}.items()}
        if self.fitted_rmse is not None:
            items[FITTED_RMSE_KEY] = f"{self.fitted_rmse:.4g}"
        return {key: _inert(text) for key, text in items.items() if text}


@dataclass(frozen=True)
class _Target:
    """The ``raster`` and its ``style`` are written apart, and moved to the ``destination``."""

    destination: Path
    raster: Path
    style: Path | None


@dataclass(frozen=True)
class _Raster:
    target: _Target
    bands: list[RasterBand]
    style: str
    metadata: Mapping[str, str] = field(default_factory=dict)


class MapFiles:
    """Reserves the rasters before the long work, and writes them after it."""

    def __init__(self, outputs: Outputs, staging: Staging, progress: Progress) -> None:
        self._staging = staging
        self._abundances = self._reserve(outputs.output, progress)
        self._dominant = self._reserve(outputs.dominant, progress) if outputs.dominant else None
        self._quality = self._reserve(outputs.quality, progress) if outputs.quality else None
        self._uncertainty, self._residual = (
            self._reserve(path, progress) if path else None
            for path in (outputs.uncertainty, outputs.residual)
        )
        self._folder = Path(outputs.materials_folder) if outputs.materials_folder else None
        if self._folder:
            staging.reserve_folder(self._folder)

    def write(self, job: MappedScene, threads: int, progress: Progress) -> list[Path]:
        """Write them all, and return where each band's own raster will be, if it has one."""
        maps, grid = job.maps, job.scene.grid
        files = self._material_files(maps, progress)
        rasters = list(self._rasters(job))
        for path, band in zip(files, rasters[0].bands):
            own_name = {FILE_NAME_KEY: unicodedata.normalize("NFC", path.name)}
            rasters.append(
                _Raster(self._reserve(path, progress), [band], styles.ramp_style(), own_name)
            )

        abundances = self._abundances.destination
        provenance = job.provenance.to_text(abundances.parent)
        run = hashlib.sha256(provenance.encode()).hexdigest()[:16]
        metadata = job.metadata(progress)
        metadata[RUN_KEY] = run
        done, total = 0, sum(len(raster.bands) for raster in rasters)
        for raster in rasters:
            share = progress.part(done / total, (done := done + len(raster.bands)) / total)
            target, recorded = raster.target, {**metadata, **raster.metadata}
            if target is not self._abundances:
                recorded[ABUNDANCES_KEY] = path_from(target.destination.parent, abundances)
            kept = provenance if target is self._abundances else ""
            write_raster(target.raster, grid, raster.bands, recorded, share, threads, kept)
            if target.style:
                target.style.write_text(raster.style, encoding="utf-8")
        return files

    def _rasters(self, job: MappedScene) -> Iterator[_Raster]:
        """Those asked for, the abundances first."""
        maps = job.maps
        bands = [RasterBand(*band) for band in zip(maps.names, maps.abundances)]
        unidentified = maps.unidentified if job.unidentified is None else job.unidentified
        composite = styles.abundances_style(maps.materials, unidentified)
        yield _Raster(self._abundances, bands, composite)
        if self._dominant:
            classes = list(zip(maps.classes, material_colours(maps.classes)))
            # QGIS shows the file's own list of classes as HTML. The legend has the exact names.
            listed = [(_TAG_START.sub("‹", name), colour) for name, colour in classes]
            dominant = RasterBand("dominant", maps.dominant, classes=listed)
            yield _Raster(self._dominant, [dominant], styles.classes_style(classes))
        if self._quality:
            named = {"rmse": maps.rmse, "brightness": maps.brightness, "misfit": maps.misfit}
            quality = [RasterBand(*band) for band in named.items()]
            yield _Raster(self._quality, quality, styles.misfit_style(band=3))
        if self._uncertainty:
            deviations = [RasterBand(*band) for band in zip(maps.names, maps.deviations)]
            yield _Raster(self._uncertainty, deviations, styles.deviations_style())
        if self._residual:
            errors = job.band_rmse()
            style = styles.residual_style(1 + int(errors.argmax()), 3 * float(errors.max()) or 1.0)
            yield _Raster(self._residual, spectral_bands(job.scene.bands, maps.residuals), style)

    def _material_files(self, maps: SceneMaps, progress: Progress) -> list[Path]:
        if not self._folder:
            return []
        files, stale = plan_material_files(self._folder, maps.names, self._staging, progress)
        for path in stale:
            self._reserve(path, progress)  # What is reserved and not written is removed.
        return files

    def _reserve(self, destination: PathLike, progress: Progress) -> _Target:
        raster = reserve_raster(self._staging, destination)
        style = styles.reserve_style(self._staging, destination, progress)
        return _Target(Path(destination), raster, style)


def _inert(text: str) -> str:
    """QGIS shows a raster's metadata as HTML, and the log quotes names from the user's files."""
    return text.replace("<", "&lt;").replace(">", "&gt;")


def spectral_bands(bands: Bands, maps: Iterable[Rows]) -> list[RasterBand]:
    """A raster's bands, each with its wavelength."""
    written = []
    for k, (centre, values) in enumerate(zip(bands.centres, maps)):
        metadata = {"wavelength": f"{centre:.12g}", "wavelength_units": "Nanometers"}
        if bands.widths is not None:
            metadata["fwhm"] = f"{bands.widths[k]:.12g}"
        written.append(RasterBand(f"{centre:g} nm", values, metadata))
    return written
