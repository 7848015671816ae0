"""What is set on the image's layer in QGIS holds for the job too."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer, QgsRasterRange

from danser.algorithms.parameters.arguments import Arguments
from danser.algorithms.parameters.scene import read_scene
from danser.algorithms.unmix import Unmix
from support import products
from support.scenes import CENTRES, UTM, integers, load, reflectance, write_tiff

TRUTH = reflectance()


@pytest.fixture
def read(run):
    def read(layer, **values):
        arguments = Arguments(Unmix().create(), {"INPUT": layer, **values}, run.context)
        return load(**vars(read_scene(arguments)))

    return read


@pytest.mark.parametrize("epsg", [None, 32632])
def test_the_maps_take_the_crs_of_the_layer(run, project, small_scene, tmp_path, epsg):
    dataset = gdal.Open(small_scene["INPUT"], gdal.GA_Update)
    dataset.SetProjection(f"EPSG:{epsg}" if epsg else "")
    del dataset
    layer = project.addMapLayer(QgsRasterLayer(small_scene["INPUT"]))
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:32634"))
    inputs = {**small_scene, "INPUT": layer.id(), "METHOD": 3}
    maps = QgsRasterLayer(run("unmix", **inputs, OUTPUT=tmp_path / "a.tif")["OUTPUT"])
    assert (maps.crs(), maps.extent()) == (layer.crs(), layer.extent())
    assert any("UTM zone 34N" in note for note in run.log.notes)


def test_a_product_that_qgis_cannot_place_keeps_its_own_crs(read, tmp_path):
    layer = QgsRasterLayer(
        f'HDF5:"{products.neon(tmp_path).path}"://SITE/Reflectance/Reflectance_Data'
    )
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    assert layer.isValid() and "32633" in read(layer)[0].grid.crs


@pytest.mark.parametrize(
    ("metadata", "shown"), [({}, 15000), ({"Scale": 1e-4, "Offset": 0.1}, 1.6)]
)
def test_additional_nodata(read, tmp_path, metadata, shown):
    stored = integers(TRUTH)
    stored[40:, 2] = 15000
    layer = QgsRasterLayer(write_tiff(tmp_path / "a.tif", stored, **metadata))
    assert not np.isnan(read(layer)[1]).any()
    for band in range(100):
        layer.dataProvider().setUserNoDataValue(band + 1, [QgsRasterRange(shown, shown)])
    assert np.unique(np.nonzero(np.isnan(read(layer)[1]))[1]).tolist() == [2]


def test_the_nodata_of_the_file_can_be_turned_off(read, tmp_path):
    stored = integers(TRUTH)
    layer = QgsRasterLayer(write_tiff(tmp_path / "a.tif", stored, NoDataValue=int(stored[0, 0, 0])))
    assert np.isnan(read(layer)[1]).any()
    layer.dataProvider().setUseSourceNoDataValue(1, False)
    np.testing.assert_array_equal(read(layer)[1], TRUTH)


def test_open_options_apply(read, tmp_path):
    path = write_tiff(tmp_path / "a.tif", TRUTH)
    (tmp_path / "a.tfw").write_text("10\n0\n0\n-10\n5\n95\n")
    source = f"{path}|option:GEOREF_SOURCES=WORLDFILE"
    for layer in (source, QgsRasterLayer(source)):
        scene, cube = read(layer)
        assert scene.grid.geotransform == (0, 10, 0, 100, 0, -10) != UTM
        np.testing.assert_array_equal(cube, TRUTH)


@pytest.mark.parametrize(
    "properties",
    [
        {"bbl": [1, 0, 1, 0] + [1] * 96},
        {"QGISPAM/dataset/ENVI/bbl": "{1, 0, 1, 0" + ", 1" * 96 + "}"},
        {
            "QGISPAM/band/2//bbl": 0,
            "QGISPAM/band/3//bbl": 1,
            "QGISPAM/band/4//bad_band_multiplier": "0",
        },
    ],
)
def test_the_bad_bands_of_enmap_box_in_a_saved_project(read, project, tmp_path, properties):
    layer = project.addMapLayer(QgsRasterLayer(write_tiff(tmp_path / "a.tif", TRUTH), "image"))
    for key, value in properties.items():
        layer.setCustomProperty(key, value)
    assert project.write(str(tmp_path / "a.qgs")) and project.read(str(tmp_path / "a.qgs"))
    np.testing.assert_array_equal(read("image")[0].bands.centres, np.delete(CENTRES, [1, 3]))


def test_clouds_and_offset_reach_the_reader(read, tmp_path):
    path = products.enmap(tmp_path).path
    assert np.isnan(read(path)[1]).any()
    _, cube = read(path, CLOUDS=1, IMAGE_OFFSET=-0.1)
    np.testing.assert_allclose(cube, products.TRUTH - 0.1, atol=1e-6)
