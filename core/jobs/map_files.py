"""The rasters of an unmixing job, each with its style."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ..io.images.scene import Scene
from ..io.outputs import styles
from ..io.outputs.colours import material_colours
from ..io.outputs.material_files import FILE_NAME_KEY, plan_material_files
from ..io.outputs.rasters import RasterBand, reserve_raster, write_raster
from ..io.outputs.staging import PathLike, Staging
from ..progress import Progress
from .mapping import SceneMaps
from .requests import Outputs

# The error ramp ends at this multiple of the mean, so that a few bad pixels do not flatten it.
_ERROR_RAMP_END = 3
_DEVIATION_RAMP_END = 0.3


@dataclass(frozen=True)
class _Target:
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
            staging.scratch_folder(self._folder)

    def write(
        self,
        maps: SceneMaps,
        scene: Scene,
        metadata: Mapping[str, str],
        threads: int,
        progress: Progress,
    ) -> list[Path]:
        """Write them all, and return where each material's own raster will be, if it has one."""
        bands = [RasterBand(name, values) for name, values in zip(maps.names, maps.abundances)]
        rasters = [_Raster(self._abundances, bands, styles.abundances_style(maps.names))]
        if self._dominant:
            classes = list(zip(maps.names, material_colours(maps.names)))
            dominant = RasterBand("dominant", maps.dominant, classes=classes)
            rasters.append(_Raster(self._dominant, [dominant], styles.classes_style(classes)))
        if self._quality:
            quality = [RasterBand("rmse", maps.rmse), RasterBand("brightness", maps.brightness)]
            quality.append(RasterBand("misfit", maps.misfit))
            ramp = styles.ramp_style(styles.ERROR_RAMP, _ERROR_RAMP_END * maps.mean_rmse or 1.0)
            rasters.append(_Raster(self._quality, quality, ramp))
        if self._uncertainty:
            deviations = [RasterBand(*band) for band in zip(maps.names, maps.deviations)]
            ramp = styles.ramp_style(styles.ERROR_RAMP, _DEVIATION_RAMP_END)
            rasters.append(_Raster(self._uncertainty, deviations, ramp))
        if self._residual:
            ramp = styles.ramp_style(styles.ERROR_RAMP, _ERROR_RAMP_END * maps.mean_rmse or 1.0)
            rasters.append(_Raster(self._residual, _residual_bands(maps, scene), ramp))
        files = self._material_files(maps, progress)
        for path, band in zip(files, bands):
            own_name = {FILE_NAME_KEY: unicodedata.normalize("NFC", path.name)}
            rasters.append(
                _Raster(self._reserve(path, progress), [band], styles.ramp_style(), own_name)
            )

        done, total = 0, sum(len(raster.bands) for raster in rasters)
        for raster in rasters:
            share = progress.part(done / total, (done := done + len(raster.bands)) / total)
            recorded = {**metadata, **raster.metadata}
            write_raster(raster.target.raster, scene.grid, raster.bands, recorded, share, threads)
            if raster.target.style:
                raster.target.style.write_text(raster.style, encoding="utf-8")
        return files

    def _material_files(self, maps: SceneMaps, progress: Progress) -> list[Path]:
        if not self._folder:
            return []
        files, stale = plan_material_files(self._folder, maps.names, self._staging, progress)
        for path in stale:
            self._reserve(path, progress)  # What is reserved and not written is removed.
        return files

    def _reserve(self, destination: PathLike, progress: Progress) -> _Target:
        raster = reserve_raster(self._staging, destination)
        return _Target(raster, styles.reserve_style(self._staging, destination, progress))


def _residual_bands(maps: SceneMaps, scene: Scene) -> list[RasterBand]:
    bands = []
    for k, (centre, values) in enumerate(zip(scene.bands.centres, maps.residuals)):
        metadata = {"wavelength": f"{centre:.12g}", "wavelength_units": "Nanometers"}
        if scene.bands.widths is not None:
            metadata["fwhm"] = f"{scene.bands.widths[k]:.12g}"
        bands.append(RasterBand(f"{centre:g} nm", values, metadata))
    return bands
