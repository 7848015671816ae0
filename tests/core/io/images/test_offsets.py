"""Offsets that the analyst gives, that metadata declares, and that nothing declares."""

import json

import numpy as np
import pytest
from osgeo import gdal

from support.scenes import CENTRES, integers, load, reflectance, refusal, write_tiff

BROAD = CENTRES[::10]
# With some dark ground, as nearly every scene has.
TRUTH = reflectance(centres=BROAD) - np.float32(0.14)
RAISED = np.uint16(integers(TRUTH) + 1000)


def write(folder, stored=RAISED, **by_band):
    return write_tiff(folder / "a.tif", stored, BROAD, **by_band)


@pytest.mark.parametrize(
    ("stored", "metadata", "source"),
    [
        (RAISED, {}, {"offset": -0.1}),
        (RAISED, {"Scale": 1e-4, "Offset": -0.3}, {"offset": -0.1}),
        (RAISED - 1000, {"Scale": 1e-4, "Offset": -0.1}, {"offset": 0}),
        ((TRUTH + 0.2) / 2.75e-5, {}, {"scale": 1 / 2.75e-5, "offset": -0.2}),
    ],
)
def test_a_given_offset_replaces_any_other(tmp_path, progress, stored, metadata, source):
    scene, cube = load(write(tmp_path, stored, **metadata), progress, **source)
    np.testing.assert_allclose(cube, TRUTH, atol=1e-6)
    assert scene.offset == pytest.approx(source["offset"]) and not progress.warnings


def test_an_offset_in_stored_values_is_refused(tmp_path):
    assert "IMAGE_OFFSET is -1000" in refusal(write(tmp_path), offset=-1000)


@pytest.mark.parametrize(("stored", "notes"), [(RAISED, 1), (TRUTH, 0)])
def test_the_offset_of_sentinel_2_applies_once(tmp_path, progress, stored, notes):
    path = write(tmp_path, stored)
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.SetMetadataItem("BOA_QUANTIFICATION_VALUE", "10000")
    for k in range(len(BROAD)):
        dataset.GetRasterBand(k + 1).SetMetadataItem("BOA_ADD_OFFSET", "-1000")
    del dataset
    np.testing.assert_allclose(load(path, progress)[1], TRUTH, atol=1e-6)
    assert sum("offset of -0.1 " in note for note in progress.notes) == notes


@pytest.mark.parametrize("own", [{}, {"Scale": 1e-4}, {"Offset": -1000}])
@pytest.mark.parametrize(
    "asset",
    [
        {"raster:bands": [{"scale": 1e-4, "offset": -0.1}] * 10},
        {"raster:scale": 1e-4, "raster:offset": -0.1},
    ],
)
def test_a_stac_item_completes_an_image_that_has_its_own_wavelengths(tmp_path, own, asset):
    (tmp_path / "a.json").write_text(json.dumps({"assets": {"data": {"href": "a.tif", **asset}}}))
    np.testing.assert_allclose(load(write(tmp_path, **own))[1], TRUTH, atol=1e-6)


def test_a_scene_with_nothing_dark_gets_a_warning(tmp_path, progress):
    load(write(tmp_path, RAISED - 1000), progress)
    load(write(tmp_path), progress, offset=0)
    load(write_tiff(tmp_path / "swir.tif", RAISED[5:], BROAD[5:]), progress)
    assert not progress.warnings
    load(write(tmp_path), progress)
    load(write(tmp_path, np.float32(RAISED)), progress)
    assert ["darker than 0.1" in warning for warning in progress.warnings] == [True, True]


def test_a_declared_offset_that_makes_the_scene_negative_gets_a_warning(tmp_path, progress):
    load(write(tmp_path, RAISED // 3, Scale=1e-4, Offset=-0.1), progress)
    assert "IMAGE_OFFSET to 0" in progress.warnings[0]
