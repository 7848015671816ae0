"""Abundances are lined up with the right reference values."""

import csv

import numpy as np
import pytest
from osgeo import gdal, osr

from danser.core.errors import DanserError
from danser.core.io.points import read_points
from danser.core.jobs.assess import run_assessment
from danser.core.jobs.steps.inputs_and_outputs import Outputs
from danser.core.settings import SumToOne
from support.jobs import make_case, unmix
from support.scenes import UTM, crs, write_tiff

NAMES = ["soil", "Dry grass", "water"]
TRUTH = np.random.default_rng(0).dirichlet(np.ones(3), (8, 10)).transpose(2, 0, 1)
ERRORS = np.array([0.1, -0.02, 0.0])
ESTIMATE = TRUTH + ERRORS[:, None, None]


@pytest.fixture
def assess(tmp_path, progress):
    """Gives each material's bias, and the assessment."""

    def run(reference, estimate=ESTIMATE, names=NAMES, uncertainty=None, **layout):
        path = write_tiff(tmp_path / "estimate.tif", estimate, None, Description=names, **layout)
        table = str(tmp_path / "out.csv")
        result = run_assessment(path, reference, table, None, progress, uncertainty)
        return {each.name: round(each.accuracy.bias, 6) for each in result.materials}, result

    return run


@pytest.fixture
def raster(tmp_path):
    def write(values=TRUTH, names=NAMES, **layout):
        return write_tiff(tmp_path / "truth.tif", values, None, Description=names, **layout)

    return write


@pytest.fixture
def points(tmp_path):
    def write(columns, epsg=None, extra=()):
        move = osr.CoordinateTransformation(crs(32633), crs(epsg or 32633))
        rows = [["x", "y", *columns]]
        for row, column in np.ndindex(8, 10):
            place = move.TransformPoint(*gdal.ApplyGeoTransform(UTM, column + 0.9, row + 0.1))
            rows.append([*place[:2], *(values[row, column] for values in columns.values())])
        text = "\n".join(",".join(map(str, row)) for row in [*rows, *extra])
        (tmp_path / "points.csv").write_text(text)
        return read_points(str(tmp_path / "points.csv"), f"EPSG:{epsg}" if epsg else "")

    return write


def test_one_large_value_does_not_turn_the_points_into_percent(assess, points, progress):
    columns = dict(zip(NAMES, TRUTH))
    biases, _ = assess(points(columns))
    assert assess(points(columns, extra=[["Total", "", *TRUTH.sum(axis=(1, 2))]]))[0] == biases
    assert "Rows of totals or means that are left out: 1." in progress.notes
    assert assess(points(columns, extra=[["", "", 30, 40, 30]]))[0] == biases
    with pytest.raises(DanserError, match="fractions at most points but reaches 53"):
        assess(points(columns, extra=[[1, 2, 53, 0.2, 0.27]]))


def test_bands_are_matched_by_name_and_the_table_has_every_figure(assess, raster, tmp_path):
    biases, _ = assess(raster(TRUTH[::-1], ["WATER", "dry_grass", "soil"]))
    assert biases == dict(zip(NAMES, ERRORS))
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text().splitlines()))
    assert {name: float(value) for name, value in list(rows[-1].items())[1:]} == pytest.approx(
        {
            "count": 240,
            "sre": 10 * np.log10(np.sum(TRUTH**2) / np.sum((ESTIMATE - TRUTH) ** 2)),
            "rmse": np.sqrt(np.mean(ERRORS**2)),
            "mae": 0.04,
            "bias": 0.08 / 3,
            "r_squared": 1 - np.mean(ERRORS**2) / TRUTH.var(),
        }
    )
    assert [row["material"] for row in rows] == ["water", "Dry grass", "soil", "(overall)"]


def test_missed_and_invented_materials_are_errors(assess, raster, progress):
    biases, _ = assess(raster(), TRUTH, ["soil", "Dry grass", "tar"])
    share = round(TRUTH[2].mean(), 6)
    assert biases == {"soil": 0, "Dry grass": 0, "water": -share, "tar": share}
    assert "water" in progress.warnings[0]


