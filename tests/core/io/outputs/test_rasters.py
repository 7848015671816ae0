import numpy as np
import pytest
from osgeo import gdal

from danser.core.errors import DanserError
from danser.core.io.grid import Grid
from danser.core.io.outputs import rasters as raster_output
from danser.core.io.outputs.rasters import RasterBand, reserve_raster, write_raster
from danser.core.io.outputs.staging import Staging
from danser.core.version import VERSION
from support.jobs import files_limited_to, read_maps


@pytest.fixture
def large(tmp_path, progress, monkeypatch):
    monkeypatch.setattr(raster_output, "_STRIP_PIXELS", 1)
    values = np.random.default_rng(0).random((2, 1100, 301), np.float32)
    values[:, 200:600, :50] = np.nan
    bands = [RasterBand("á <b>", values[0]), RasterBand("c", values[1])]
    write_raster(tmp_path / "a.tif", Grid(301, 1100), bands, {"KEY": "x"}, progress, threads=2)
    return gdal.Open(str(tmp_path / "a.tif")), values


def test_values_names_and_metadata_read_back(large, tmp_path):
    dataset, values = large
    maps = read_maps(tmp_path / "a.tif")
    assert list(maps) == ["á <b>", "c"]
    np.testing.assert_array_equal(list(maps.values()), values)
    assert dataset.GetMetadata() == {"DANSER_VERSION": VERSION, "KEY": "x"}
    assert np.isnan(dataset.GetRasterBand(2).GetNoDataValue())


def test_it_is_one_tiled_compressed_file(large, tmp_path):
    dataset, _ = large
    assert dataset.GetRasterBand(1).GetBlockSize() == [256, 256]
    assert dataset.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE") == "DEFLATE"
    assert [path.name for path in tmp_path.iterdir()] == ["a.tif"]


@pytest.mark.parametrize(
    ("zeros", "width", "compression"),
    [(0, 1024, None), (0.5, 1024, "DEFLATE"), (0, 260, "DEFLATE")],
)
def test_large_maps_are_compressed_only_if_that_saves_room(
    tmp_path, progress, zeros, width, compression
):
    values = np.random.default_rng(0).random((1280, width), np.float32)
    values[values < zeros] = 0
    bands = [RasterBand("a", values)] * (2**22 // values.size + 1)
    write_raster(tmp_path / "a.tif", Grid(width, 1280), bands, {}, progress)
    dataset = gdal.Open(str(tmp_path / "a.tif"))
    assert dataset.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE") == compression
    np.testing.assert_array_equal(dataset.ReadAsArray()[-1], values)
    assert dataset.GetRasterBand(2).GetOverview(0).ReadAsArray()[0, 0] == values[1, 1]


@pytest.mark.parametrize(("width", "height", "side"), [(1, 1, 16), (100, 50, 128), (3, 900, 256)])
def test_a_small_raster_is_not_padded_to_a_large_tile(tmp_path, progress, width, height, side):
    bands = [RasterBand("a", np.ones((height, width)))]
    write_raster(tmp_path / "a.tif", Grid(width, height), bands, {}, progress)
    dataset = gdal.Open(str(tmp_path / "a.tif"))
    assert dataset.GetRasterBand(1).GetBlockSize() == [side, side]


def test_stored_statistics_are_exact(large):
    dataset, values = large
    expected = [measure(values[1]) for measure in (np.nanmin, np.nanmax, np.nanmean, np.nanstd)]
    assert dataset.GetRasterBand(2).GetStatistics(False, False) == pytest.approx(expected, rel=1e-5)
    valid = float(dataset.GetRasterBand(2).GetMetadataItem("STATISTICS_VALID_PERCENT"))
    assert valid == pytest.approx(100 * np.isfinite(values[1]).mean(), abs=0.01)


def test_overviews_hold_the_nearest_pixels_down_to_one_tile(large):
    dataset, values = large
    band = dataset.GetRasterBand(2)
    overviews = [band.GetOverview(level) for level in range(band.GetOverviewCount())]
    assert [overview.YSize for overview in overviews] == [550, 275, 138]
    for overview in overviews:
        rows = ((np.arange(overview.YSize) + 0.5) * 1100 / overview.YSize).astype(int)
        columns = ((np.arange(overview.XSize) + 0.5) * 301 / overview.XSize).astype(int)
        found = np.frombuffer(overview.ReadRaster(), np.float32)
        np.testing.assert_array_equal(found, values[1][np.ix_(rows, columns)].ravel())


@pytest.mark.parametrize("count", [2, 255, 256, 300])
def test_classes_keep_their_values_names_and_colours(tmp_path, progress, count):
    classes = [(f"class {k}", f"#0a{k % 256:02x}0c") for k in range(1, count + 1)]
    band = RasterBand("class", np.array([[1, count, np.nan]]), classes=classes)
    write_raster(tmp_path / "a.tif", Grid(3, 1), [band], {}, progress)
    dataset = gdal.Open(str(tmp_path / "a.tif"))
    written = dataset.GetRasterBand(1)
    assert read_maps(tmp_path / "a.tif")["class"].tolist() == [[1, count, written.GetNoDataValue()]]
    assert written.GetCategoryNames()[count] == f"class {count}"
    assert written.GetColorTable().GetColorEntry(count) == (10, count % 256, 12, 255)


def test_a_raster_too_large_for_classic_tiff_is_a_bigtiff(tmp_path):
    options = raster_output.creation_options(Grid(1000, 1000), threads=1)
    driver = gdal.GetDriverByName("GTiff")
    driver.Create(
        str(tmp_path / "a.tif"), 40000, 40000, 1, gdal.GDT_Float32, [*options, "SPARSE_OK=YES"]
    )
    assert (tmp_path / "a.tif").read_bytes()[2:4] in (b"\x2b\0", b"\0\x2b")


@pytest.mark.parametrize("threads", [1, 2])
def test_running_out_of_room_at_any_point_is_an_error(tmp_path, progress, threads):
    bands = [RasterBand("a", np.random.default_rng(0).random((1030, 30), np.float32))] * 2
    write_raster(tmp_path / "whole.tif", Grid(30, 1030), bands, {}, progress, threads)
    size = (tmp_path / "whole.tif").stat().st_size
    for limit in np.linspace(0, size - 1, 12, dtype=int):
        with pytest.raises(DanserError, match="free space"), files_limited_to(limit):
            write_raster(tmp_path / f"{limit}.tif", Grid(30, 1030), bands, {}, progress, threads)
        assert not (tmp_path / f"{limit}.tif").exists()


def test_another_format_is_refused_rather_than_mislabelled(tmp_path):
    with pytest.raises(DanserError, match="GeoTIFF"), Staging() as staging:
        reserve_raster(staging, tmp_path / "a.img")


def test_writing_on_threads_prints_nothing(tmp_path, progress, capfd):
    bands = [RasterBand("a", np.random.default_rng(0).random((300, 300)))] * 3
    for _ in range(12):
        write_raster(tmp_path / "a.tif", Grid(300, 300), bands, {}, progress, threads=4)
    assert not capfd.readouterr().err
