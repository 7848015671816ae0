"""Scenes as their providers deliver them."""

import shutil

import numpy as np
import pytest
from osgeo import gdal

from danser.core.io.images.scene import read_bands
from danser.core.io.images.scene_source import SceneSource
from support.scenes import integers, load, reflectance, refusal, write_tiff


def one(data, pattern):
    (path,) = data.glob(pattern)
    return path


@pytest.mark.parametrize(
    ("pattern", "bands", "pixels", "scale"),
    [
        ("potsdam/image.tif", 215, 18 * 32 * 32 - 3, 10000),
        ("samson/image.tif", 156, 95 * 95, 1),
        ("cuprite/swir_regions.tif", 50, 322, 1),
        ("cuprite/pixels_1051.img", 187, 1051, 10000),
        ("scenes/berlin/enmap.tif", 177, 70, 10000),
        ("scenes/emit/*_ex", 285 - 41, 100, 1),
        ("scenes/aviris_ng/ang2015*.img", 373, 40, 1),
    ],
)
def test_reflectance_scenes(data, progress, pattern, bands, pixels, scale):
    path = one(data, pattern)
    scene, cube = load(path, progress)
    valid = ~np.isnan(cube[0])
    assert (len(scene.bands), valid.sum(), scene.scale) == (bands, pixels, scale)
    dataset = gdal.Open(str(path))
    expected = dataset.ReadAsArray()[scene.indices][:, valid] / scale
    np.testing.assert_allclose(cube[:, valid], expected, rtol=1e-6)
    assert scene.grid.geotransform == dataset.GetGeoTransform(can_return_null=True)
    assert 350 < scene.bands.centres.min() < scene.bands.centres.max() < 2510
    assert not progress.warnings


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ("aviris_ng/ang2014*.img", "constant"),
        ("aviris_radiance/*.img", "does not look like reflectance"),
        ("emit/*.nc", "(32 × 32 pixels, bands: 3) has no wavelengths"),
        ("neon/*.tif", "set WAVELENGTHS"),
        ("rgb/*.tif", "photograph"),
        ("wavelength_conventions/gdal_no_info.tif", "no wavelengths"),
    ],
)
def test_unusable_scenes(data, pattern, cause):
    assert cause in refusal(one(data, f"scenes/{pattern}"))


@pytest.mark.parametrize(
    ("name", "centres", "widths"),
    [
        ("enmapbox_envidomain_bandlevel.tif", [400, 500], None),
        ("enmapbox_envidomain_dslevel.tif", [400, 500], None),
        ("envi_wl_fwhm.bsq", [400, 500], [10, 20]),
        ("envi_wl_implicit_nm.bsq", [400, 500], None),
        ("envi_wl_implicit_um.bsq", [400, 500], None),
        ("gdal_wl_fwhm.tif", [400, 500], [10, 20]),
        ("gdal_wl_only.tif", [400, 500], None),
        ("staclike.tif", [4000, 5000], [100, 200]),
    ],
)
def test_wavelength_conventions(data, progress, name, centres, widths):
    bands = read_bands(SceneSource(str(data / "scenes/wavelength_conventions" / name)), progress)
    assert bands.centres.tolist() == centres
    assert (None if bands.widths is None else bands.widths.tolist()) == widths
    assert not progress.warnings


def test_a_neon_tile(data):
    path = one(data, "scenes/neon_h5/*.h5")
    scene, cube = load(path)
    stored = gdal.Open(f'HDF5:"{path}"://SJER/Reflectance/Reflectance_Data').ReadAsArray()
    stored = stored if len(stored) == 426 else stored.transpose(2, 0, 1)
    np.testing.assert_allclose(cube, stored[scene.indices] / 10000, rtol=1e-6)
    assert scene.grid.geotransform == (257000, 1, 0, 4112000, 0, -1) and "32611" in scene.grid.crs
    assert len(scene.bands) > 340


def test_an_enmap_product(data, tmp_path):
    metadata = shutil.copy(one(data, "scenes/enmap_product/*.XML"), tmp_path)
    stored = integers(reflectance(centres=np.linspace(423, 2439, 218)))
    stored[:, 0] = 0
    scene, cube = load(
        write_tiff(metadata.replace("METADATA.XML", "SPECTRAL_IMAGE.TIF"), stored, None)
    )
    assert (len(scene.bands), *scene.bands.centres[[0, -1]]) == (218, 423.03, 2438.6)
    assert scene.scale == pytest.approx(10000) and np.all(scene.encoding.nodata == 0)
    assert np.isnan(cube[:, 0]).all() and not np.isnan(cube[:, 1:]).any()


@pytest.mark.parametrize("pattern", ["scenes/aviris_ng/ang2015*.img", "cuprite/pixels_1051.img"])
def test_water_vapour_is_found_without_the_bad_band_list(data, tmp_path, pattern):
    path = one(data, pattern)
    shutil.copy(path, tmp_path / "a.img")
    (tmp_path / "a.hdr").write_text(path.with_suffix(".hdr").read_text().replace("bbl", "other"))
    scene, cube = load(tmp_path / "a.img")
    centres = scene.bands.centres
    assert not np.any((abs(centres - 1395) < 50) | (abs(centres - 1875) < 80))
    assert len(centres) >= len(load(path)[0].bands) and np.nanmax(cube) < 0.5
