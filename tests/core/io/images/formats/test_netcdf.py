"""EMIT granules and other netCDF cubes."""

from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from danser.core.io.images import windows
from danser.core.io.images.scene_source import Area
from danser.core.io.images.storage import large_blocks, placed_cube
from support import products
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
    monkeypatch.setattr(placed_cube, "MOST_VALUES", 40_000)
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


@pytest.mark.parametrize("angle", [30, 150])
@pytest.mark.parametrize("part", [np.s_[:, :], np.s_[3:, 5:], np.s_[::-1, 1::2]])
def test_a_rotation_is_kept_beside_coordinates(tmp_path, angle, part):
    cos, sin = 3 * np.cos(np.radians(angle)), 3 * np.sin(np.radians(angle))
    place = (364000, cos, sin, 3810000, sin, -cos)
    rows, columns = np.arange(20)[part[0]] + 0.5, np.arange(30)[part[1]] + 0.5
    variables = {
        "/easting": ("easting", place[0] + cos * columns),
        "/northing": ("northing", place[3] - cos * rows),
        "/crs": ("", np.int32(0), {"GeoTransform": " ".join(map(str, place))}),
        "/wavelength": ("wavelength", CENTRES),
        "/reflectance": ("wavelength northing easting", SWATH[(..., *part)]),
    }
    scene, cube = load(write_container(tmp_path / "a.nc", variables))
    np.testing.assert_array_equal(cube, SWATH[(..., *part)])
    for column, row in ((0, 0), (4, 0), (0, 7)):
        found = gdal.ApplyGeoTransform(scene.grid.geotransform, column + 0.5, row + 0.5)
        expected = gdal.ApplyGeoTransform(place, columns[column], rows[row])
        np.testing.assert_allclose(found, expected, rtol=0, atol=1e-6)


def test_an_emit_subset_as_nasas_tools_save_it_is_placed_and_masked(tmp_path):
    whole = products.emit(tmp_path)
    rows, columns = np.indices((9, 11)) + 1
    cut = products.TRUTH[:, ::-1][:, 5:, 2:13].transpose(1, 2, 0)
    variables = {
        "/reflectance": ("downtrack crosstrack wavelengths", cut),
        "/wavelengths": ("wavelengths", CENTRES),
        "/glt_x": ("ortho_y ortho_x", np.float64(columns)),
        "/glt_y": ("ortho_y ortho_x", np.float64(rows[::-1])),
    }
    about = {"geotransform": products.DEGREES, "spatial_ref": crs(4326).ExportToWkt()}
    about |= {"subset_downtrack_range": [5, 13], "subset_crosstrack_range": [2, 12]}
    path = write_container(whole.path.replace(".nc", "_subset.nc"), variables, {"/": about})
    scene, cube = load(path)
    np.testing.assert_array_equal(cube, load(whole.path)[1][:, :9, 2:13])
    assert scene.grid.geotransform == products.DEGREES


def write_band_variables(path, *sets):
    """Each set has a pattern for the names, a factor for the values, and perhaps an attribute."""
    variables = {
        "/y": ("y", 38.1 + 5e-4 * (np.arange(20) - 19.5)),
        "/x": ("x", 5e-4 * (np.arange(30) + 0.5) - 117.2, {"units": "degrees_east"}),
        "/l2_flags": ("y x", np.zeros((20, 30), np.int32)),
    }
    for pattern, factor, attribute in sets:
        for k in (30, 0, 60, 10):
            about = {"scale_factor": 1 / (k + 1), "bandwidth": 20 + k}
            about |= {attribute: CENTRES[k]} if attribute else {}
            values = factor * (k + 1) * SWATH[k, ::-1]
            variables[pattern.format(nm=CENTRES[k], k=k)] = ("y x", values, about)
    return write_container(path, variables)


@pytest.mark.parametrize(
    "sets",
    [
        [("/rhot_{nm:.0f}", 1.2, "wavelength"), ("/rhos_{nm:.0f}", 1, "wavelength")],
        [("/data/rhos_{nm:.0f}", 1, None), ("/data/rhos_unc_{nm:.0f}", 0.1, None)],
        [("/B{k}", 1, "radiation_wavelength"), ("/view_zenith_B{k}", 9, "radiation_wavelength")],
    ],
)
def test_variables_that_each_hold_a_band_are_stacked(tmp_path, progress, sets):
    scene, cube = load(write_band_variables(tmp_path / "a.nc", *sets), progress)
    np.testing.assert_allclose(cube, SWATH[[0, 10, 30, 60]], rtol=1e-6)
    np.testing.assert_allclose(scene.bands.centres, CENTRES[[0, 10, 30, 60]])
    np.testing.assert_allclose(scene.bands.widths, [20, 30, 50, 80])
    np.testing.assert_allclose(scene.grid.geotransform, (-117.2, 5e-4, 0, 38.1, 0, -5e-4))
    assert not progress.warnings


def test_one_variable_an_unclear_set_or_an_uncorrected_one_is_not_taken_quietly(tmp_path, progress):
    path = write_band_variables(tmp_path / "a.nc", ("/rhot_{nm:.0f}", 1, "wavelength"))
    assert "has a single band" in refusal(f'NETCDF:"{path}":rhot_420')
    load(path, progress)
    assert "top of the atmosphere" in progress.warnings[0]
    sets = [(f"/{name}_{{k}}", 1, "wavelength") for name in "ab"]
    assert "(/a_0 …, /b_0 …)" in refusal(write_band_variables(tmp_path / "b.nc", *sets))
