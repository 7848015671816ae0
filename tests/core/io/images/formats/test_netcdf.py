"""EMIT granules and other netCDF cubes."""

from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from danser.core.io.images import windows
from danser.core.io.images.scene_source import Area
from danser.core.io.images.storage import large_blocks, swath
from support.products import write_container
from support.scenes import CENTRES, crs, load, reflectance, refusal, write_emit

pytestmark = pytest.mark.usefixtures("either_gdal_mode")

SWATH = reflectance(20, 30)


def turned_lookup(size=150):
    """The swath, turned by 35° and enlarged, as tables that count from 1."""
    y, x = (np.indices((size, size)) - size / 2) / 4
    angle = np.radians(35)
    columns = np.floor(15 + x * np.cos(angle) + y * np.sin(angle)).astype(int)
    rows = np.floor(10 - x * np.sin(angle) + y * np.cos(angle)).astype(int)
    inside = (columns >= 0) & (columns < 30) & (rows >= 0) & (rows < 20)
    return (columns + 1) * inside, (rows + 1) * inside


@pytest.mark.parametrize("name", ["{}", 'NETCDF:"{}":reflectance', 'HDF5:"{}"://reflectance'])
def test_emit_is_placed_on_the_map_by_its_lookup_table(tmp_path, monkeypatch, name):
    monkeypatch.setattr(swath, "MOST_VALUES", 40_000)
    stored, good = SWATH.copy(), (CENTRES < 1330) | (CENTRES > 1430)
    stored[~good], stored[:, 4] = -0.01, -9999
    x, y = turned_lookup()
    path = write_emit(tmp_path / "EMIT é.nc", stored, (x, y), good)
    scene, cube = load(name.format(path))
    expected = np.where((x > 0) & (y != 5), SWATH[good][:, y - 1, x - 1], np.nan)
    np.testing.assert_array_equal(cube, expected)
    np.testing.assert_allclose(scene.bands.centres, CENTRES[good])
    np.testing.assert_allclose(scene.bands.widths, 8.5)
    assert scene.grid.geotransform == (-116.5, 5e-4, 0, 32.8, 0, -5e-4)
    assert "4326" in scene.grid.crs and scene.files == (Path(path),)


def test_an_area_is_found_on_the_map_grid(tmp_path):
    path = write_emit(tmp_path / "a.nc", SWATH, turned_lookup())
    square = "POLYGON((-116.47 32.77,-116.46 32.77,-116.46 32.76,-116.47 32.76,-116.47 32.77))"
    valid = ~np.isnan(load(path, areas=(Area(square, crs(4326).ExportToWkt()),))[1][0])
    assert valid.sum() == 400 and valid[60:80, 60:80].all()


@pytest.mark.parametrize("options", [(), ("COMPRESS=DEFLATE", "BLOCKSIZE=8,16,50")])
def test_without_a_lookup_table_the_swath_is_read_as_it_is(tmp_path, options):
    scene, cube = load(write_emit(tmp_path / "a.nc", SWATH, options=options))
    np.testing.assert_array_equal(cube, SWATH)
    assert scene.grid.geotransform is None


def test_a_lookup_table_of_a_larger_swath_and_a_truncated_granule_are_refused(tmp_path):
    assert "lookup table" in refusal(write_emit(tmp_path / "a.nc", SWATH[:, :9], turned_lookup()))
    path = Path(write_emit(tmp_path / "b.nc", SWATH, turned_lookup()))
    path.write_bytes(path.read_bytes()[:-50_000])
    assert "complete image file" in refusal(path)


def write_bands_first(path, names):
    dataset = gdal.GetDriverByName("netCDF").CreateMultiDimensional(str(path))
    root, real = dataset.GetRootGroup(), gdal.ExtendedDataType.Create(gdal.GDT_Float32)
    axes = {"wavelength": CENTRES, "y": 50 - np.arange(20) / 8, "x": 8 + np.arange(30) / 8}
    dimensions = [root.CreateDimension(name, None, None, len(axes[name])) for name in axes]
    for dimension, values, unit in zip(
        dimensions, axes.values(), ["nm", "degrees_north", "degrees_east"]
    ):
        array = root.CreateMDArray(dimension.GetName(), [dimension], real)
        array.SetUnit(unit)
        array.Write(values.astype(np.float32))
    root.CreateMDArray("quality", dimensions[1:], real).Write(SWATH[0])
    for name in names:
        root.CreateMDArray(name, dimensions, real).Write(SWATH)


def test_subdatasets_with_a_wavelength_dimension(tmp_path):
    write_bands_first(tmp_path / "one.nc", ["rho"])
    write_bands_first(tmp_path / "two.nc", ["rho", "uncertainty"])
    assert ":uncertainty" in refusal(tmp_path / "two.nc")
    for name in (tmp_path / "one.nc", f'NETCDF:"{tmp_path / "two.nc"}":rho'):
        scene, cube = load(name)
        np.testing.assert_array_equal(cube, SWATH)
        np.testing.assert_allclose(scene.bands.centres, CENTRES)
        assert any(file.suffix == ".nc" and file.is_file() for file in scene.files)


@pytest.mark.parametrize("upwards", [False, True])
@pytest.mark.parametrize(
    "order", ["wavelength y x", "y x wavelength", "x y wavelength", "time wavelength x y"]
)
def test_any_order_of_axes_lands_north_up_on_the_same_place(tmp_path, order, upwards):
    rows = slice(None, None, -1 if upwards else 1)
    axes = [["time", "wavelength", "y", "x"].index(axis) for axis in order.split()]
    stored = np.moveaxis(SWATH[None, :, rows], axes, range(len(axes)))
    variables = {
        "/y": ("y", np.float32(38.1 - 5e-4 * (np.arange(20) + 0.5))[rows]),
        "/x": ("x", np.float32(5e-4 * (np.arange(30) + 0.5) - 117.2), {"units": "degrees_east"}),
        "/wavelength": ("wavelength", CENTRES),
        "/rho": (order, stored.squeeze() if len(axes) == 3 else stored),
    }
    scene, cube = load(write_container(tmp_path / "a.nc", variables))
    np.testing.assert_array_equal(cube, SWATH)
    np.testing.assert_allclose(
        scene.grid.geotransform, (-117.2, 5e-4, 0, 38.1, 0, -5e-4), atol=5e-6
    )
    assert "4326" in scene.grid.crs


def test_the_bands_of_unnamed_axes_are_found_by_the_length_of_the_wavelengths(tmp_path, progress):
    variables = {"/a/cube": ("i j k", SWATH.transpose(1, 0, 2)), "/b/Wavelength": ("n", CENTRES)}
    np.testing.assert_array_equal(
        load(write_container(tmp_path / "a.h5", variables), progress)[1], SWATH
    )
    assert any("sensor geometry" in note for note in progress.notes)


def test_windows_that_are_parts_of_large_chunks(tmp_path, monkeypatch):
    monkeypatch.setattr(windows, "MOST_PIXELS", 60)
    monkeypatch.setattr(large_blocks, "_MOST_BYTES", 60_000)
    variables = {"/rho": ("wl y x", SWATH), "/wl": ("wl", CENTRES)}
    options = ("COMPRESS=DEFLATE", "BLOCKSIZE=1,20,25")
    scene, cube = load(write_container(tmp_path / "a.nc", variables, options=options))
    assert scene.splits_blocks
    np.testing.assert_array_equal(cube, SWATH)
