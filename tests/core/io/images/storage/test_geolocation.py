"""Swaths are placed on the map by their latitudes and longitudes."""

import numpy as np
import pytest

from danser.core.io.grid import Window
from support.products import write_container
from support.scenes import CENTRES, load

ROWS, COLUMNS = np.indices((70, 90))
# Each pixel's spectrum says where in the swath it is.
SWATH = np.float32([(ROWS + 1) / 100, (COLUMNS + 1) / 100, (ROWS + COLUMNS) / 500 + 0.001])


def degrees(rows, columns, longitude, widening):
    """A swath at 50° north, turned by 25°, whose pixels may widen towards its edges."""
    across = (columns - 45) * (1 + widening * ((columns - 45) / 45) ** 2)
    turned = (across + 1j * (35 - rows)) * np.exp(1j * np.radians(25)) * 0.01
    return longitude + turned.real / np.cos(np.radians(50)), 50 + turned.imag


def placed(folder, longitudes, latitudes):
    variables = {
        "/reflectance": ("line sample wavelength", SWATH.transpose(1, 2, 0)),
        "/wavelength": ("wavelength", CENTRES[:3]),
        "/lon": ("line sample", np.float32(longitudes)),
        "/lat": ("line sample", np.float32(latitudes)),
    }
    return load(write_container(folder / "a.nc", variables))


@pytest.mark.parametrize(("longitude", "widening"), [(12, 0), (180, 0), (12, 1)])
def test_each_cell_shows_the_pixel_that_covers_it(tmp_path, longitude, widening):
    x, y = degrees(ROWS, COLUMNS, longitude, widening)
    scene, cube = placed(tmp_path, (x + 180) % 360 - 180, y)
    west, width, _, north, _, height = scene.grid.geotransform
    assert scene.grid.width < 250

    # Each cell's centre, turned back into the swath's rows and columns.
    down, right = np.indices(cube.shape[1:]) + 0.5
    east = ((west + right * width - longitude + 180) % 360 - 180) * np.cos(np.radians(50))
    turned = (east + 1j * (north + down * height - 50)) * np.exp(-1j * np.radians(25)) * 100
    fine = np.linspace(-20, 110, 2000)
    columns = np.interp(turned.real, (fine - 45) * (1 + widening * ((fine - 45) / 45) ** 2), fine)
    rows = 35 - turned.imag
    beyond = np.maximum(abs(rows - 34.5) - 35, abs(columns - 44.5) - 45)
    shown = ~np.isnan(cube[0])
    assert shown[beyond < -0.05].all() and not shown[beyond > 0.05].any()
    errors = np.array([rows, columns]) - (100 * cube[:2] - 1)
    assert np.nanmax(abs(errors)) < (1.1 if widening else 0.55)

    with scene.reader() as reader:
        for column in range(0, scene.grid.width, 7):
            valid = reader.read(Window(column, 40, 1, 1)).valid
            assert valid.item() == shown[40, column]


def test_pixels_without_a_place_and_gaps_in_the_swath_stay_empty(tmp_path):
    x, y = 12 + COLUMNS / 100, 50 - (ROWS + 10 * (ROWS >= 40)) / 100
    x[10:13], y[10:13] = -999, -999
    _, cube = placed(tmp_path, x, y)
    assert np.flatnonzero(np.isnan(cube[0]).all(axis=1)).tolist() == [10, 11, 12, *range(41, 49)]


def test_coordinates_that_span_no_area_leave_the_swath_as_it_is(tmp_path):
    scene, cube = placed(tmp_path, 0 * ROWS + 12, 0 * ROWS + 50)
    assert scene.grid.geotransform is None
    np.testing.assert_array_equal(cube, SWATH)
