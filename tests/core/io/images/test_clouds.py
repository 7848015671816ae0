"""Quality masks that are missing, misplaced, or leave nothing."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from danser.core.io.images.scene_source import Clouds
from support import products
from support.products import CLOUD, TRUTH
from support.scenes import UTM, load, refusal, write_tiff

CLEAR = np.zeros((1, *CLOUD.shape), np.uint8)


@pytest.fixture
def enmap(tmp_path):
    return products.enmap(tmp_path).path


def replace_layer(image, name, layer, **options):
    write_tiff(image.replace("SPECTRAL_IMAGE", f"QL_QUALITY_{name}"), layer, None, **options)


@pytest.mark.parametrize(
    ("write", "part"),
    [
        (products.enmap, "QL_QUALITY_CIRRUS"),
        (products.desis, "QL_QUALITY-2"),
        (products.wyvern, "_data_mask"),
        (products.emit, "EMIT_L2A_MASK"),
    ],
)
def test_a_missing_mask_is_named_unless_clouds_are_kept(tmp_path, progress, write, part):
    path = write(tmp_path).path
    (mask,) = tmp_path.glob(f"*{part}*")
    assert mask in load(path)[0].files
    mask.unlink()
    load(path, progress)
    load(path, progress, clouds=Clouds.KEEP)
    assert [part in warning for warning in progress.warnings] == [True]


def test_the_mask_of_another_emit_scene_is_not_used(tmp_path):
    path = products.emit(tmp_path).path
    (mask,) = tmp_path.glob("*MASK*")
    mask.rename(str(mask).replace("_003.nc", "_004.nc"))
    np.testing.assert_array_equal(load(path)[1], TRUTH)


def test_a_mask_on_another_grid_is_refused(enmap):
    for layer, place in ((CLEAR[:, 1:], UTM), (CLEAR, (UTM[0] + 90, *UTM[1:]))):
        replace_layer(enmap, "CLOUD", layer, place=place)
        assert "QL_QUALITY_CLOUD.TIF' is not on the image's grid" in refusal(enmap)
    np.testing.assert_array_equal(load(enmap, clouds=Clouds.KEEP)[1], TRUTH)


def test_an_image_under_cloud_gets_a_warning_or_is_refused(enmap, progress):
    layer = CLEAR + 1
    replace_layer(enmap, "CLOUD", layer)
    assert "flag every pixel (cloud 100.0%" in refusal(enmap)
    layer[:, -2:] = 0
    replace_layer(enmap, "CLOUD", layer)
    load(enmap, progress)
    assert "85.7% of the image" in progress.warnings[0]


def test_the_frame_around_a_scene_is_not_part_of_the_share(enmap, progress):
    classes = CLEAR + 1
    classes[:, 10:] = 3
    replace_layer(enmap, "CLASSES", classes)
    load(enmap, progress)
    kinds = "cloud 10.0%, cirrus 10.0%, cloud shadow 10.0%, defective 10.0%"
    assert any(f"72, or 40.0% of the image ({kinds})" in note for note in progress.notes)


def test_a_product_is_read_inside_its_zip_and_as_envi(tmp_path):
    (tmp_path / "in").mkdir()
    image = Path(products.enmap(tmp_path / "in").path)
    expected = load(image)[1]
    archive = shutil.make_archive(str(tmp_path / "a"), "zip", image.parent)
    np.testing.assert_array_equal(load(f"/vsizip/{archive}/{image.name}")[1], expected)
    gdal.Translate(str(image.with_suffix(".BSQ")), str(image), format="ENVI")
    np.testing.assert_array_equal(load(image.with_suffix(".BSQ"))[1], expected)


def test_a_vrt_of_a_product_says_that_its_masks_do_not_apply(enmap, tmp_path, progress):
    gdal.BuildVRT(str(tmp_path / "a.vrt"), [enmap])
    np.testing.assert_allclose(load(tmp_path / "a.vrt", progress)[1], TRUTH, rtol=1e-6)
    assert "masks of a VRT's sources do not apply" in progress.warnings[0]


def test_a_name_that_merely_ends_as_enmaps_does_is_no_product(tmp_path, progress):
    load(write_tiff(tmp_path / "hyperspectral_image.tif", TRUTH), progress)
    assert not progress.warnings


@pytest.mark.parametrize("renamed", ["RFL", "MASK"])
def test_emit_files_are_paired_by_time_where_a_name_has_no_orbit(tmp_path, renamed):
    flagged = products.emit(tmp_path).flagged
    (file,) = tmp_path.glob(f"*{renamed}*")
    file.rename(tmp_path / f"EMIT_L2A_{renamed}_003_20240101T101010.nc")
    np.testing.assert_array_equal(np.isnan(load(next(tmp_path.glob("*RFL*")))[1][0]), flagged)


@pytest.mark.parametrize(
    ("write", "mask", "advice"),
    [
        (products.emit, "*MASK*", "choose the EMIT_L2A_RFL file"),
        (products.enmap, "*PIXELMASK*", "Choose the reflectance image"),
    ],
)
def test_a_mask_that_is_picked_as_the_image_is_named_as_one(tmp_path, write, mask, advice):
    write(tmp_path)
    assert advice in refusal(next(tmp_path.glob(mask)))


def test_a_clipped_product_keeps_its_masks_and_a_resampled_one_says_that_it_cannot(enmap, progress):
    clipped, coarse = (enmap.replace(".TIF", f"_{word}.tif") for word in ("clip", "coarse"))
    gdal.Translate(clipped, enmap, srcWin=[3, 2, 12, 10])
    gdal.Translate(coarse, enmap, width=9, height=7)
    np.testing.assert_array_equal(load(clipped, progress)[1], load(enmap)[1][:, 2:12, 3:15])
    assert not np.isnan(load(coarse, progress)[1]).any()
    assert ["not on this image's grid" in warning for warning in progress.warnings] == [True]
