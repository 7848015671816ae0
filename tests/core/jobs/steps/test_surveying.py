"""Scenes with more pixels than the statistics need."""

from dataclasses import replace

import numpy as np
import pytest

from danser.core.io.grid import Window
from danser.core.io.images.sampling import evenly_scattered
from danser.core.io.images.scene import open_scene
from danser.core.io.images.scene_source import Area
from danser.core.jobs.steps import surveying
from danser.core.runners.threads import Threads
from danser.core.settings import Mixing
from danser.core.survey.subspace import estimate_subspace
from support.jobs import (
    GEOTRANSFORM,
    LARGE_TILES,
    assert_same_maps,
    make_case,
    maps_of,
    use_small_blocks,
)

CASE = make_case(height=120, width=150)
ENOUGH = 2250
SUMMED = evenly_scattered(Window(0, 0, 150, 120), 1 / 8)


@pytest.fixture(autouse=True)
def an_eighth_is_enough(monkeypatch):
    monkeypatch.setattr(surveying, "ENOUGH_TO_SUM", ENOUGH)
    use_small_blocks(monkeypatch, 2000)


def survey(inputs, progress):
    scene = open_scene(inputs.scene, progress)
    return surveying.survey([scene], Threads(2), Mixing.AREAL, progress)


def test_the_moments_are_those_of_the_scattered_pixels_and_the_log_says_so(
    tmp_path, progress, debug_log
):
    statistics, pixels = survey(CASE.write(tmp_path), progress), CASE.cube[:, SUMMED]
    assert (statistics.pixel_count, statistics.summed_count) == (18000, SUMMED.sum())
    np.testing.assert_allclose(statistics.moment, pixels @ pixels.T / SUMMED.sum(), atol=1e-7)
    assert f"from {SUMMED.sum()} evenly scattered pixels. All 18000" in debug_log.text


@pytest.mark.parametrize(("columns", "summed"), [(75, ENOUGH), (20, ENOUGH), (10, 1200)])
def test_nodata_does_not_thin_the_sums(tmp_path, progress, debug_log, columns, summed):
    cube = CASE.cube.copy()
    cube[:, :, columns:] = np.nan
    statistics = survey(replace(CASE, cube=cube).write(tmp_path), progress)
    assert statistics.summed_count == pytest.approx(summed, rel=0.01)
    assert ("scattered" in debug_log.text) == (summed == ENOUGH)


def test_a_rare_material_is_found_though_none_of_its_pixels_is_summed(tmp_path):
    rows, columns = (places[5000:5008] for places in np.nonzero(~SUMMED))
    cube = CASE.cube.copy()
    cube[:, rows, columns] = 0.4 * cube[:, rows, columns] + 0.6 * CASE.spectra[:, [13]]
    maps = maps_of(replace(CASE, cube=cube), tmp_path)
    assert set(maps) == {*CASE.truth, "m13"}
    np.testing.assert_allclose(maps["m13"][rows, columns], 0.6, atol=0.02)


def test_neither_threads_nor_layout_matter(tmp_path):
    expected = maps_of(CASE, tmp_path, threads=1)
    assert_same_maps(expected, CASE.truth, tolerance=0.02)
    assert_same_maps(maps_of(CASE, tmp_path, threads=2), expected, tolerance=0)
    assert_same_maps(maps_of(CASE, tmp_path, options=LARGE_TILES), expected, 1e-5)


def test_an_area_is_surveyed_as_a_cropped_image_is(tmp_path, progress):
    x, y = GEOTRANSFORM[0] + 30 * 37, GEOTRANSFORM[3] - 30 * 21
    area = Area(f"POLYGON (({x} {y}, 1e6 {y}, 1e6 0, {x} 0, {x} {y}))")
    inputs = CASE.write(tmp_path)
    within = survey(replace(inputs, scene=replace(inputs.scene, areas=(area,))), progress)
    cropped = survey(replace(CASE, cube=CASE.cube[:, 21:, 37:]).write(tmp_path), progress)
    assert within.summed_count == cropped.summed_count < cropped.pixel_count
    np.testing.assert_array_equal(within.sample, cropped.sample)


@pytest.mark.parametrize(("power", "summed"), [(0, SUMMED.sum()), (0.32, 18000), (2, SUMMED.sum())])
def test_every_pixel_is_summed_only_if_that_settles_a_faint_direction(
    tmp_path, progress, debug_log, power, summed
):
    random = np.random.default_rng(0)
    direction = random.choice([-1, 1], (40, 1, 1)) / np.sqrt(40)
    faint = np.sqrt(power) * direction * random.standard_normal((120, 150))
    cube = CASE.cube + 0.01 * (faint + random.standard_normal(CASE.cube.shape))
    statistics = survey(replace(CASE, cube=cube).write(tmp_path), progress)
    assert statistics.summed_count == summed
    assert ("all pixels are read" in debug_log.text) == (summed == 18000)
    assert estimate_subspace(statistics, None, progress).dimension == 4 + (power > 0)
