import numpy as np
import pytest

from danser.core.desktop.best_pixels import find_best_pixels
from danser.core.io.grid import ControlPoint, Grid, spatial_reference
from danser.core.io.images.scene import open_scene
from danser.core.io.vectors.map_positions import map_positions
from support.jobs import make_case, use_small_blocks


@pytest.fixture
def planted(tmp_path, progress, monkeypatch):
    """A scene of many windows with holes, and a spectrum that two of its pixels hold."""
    use_small_blocks(monkeypatch, 200)
    case = make_case()
    spectrum = case.spectra[:, 0]
    case.cube[:, 30, 41] = spectrum
    case.cube[:, 3, 9] = spectrum + np.linspace(-0.25, 0.1, len(spectrum))
    case.cube[:, ::3, :7] = np.nan
    return open_scene(case.write(tmp_path).scene, progress), spectrum, case.cube


def test_features_count_for_more_than_slope_and_positions_are_true(planted, progress):
    scene, spectrum, cube = planted
    found = find_best_pixels(scene, spectrum, progress)
    assert (found.cells[:2].tolist(), found.searched) == ([[41, 30], [9, 3]], 1)
    np.testing.assert_allclose(found.spectra, cube[:, found.cells[:, 1], found.cells[:, 0]], 1e-5)


def test_a_black_pixel_is_not_the_closest_to_a_featureless_spectrum(tmp_path, progress):
    case = make_case()
    sand = np.linspace(0.15, 0.35, len(case.cube))
    case.cube[:, 5, 6] = sand + np.random.default_rng(0).normal(0, 0.004, len(sand))
    case.cube[:, 7, 8] = 0.001
    found = find_best_pixels(open_scene(case.write(tmp_path).scene, progress), sand, progress)
    assert found.cells[0].tolist() == [6, 5]
    assert [8, 7] not in found.cells.tolist()


def test_with_no_time_one_window_is_searched(planted, progress):
    scene, spectrum, _ = planted
    found = find_best_pixels(scene, spectrum, progress, seconds=0)
    assert 0 < found.searched <= 200 / (36 * 50)
    assert len(found.cells) == 5


CORNERS = [ControlPoint(100 + 2 * x, 50 - 2 * y, 0, x, y) for x, y in ((0, 0), (9, 0), (0, 9))]
UTM = spatial_reference("EPSG:32633").ExportToWkt()


@pytest.mark.parametrize(
    ("grid", "expected"),
    [
        (Grid(9, 9), (3.5, -1.5)),
        (Grid(9, 9, (100, 0, 2, 50, 2, 0), UTM), (103, 57)),
        (Grid(9, 9, None, UTM, tuple(CORNERS)), (107, 47)),
    ],
    ids=["unplaced", "rotated", "control points"],
)
def test_a_pixel_lies_where_qgis_draws_it(grid, expected):
    (point,), crs = map_positions(grid, np.array([[3, 1]]))
    assert (point, crs) == (pytest.approx(expected), grid.crs)
