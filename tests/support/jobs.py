"""A small scene with a known answer, and ways to run jobs on it and read what they wrote."""

import csv
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, osr

from danser.core.io.images.scene_source import SceneSource
from danser.core.jobs.steps.inputs_and_outputs import Inputs, Outputs
from danser.core.jobs.unmix import run_unmixing
from danser.core.progress import LogListener, Progress
from danser.core.settings import PruningSettings, UnmixingSettings

CENTRES = np.linspace(450, 1300, 40)
GEOTRANSFORM = (380000.0, 30.0, 0.0, 5810000.0, 0.0, -30.0)
LARGE_TILES = ("TILED=YES", "BLOCKXSIZE=32", "BLOCKYSIZE=32", "COMPRESS=DEFLATE")
NODATA = -9999
# Unequal and out of library order, so that the order of the bands means something.
SHARES = {7: 4.0, 2: 2.5, 11: 1.5, 4: 0.8}


@dataclass(frozen=True)
class Case:
    """``cube`` is bands by rows by columns, and ``truth`` has a map for each material in it."""

    cube: np.ndarray
    spectra: np.ndarray
    names: tuple
    truth: dict

    def write(self, folder, scale=1, kind=gdal.GDT_Float32, options=(), **settings):
        folder.mkdir(parents=True, exist_ok=True)
        write_image(folder / "image.tif", self.cube * scale, kind, options)
        with (folder / "library.csv").open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(["name", "group", *CENTRES.tolist()])
            for name, spectrum in zip(self.names, self.spectra.T):
                writer.writerow([name, f"group of {name[-1]}", *spectrum.tolist()])
        source = SceneSource(str(folder / "image.tif"))
        return Inputs(source, str(folder / "library.csv"), **settings)

    def renamed(self, names):
        """The same case, with new names for the materials that are in the scene."""
        new = dict(zip(self.truth, names))
        truth = {new[name]: values for name, values in self.truth.items()}
        return replace(self, names=tuple(new.get(name, name) for name in self.names), truth=truth)


def make_case(height=36, width=50, shares=SHARES):
    random = np.random.default_rng(5)
    position = np.linspace(0, 1, len(CENTRES))[:, None]
    middles, depths = random.uniform(0, 1, (5, 1, 16)), random.uniform(-0.12, 0.16, (5, 1, 16))
    spectra = 0.45 + (depths * np.exp(-(((position - middles) / 0.07) ** 2))).sum(axis=0)
    fractions = random.dirichlet(list(shares.values()), (height, width)).transpose(2, 0, 1)
    cube = np.tensordot(spectra[:, list(shares)], fractions, 1)
    cube += random.normal(0, 0.0005, cube.shape)
    names = tuple(f"m{k:02}" for k in range(16))
    truth = {names[k]: values for k, values in zip(shares, fractions)}
    return Case(cube.round(4), spectra, names, truth)


def write_image(path, cube, kind=gdal.GDT_Float32, options=()):
    bands, height, width = cube.shape
    driver = gdal.GetDriverByName("GTiff")
    dataset = driver.Create(str(path), width, height, bands, kind, list(options))
    dataset.SetGeoTransform(GEOTRANSFORM)
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32633)
    dataset.SetProjection(crs.ExportToWkt())
    for number, centre in enumerate(CENTRES, 1):
        band = dataset.GetRasterBand(number)
        band.SetMetadata({"wavelength": str(centre), "wavelength_units": "nm"})
        band.SetNoDataValue(NODATA)
    values = np.nan_to_num(cube, nan=NODATA).astype(np.float64).tobytes()
    dataset.WriteRaster(0, 0, width, height, values, buf_type=gdal.GDT_Float64)


def every_output(folder):
    return Outputs(
        output=str(folder / "abundances.tif"),
        residues=str(folder / "residues.csv"),
        endmembers=str(folder / "endmembers.sli"),
        materials_folder=str(folder / "materials"),
        dominant=str(folder / "dominant.tif"),
        quality=str(folder / "quality.tif"),
    )


def unmix(inputs, outputs, progress=None, pruning=PruningSettings(), **settings):  # noqa: B008
    outputs = outputs if isinstance(outputs, Outputs) else Outputs(str(outputs))
    return run_unmixing(
        inputs, pruning, UnmixingSettings(**settings), outputs, progress or Progress()
    )


def read_maps(path):
    """Each band by its description, in order."""
    dataset = gdal.Open(str(path))
    shape = dataset.RasterCount, dataset.RasterYSize, dataset.RasterXSize
    values = np.frombuffer(dataset.ReadRaster(buf_type=gdal.GDT_Float32), np.float32).reshape(shape)
    return {dataset.GetRasterBand(k + 1).GetDescription(): band for k, band in enumerate(values)}


def maps_of(case, folder, **options):
    unmix(case.write(folder, **options), folder / "out.tif")
    return read_maps(folder / "out.tif")


def assert_same_maps(found, expected, tolerance=1e-4):
    assert list(found) == list(expected)
    for name, values in expected.items():
        np.testing.assert_allclose(found[name], values, atol=tolerance, rtol=0)


def read_table(path):
    with Path(path).open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def snapshot(folder):
    """Every file's bytes and every folder's presence."""
    return {
        path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes()
        for path in folder.rglob("*")
    }


def use_small_blocks(monkeypatch, pixels):
    monkeypatch.setattr("danser.core.io.images.windows.MOST_PIXELS", pixels)


@contextmanager
def files_limited_to(size):
    """The system refuses writes past ``size`` bytes, as it would on a full disk."""
    resource = pytest.importorskip("resource")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


class Watcher(LogListener):
    """Records a job's progress. ``at_stage`` runs at each report of progress in ``stage``."""

    def __init__(self, stage=None, at_stage=None):
        self.stages, self.fractions, self.cancelled = [], [], False
        self._stage, self._at_stage = stage, at_stage or self.cancel

    def cancel(self):
        self.cancelled = True

    def show_stage(self, name):
        self.stages.append(name)

    def show_fraction(self, fraction):
        self.fractions.append(fraction)
        if self.stages and self.stages[-1] == self._stage:
            self._at_stage()

    def is_cancelled(self):
        return self.cancelled
