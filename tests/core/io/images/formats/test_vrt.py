"""Mosaics, stacks and clips, which take from their sources what GDAL does not pass on."""

import numpy as np
import pytest
from osgeo import gdal

from support.scenes import (
    CENTRES,
    UTM,
    integers,
    listed,
    load,
    reflectance,
    refusal,
    write_envi,
    write_tiff,
)

TRUTH = reflectance()
EAST = (UTM[0] + 30 * 15, *UTM[1:])
MAP_INFO = "{UTM, 1, 1, 364000, 5810000, 30, 30, 33, North, WGS-84}"


def build(folder, *tiles, name="m.vrt", **options):
    gdal.BuildVRT(str(folder / name), list(tiles), **options)
    return folder / name


def test_a_mosaic_of_mosaics_has_its_tiles_wavelengths(tmp_path):
    west = write_tiff(tmp_path / "a & b.tif", TRUTH)
    east = write_tiff(tmp_path / "c.tif", TRUTH[:, ::-1], place=EAST)
    scene, cube = load(build(tmp_path, str(build(tmp_path, west, name="w.vrt")), east))
    np.testing.assert_array_equal(cube, np.dstack([TRUTH, TRUTH[:, ::-1]]))
    np.testing.assert_allclose(scene.bands.centres, CENTRES)


def test_picked_bands_keep_their_own_metadata(tmp_path):
    fields = {"bbl": listed([1, 1, 0] + [1] * 97), "reflectance_scale_factor": 20000}
    tile = write_envi(tmp_path / "a.img", 2 * integers(TRUTH), map_info=MAP_INFO, **fields)
    gdal.Translate(str(tmp_path / "m.vrt"), tile, bandList=[9, 3, 1, 50])
    scene, cube = load(tmp_path / "m.vrt")
    np.testing.assert_array_equal(cube, TRUTH[[8, 0, 49]])
    np.testing.assert_allclose(scene.bands.centres, CENTRES[[8, 0, 49]])


def test_a_vrt_that_rescales_does_not_inherit_the_scale(tmp_path):
    tile = write_envi(tmp_path / "a.img", 2 * integers(TRUTH), reflectance_scale_factor=20000)
    gdal.Translate(str(tmp_path / "m.vrt"), tile, scaleParams=[[0, 2, 0, 1]])
    np.testing.assert_array_equal(load(tmp_path / "m.vrt")[1], TRUTH)


@pytest.mark.parametrize("other", [{"centres": CENTRES + 40}, {"Offset": -0.1}])
def test_tiles_that_disagree_are_refused(tmp_path, other):
    west, east = write_tiff(tmp_path / "a.tif", TRUTH), tmp_path / "b.tif"
    mosaic = build(tmp_path, west, write_tiff(east, TRUTH, place=EAST))
    write_tiff(east, TRUTH, place=EAST, **other)
    assert "tiles of 'm.vrt' differ" in refusal(mosaic)


def test_a_header_of_the_same_name_is_not_applied_to_a_vrt_or_its_tiff(tmp_path, progress):
    source = write_envi(tmp_path / "a.img", TRUTH)
    gdal.Translate(str(tmp_path / "a.vrt"), source)
    gdal.Translate(str(tmp_path / "a.tif"), source, srcWin=[0, 0, 9, 9])
    gdal.Translate(str(tmp_path / "clip.vrt"), str(tmp_path / "a.tif"))
    np.testing.assert_array_equal(load(tmp_path / "a.vrt", progress)[1], TRUTH)
    np.testing.assert_array_equal(load(tmp_path / "clip.vrt", progress)[1], TRUTH[:, :9, :9])
    assert not progress.warnings


def test_a_vrt_that_is_its_own_source_is_refused(tmp_path):
    path = build(tmp_path, write_tiff(tmp_path / "a.tif", TRUTH[:3]))
    path.write_text(path.read_text().replace(">a.tif", ">./m.vrt"))
    assert "among its own sources" in refusal(path)


@pytest.mark.parametrize("size", [(10**6, 10**6), (2 * 10**9, 1)])
def test_an_image_beyond_the_limit_is_refused(tmp_path, size):
    gdal.GetDriverByName("VRT").Create(str(tmp_path / "a.vrt"), *size, 3)
    assert "the limit is" in refusal(tmp_path / "a.vrt")


def test_a_vast_image_with_nothing_in_it_is_not_searched(tmp_path):
    gdal.GetDriverByName("VRT").Create(str(tmp_path / "a.vrt"), 40_000, 40_000, 100)
    np.savetxt(tmp_path / "w.txt", CENTRES)
    assert "no valid pixels" in refusal(tmp_path / "a.vrt", wavelengths=str(tmp_path / "w.txt"))
