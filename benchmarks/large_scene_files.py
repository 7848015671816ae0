"""The scenes and libraries on which large jobs are timed.

Scenes are band-interleaved Int16 GeoTIFFs, which GDAL reads fastest. Other layouts would flatter a
time that is given in reads.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
from osgeo import gdal

from danser.core.io.libraries import write_library
from danser.core.spectra.library import Library
from scripts import DATA

POTSDAM, BERLIN = DATA / "potsdam" / "image.tif", DATA / "potsdam" / "library_berlin.sli"
CUPRITE = DATA / "cuprite" / "east" / "image.tif"
USGS_ZIP = DATA / "usgs" / "ASCIIdata_splib07a.zip"
SCALE = 10000
MATERIAL_COUNT = 12
SNR = 35
RARE_SHARE = 0.6
# Row, column, height and width of the 200 pixels that hold the rare material.
RARE_PATCH = (103, 57, 10, 20)
LAYOUTS = {
    "Pixel-interleaved GeoTIFF": ("GTiff", ["INTERLEAVE=PIXEL"]),
    "Cloud-optimised, tiles of 512": ("COG", ["COMPRESS=DEFLATE", "LEVEL=1", "OVERVIEWS=NONE"]),
    "ENVI BIL": ("ENVI", ["INTERLEAVE=BIL"]),
}
_STRIP_PIXELS = 50_000


def pick_materials(library: Library, seed: int) -> tuple[np.ndarray, int]:
    """The spectra that make up the scene, and a rare one of yet another class."""
    classes = library.materials(None)
    order = np.random.default_rng(seed).permutation(len(library))
    common = order[:MATERIAL_COUNT]
    taken = {classes[k] for k in common}
    return common, next(int(k) for k in order if classes[k] not in taken)


def write_mixtures(path: Path, library: Library, width: int, height: int, seed: int) -> None:
    """Random mixtures with white noise."""
    random = np.random.default_rng(seed)
    spectra = (SCALE * library.spectra[:, pick_materials(library, seed)[0]]).astype(np.float32)
    sigma = np.float32(np.sqrt(np.mean(spectra.mean(axis=1) ** 2)) * 10 ** (-SNR / 20))
    dataset = _create(path, width, height, len(spectra))
    for number, centre in enumerate(library.bands.centres, 1):
        metadata = {"wavelength": str(centre), "wavelength_units": "nm"}
        dataset.GetRasterBand(number).SetMetadata(metadata)
    for top, rows in _strips(width, height):
        fractions = random.dirichlet(np.ones(MATERIAL_COUNT), rows * width).astype(np.float32)
        pixels = fractions @ spectra.T
        pixels += sigma * random.standard_normal(pixels.shape, np.float32)
        _write_rows(dataset, top, pixels.reshape(rows, width, -1))


def add_rare_material(path: Path, spectrum: np.ndarray) -> None:
    row, column, height, width = RARE_PATCH
    dataset = gdal.Open(str(path), gdal.GA_Update)
    patch = dataset.ReadAsArray(column, row, width, height)
    mixed = (1 - RARE_SHARE) * patch + RARE_SHARE * SCALE * spectrum[:, None, None]
    # Mixing has damped the noise, so it is made up again.
    sigma = np.sqrt(np.mean(patch**2.0) * (1 - (1 - RARE_SHARE) ** 2)) * 10 ** (-SNR / 20)
    mixed += np.random.default_rng(0).normal(0, sigma, mixed.shape)
    dataset.WriteRaster(column, row, width, height, mixed.round().astype(np.int16).tobytes())


def write_repeated(path: Path, image: Path, width: int, height: int) -> None:
    """An image's valid pixels, repeated until they fill the scene."""
    source = gdal.Open(str(image))
    pixels = source.ReadAsArray(interleave="pixel").reshape(-1, source.RasterCount)
    pixels = pixels[pixels.max(axis=1) > 0]
    if pixels.mean() < 1:
        pixels = SCALE * pixels
    dataset = _create(path, width, height, source.RasterCount)
    for number in range(1, source.RasterCount + 1):
        old, new = source.GetRasterBand(number), dataset.GetRasterBand(number)
        new.SetDescription(old.GetDescription())
        new.SetMetadata(old.GetMetadata())
        if old.GetScale() is not None:
            new.SetScale(old.GetScale())
        if old.GetNoDataValue() is not None:
            new.SetNoDataValue(old.GetNoDataValue())
    for top, rows in _strips(width, height):
        picked = np.arange(top * width, (top + rows) * width) % len(pixels)
        _write_rows(dataset, top, pixels[picked].reshape(rows, width, -1))


def write_layout(source: Path, stem: Path, layout: str, library: Library) -> Path:
    driver, options = LAYOUTS[layout]
    path = stem.with_suffix(".img" if driver == "ENVI" else ".tif")
    options = options + ["NUM_THREADS=ALL_CPUS"] * (driver != "ENVI")
    gdal.Translate(str(path), str(source), format=driver, creationOptions=options)
    if driver == "ENVI":
        Path(f"{path}.aux.xml").unlink(missing_ok=True)
        centres = ", ".join(map(str, library.bands.centres))
        with path.with_suffix(".hdr").open("a", encoding="ascii") as header:
            header.write(f"wavelength units = Nanometers\nwavelength = {{{centres}}}\n")
    return path


def write_grown_library(path: Path, library: Library, size: int) -> None:
    """The library, and as many smoothly altered samples of its materials as make up ``size``."""
    random = np.random.default_rng(0)
    grown = library.select(np.arange(size) % len(library))
    cosines = np.cos(np.outer(np.linspace(0, np.pi, len(library.bands)), np.arange(12)))
    changes = 0.05 * cosines @ random.standard_normal((12, size))
    changes[:, : len(library)] = 0
    names = tuple(f"{name} ({k // len(library)})" for k, name in enumerate(grown.names))
    spectra = (grown.spectra * np.exp(changes)).round(5)
    write_library(replace(grown, names=names, spectra=spectra), path)


def _create(path: Path, width: int, height: int, bands: int) -> gdal.Dataset:
    driver = gdal.GetDriverByName("GTiff")
    dataset = driver.Create(str(path), width, height, bands, gdal.GDT_Int16, ["INTERLEAVE=BAND"])
    dataset.SetGeoTransform((380000, 30, 0, 5810000, 0, -30))
    dataset.SetProjection("EPSG:32633")
    return dataset


def _strips(width: int, height: int) -> Iterator[tuple[int, int]]:
    step = max(1, _STRIP_PIXELS // width)
    return ((top, min(step, height - top)) for top in range(0, height, step))


def _write_rows(dataset: gdal.Dataset, top: int, pixels: np.ndarray) -> None:
    rows, width, bands = pixels.shape
    dataset.WriteRaster(
        *(0, top, width, rows, pixels.round().astype(np.int16).tobytes()),
        buf_pixel_space=2 * bands,
        buf_line_space=2 * bands * width,
        buf_band_space=2,
    )
    dataset.FlushCache()