def test_the_unidentified_share_is_not_counted_twice(assess, raster, progress):
    biases, _ = assess(raster(), TRUTH, ["soil", "Dry grass", "Unidentified"])
    assert biases == {"soil": 0, "Dry grass": 0, "water": -round(TRUTH[2].mean(), 6)}
    assert any("Unidentified is not a material" in note for note in progress.notes)
    rmse = np.sqrt(np.mean(TRUTH[2] ** 2) / 3)
    assert f"compared: {TRUTH[0].size}. " in progress.notes[-1]
    assert progress.notes[-1].endswith(f"is {rmse:.3f}.")


def test_the_unidentified_share_is_assessed_if_the_reference_has_it(assess, raster):
    reference = raster(names=["unidentified", *NAMES[1:]])
    assert assess(reference, names=["Unidentified", *NAMES[1:]])[0]["Unidentified"] == 0.1


@pytest.mark.parametrize("kind", ["raster", "points"])
def test_deviations_are_judged_by_the_errors(assess, raster, points, tmp_path, kind):
    deviations = np.zeros_like(TRUTH)
    deviations[0, :2], deviations[0, 2:], deviations[1] = 0.06, 0.061, 0.04
    path = write_tiff(tmp_path / "deviations.tif", deviations, None, Description=NAMES)
    columns = dict(zip(NAMES[::-1], TRUTH[::-1]))
    reference = points(columns) if kind == "points" else raster(TRUTH[::-1], NAMES[::-1])
    assess(reference, uncertainty=path)
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text().splitlines()))
    assert [float(row["coverage"]) for row in rows] == pytest.approx([1, 1, 0.75, 2.75 / 3])
    assert float(rows[1]["deviation_ratio"]) == pytest.approx(2)
    ratio = np.sqrt(np.mean(deviations**2) / np.mean(ERRORS**2))
    assert float(rows[-1]["deviation_ratio"]) == pytest.approx(ratio)


def test_deviations_of_other_abundances_are_refused(assess, raster, tmp_path):
    other = write_tiff(tmp_path / "other.tif", TRUTH, None, Description=NAMES[::-1])
    smaller = write_tiff(tmp_path / "smaller.tif", TRUTH[:, 1:], None, Description=NAMES)
    for path in (other, smaller, str(tmp_path / "estimate.tif")):
        with pytest.raises(DanserError, match="UNCERTAINTY must be a separate raster"):
            assess(raster(), uncertainty=path)


def test_swapped_rasters_are_refused_and_another_run_is_noticed(tmp_path, progress):
    inputs, table = make_case().write(tmp_path), str(tmp_path / "out.csv")
    first, second = (
        Outputs(str(tmp_path / f"{name}.tif"), uncertainty=str(tmp_path / f"{name}_sd.tif"))
        for name in "ab"
    )
    unmix(inputs, first)
    unmix(inputs, second, sum_to_one=SumToOne.OFF)
    with pytest.raises(DanserError, match="holds abundances"):
        run_assessment(first.uncertainty, second.output, table, None, progress, first.output)
    run_assessment(first.output, second.output, table, None, progress, first.uncertainty)
    assert not progress.warnings
    run_assessment(first.output, second.output, table, None, progress, second.uncertainty)
    assert "different runs" in progress.warnings[0]


def test_a_missed_material_is_not_judged_where_there_are_no_abundances(assess, raster):
    estimate = TRUTH[:2].copy()
    estimate[:, 0] = np.nan
    assert [each.count for each in assess(raster(), estimate, NAMES[:2])[1].materials] == [70] * 3


def test_a_partial_reference_judges_only_its_own_materials(assess, raster):
    assert assess(raster(TRUTH[:2], NAMES[:2]))[0] == {"soil": 0.1, "Dry grass": -0.02}


@pytest.mark.parametrize("layout", [{"Scale": 0.01}, {}])
def test_a_reference_in_percent(assess, raster, layout):
    assert assess(raster(100 * TRUTH, **layout))[0] == dict(zip(NAMES, ERRORS))


