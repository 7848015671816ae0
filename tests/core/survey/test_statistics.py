from functools import reduce

import numpy as np
import pytest

from danser.core.survey.statistics import SAMPLE_SIZE, Admission, Pilot, SceneStatistics, summarise
from support.mixtures import coherent_problem

LIBRARY, PIXELS = coherent_problem(0, bands=60, pixels=24000, noise=0.002)
PIXELS = PIXELS.astype(np.float32)
WHOLE = SceneStatistics.from_pixels(PIXELS)


def distinct(pixels):
    return {column.tobytes() for column in pixels.T}


def test_the_moment_keeps_the_noise_despite_single_precision():
    exact = PIXELS.astype(float) @ PIXELS.T.astype(float) / PIXELS.shape[1]
    np.testing.assert_allclose(WHOLE.moment, exact, rtol=0, atol=0.002**2 / 500)
    np.testing.assert_allclose(WHOLE.mean, PIXELS.mean(axis=1, dtype=float), atol=1e-7)


@pytest.mark.parametrize("blocks", [2, 23])
def test_blocks_order_and_layout_change_nothing(blocks):
    shuffled = np.asfortranarray(np.random.default_rng(1).permutation(PIXELS, axis=1))
    pilot = Pilot.from_pixels(PIXELS)
    parts = [
        summarise(part, pilot) for part in (PIXELS[:, :0], *np.array_split(shuffled, blocks, 1))
    ]
    merged = reduce(SceneStatistics.merge, parts)
    assert merged.pixel_count == PIXELS.shape[1]
    np.testing.assert_array_equal(merged.sample, WHOLE.sample)
    np.testing.assert_array_equal(merged.outliers, WHOLE.outliers)
    np.testing.assert_allclose(merged.moment, WHOLE.moment, atol=1e-8)


def test_the_sample_is_unbiased_and_varies_with_the_seed():
    assert len(distinct(WHOLE.sample) & distinct(PIXELS)) == SAMPLE_SIZE
    error = np.abs(WHOLE.sample[:, :1000].mean(axis=1) - WHOLE.mean)
    assert (error < 4 * PIXELS.std(axis=1) / np.sqrt(1000)).all()
    other = SceneStatistics.from_pixels(PIXELS, seed=1).sample
    assert len(distinct(other) & distinct(WHOLE.sample)) < SAMPLE_SIZE / 3


def test_repeated_pixels_do_not_crowd_the_sample():
    tiled = SceneStatistics.from_pixels(np.tile(PIXELS[:, :6000], 4))
    assert len(distinct(tiled.sample)) == SAMPLE_SIZE


def test_a_rare_material_is_among_the_outliers_even_if_the_pilot_saw_it():
    pixels = PIXELS.copy()
    pixels[:, :30] = 0.8 * pixels[:, :30] + 0.2 * LIBRARY[:, 5:6]
    statistics = summarise(pixels, Pilot.from_pixels(pixels[:, :1500]))
    assert distinct(pixels[:, :30]) <= distinct(statistics.outliers)


def test_a_pixel_that_is_odd_only_within_the_subspace_is_an_outlier():
    pixels = PIXELS.copy()
    pixels[:, :30] *= 0.8
    outliers = SceneStatistics.from_pixels(pixels).outliers
    assert distinct(pixels[:, :30]) == distinct(outliers[:, :30])


def test_of_two_pixels_with_one_key_the_same_is_sampled_in_either_order():
    pair = np.float32([[0.3, 0.30001]] * 60)
    pilot = Pilot.from_pixels(PIXELS)
    first, second = (summarise(each, pilot).sample for each in (pair, pair[:, ::-1]))
    assert first.shape == (60, 1)
    np.testing.assert_array_equal(first, second)


def test_rounding_keeps_out_no_outlier_that_is_just_odd_enough():
    admission = Admission(unusual=WHOLE.unusual.keys[-1])
    outliers = summarise(PIXELS, Pilot.from_pixels(PIXELS), admission).outliers
    np.testing.assert_array_equal(outliers, WHOLE.outliers)
