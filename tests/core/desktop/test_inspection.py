"""A finished result explains any of its pixels, wherever its files have gone."""

import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from danser.core.desktop.inspection import inspect_patch, open_result
from danser.core.errors import DanserError
from danser.core.io.images.scene_source import Area
from danser.core.io.outputs.rasters import PROVENANCE_DOMAIN, PROVENANCE_KEY
from danser.core.io.result_rasters import find_abundances
from danser.core.progress import Progress
from danser.core.settings import Method
from scripts import ROOT
from support.jobs import (
    CENTRES,
    GEOTRANSFORM,
    every_output,
    make_case,
    read_maps,
    unmix,
    write_image,
)

CASE = make_case()
COLUMN, ROW = 7, 5
POINT = gdal.ApplyGeoTransform(GEOTRANSFORM, COLUMN + 0.9, ROW + 0.1)


def inspect(abundances, point=POINT, image=None):
    result = open_result(str(abundances), Progress(), image and str(image))
    return inspect_patch(result, [point], Progress())


def at_pixel(path):
    return {name: values[ROW, COLUMN] for name, values in read_maps(path).items()}


@pytest.fixture(scope="module")
def first_place(tmp_path_factory):
    """A run whose folder has since been renamed."""
    folder = tmp_path_factory.mktemp("pixel") / "before"
    inputs = CASE.write(folder / "in", scale=10000)
    left = Area(
        "POLYGON((380000 5810000,381000 5810000,381000 5809000,380000 5809000,380000 5810000))"
    )
    scene = replace(inputs.scene, exclude="400-500", areas=(left,))
    more = {name: str(folder / f"{name}.tif") for name in ("uncertainty", "residual")}
    unmix(replace(inputs, scene=scene), replace(every_output(folder), **more))
    return folder.rename(folder.with_name("after"))


@pytest.fixture
def folder(first_place, tmp_path):
    return Path(shutil.copytree(first_place, tmp_path / "Läufe"))


def test_a_pixel_agrees_with_the_image_and_with_every_map(folder):
    pixel = inspect(folder / "abundances.tif")
    explained, used = pixel.explanation, CENTRES > 500
    assert (pixel.column, pixel.row, pixel.problem) == (COLUMN, ROW, "")
    assert pixel.outline[2] == pytest.approx(gdal.ApplyGeoTransform(GEOTRANSFORM, 8, 6))
    assert pixel.fractions == at_pixel(folder / "abundances.tif")
    np.testing.assert_allclose(explained.wavelengths, CENTRES[used])
    np.testing.assert_allclose(explained.observed, CASE.cube[used, ROW, COLUMN], atol=1e-6)
    truth = [CASE.truth.get(name, np.zeros((9, 9)))[ROW, COLUMN] for name in CASE.names]
    np.testing.assert_allclose(explained.modelled, (CASE.spectra @ truth)[used], atol=1e-3)
    for name, values in (("residual", explained.residual), ("uncertainty", explained.deviations)):
        stored = list(at_pixel(folder / f"{name}.tif").values())
        np.testing.assert_allclose(values, stored, atol=1e-5)


@pytest.mark.parametrize("method", Method)
def test_the_result_of_every_method_can_be_inspected(tmp_path, method):
    unmix(make_case(8, 12).write(tmp_path), tmp_path / "out.tif", method=method, max_iterations=50)
    assert np.abs(inspect(tmp_path / "out.tif").explanation.residual).max() < 0.05


def test_every_raster_leads_to_the_abundances(folder):
    rasters = [path for path in folder.rglob("*.tif") if path.parent.name != "in"]
    found = {Path(find_abundances(str(path))).resolve() for path in rasters}
    assert len(rasters) == 9 and found == {(folder / "abundances.tif").resolve()}
    with pytest.raises(DanserError, match="not a result"):
        find_abundances(str(folder / "in" / "image.tif"))


def test_the_abundances_of_another_run_are_not_taken(folder):
    renamed = str((folder / "abundances.tif").rename(folder / "kept.tif"))
    unmix(CASE.write(folder / "in"), folder / "abundances.tif")
    with pytest.raises(DanserError, match="moved or were overwritten"):
        find_abundances(str(folder / "dominant.tif"))
    assert find_abundances(str(folder / "dominant.tif"), [renamed]) == renamed


def test_a_moved_image_is_missed_and_can_be_located(folder):
    image = (folder / "in" / "image.tif").rename(folder / "elsewhere.tif")
    pixel = inspect(folder / "abundances.tif")
    assert pixel.needs_image and "no longer at" in pixel.problem and pixel.explanation is None
    assert pixel.fractions == at_pixel(folder / "abundances.tif")
    assert inspect(folder / "abundances.tif", image=image).explanation


@pytest.mark.parametrize(
    ("cube", "cause"), [(CASE.cube[:, ::-1], "no longer gives"), (CASE.cube[:, 1:], "another size")]
)
def test_another_image_explains_nothing(folder, cube, cause):
    write_image(folder / "in" / "image.tif", cube)
    pixel = inspect(folder / "abundances.tif")
    assert pixel.needs_image and cause in pixel.problem and pixel.explanation is None


def test_points_without_abundances_say_so(folder):
    masked = inspect(folder / "abundances.tif", gdal.ApplyGeoTransform(GEOTRANSFORM, 45.5, 2.5))
    assert not masked.fractions and "no abundances" in masked.problem
    with pytest.raises(DanserError, match="outside"):
        inspect(folder / "abundances.tif", gdal.ApplyGeoTransform(GEOTRANSFORM, -0.5, 2))


@pytest.mark.parametrize("text", ["{", "[]", '{"format": 2}', '{"format": 1, "source": 3}'])
def test_a_damaged_model_leaves_the_fractions(folder, text):
    path = folder / "abundances.tif"
    dataset = gdal.Open(str(path), gdal.GA_Update)
    dataset.SetMetadataItem(PROVENANCE_KEY, text, PROVENANCE_DOMAIN)
    del dataset
    pixel = inspect(path)
    assert pixel.fractions == at_pixel(path) and "damaged" in pixel.problem


def test_a_result_of_the_first_release_gives_its_fractions(tmp_path):
    stored = ROOT / "tests" / "algorithms" / "compatibility" / "stored" / "0.1.0"
    path = find_abundances(str(shutil.copy(stored / "abundances.tif", tmp_path)))
    point = gdal.ApplyGeoTransform(gdal.Open(path).GetGeoTransform(), COLUMN + 0.5, ROW + 0.5)
    pixel = inspect(path, point)
    assert pixel.fractions == at_pixel(path)
    assert "did not store the fitted spectra" in pixel.problem and not pixel.needs_image
