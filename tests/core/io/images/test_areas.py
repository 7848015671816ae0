"""EXTENT and MASK, on any kind of grid."""

import numpy as np
import pytest
from osgeo import gdal, osr

from danser.core.io.grid import Grid
from danser.core.io.images import windows
from danser.core.io.images.areas import region
from danser.core.io.images.scene_source import Area
from support.scenes import CENTRES, UTM, crs, integers, load, reflectance, refusal, write_tiff

pytestmark = pytest.mark.usefixtures("either_gdal_mode")

TRUTH = reflectance(40, 50, CENTRES[:10])
ROTATED = (364000.0, 24.0, 18.0, 5810000.0, 18.0, -24.0)
ROWS, COLUMNS = np.indices(TRUTH.shape[1:]) + 0.5
TRIANGLE = [(5, 3), (35.2, 3), (5, 33.2)]
IN_TRIANGLE = (COLUMNS > 5) & (ROWS > 3) & (COLUMNS + ROWS < 38.2)


def box(left, top, right, bottom):
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def area(*rings, place=UTM, epsg=None):
    """A polygon from rings in columns and rows."""
    move = osr.CoordinateTransformation(crs(32633), crs(epsg or 32633))
    texts = []
    for ring in rings:
        points = [gdal.ApplyGeoTransform(place, *corner) for corner in [*ring, ring[0]]]
        texts.append("(" + ",".join(f"{x} {y}" for x, y, _ in move.TransformPoints(points)) + ")")
    return Area(f"POLYGON({','.join(texts)})", crs(epsg).ExportToWkt() if epsg else "")


def valid(path, *areas, progress=None):
    cube = load(path, progress, areas=areas)[1]
    inside = ~np.isnan(cube[0])
    np.testing.assert_array_equal(cube[:, inside], TRUTH[:, inside])
    return inside


@pytest.mark.parametrize("epsg", [None, 32633, 4326, 3035])
@pytest.mark.parametrize("place", [UTM, ROTATED])
def test_a_polygon_in_any_crs_picks_pixels_by_their_centres(tmp_path, monkeypatch, place, epsg):
    monkeypatch.setattr(region, "_STRIP_PIXELS", 350)
    path = write_tiff(tmp_path / "a.tif", TRUTH, place=place)
    np.testing.assert_array_equal(valid(path, area(TRIANGLE, place=place, epsg=epsg)), IN_TRIANGLE)


def test_areas_intersect_and_holes_stay_out(tmp_path):
    ring = area(box(-9, -9, 20, 99), box(8, 8, 12, 12))
    expected = IN_TRIANGLE & (COLUMNS < 20) & ((abs(COLUMNS - 10) > 2) | (abs(ROWS - 10) > 2))
    path = write_tiff(tmp_path / "a.tif", TRUTH)
    np.testing.assert_array_equal(valid(path, area(TRIANGLE), ring), expected)


def test_overlapping_parts_add_up(tmp_path):
    parts = [area(box(0, 0, 30, 40)).wkt[7:], area(box(20, 0, 50, 40)).wkt[7:]]
    assert valid(
        write_tiff(tmp_path / "a.tif", TRUTH), Area(f"MULTIPOLYGON({','.join(parts)})")
    ).all()


def test_an_extent_of_the_whole_world_holds_the_whole_image(tmp_path):
    world = Area("POLYGON((-180 -90,180 -90,180 90,-180 90,-180 -90))", crs(4326).ExportToWkt())
    assert valid(write_tiff(tmp_path / "a.tif", TRUTH), world).all()


