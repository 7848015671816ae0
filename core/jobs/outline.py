"""Polygons around the pixels in which a material reaches a threshold."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path

import numpy as np
from osgeo import ogr

from ..arrays import Array
from ..errors import DanserError
from ..io.abundance_maps import HECTARE, find_material, ground_areas, open_abundances
from ..io.fractions import FractionRaster
from ..io.grid import Grid, Window
from ..io.outputs import styles
from ..io.outputs.colours import material_colours
from ..io.outputs.staging import Staging
from ..io.result_rasters import find_abundances
from ..io.vectors.connected_pixels import Patches, Thresholded
from ..io.vectors.tracing import trace
from ..io.vectors.writing import open_polygons, reserve_polygons
from ..progress import Progress
from ..settings import OutlineSettings
from ..translation import tr
from .steps.results import OutlineResult

_FIELDS = {"material": ogr.OFTString, "area_ha": ogr.OFTReal, "mean": ogr.OFTReal}


def run_outlining(
    abundances: str, material: str, settings: OutlineSettings, output: str, progress: Progress
) -> OutlineResult:
    raster = open_abundances(abundances, progress)
    with closing(raster), Staging([*raster.files, abundances]) as staging:
        band, grid = find_material(material, raster.names), raster.grid
        name, ground = raster.names[band], ground_areas(raster, progress)
        _check_grid(grid, ground.known, settings)
        path, style = reserve_polygons(staging, output), _reserve_style(staging, output, progress)
        source = Thresholded(raster, band, settings.threshold)
        patches = Patches.of(source, ground, progress.part(0, 0.2, tr("Tracing the outlines")))
        kept = patches.areas >= settings.min_area
        numbers = np.where(kept, np.arange(1, len(kept) + 1), 0)[patches.owners]
        hectares = patches.areas / HECTARE if ground.known else np.full(len(kept), math.nan)
        strips = _numbered(source, numbers, progress.part(0.2, 0.2))
        scratch, tracing = staging.scratch_folder(Path(output).parent), progress.part(0.2, 1)
        fields = [ogr.FieldDefn(*field) for field in _FIELDS.items()]
        with open_polygons(path, grid.crs, fields) as layer:
            for number, shape in trace(strips, grid, scratch, tracing):
                k = number - 1
                layer.add(shape, [name, float(hectares[k]), float(patches.means[k])])
        if style:
            look = styles.outline_style(settings.label(name), _colour(raster, name, progress))
            style.write_text(look, encoding="utf-8")
        _report(name, settings, kept, progress)
        progress.advance(1)
    area = float(hectares[kept].sum()) if ground.known else math.nan
    return OutlineResult(name, int(kept.sum()), area)


def _colour(raster: FractionRaster, material: str, progress: Progress) -> str:
    """As on the run's dominant map, even if the raster holds only this material."""
    names = raster.names
    with (
        suppress(DanserError),
        closing(FractionRaster(find_abundances(raster.path), progress)) as whole,
    ):
        names = whole.names if material in whole.names else names
    return material_colours(names)[names.index(material)]


def _check_grid(grid: Grid, has_areas: bool, settings: OutlineSettings) -> None:
    if grid.geotransform is None and (grid.gcps or grid.rpc):
        raise DanserError(
            tr(
                "The abundances are georeferenced only by ground control points. Put them on a "
                "map grid first, for example with Warp (Reproject)."
            )
        )
    if settings.min_area and not has_areas:
        raise DanserError(
            tr(
                "The abundances have no CRS, so areas cannot be measured. Assign a CRS, or set "
                "MIN_AREA to 0."
            )
        )


def _reserve_style(staging: Staging, output: str, progress: Progress) -> Path | None:
    """Files that differ only in their extension share a style file."""
    if any(Path(output).with_suffix(suffix).exists() for suffix in (".tif", ".tiff", ".vrt")):
        message = tr(
            "No style file is saved for {path}, because it would replace that of a raster with "
            "the same name. Give the polygons another name to get one."
        )
        progress.warn(message.format(path=output))
        return None
    return styles.reserve_style(staging, output, progress)


def _numbered(
    source: Thresholded, numbers: Array, progress: Progress
) -> Iterator[tuple[Window, Array]]:
    """Each strip, with the number of the patch that each pixel's piece belongs to."""
    for strip, _, labels, before in source.pieces(progress):
        yield strip, np.r_[0, numbers[before : before + labels.max()]][labels]


def _report(name: str, settings: OutlineSettings, kept: Array, progress: Progress) -> None:
    if not len(kept):
        message = tr(
            "No pixel has an abundance of {name} of {threshold:g} or more. Lower THRESHOLD to get "
            "outlines."
        )
        progress.warn(message.format(name=name, threshold=settings.threshold))
        return
    message = tr("Outlines of {name}: {count}. Left out as smaller than MIN_AREA: {small}.")
    tell = progress.info if kept.any() else progress.warn
    tell(message.format(name=name, count=kept.sum(), small=np.count_nonzero(~kept)))
