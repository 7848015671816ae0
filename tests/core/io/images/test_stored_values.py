"""Scales, missing values and bands that are of no use."""

import numpy as np
import pytest
from osgeo import gdal

from danser.core.io.images.scene_source import Area
from support.scenes import (
    CENTRES,
    integers,
    listed,
    load,
    reflectance,
    refusal,
    write_envi,
    write_tiff,
)

TRUTH = reflectance()
STORED = integers(TRUTH)


def without(where):
    expected = TRUTH.copy()
    expected[:, where] = np.nan
    return expected


@pytest.mark.parametrize(
    ("stored", "metadata", "given"),
    [
        (TRUTH, {}, None),
        (TRUTH * 100, {}, None),
        (STORED, {}, None),
        (TRUTH * 777, {"Scale": 1 / 777}, None),
        (TRUTH * 777, {"Scale": 1e-4}, 777),
        (STORED + 1000, {"Scale": 1e-4, "Offset": -0.1}, None),
        (STORED + 1000, {"Scale": 1e-4, "Offset": -0.1}, 10000),
        (STORED + 1000, {"Offset": -1000}, None),
    ],
)
def test_the_stored_scale_makes_no_difference(tmp_path, progress, stored, metadata, given):
    _, cube = load(write_tiff(tmp_path / "a.tif", stored, **metadata), progress, scale=given)
    np.testing.assert_allclose(cube, TRUTH, rtol=1e-6)
    assert not progress.warnings
    assert given or any("100% reflectance" in note for note in progress.notes)


@pytest.mark.parametrize(
    "fields",
    [
        {"reflectance_scale_factor": 20000},
        {"reflectance_scale_factor": 20000, "data_gain_values": listed([5e-5] * 100)},
        {"reflectance_scale_factor": 100, "data_gain_values": listed([0.005] * 100)},
        {"reflectance_scale_factor": 1000, "data_gain_values": listed([0.05] * 100)},
        {
            "data_reflectance_gain_values": listed([5e-5] * 100),
            "data_gain_values": listed([3] * 100),
        },
    ],
)
def test_a_scale_is_applied_exactly_once(tmp_path, fields):
    _, cube = load(write_envi(tmp_path / "a.img", STORED * 2, **fields))
    np.testing.assert_allclose(cube, TRUTH, rtol=1e-6)


@pytest.mark.parametrize("metadata", [{"Scale": 1e-4}, {"Scale": 1e-4, "Offset": -0.1}])
def test_a_scale_that_was_already_applied_is_ignored_with_a_warning(tmp_path, progress, metadata):
    _, cube = load(write_tiff(tmp_path / "a.tif", TRUTH, **metadata), progress)
    np.testing.assert_array_equal(cube, TRUTH)
    assert "is ignored" in progress.warnings[0]