def test_control_points_place_the_area_and_pass_to_the_output(tmp_path):
    path = write_tiff(tmp_path / "a.tif", TRUTH, place=None)
    dataset = gdal.Open(path, gdal.GA_Update)
    points = [gdal.GCP(*gdal.ApplyGeoTransform(ROTATED, *c), 0, *c) for c in box(0, 0, 50, 40)]
    dataset.SetGCPs(points, crs(32633).ExportToWkt())
    del dataset
    np.testing.assert_array_equal(
        valid(path, area(TRIANGLE, place=ROTATED, epsg=4326)), IN_TRIANGLE
    )
    grid, output = load(path)[0].grid, gdal.GetDriverByName("MEM").Create("", 50, 40)
    grid.apply_to(output)
    assert [(p.GCPX, p.GCPLine) for p in output.GetGCPs()] == [(p.GCPX, p.GCPLine) for p in points]
    assert output.GetGCPSpatialRef().IsSame(crs(32633))


@pytest.mark.parametrize("sign", [1, -1])
def test_an_image_with_no_place_is_cut_in_its_own_pixels(tmp_path, progress, sign):
    path = write_tiff(tmp_path / "a.tif", TRUTH, place=None)
    triangle = area(TRIANGLE, place=(0, 1, 0, 0, 0, sign), epsg=32633)
    np.testing.assert_array_equal(valid(path, triangle, progress=progress), IN_TRIANGLE)
    assert "no CRS" in progress.warnings[0]


def test_only_windows_that_touch_the_area_are_read(tmp_path, monkeypatch):
    monkeypatch.setattr(windows, "USUAL_VALUES", 1000)
    parts = [area(box(0, 0, 2, 1)).wkt[7:], area(box(49, 39, 50, 40)).wkt[7:]]
    corners = Area(f"MULTIPOLYGON({','.join(parts)})")
    scene, _ = load(write_tiff(tmp_path / "a.tif", TRUTH), areas=(corners,))
    assert [window.y for window in scene.windows()] == [0, 38]
    assert scene.pilot.shape == (10, 3)


def test_a_dark_area_takes_the_scale_of_the_whole_image(tmp_path):
    stored = integers(TRUTH)
    stored[:, :10] //= 100
    path = write_tiff(tmp_path / "a.tif", stored)
    assert load(path, areas=(area(box(0, 0, 50, 10)),))[0].scale == 10000


def test_an_area_without_pixels_is_refused(tmp_path):
    stored = TRUTH.copy()
    stored[:, :10] = np.nan
    path = write_tiff(tmp_path / "a.tif", stored)
    assert "leave no pixel" in refusal(path, areas=(area(box(60, 0, 70, 9), epsg=4326),))
    assert "no valid pixels" in refusal(path, areas=(area(box(0, 0, 9, 9)),))
    assert "EXTENT or MASK" in refusal(path, areas=(Area("POLYGON((oops"),))


@pytest.mark.parametrize(
    ("place", "epsg", "expected"),
    [
        (ROTATED, 32633, 900),
        ((0, 0.001, 0, 60, 0, -0.001), 4326, 55.80 * 111.41),
        ((0, 20, 0, 8399738, 0, -20), 3857, 100.3),
        ((6e6, 10, 0, 2e6, 0, -10), 2227, 9.29),
    ],
)
def test_pixel_area_is_on_the_ground(place, epsg, expected):
    assert Grid(2, 2, place, crs(epsg).ExportToWkt()).pixel_area == pytest.approx(expected, 0.002)
    assert Grid(2, 2, place).pixel_area is None


def test_a_parallel_bends_on_the_image(tmp_path):
    place = (250_000, 10_000, 0, 5_900_000, 0, -1000)
    south = Area("POLYGON((0 40,30 40,30 53.1,0 53.1,0 40))", crs(4326).ExportToWkt())
    centres = np.column_stack([250_000 + 10_000 * COLUMNS.ravel(), 5_900_000 - 1000 * ROWS.ravel()])
    degrees = osr.CoordinateTransformation(crs(32633), crs(4326)).TransformPoints(centres.tolist())
    expected = np.array(degrees)[:, 1].reshape(ROWS.shape) < 53.1
    found = valid(write_tiff(tmp_path / "a.tif", TRUTH, place=place), south)
    assert 0.2 < expected.mean() < 0.8 and np.count_nonzero(found != expected) <= 2
