"""Spikes are mended; bright and rare spectra are left as they are."""

import numpy as np
import pytest

from danser.core.spectra.reflectance import Encoding
from support.scenes import CENTRES, reflectance

CLEAN = reflectance().reshape(100, -1)


def convert(pixels, scale=1.0, centres=CENTRES):
    count = len(pixels)
    encoding = Encoding(np.full(count, np.nan), np.zeros(count), np.full(count, scale))
    return encoding.convert(pixels * scale, None, centres)


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("scale", [1.0, 10000.0])
@pytest.mark.parametrize("spike", [19, 1.3, -0.9, -9999, 3e30])
def test_a_spike_is_replaced_by_its_neighbours(order, scale, spike):
    pixels = np.array(CLEAN, order=order)
    pixels[0, 3] = pixels[40:42, 7] = pixels[99, 9] = spike
    pixels[:, 1] = 0
    converted = convert(pixels, scale)
    assert (converted.repaired, converted.rejected) == (3, 0)
    np.testing.assert_allclose(converted.pixels, np.delete(CLEAN, 1, axis=1), atol=0.03)


def test_neighbours_are_those_in_wavelength():
    shuffle = np.random.default_rng(0).permutation(100)
    pixels = CLEAN.copy()
    pixels[50, 3] = 19
    converted = convert(pixels[shuffle], centres=CENTRES[shuffle])
    np.testing.assert_allclose(converted.pixels, CLEAN[shuffle], atol=0.015)


def test_snow_glint_and_narrow_features_are_kept_exactly():
    pixels = CLEAN.copy()
    pixels[:, 0] = np.where(CENTRES < 1400, 1.25, 0.05)
    pixels[:, 1] *= 3
    pixels[:, 2] = 0.95
    pixels[30, 2] = 0.1
    pixels[60, 2] = 1.2
    converted = convert(pixels)
    np.testing.assert_array_equal(converted.pixels, pixels)
    assert (converted.repaired, converted.rejected) == (0, 0)


def test_pixels_beyond_repair_are_left_out_and_counted():
    pixels = CLEAN.copy()
    pixels[:, 0], pixels[20:40, 5] = 0, 6.5
    pixels[:, 9] *= 40
    converted = convert(pixels)
    assert np.flatnonzero(~converted.valid).tolist() == [0, 5, 9] and converted.rejected == 2
    np.testing.assert_array_equal(converted.pixels, CLEAN[:, converted.valid])


def test_nodata_that_lies_among_a_pixels_values_is_found():
    stored = (CLEAN[:, :3] * 10000).round()
    stored[50, 1] = nodata = np.median(stored[:, 1]) + 0.25
    encoding = Encoding(np.full(100, nodata), np.zeros(100), np.full(100, 10000.0))
    assert encoding.convert(stored, None, CENTRES).valid.tolist() == [True, False, True]


@pytest.mark.parametrize("fault", [0.3, np.nan, np.inf, "nodata"])
def test_one_bad_pixel_is_left_out_of_a_block_that_is_otherwise_plain(fault):
    pixels, nodata = CLEAN.copy(), 0.25003
    if fault == "nodata":
        pixels[7, 3] = nodata
    else:
        pixels[:, 3] = fault
    pixels[50, 5] = pixels[0, 5]
    encoding = Encoding(np.full(100, nodata), np.zeros(100), np.ones(100))
    assert np.flatnonzero(~encoding.convert(pixels, None, CENTRES).valid).tolist() == [3]


@pytest.mark.parametrize("fill", [0, 0.5])
def test_a_flat_pixel_is_fill_even_where_all_else_is_in_order(fill):
    pixels = CLEAN.copy()
    pixels[:, 4] = fill
    assert np.flatnonzero(~convert(pixels).valid).tolist() == [4]
