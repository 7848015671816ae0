"""Choosing the reader for an image, and gathering all that is declared about it."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from osgeo import gdal

from ....errors import DanserError
from ....progress import Progress
from ....spectra.library import Bands
from ....translation import tr
from ...gdal_calls import open_raster, try_open
from ..cube import Cube, Declared
from ..metadata.sidecars import read_sidecars
from ..metadata.wavelengths import read_wavelength_file
from ..scene_source import SceneSource
from ..storage.gdal_cube import GdalCube
from .envi import EnviCube, explain_refusal
from .netcdf import open_bands_last

MAX_BANDS = 5000


def open_cube(path: str) -> Cube:
    cube = open_bands_last(path) or _open_with_gdal(path)
    _check_band_count(cube.band_count)
    return cube


def describe(cube: Cube, source: SceneSource, progress: Progress) -> tuple[Bands, Declared]:
    """All of the image's bands, and the rest of its metadata."""
    declared = read_sidecars(source.path, cube.declared(progress), cube.band_count, progress)
    declared = replace(declared, files=declared.files + _check_sources(source.path, progress))
    if source.wavelengths:
        bands = read_wavelength_file(source.wavelengths, cube.band_count, progress)
        if declared.bands is not None:
            progress.info(tr("WAVELENGTHS replaces the image's own wavelengths."))
        return bands, replace(declared, files=(*declared.files, Path(source.wavelengths)))
    if declared.bands is not None:
        return declared.bands, declared
    if cube.looks_like_photograph:
        raise DanserError(
            tr(
                "The image looks like a photograph or a map, so choose a hyperspectral or"
                " multispectral reflectance image, with a wavelength for each band."
            )
        )
    raise DanserError(
        tr(
            "The image ({width} × {height} pixels, bands: {count}) has no wavelengths, so set"
            " WAVELENGTHS to a file that lists each band's centre."
        ).format(width=cube.grid.width, height=cube.grid.height, count=cube.band_count)
    )


def _open_with_gdal(path: str) -> Cube:
    try:
        dataset = open_raster(path)
    except DanserError:
        explain_refusal(path)
        raise
    if not dataset.RasterCount:
        path = _only_cube(path, dataset)
        dataset = open_raster(path)
    _check_band_count(dataset.RasterCount)
    return (EnviCube if dataset.GetDriver().ShortName == "ENVI" else GdalCube)(path, dataset)


def _only_cube(path: str, container: gdal.Dataset) -> str:
    """The container's one subdataset that has several bands."""
    names = [name for name, _ in container.GetSubDatasets()]
    cubes = [name for name in names if (part := try_open(name)) and part.RasterCount > 1]
    if len(cubes) == 1:
        return cubes[0]
    raise DanserError(
        tr("'{path}' is not a single image, so choose one of its subdatasets: {names}.").format(
            path=path, names=", ".join((cubes or names)[:8]) or "–"
        )
    )


def _check_sources(path: str, progress: Progress, seen: tuple[str, ...] = ()) -> tuple[Path, ...]:
    """Check the ENVI images behind a VRT, and return the files that belong to its sources."""
    virtual = None if path in seen else try_open(path, drivers=["VRT"])
    files: tuple[Path, ...] = ()
    for name in virtual.GetFileList() or [] if virtual else []:
        progress.check()
        files += _check_sources(name, progress, (*seen, path))
        if source := try_open(name, drivers=["ENVI"]):
            EnviCube(name, source).check_layout(progress)
            files += tuple(map(Path, source.GetFileList()))
    return files


def _check_band_count(count: int) -> None:
    if count > MAX_BANDS:
        raise DanserError(
            tr(
                "The image has {count} bands and the limit is {limit}, so check its header or"
                " resample it to fewer."
            ).format(count=count, limit=MAX_BANDS)
        )
