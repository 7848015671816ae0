"""Time and memory of whole jobs on large scenes, in ``qgis_process`` and in reads of the file."""

from __future__ import annotations

import time
from pathlib import Path

import numpy as np
from osgeo import gdal
from scipy.optimize import nnls

from . import large_scene_files as files
from .responsiveness import measure_cancel, measure_cluster
from .stopwatch import Bench, open_bench, print_table
from .trials import USGS, load_library

SEED = 0
_SCIPY_PIXELS = 5000


def time_scipy(image: Path) -> float:
    """Seconds to solve each pixel on the true spectra, going by a few rows."""
    library, source = load_library(USGS), gdal.Open(str(image))
    spectra = library.spectra[:, files.pick_materials(library, SEED)[0]]
    rows = _SCIPY_PIXELS // source.RasterXSize
    stored = source.ReadAsArray(0, 0, source.RasterXSize, rows).reshape(source.RasterCount, -1)
    pixels, start = stored.T / files.SCALE, time.perf_counter()
    for pixel in pixels:
        nnls(spectra, pixel)
    return (time.perf_counter() - start) / rows * source.RasterYSize


def find_rare_material(bench: Bench, image: Path) -> dict:
    """Add the rare material to the image, and see how it is mapped."""
    library = load_library(USGS)
    common, rare = files.pick_materials(library, SEED)
    files.add_rare_material(image, library.spectra[:, rare])
    bench.job(image, USGS)
    values = _maps(bench.output).get(library.materials(None)[rare])
    if values is None:
        return {"found": False, "true": files.RARE_SHARE}
    row, column, height, width = files.RARE_PATCH
    patch = values[row : row + height, column : column + width]
    stored = gdal.Open(str(image)).ReadAsArray(column, row, width, height)
    true = library.spectra[:, [rare, *common]]
    oracle = np.array([nnls(true, pixel)[0] for pixel in stored.reshape(len(true), -1).T])
    return {
        "found": True,
        "true": files.RARE_SHARE,
        "mapped": float(patch.mean()),
        "largest_error": float(np.abs(patch - files.RARE_SHARE).max()),
        "oracle_largest_error": np.abs(oracle[:, 0] / oracle.sum(axis=1) - files.RARE_SHARE).max(),
    }


def measure(quick: bool) -> dict:
    """Every figure. ``quick`` has a sixteenth of the pixels, so its ratios prove nothing."""
    side, repeats = (250, 1) if quick else (1000, 3)
    library, jobs = load_library(USGS), {}
    with open_bench() as bench:
        folder = bench.folder
        image, other = folder / "a.tif", folder / "b.tif"
        files.write_mixtures(image, library, side, side, SEED)
        jobs["Simulated"] = bench.in_reads(image, USGS, repeats)
        errors = folder / "errors.tif"
        jobs["With UNCERTAINTY"] = bench.in_reads(image, USGS, repeats, UNCERTAINTY=errors)
        files.write_repeated(other, files.POTSDAM, side, side)
        jobs["Potsdam"] = bench.in_reads(other, files.BERLIN, repeats, CLASS_FIELD="level_1")
        files.write_repeated(other, files.CUPRITE, side, side)
        jobs["Cuprite, whole USGS zip"] = bench.in_reads(other, files.USGS_ZIP)
        for layout in list(files.LAYOUTS)[-1:] if quick else files.LAYOUTS:
            copy = files.write_layout(image, folder / "layout", layout, library)
            jobs[layout] = bench.in_reads(copy, USGS, repeats)
        files.write_repeated(other, image, 2 * side, 2 * side)
        jobs["Four times the pixels"] = bench.in_reads(other, USGS)
        jobs["scipy's NNLS, solving only"] = {"seconds": time_scipy(image)}
        jobs["QGIS's start-up"] = bench.start_up
        print_table(f"{side * side:,} pixels", jobs)
        cancel = measure_cancel(image, USGS, folder)
        print_table("Stage, with every output", cancel)
        cluster = measure_cluster(image, USGS, folder)
        print_table("Dask", cluster)
        rare = find_rare_material(bench, image)
        print_table("Rare material", {"On 200 pixels": rare})
    return {"pixels": side * side, "jobs": jobs, "cancel": cancel, "cluster": cluster, "rare": rare}


def _maps(path: Path) -> dict[str, np.ndarray]:
    dataset = gdal.Open(str(path))
    bands = map(dataset.GetRasterBand, range(1, dataset.RasterCount + 1))
    return {band.GetDescription(): band.ReadAsArray() for band in bands}