def test_unlikely_scales_are_not_used_in_silence(tmp_path, progress):
    path = write_tiff(tmp_path / "a.tif", STORED)
    assert "With IMAGE_SCALE 1 " in refusal(path, scale=1)
    assert "IMAGE_SCALE" in refusal(path, scale=0)
    assert "IMAGE_SCALE" in refusal(write_tiff(tmp_path / "b.tif", TRUTH * 1e6))
    load(path, progress, scale=1e8)
    load(write_tiff(tmp_path / "c.tif", TRUTH * 1000), progress)
    load(write_tiff(tmp_path / "d.tif", STORED // 100), progress)
    assert ["IMAGE_SCALE" in warning for warning in progress.warnings] == [True] * 3


@pytest.mark.parametrize(
    ("stored", "value", "declared"),
    [
        (STORED, -9999, True),
        (STORED, 9000, True),
        (TRUTH, np.nan, False),
        (TRUTH, np.inf, False),
        (TRUTH, -3.4e38, True),
    ],
)
def test_a_pixel_that_lacks_any_band_is_not_valid(tmp_path, stored, value, declared):
    stored, where = stored.copy(), np.zeros(TRUTH.shape[1:], bool)
    stored[:, :5] = stored[17, 8, 3] = value
    where[:5] = where[8, 3] = True
    metadata = {"NoDataValue": value} if declared else {}
    np.testing.assert_array_equal(
        load(write_tiff(tmp_path / "a.tif", stored, **metadata))[1], without(where)
    )


def test_a_nodata_value_that_float32_cannot_hold_exactly(tmp_path):
    stored = TRUTH.copy()
    stored[17, 8, 3] = -0.01
    _, cube = load(write_envi(tmp_path / "a.img", stored, data_ignore_value=-0.01))
    assert np.argwhere(np.isnan(cube[0])).tolist() == [[8, 3]]


@pytest.mark.parametrize("fill", [0, -0.005, -9999, 1, 65535])
def test_undeclared_fill_is_not_valid_and_does_not_set_the_scale(tmp_path, fill):
    stored, where = TRUTH.copy(), np.arange(12) < 9
    stored[:, where] = fill
    np.testing.assert_array_equal(load(write_tiff(tmp_path / "a.tif", stored))[1], without(where))


def test_nodata_0_spares_dark_pixels_but_not_a_missing_detector(tmp_path):
    stored = STORED.copy()
    # Water fades to 0. A detector that fails does not, whether it has many bands or few.
    stored[:, 0, 0] = np.linspace(900, -100, 100).clip(0)
    stored[40:, 0, 1] = stored[80:, 0, 2] = stored[:10, 0, 3] = 0
    _, cube = load(write_tiff(tmp_path / "a.tif", stored, NoDataValue=0))
    assert np.argwhere(np.isnan(cube[0])).tolist() == [[0, 1], [0, 2], [0, 3]]


@pytest.mark.parametrize("kind", ["mask", "alpha"])
def test_masked_pixels_are_not_valid(tmp_path, kind):
    where = np.random.default_rng(0).random(TRUTH.shape[1:]) < 0.4
    if kind == "alpha":
        stored, roles = np.vstack([STORED, 255 * ~where[None]]), [gdal.GCI_Undefined] * 100
        roles.append(gdal.GCI_AlphaBand)
        path = write_tiff(
            tmp_path / "a.tif", np.int16(stored), [*CENTRES, ""], ColorInterpretation=roles
        )
    else:
        path = write_tiff(tmp_path / "a.tif", STORED)
        dataset = gdal.Open(path, gdal.GA_Update)
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        dataset.GetRasterBand(1).GetMaskBand().WriteArray(255 * ~where)
        del dataset
    np.testing.assert_array_equal(load(path)[1], without(where))
    corner = Area("POLYGON((364000 5810000,364150 5810000,364000 5809840,364000 5810000))")
    valid = ~np.isnan(load(path, areas=(corner,))[1][0])
    assert valid.any() and not valid[where].any() and not valid[6:].any()


def test_the_masks_of_single_bands_count_as_nodata(tmp_path):
    path, masks = write_tiff(tmp_path / "a.tif", STORED), np.full(TRUTH.shape, 255, np.uint8)
    masks[:, 0] = masks[17, 8] = masks[99] = 0
    dataset = gdal.Open(write_tiff(f"{path}.msk", masks, None), gdal.GA_Update)
    dataset.SetMetadata({f"INTERNAL_MASK_FLAGS_{k + 1}": "0" for k in range(100)})
    del dataset
    np.testing.assert_array_equal(load(path)[1], without(np.isin(range(12), [0, 8]))[:99])


def test_bad_bands_are_dropped_and_logged_and_cost_no_pixel(tmp_path, progress):
    stored, random = STORED.copy(), np.random.default_rng(0)
    stored[0:2], stored[10], stored[20, :6] = 0, -9999, -9999
    stored[30] = random.integers(0, 9000, stored.shape[1:])
    stored[35] = random.integers(21000, 32000, stored.shape[1:])
    stored[48:51] = random.integers(0, 50, (3, *stored.shape[1:]))
    bbl = listed(float(k != 99) for k in range(100))
    _, cube = load(
        write_envi(tmp_path / "a.img", stored, bbl=bbl, data_ignore_value=-9999), progress
    )
    np.testing.assert_array_equal(
        cube, np.delete(TRUTH, [0, 1, 10, 20, 30, 35, *range(46, 52), 99], 0)
    )
    assert [note for note in progress.notes if note.startswith("Bands")] == [
        "Bands left out (marked as bad): 100 (2400 nm).",
        "Bands left out (empty): 11 (620 nm), 21 (820 nm).",
        "Bands left out (constant): 1–2 (420–440 nm).",
        "Bands left out (impossible values): 36 (1120 nm).",
        "Bands left out (water vapour): 47–52 (1340–1440 nm).",
        "Bands left out (noise): 31 (1020 nm).",
    ]


def test_an_edge_that_one_detector_misses_costs_no_band(tmp_path):
    stored, where = TRUTH.copy(), np.arange(12) < 2
    stored[40:, where] = np.nan
    np.testing.assert_array_equal(load(write_tiff(tmp_path / "a.tif", stored))[1], without(where))


def test_overlapping_detectors_keep_their_bands_and_order(tmp_path):
    centres = np.r_[np.arange(420, 1000, 10.0), np.arange(900, 2400, 25.0)]
    scene, cube = load(write_tiff(tmp_path / "a.tif", reflectance(centres=centres), centres))
    np.testing.assert_array_equal(scene.bands.centres, centres)
    np.testing.assert_array_equal(cube, reflectance(centres=centres))


def test_a_scene_of_nearly_only_nodata_gets_a_pilot(tmp_path):
    stored = np.zeros((10, 300, 300), np.int16)
    stored[:, 297:, 1:4] = STORED[:10, :3, :3]
    assert load(write_tiff(tmp_path / "a.tif", stored))[0].pilot.shape == (10, 9)


def test_an_image_with_no_valid_pixel_or_with_one_spectrum_is_refused(tmp_path):
    assert "no valid pixels" in refusal(write_tiff(tmp_path / "a.tif", TRUTH * np.nan))
    assert "constant" in refusal(write_tiff(tmp_path / "a.tif", TRUTH * 0 + 0.3))
    same = np.tile(TRUTH[:10, :1, :1], (1, 300, 300))
    assert "is constant" in refusal(write_tiff(tmp_path / "a.tif", same))
    same[:, 299, 7] = TRUTH[:10, 5, 5]
    np.testing.assert_array_equal(load(write_tiff(tmp_path / "a.tif", same))[1], same)
    assert load(write_tiff(tmp_path / "a.tif", TRUTH[:, :1, :1]))[0].pilot.shape == (100, 1)


def test_radiance_is_refused_unless_a_scale_is_set(tmp_path, progress):
    air = np.prod([1 - 0.7 * np.exp(-(((CENTRES - c) / 25) ** 2)) for c in (940, 1130)], axis=0)
    path = write_tiff(tmp_path / "a.tif", STORED * air[:, None, None])
    assert "does not look like reflectance" in refusal(path)
    load(path, progress, scale=10000)
    assert "does not look like reflectance" in progress.warnings[0]


@pytest.mark.parametrize("unit", ["uW/cm^2/SR/nm", "W m-2 sr-1 um-1", "mW/(m2 sr nm)"])
def test_radiance_is_known_by_its_unit(tmp_path, unit):
    assert f"its unit is {unit}" in refusal(write_tiff(tmp_path / "a.tif", TRUTH, UnitType=unit))


def test_counts_and_other_quantities_are_known_by_their_unit(tmp_path, progress):
    path = tmp_path / "a.tif"
    assert "its unit is absorbance" in refusal(write_tiff(path, STORED, UnitType="absorbance"))
    load(write_tiff(path, STORED, UnitType="DN", Scale=1e-4), progress)
    load(write_tiff(path, STORED, UnitType="counts"), progress)
    assert ["its unit is counts" in warning for warning in progress.warnings] == [True]


def test_values_too_bright_for_the_inferred_scale_get_a_warning(tmp_path, progress):
    load(write_tiff(tmp_path / "a.tif", 3 * STORED), progress)
    assert "IMAGE_SCALE" in progress.warnings[0]


def test_with_few_bands_only_an_empty_flat_pixel_is_fill(tmp_path):
    stored = TRUTH[:4].copy()
    stored[:, 0, 0], stored[:, 0, 1] = 0.3, 0
    _, cube = load(write_tiff(tmp_path / "a.tif", stored))
    assert np.argwhere(np.isnan(cube[0])).tolist() == [[0, 1]]


def test_rare_gaps_and_chance_ties_cost_no_band(tmp_path):
    stored = TRUTH.copy()
    stored[7, 0, :9] = np.nan
    assert len(load(write_tiff(tmp_path / "a.tif", stored))[0].bands) == 100
    stored[9] = 0.3
    assert len(load(write_tiff(tmp_path / "a.tif", stored[:, 1:2, :3]))[0].bands) == 100


def test_bands_marked_as_bad_or_without_a_wavelength_are_dropped(tmp_path):
    path = write_tiff(tmp_path / "a.tif", TRUTH, ["", *CENTRES[1:]])
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.GetRasterBand(2).SetMetadataItem("bbl", "0")
    del dataset
    np.testing.assert_array_equal(load(path)[1], TRUTH[2:])


def test_a_scale_that_gives_no_reflectance_is_ignored_with_a_warning(tmp_path, progress):
    _, cube = load(write_envi(tmp_path / "a.img", STORED, reflectance_scale_factor=1), progress)
    np.testing.assert_array_equal(cube, TRUTH)
    assert "is ignored" in progress.warnings[0]


def test_blocks_count_their_damaged_pixels(tmp_path):
    stored = TRUTH.copy()
    stored[30, 0, :2], stored[:60, 5, 5] = 19, 7
    scene, _ = load(write_tiff(tmp_path / "a.tif", stored))
    with scene.reader() as reader:
        block = reader.read(scene.windows()[0])
    assert (block.repaired, block.rejected) == (2, 1) and scene.pilot.max() < 1


def test_the_oxygen_band_alone_gives_a_warning(tmp_path, progress):
    centres = np.arange(400, 900, 5.0)
    stored = reflectance(centres=centres)
    stored[centres == 760] /= 2
    load(write_tiff(tmp_path / "a.tif", stored, centres), progress)
    assert "does not look like reflectance" in progress.warnings[0]


@pytest.mark.parametrize(("gain", "stored", "warns"), [(0.5, 2, False), (0.01, 1, True)])
def test_gains_apply_beside_a_scale_factor_unless_that_leaves_no_light(
    tmp_path, progress, gain, stored, warns
):
    fields = {"reflectance_scale_factor": 10000, "data_gain_values": listed([gain] * 100)}
    _, cube = load(write_envi(tmp_path / "a.img", stored * STORED, **fields), progress)
    np.testing.assert_allclose(cube, TRUTH, rtol=1e-6)
    assert ["Only one of them" in warning for warning in progress.warnings] == [True] * warns


def test_reflectance_gains_of_1_overrule_those_of_radiance(tmp_path):
    fields = {f"data_{kind}_values": listed([0.1] * 100) for kind in ("gain", "offset")}
    fields["data_reflectance_gain_values"] = listed([1] * 100)
    np.testing.assert_array_equal(load(write_envi(tmp_path / "a.img", TRUTH, **fields))[1], TRUTH)


def test_a_declared_scale_that_leaves_almost_no_light_gets_a_warning(tmp_path, progress):
    load(write_envi(tmp_path / "a.img", 100 * TRUTH, reflectance_scale_factor=10000), progress)
    assert "reaches only 0.0049" in progress.warnings[0]


def test_drone_mosaics_are_told_from_snow_and_from_satellite_images(tmp_path, progress):
    centres, shade = [475, 560, 668, 717, 842], np.linspace(0.5, 1, 180).reshape(12, 15)
    crop = np.multiply.outer([0.04, 0.09, 0.05, 0.2, 0.5], shade)
    snow = np.multiply.outer([1.25, 1.24, 1.22, 1.2, 1.1], shade)

    def scale_of(stored, pixel=30):
        progress.warnings.clear()
        place = (364000, pixel, 0, 5810000, 0, -pixel)
        path = write_tiff(tmp_path / "a.tif", np.uint16(stored), centres, place=place)
        return load(path, progress, offset=0)[0].scale, "32768" in "".join(progress.warnings)

    assert scale_of(32768 * crop) == (32768, True)
    assert scale_of(32768 * crop / 2, pixel=0.08) == (10000, True)
    assert scale_of(10000 * crop) == (10000, False)
    assert scale_of(10000 * snow) == (10000, True)


def test_a_stored_0_is_missing_where_an_offset_applies(tmp_path):
    stored = STORED + 1000
    stored[3, 8, 3] = 0
    _, cube = load(write_tiff(tmp_path / "a.tif", stored, Scale=1e-4, Offset=-0.1, NoDataValue=0))
    assert np.argwhere(np.isnan(cube[0])).tolist() == [[8, 3]]
