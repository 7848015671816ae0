"""The folder of rasters of several scenes, and their mosaics."""

from __future__ import annotations

from dataclasses import astuple
from pathlib import Path

from ....io.gdal_calls import try_open
from ....io.outputs import styles
from ....io.outputs.colours import material_colours
from ....io.outputs.mosaic import Mosaic
from ....io.outputs.staging import Staging
from ....io.result_rasters import ABUNDANCES_KEY, MOSAIC_KEY
from ....progress import Progress
from ....translation import tr
from ..inputs_and_outputs import Outputs
from ..layers import SceneMaps
from ..results import SceneMapFiles
from ..writing.map_files import MapFiles
from .scene_set import SceneSet, unused_name

# A folder for each kind of map keeps any scene's name from clashing with another's files.
_SUBFOLDERS = ("", "dominant", "quality", "uncertainty")


class OutputFolder:
    """Reserves them all before the long work. ``rasters`` writes each scene's."""

    def __init__(self, folder: Path, scenes: SceneSet, staging: Staging, progress: Progress):
        self.paths = [_files(folder, f"{name}.tif") for name in scenes.names]
        self.rasters = [MapFiles(_as_outputs(each), staging, progress) for each in self.paths]
        grids = [scene.grid for scene in scenes.scenes]
        self._mosaic = Mosaic.of(grids) if len(grids) > 1 else None
        files = _files(folder, f"{unused_name('mosaic', scenes.names)}.vrt")
        self.mosaic = files if self._mosaic else None
        self._staged = [
            (
                staging.reserve(path, [f"{path}.aux.xml"]),
                styles.reserve_style(staging, path, progress),
            )
            for path in astuple(files)
            # What is reserved and not written is removed, as an earlier run's mosaic must be.
            if self._mosaic or _is_mosaic(path)
        ]
        if self._mosaic is None and len(grids) > 1:
            progress.info(tr("The scenes do not lie on one map grid, so they get no mosaic."))
        elif self._mosaic and self._mosaic.is_one_place:
            message = tr(
                "The scenes cover the same place, so the mosaic shows the last one that has data "
                "in each pixel."
            )
            progress.info(message)

    def write_mosaics(self, overall: SceneMaps) -> None:
        if not self._mosaic:
            return
        names = [Path(files.abundances).name for files in self.paths]
        looks = (
            styles.abundances_style(overall.materials, overall.unidentified),
            styles.classes_style(list(zip(overall.classes, material_colours(overall.classes)))),
            styles.misfit_style(band=3),
            styles.deviations_style(),
        )
        for (path, style), look, subfolder in zip(self._staged, looks, _SUBFOLDERS):
            way = {ABUNDANCES_KEY: f"../{path.name}"} if subfolder else {}
            self._mosaic.write(path, names, {MOSAIC_KEY: names[0], **way})
            if style:
                style.write_text(look, encoding="utf-8")


def _files(folder: Path, name: str) -> SceneMapFiles:
    return SceneMapFiles(*(str(folder / subfolder / name) for subfolder in _SUBFOLDERS))


def _as_outputs(files: SceneMapFiles) -> Outputs:
    return Outputs(
        files.abundances,
        dominant=files.dominant,
        quality=files.quality,
        uncertainty=files.uncertainty,
    )


def _is_mosaic(path: str) -> bool:
    dataset = try_open(path)
    return dataset is not None and dataset.GetMetadataItem(MOSAIC_KEY) is not None
