import math

import numpy as np
import pytest
from osgeo import osr

import danser
from danser.core.io.grid import spatial_reference
from support.jobs import Watcher, read_table, use_small_blocks
from support.surveys import box, polygon, read_polygons, write_fractions, write_zones

SHARES = np.random.default_rng(0).random((12, 16)).astype(np.float32)
SHARES[2:4, 3:6] = np.nan
MAPS = {"alunite": SHARES, "claim": 1 - SHARES}
ZONES = {
    "ring": polygon([(0.3, 0.4), (14.2, 2.5), (9.7, 11.6), (1.1, 8)]).Difference(
        box(6.5, 4, 8, 7.2)
    ),
    "overlapping": polygon([(5, 5), (2.5, 10.5), (12.25, 9)]).Union(box(14, 0, 16, 1)),
    "tiny": box(10.9, 3.2, 11.2, 3.3),
    "half off": box(-4, 6, 4, 12),
}


def by_clipping(shape):
    """GEOS's area of the zone in each pixel that has data."""
    cells = [
        [shape.Intersection(box(x, y, x + 1, y + 1)).Area() for x in range(16)] for y in range(12)
    ]
    return np.where(np.isnan(SHARES), 0, cells)


@pytest.fixture
def abundances(tmp_path):
    return write_fractions(tmp_path / "a.tif", MAPS)


@pytest.mark.parametrize("crs", ["EPSG:32633", "EPSG:4326"])
def test_pixels_count_by_the_share_covered(abundances, tmp_path, monkeypatch, progress, crs):
    use_small_blocks(monkeypatch, 20)
    shapes = {name: shape.Clone() for name, shape in {**ZONES, "far": box(900, 0, 901, 1)}.items()}
    for shape in shapes.values():
        shape.Transform(osr.CoordinateTransformation(*map(spatial_reference, ("EPSG:32633", crs))))
    zones, table = write_zones(tmp_path / "z.gpkg", shapes, crs), tmp_path / "t.csv"
    options = {"zone_field": "CLAIM", "zones_output": tmp_path / "o.gpkg", "progress": progress}
    danser.summarise_zones(abundances, zones, table, **options)

    rows = {row["zone"]: row for row in read_table(table) if row["material"] == "alunite"}
    layer = {fields["claim"]: fields for fields, _ in read_polygons(tmp_path / "o.gpkg")}
    assert list(rows["far"].items())[2:] == [("mean", ""), ("area_ha", ""), ("valid_share", "0.0")]
    for name, shape in ZONES.items():
        weights = by_clipping(shape)
        amount = np.nansum(weights * SHARES)
        assert float(rows[name]["mean"]) == pytest.approx(amount / weights.sum(), abs=2e-5)
        assert float(rows[name]["valid_share"]) == pytest.approx(
            weights.sum() / shape.Area(), abs=2e-4
        )
        # UTM's scale is 0.99978 here, 120 km from its central meridian.
        assert float(rows[name]["area_ha"]) == pytest.approx(amount / 1e4 / 0.99978**2, rel=1e-4)
        assert layer[name]["alunite"] == pytest.approx(1 - layer[name]["claim_"], abs=1e-6)
        assert layer[name]["alunite_ha"] == float(rows[name]["area_ha"])
    assert layer["far"]["alunite"] is None and "(far)" in " ".join(progress.warnings)


def test_areas_in_degrees_are_those_of_the_ellipsoid(tmp_path):
    place = (10, 0.25, 0, 70, 0, -0.25)
    north = np.indices((160, 8))[0] < 80
    abundances = write_fractions(tmp_path / "a.tif", {"north": north}, place, "EPSG:4326")
    zones = write_zones(tmp_path / "z.gpkg", {"all": box(0, 0, 8, 160, place)}, "EPSG:4326")
    (row,) = danser.summarise_zones(abundances, zones, tmp_path / "t.csv")

    def to_the_equator(degrees):
        e, sine = 0.0818191908426, math.sin(math.radians(degrees))
        series = sine / (1 - (e * sine) ** 2) + math.atanh(e * sine) / e
        return math.radians(2) * 6356752.3142**2 / 2 * series / 1e4

    top, middle, bottom = map(to_the_equator, (70, 50, 30))
    assert row.area_ha == pytest.approx(top - middle, rel=1e-4)
    assert row.mean == pytest.approx((top - middle) / (top - bottom), rel=1e-4)


def test_the_range_does_not_shrink_with_the_number_of_pixels(tmp_path):
    even = np.ones((12, 16))
    abundances = write_fractions(tmp_path / "a.tif", {"a": 0.5 * even, "b": 0.05 * even})
    deviations = write_fractions(tmp_path / "u.tif", {"a": 0.1 * even, "b": 0.1 * even})
    zones = write_zones(tmp_path / "z.gpkg", {"one": box(0, 0, 1, 1), "all": box(0, 0, 16, 12)})
    rows = danser.summarise_zones(abundances, zones, tmp_path / "t.csv", uncertainty=deviations)
    ranges = [(row.mean_low, row.mean_high) for row in rows]
    np.testing.assert_allclose(ranges, [(0.3355, 0.6645), (0, 0.2145)] * 2, atol=1e-6)
    assert rows[2].area_high_ha == pytest.approx(rows[2].area_ha * 0.6645 / 0.5)
    assert float(read_table(tmp_path / "t.csv")[2]["area_low_ha"]) == rows[2].area_low_ha


def test_a_polygon_that_crosses_itself_counts_both_halves(abundances, tmp_path):
    shapes = {
        "bow": polygon([(8, 0), (16, 12), (16, 0), (8, 12)]),
        "halves": polygon([(8, 0), (12, 6), (8, 12)]).Union(polygon([(16, 0), (12, 6), (16, 12)])),
    }
    zones = write_zones(tmp_path / "z.gpkg", shapes)
    bow, _, halves, _ = danser.summarise_zones(abundances, zones, tmp_path / "t.csv")
    assert bow.area_ha == pytest.approx(halves.area_ha) and bow.valid_share == 1


def test_bad_input_and_a_cancel_leave_no_file(abundances, tmp_path):
    zones, out = write_zones(tmp_path / "z.gpkg", ZONES), tmp_path / "out"
    other = write_fractions(tmp_path / "u.tif", {"x": SHARES})
    for changes, words in (
        ({"zone_field": "owner"}, "one of: claim"),
        ({"uncertainty": other}, "same run"),
        ({"uncertainty": abundances}, "same run"),
        ({"zones_output": zones}, "overwrite the input"),
        (
            {"zones": write_zones(tmp_path / "far.gpkg", {"x": box(99, 0, 100, 1)})},
            "No zone covers",
        ),
        (
            {"zones": write_zones(tmp_path / "p.gpkg", {"x": box(0, 0, 1, 1).Centroid()})},
            "no polygons",
        ),
        ({"abundances": write_fractions(tmp_path / "n.tif", {"": SHARES})}, "named after"),
    ):
        usual = {"abundances": abundances, "zones": zones, "zones_output": out / "z.shp"}
        with pytest.raises(danser.DanserError, match=words):
            danser.summarise_zones(**{**usual, **changes}, output=out / "t.csv")
    progress = danser.Progress(Watcher("Measuring the zones"))
    with pytest.raises(danser.Cancelled):
        danser.summarise_zones(**usual, output=out / "t.csv", progress=progress)
    assert not out.exists()
