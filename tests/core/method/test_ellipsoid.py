"""The whiteners, against the covariances that they stand for."""

import numpy as np
import pytest

from danser.core.method import ellipsoid


@pytest.mark.parametrize("count", [6, 180, 700])
def test_a_pixels_whitened_energy_is_its_mahalanobis_length(count):
    wavelengths = np.linspace(400, 2500, count)
    smooth, white = ellipsoid.pixel_covariance(wavelengths)
    pixels = np.random.default_rng(count).normal(size=(count, 20)).cumsum(axis=0)
    expected = np.sum(pixels * np.linalg.solve(smooth + white * np.eye(count), pixels), axis=0)
    found = np.sum(ellipsoid.PixelWhitener(wavelengths)(pixels) ** 2, axis=0)
    np.testing.assert_allclose(found, expected, rtol=0.01)


@pytest.mark.parametrize("seed", range(3))
def test_an_error_is_split_into_its_smooth_and_its_white_part(seed):
    wave = 0.3 * np.sqrt(2) * np.sin(np.linspace(0, 4 * np.pi, 20_000))[:, None]
    noise = np.random.default_rng(seed).normal(0, 0.2, wave.shape)
    parts = np.ravel(ellipsoid.smooth_and_white(wave + noise))
    np.testing.assert_allclose(parts, [0.3**2, 0.2**2], rtol=0.05)