@pytest.mark.parametrize("layout", [{"NoDataValue": 255}, {"NoDataValue": 0}, {}])
def test_nodata_on_either_side_is_left_out(assess, raster, layout):
    truth, estimate = TRUTH.copy(), ESTIMATE.copy()
    truth[:, 0], estimate[:, 1] = layout.get("NoDataValue", -9999), np.nan
    truth[:, 5, 5] = 1, 0, 0
    estimate[:, 5, 5] = truth[:, 5, 5] + ERRORS
    biases, result = assess(raster(truth, **layout), estimate)
    assert biases == dict(zip(NAMES, ERRORS)) and result.overall.count == 180


@pytest.mark.parametrize("place", [UTM, (364000.0, 24.0, 18.0, 5810000.0, 18.0, -24.0)])
def test_a_finer_reference_is_averaged_over_each_pixel(assess, raster, place):
    fine = np.kron(TRUTH[:, 2:], np.ones((2, 2)))
    fine += 0.01 * (-1) ** np.indices(fine.shape[1:]).sum(axis=0)
    x, y = gdal.ApplyGeoTransform(place, 0, 2)
    halved = (x, place[1] / 2, place[2] / 2, y, place[4] / 2, place[5] / 2)
    _, result = assess(raster(fine, place=halved), TRUTH, place=place)
    assert result.sample_count == 60 and result.overall.accuracy.rmse < 1e-6


def test_a_shifted_reference_of_the_same_size_is_not_compared_pixel_by_pixel(assess, raster):
    shifted = (UTM[0] + 30, *UTM[1:])
    _, result = assess(raster(np.roll(TRUTH, -1, axis=2), place=shifted), TRUTH)
    assert result.sample_count == 72 and result.overall.accuracy.rmse < 1e-6


@pytest.mark.parametrize(
    ("layout", "cause"),
    [
        ({"names": ["", "", ""]}, "No material has the same name"),
        ({"values": TRUTH[:, 1:], "place": None}, "differ in size"),
        ({"epsg": 32632}, "no value where there are abundances"),
        ({"values": TRUTH * 10000}, "fractions or percent"),
    ],
)
def test_an_unfit_reference_is_refused(assess, raster, tmp_path, layout, cause):
    with pytest.raises(DanserError, match=cause):
        assess(raster(**layout))
    assert not (tmp_path / "out.csv").exists()


@pytest.mark.parametrize("epsg", [None, 4326, 3035])
def test_points_in_any_crs_take_the_pixel_that_they_lie_in(assess, points, progress, epsg):
    columns = {"id": np.arange(80).reshape(8, 10), "Soil": 100 * TRUTH[0], "trust": TRUTH[1]}
    biases, result = assess(points(columns, epsg, extra=[[1, 2, 99, 50, 1], ["", "", 9, 50, 1]]))
    assert biases == {"soil": 0.1} and result.overall.accuracy.rmse == pytest.approx(0.1)
    assert "2 of 82" in progress.warnings[0]


def test_a_field_that_completes_the_sum_is_a_missed_material(assess, points):
    columns = {"id": np.arange(80).reshape(8, 10), **dict(zip(NAMES, TRUTH))}
    biases, _ = assess(points(columns), ESTIMATE[:2], NAMES[:2])
    assert biases == {"soil": 0.1, "Dry grass": -0.02, "water": -round(TRUTH[2].mean(), 6)}


def test_a_name_that_a_shapefile_cut_short(assess, points):
    biases, _ = assess(points({"montmorill": TRUTH[0]}), names=["Montmorillonite", "a", "b"])
    assert biases == {"Montmorillonite": 0.1}


def test_text_among_the_fractions_is_refused(assess, points):
    with pytest.raises(DanserError, match="holds 'half'"):
        assess(points({"soil": TRUTH[0]}, extra=[[1, 2, "half"]]))


def test_the_table_does_not_overwrite_the_points(raster, points, tmp_path, progress):
    with pytest.raises(DanserError, match="overwrite"):
        output = str(tmp_path / "points.csv")
        run_assessment(raster(), points({"soil": TRUTH[0]}), output, None, progress)
