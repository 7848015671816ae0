"""Spoilt bands are found, and good ones are left alone."""

import csv

import numpy as np
import pytest

from danser.core.evaluation.generated_library import generate_library
from danser.core.spectra.bad_bands import (
    absorption_dips,
    constant_bands,
    looks_like_noise,
    unreliable_bands,
)

LIBRARY = generate_library()
CENTRES = LIBRARY.bands.centres
HUMID = (abs(CENTRES - 1395) <= 55) | (abs(CENTRES - 1875) <= 85)


def mixtures(spectra, materials, snr, random, count=200):
    chosen = spectra[:, random.choice(spectra.shape[1], materials, replace=False)]
    pixels = chosen @ random.dirichlet(np.full(materials, 0.5), count).T
    return pixels + random.normal(0, np.sqrt(np.mean(pixels**2)) / 10 ** (snr / 20), pixels.shape)


def assert_all_bands_kept(spectra, centres):
    random = np.random.default_rng(0)
    for materials in (2, 3, 8, 12, 30):
        for snr in (15, 25, 35, 300):
            pixels = mixtures(spectra, materials, snr, random)
            assert not np.any(unreliable_bands(pixels, centres))
            assert sum(absorption_dips(pixels, centres)) < 2 and not looks_like_noise(pixels)


def test_simulated_scenes_keep_every_band():
    assert_all_bands_kept(LIBRARY.spectra, CENTRES)


def test_scenes_of_real_minerals_keep_every_band(data):
    table = np.array(list(csv.reader((data / "usgs/usgs332.csv").read_text().splitlines())))
    assert_all_bands_kept(table[1:, 2:].astype(float).T, table[0, 2:].astype(float))


@pytest.mark.parametrize("fault", ["noisy", "near zero", "smoothly near zero", "too bright"])
def test_water_vapour_bands_are_found(fault):
    random = np.random.default_rng(1)
    pixels = mixtures(LIBRARY.spectra, 8, 40, random)
    if fault == "noisy":
        pixels[HUMID] += random.normal(0, 0.05, pixels[HUMID].shape)
    elif fault == "smoothly near zero":
        for centre, width in ((1395, 45), (1875, 70)):
            pixels *= 1 - np.exp(-(((CENTRES[:, None] - centre) / width) ** 4))
    else:
        pixels[HUMID] *= 0.02 if fault == "near zero" else 3
    spoilt, noisy = unreliable_bands(pixels, CENTRES)
    assert np.array_equal(spoilt, HUMID) and not noisy.any()


def test_one_noisy_water_vapour_band_goes_alone():
    random = np.random.default_rng(2)
    pixels, band = mixtures(LIBRARY.spectra, 8, 40, random), np.flatnonzero(HUMID)[-3]
    pixels[band] += random.normal(0, 0.05, 200)
    assert np.flatnonzero(unreliable_bands(pixels, CENTRES)[0]).tolist() == [band]


def test_water_is_neither_radiance_nor_spoilt():
    random = np.random.default_rng(3)
    water = 0.06 * np.exp(-(((CENTRES - 500) / 180) ** 2))
    pixels = np.outer(water, random.uniform(0.5, 1.5, 200)) + random.normal(0, 1e-3, (210, 200))
    assert not np.any(unreliable_bands(pixels, CENTRES))
    assert sum(absorption_dips(pixels, CENTRES)) < 2


def test_only_a_band_with_one_value_throughout_is_constant():
    pixels = np.random.default_rng(0).integers(0, 3, (4, 200))
    pixels[2] = 7
    assert constant_bands(pixels).tolist() == [False, False, True, False]
    assert not constant_bands(pixels[:, :2]).any()


def test_unrelated_bands_look_like_noise_unless_they_are_few():
    pixels = np.random.default_rng(0).random((100, 200))
    assert looks_like_noise(pixels)
    assert not looks_like_noise(pixels[:4])
