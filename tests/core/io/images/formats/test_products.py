"""Each sensor's product, as it is downloaded."""

import json
import pickle
from dataclasses import asdict

import numpy as np
import pytest
from osgeo import gdal

from danser.core.io.grid import Window, spatial_reference
from danser.core.io.images.scene_source import Clouds, SceneSource
from support import products
from support.products import PRODUCTS, TRUTH
from support.scenes import CENTRES, crs, load, refusal, write_envi, write_tiff


@pytest.mark.usefixtures("either_gdal_mode")
@pytest.mark.parametrize("write", PRODUCTS.values(), ids=PRODUCTS)
def test_pixels_bands_place_and_clouds(tmp_path, progress, write):
    product = write(tmp_path)
    scene, cube = load(product.path, progress)
    expected = np.where(product.flagged, np.nan, TRUTH[product.good])
    np.testing.assert_allclose(cube, expected, atol=1e-5)
    np.testing.assert_allclose(scene.bands.centres, CENTRES[product.good])
    assert np.median(scene.bands.widths) == product.widths
    np.testing.assert_allclose(scene.grid.geotransform, product.place, rtol=1e-9)
    assert spatial_reference(scene.grid.crs).IsSame(crs(product.epsg))
    assert not progress.warnings
    share = f"{product.flagged.sum()}, or {product.flagged.mean():.1%}"
    assert any(share in note for note in progress.notes) == product.flagged.any()

    picked = np.arange(len(cube)) % 3 == 1
    with pickle.loads(pickle.dumps(scene.select_bands(picked))).reader() as reader:
        pixels = reader.read(Window(3, 6, 4, 2)).pixels
    np.testing.assert_array_equal(pixels, cube[picked, 6:8, 3:7].reshape(-1, 8))

    stored = json.loads(json.dumps(asdict(SceneSource(product.path, clouds=Clouds.KEEP))))
    np.testing.assert_allclose(load(**stored)[1], TRUTH[product.good], atol=1e-5)


@pytest.mark.parametrize(
    ("write", "variable"),
    [
        (products.prisma, "HDFEOS/SWATHS/PRS_L2D_HCO/Data_Fields/VNIR_Cube"),
        (products.tanager, "HDFEOS/GRIDS/HYP/Data_Fields/surface_reflectance"),
        (products.neon, "SITE/Reflectance/Reflectance_Data"),
    ],
)
def test_the_subdataset_that_qgis_offers_is_the_whole_product(tmp_path, write, variable):
    path = write(tmp_path).path
    np.testing.assert_array_equal(load(f'HDF5:"{path}"://{variable}')[1], load(path)[1])


@pytest.mark.parametrize(
    "write",
    [
        lambda folder: products.prisma(folder, "L1"),
        lambda folder: products.prisma(folder, "L2B"),
        lambda folder: products.desis(folder, "L1C"),
        lambda folder: products.wyvern(folder, "_l1b"),
        lambda folder: products.wyvern(folder, ""),
        lambda folder: products.tanager(folder, cube="toa_radiance"),
    ],
)
def test_radiance_products_are_refused(tmp_path, write):
    assert "radiance). Apply" in refusal(write(tmp_path).path)


def test_uncertainty_is_refused_and_a_name_that_suggests_it_is_doubted(tmp_path, progress):
    path = products.tanager(tmp_path).path
    variable = "HDFEOS/GRIDS/HYP/Data_Fields/surface_reflectance_uncertainty"
    assert "_uncertainty), so pick" in refusal(f'HDF5:"{path}"://{variable}')
    load(write_envi(tmp_path / "ang_rfl_uncert.img", TRUTH), progress)
    load(write_envi(tmp_path / "uncut.img", TRUTH), progress)
    assert ["uncertainties" in warning for warning in progress.warnings] == [True]


def test_prisma_tells_of_the_clouds_that_it_has_no_mask_for(tmp_path, progress):
    load(products.prisma(tmp_path, cloudy=12.5).path, progress)
    assert "12.5% of it is cloudy" in progress.warnings[0]


def test_a_neon_flight_line_is_turned_as_gdal_turns_envi_images(tmp_path):
    info = "{UTM, 1, 1, 364000, 5810000, 30, 30, 33, North, WGS-84, rotation=35}"
    expected = gdal.Open(write_envi(tmp_path / "a.img", TRUTH, map_info=info)).GetGeoTransform()
    for rotation in ("35.0", "rotation=35"):
        scene, _ = load(products.neon(tmp_path, rotation).path)
        np.testing.assert_allclose(scene.grid.geotransform, expected)


def test_landsat_bands_stacked_in_a_vrt_get_their_gain_and_offset(tmp_path):
    truth, stem = TRUTH[::15], tmp_path / "LC09_L2SP_193023_20230601_20230602_02_T1_SR"
    stored = np.uint16(np.round((truth + 0.2) / 2.75e-5))
    files = [write_tiff(f"{stem}_B{k + 1}.TIF", stored[k : k + 1], None) for k in range(7)]
    gdal.BuildVRT(str(tmp_path / "a.vrt"), files, separate=True)
    np.savetxt(tmp_path / "bands.txt", CENTRES[::15])
    _, cube = load(tmp_path / "a.vrt", wavelengths=str(tmp_path / "bands.txt"))
    np.testing.assert_allclose(cube, truth, atol=2e-5)
