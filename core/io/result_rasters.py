"""How the rasters of one run are recognised, and how each leads to the abundances."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from osgeo import gdal

from ..errors import DanserError
from ..progress import Progress
from ..translation import tr
from .gdal_calls import open_raster, reading, try_open
from .grid import Grid
from .outputs.material_files import FILE_NAME_KEY
from .outputs.rasters import PROVENANCE_DOMAIN, PROVENANCE_KEY

# Every raster of a run but the abundances holds the way to them.
ABUNDANCES_KEY = "DANSER_ABUNDANCES"
# The same for all rasters of a run, and for no other run's.
RUN_KEY = "DANSER_RUN"
# The mean fit error in the scene to which the model was fitted.
FITTED_RMSE_KEY = "DANSER_FITTED_RMSE"
# A mosaic has no model of its own, and names the first of its scenes' rasters.
MOSAIC_KEY = "DANSER_MOSAIC_OF"
SETTING_PREFIX = "DANSER_"
_OWN_KEYS = (ABUNDANCES_KEY, FILE_NAME_KEY)


def find_abundances(raster: str, others: Iterable[str] = ()) -> str:
    """The abundances of the run that wrote ``raster``: where it says, or else among ``others``."""
    dataset = try_open(raster)
    if dataset is None:
        message = tr("'{path}' cannot be opened, so repair the layer's data source.")
        raise DanserError(message.format(path=raster))
    run, way = _run_of(dataset), dataset.GetMetadataItem(ABUNDANCES_KEY)
    if "DANSER_INPUT" not in run:
        raise DanserError(
            tr(
                "This layer is not a result of unmixing. Select a layer that DANSER made, such as"
                " the abundances."
            )
        )
    for path in (raster, *([str(Path(raster).parent.resolve() / way)] if way else []), *others):
        candidate = try_open(path)
        if candidate is not None and _run_of(candidate) == run and _holds_abundances(candidate):
            return path
    raise DanserError(
        tr(
            "The abundances that belong to this layer have moved or were overwritten, so add them"
            " to the project, or unmix again."
        )
    )


def abundances_behind(raster: str, progress: Progress) -> str:
    """The raster itself, unless it is another map of a run, such as its dominant material."""
    items = open_raster(raster).GetMetadata()
    if ABUNDANCES_KEY not in items or FILE_NAME_KEY in items:
        return raster
    if MOSAIC_KEY in items:
        found = str(Path(raster).parent.resolve() / items[ABUNDANCES_KEY])
    else:
        found = find_abundances(raster)
    message = tr("'{path}' holds no abundances, so those of the same run are used: '{found}'.")
    progress.info(message.format(path=raster, found=os.path.normpath(found)))
    return found


def holder_of_model(raster: str, progress: Progress) -> str:
    """The abundances that store the model behind any raster or mosaic of a run."""
    items = open_raster(raster).GetMetadata()
    if MOSAIC_KEY in items:
        return find_abundances(scene_shown(raster))
    is_material = FILE_NAME_KEY in items and ABUNDANCES_KEY in items
    return find_abundances(raster) if is_material else abundances_behind(raster, progress)


def scene_shown(raster: str, points: Sequence[Sequence[float]] = ()) -> str:
    """The raster itself, or of a mosaic the scene that shows in the middle of the points."""
    mosaic = try_open(raster)
    if mosaic is None or not (first := mosaic.GetMetadataItem(MOSAIC_KEY)):
        return raster
    scenes = [path for path in mosaic.GetFileList() if path.endswith(".tif")]
    for path in reversed(scenes) if points else ():
        ((x, y),) = convert_points(path, [np.mean(points, axis=0).tolist()], to_pixels=True)
        scene = open_raster(path)
        if 0 <= x < scene.RasterXSize and 0 <= y < scene.RasterYSize:
            with reading(path):
                if scene.GetRasterBand(1).GetMaskBand().ReadAsArray(int(x), int(y), 1, 1).any():
                    return path
    return str(Path(raster).parent / first)


def read_provenance(abundances: str) -> str | None:
    dataset = try_open(abundances)
    return None if dataset is None else dataset.GetMetadataItem(PROVENANCE_KEY, PROVENANCE_DOMAIN)


def read_run(raster: str) -> str | None:
    dataset = try_open(raster)
    return None if dataset is None else dataset.GetMetadataItem(RUN_KEY)


def convert_points(
    raster: str, points: Sequence[Sequence[float]], *, to_pixels: bool
) -> list[tuple[float, float]]:
    """Between columns and rows, and the coordinates at which QGIS draws them."""
    dataset = open_raster(raster)
    grid = Grid.of(dataset)
    if not (grid.geotransform or grid.gcps or grid.rpc):
        return [(x, -y) for x, y in points]
    with reading(raster):
        moved, _ = gdal.Transformer(dataset, None, []).TransformPoints(int(to_pixels), points)
    return [(x, y) for x, y, _ in moved]


def _run_of(dataset: gdal.Dataset) -> dict[str, str]:
    items = dataset.GetMetadata().items()
    return {key: text for key, text in items if key.startswith("DANSER_") and key not in _OWN_KEYS}


def _holds_abundances(dataset: gdal.Dataset) -> bool:
    if any(map(dataset.GetMetadataItem, _OWN_KEYS)):
        return False
    # Version 0.1.0 marked its other rasters by their bands alone.
    return dataset.GetRasterBand(1).GetDescription() not in ("dominant", "rmse")
