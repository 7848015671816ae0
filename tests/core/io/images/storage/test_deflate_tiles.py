"""Large tiles read as GDAL reads them, whether or not it is GDAL that unpacks them."""

import numpy as np
import pytest
from osgeo import gdal, gdal_array

from danser.core.errors import Cancelled, DanserError
from danser.core.io.grid import Window
from danser.core.io.images import windows
from danser.core.io.images.storage import large_blocks
from danser.core.io.images.storage.deflate_tiles import DeflateTiles
from danser.core.io.images.storage.gdal_cube import GdalCube

TILES = ["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=32"]
BANDS = np.array([0, 1, 4, 6])
WHOLE = Window(0, 0, 41, 37)
KINDS = [("i2", 1), ("i2", 2), ("u2", 2), ("i4", 2), ("f4", 1), ("f4", 2), ("f4", 3), ("f8", 3)]


@pytest.fixture(autouse=True)
def every_tile_is_large(monkeypatch):
    monkeypatch.setattr(windows, "MOST_PIXELS", 100)


def write(folder, kind, options, driver="GTiff"):
    values = np.random.default_rng(0).uniform(0, 4000, (7, 37, 41)).astype(kind)
    values[:, :32, :16] = 0
    path, options = str(folder / "a.tif"), ["COMPRESS=DEFLATE", *options]
    gdal.Translate(path, gdal_array.OpenArray(values), format=driver, creationOptions=options)
    return path


def assert_read_as_by_gdal(path):
    cube, expected = GdalCube(path, gdal.Open(path)), gdal.Open(path).ReadAsArray()[BANDS]
    for window in (Window(17, 3, 9, 4), Window(17, 20, 9, 2), Window(40, 36, 1, 1), WHOLE):
        rows, columns = window.slices
        found = cube.read(window, BANDS)[0]
        np.testing.assert_array_equal(found, expected[:, rows, columns].reshape(len(BANDS), -1))


@pytest.mark.parametrize("blocks", [TILES, ["BLOCKYSIZE=16"], [*TILES, "SPARSE_OK=YES"]])
@pytest.mark.parametrize(("kind", "predictor"), KINDS)
@pytest.mark.parametrize("afford", [10**9, 500])
def test_every_type_and_predictor(tmp_path, monkeypatch, kind, predictor, blocks, afford):
    monkeypatch.setattr(large_blocks, "_MOST_BYTES", afford)
    assert_read_as_by_gdal(write(tmp_path, kind, [f"PREDICTOR={predictor}", *blocks]))


@pytest.mark.parametrize(
    ("kind", "option"),
    [("i2", "ENDIANNESS=BIG"), ("u2", "NBITS=15"), ("f4", "NBITS=16"), ("i2", "INTERLEAVE=BAND")],
)
def test_bytes_in_another_arrangement(tmp_path, kind, option):
    assert_read_as_by_gdal(write(tmp_path, kind, [option, *TILES]))


def test_a_held_tile_is_not_handed_out_for_other_bands(tmp_path):
    path = write(tmp_path, "i2", TILES)
    cube, expected = GdalCube(path, gdal.Open(path)), gdal.Open(path).ReadAsArray()[:, 3, 17:19]
    for bands in (BANDS, np.arange(4)):
        np.testing.assert_array_equal(cube.read(Window(17, 3, 2, 1), bands)[0], expected[bands])


@pytest.mark.skipif(int(gdal.VersionInfo()) < 3_06_00_00, reason="GDAL unpacks them all")
def test_a_cloud_optimised_tile_is_unpacked_without_gdal_and_can_be_cancelled(tmp_path):
    dataset = gdal.Open(path := write(tmp_path, "i2", ["PREDICTOR=YES"], "COG"))
    start = int(dataset.GetRasterBand(1).GetMetadataItem("BLOCK_OFFSET_0_0", "TIFF"))
    tiles, found = DeflateTiles.of(path, dataset, np.dtype("i2")), np.empty((4, 37, 41), "i2")
    assert tiles.fill(found, Window(0, 0, 512, 512), WHOLE, BANDS, start)
    np.testing.assert_array_equal(found, dataset.ReadAsArray()[BANDS])

    def cancel():
        raise Cancelled

    with pytest.raises(Cancelled), large_blocks.cancellable(cancel):
        tiles.fill(found, Window(0, 0, 512, 512), WHOLE, BANDS, start)


@pytest.mark.usefixtures("either_gdal_mode")
@pytest.mark.parametrize("cut", [False, True])
def test_a_damaged_tile_is_refused(tmp_path, cut):
    dataset = gdal.Open(path := write(tmp_path, "i2", TILES))
    start = int(dataset.GetRasterBand(1).GetMetadataItem("BLOCK_OFFSET_1_0", "TIFF"))
    data = (tmp_path / "a.tif").read_bytes()
    rest = b"" if cut else b"\xff" * 2000 + data[start + 2010 :]
    (tmp_path / "a.tif").write_bytes(data[: start + 10] + rest)
    with pytest.raises(DanserError, match="cannot be read"):
        GdalCube(path, dataset).read(Window(16, 0, 16, 2), BANDS)
