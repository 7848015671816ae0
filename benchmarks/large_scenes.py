"""Time and memory of whole jobs on large scenes, in ``qgis_process`` and in reads of the file."""

from __future__ import annotations

import time
from pathlib import Path

import numpy as np
from osgeo import gdal
from scipy.optimize import nnls

from danser.core.spectra.library import Library

from . import large_scene_files as files
from .real_scenes import open_real
from .responsiveness import measure_cancel, measure_cluster
from .stopwatch import Bench, open_bench, print_table, with_ratios
from .trials import USGS, load_library

SEED = 0
_SCIPY_PIXELS = 3000
_SCIPY_SECONDS = 20  # at most, as a pixel takes long with a large library
_BY_COVER = {"CLASS_FIELD": "level_1"}
_WATER_REFLECTANCE = 0.04  # at 860 nm; a darker pixel at Potsdam is taken for open water


def time_scipy(image: Path, library: Path, most_seconds: float) -> tuple[float, int]:
    """Seconds per pixel for NNLS on the whole library, solving only, and the pixels timed."""
    scene = open_real(str(image), library)
    spectra = scene.matched.library.spectra
    pixels = np.random.default_rng(SEED).choice(scene.pixels.T, _SCIPY_PIXELS, replace=False)
    start, count = time.perf_counter(), 0
    while count < len(pixels) and time.perf_counter() < start + most_seconds:
        nnls(spectra, pixels[count], maxiter=100_000)
        count += 1
    return (time.perf_counter() - start) / count, count


def find_water(image: Path, output: Path) -> dict:
    """Water's mean abundance on the pixels that are dark in the near infrared, and on the rest."""
    scene = open_real(str(files.POTSDAM), files.BERLIN).matched.scene
    number = int(scene.indices[np.abs(scene.bands.centres - 860).argmin()]) + 1
    dataset = gdal.Open(str(image))
    infrared = dataset.GetRasterBand(number).ReadAsArray()
    dark = infrared < _WATER_REFLECTANCE * files.SCALE
    water = _maps(output).get("water", np.zeros(dark.shape)).clip(0)
    return {
        "dark_share_of_scene": float(dark.mean()),
        "water_in_dark_pixels": float(np.nanmean(water[dark])),
        "water_elsewhere": float(np.nanmean(water[~dark])),
    }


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
    side = 250 if quick else 1000
    with open_bench(quick) as bench:
        image = bench.folder / "simulated.tif"
        files.write_mixtures(image, load_library(USGS), side, side, SEED)
        jobs, water = _time_scenes(bench, image, side, quick)
        jobs |= _time_variants(bench, image, quick)
        jobs["QGIS's start-up"] = bench.start_up
        print_table(f"{side * side:,} pixels", jobs)
        print_table("Water", {"Potsdam": water})
        growth = _time_growth(bench, side)
        print_table("Ten times the work", growth)
        cancel = measure_cancel(image, USGS, bench.folder)
        print_table("Stage, with every output", cancel)
        cluster = measure_cluster(image, USGS, bench.folder)
        print_table("Dask", cluster)
        rare = find_rare_material(bench, image)
        print_table("Rare material", {"On 200 pixels": rare})
    tables = {"jobs": jobs, "water": water, "growth": growth, "cancel": cancel, "cluster": cluster}
    return {"pixels": side * side, **tables, "rare": rare}


def _time_scenes(bench: Bench, simulated: Path, side: int, quick: bool) -> tuple[dict, dict]:
    """The three scenes, each beside scipy's NNLS, and how Potsdam's water is mapped."""
    image, sample, jobs = bench.folder / "real.tif", bench.folder / "sample.tif", {}

    def add(name: str, figures: dict, source: Path, library: Path) -> None:
        pace, count = time_scipy(source, library, 2 if quick else _SCIPY_SECONDS)
        seconds = pace * side * side
        jobs[name] = figures
        jobs[f"{name}: scipy's NNLS"] = {
            "seconds": seconds,
            "reads": seconds / figures["read_seconds"],
            "pixels_timed": count,
        }

    files.write_mixtures(sample, load_library(USGS), 100, 100, SEED)
    add("Simulated", bench.in_reads(simulated, USGS), sample, USGS)
    files.write_repeated(image, files.POTSDAM, side, side)
    add("Potsdam", bench.in_reads(image, files.BERLIN, **_BY_COVER), files.POTSDAM, files.BERLIN)
    water = find_water(image, bench.output)
    files.write_repeated(image, files.CUPRITE, side, side)
    jobs["Cuprite, zip cached"] = bench.in_reads(image, files.USGS_ZIP, cached=True)
    add("Cuprite", bench.in_reads(image, files.USGS_ZIP), files.CUPRITE, files.USGS_ZIP)
    return jobs, water


def _time_variants(bench: Bench, simulated: Path, quick: bool) -> dict:
    errors = bench.folder / "errors.tif"
    jobs = {"Simulated, with UNCERTAINTY": bench.in_reads(simulated, USGS, UNCERTAINTY=errors)}
    for layout in list(files.LAYOUTS)[-1:] if quick else files.LAYOUTS:
        copy = files.write_layout(simulated, bench.folder / "layout", layout, load_library(USGS))
        jobs[layout] = bench.in_reads(copy, USGS)
    return jobs


def _time_growth(bench: Bench, side: int) -> dict:
    """Pairs of jobs. ``times`` compares the second with the first, and should be 10 at most."""
    image, grown = bench.folder / "growing.tif", bench.folder / "grown.sli"
    library, by_pixels = load_library(USGS), {}
    for height in (side // 4, side // 4 * 10):
        files.write_mixtures(image, library, side, height, SEED)
        by_pixels[f"Simulated, {side * height:,} pixels"] = bench.job(image, USGS)

    def by_spectra(name: str, usual: Library, **parameters: object) -> dict:
        jobs = {}
        for size in (len(usual), 10 * len(usual)):
            files.write_grown_library(grown, usual, size)
            jobs[f"{name}, {size:,} spectra"] = bench.job(image, grown, **parameters)
        return with_ratios(jobs)

    growth = with_ratios(by_pixels)
    files.write_mixtures(image, library, side, side, SEED)
    growth |= by_spectra(f"Simulated, {side * side:,} pixels", library)
    files.write_repeated(image, files.POTSDAM, side, side // 10)
    berlin = open_real(str(files.POTSDAM), files.BERLIN).matched.library
    return growth | by_spectra(f"Potsdam, {side * side // 10:,} pixels", berlin, **_BY_COVER)


def _maps(path: Path) -> dict[str, np.ndarray]:
    dataset = gdal.Open(str(path))
    bands = map(dataset.GetRasterBand, range(1, dataset.RasterCount + 1))
    return {band.GetDescription(): band.ReadAsArray() for band in bands}
