import numpy as np
import pytest
from scipy.ndimage import gaussian_filter1d

from danser.core.errors import DanserError
from danser.core.paper.hysime import band_noise, hysime
from danser.core.survey.statistics import SceneStatistics
from danser.core.survey.subspace import estimate_subspace, measured_noise, with_rare_directions
from support.mixtures import LIBRARY, altered, coherent_problem, simulated


def hysime_by_regression(pixels):
    bands, count = pixels.shape
    noise = np.empty_like(pixels)
    for band in range(bands):
        others = np.delete(pixels, band, axis=0).T
        noise[band] = pixels[band] - others @ np.linalg.lstsq(others, pixels[band], rcond=None)[0]
    signal = (pixels - noise) @ (pixels - noise).T / count
    variances = (noise**2).sum(axis=1) / (count - bands + 1)
    directions = np.linalg.eigh(signal)[1]
    noise_power = (directions**2).T @ (variances + 1e-5 * np.trace(signal) / bands)
    return variances, int(np.sum(((directions.T @ pixels) ** 2).mean(axis=1) > 2 * noise_power))


@pytest.mark.parametrize("seed", range(8))
def test_hysime_from_the_moment_equals_the_regression_on_the_pixels(seed):
    random = np.random.default_rng(seed)
    # Powers that fall through the noise level put HySime's threshold to the test.
    signal = random.standard_normal((25, 12)) * 0.6 ** np.arange(12) @ random.random((12, 700))
    pixels = signal + random.uniform(0.01, 0.05, (25, 1)) * random.standard_normal(signal.shape)
    noise, dimension = hysime(pixels @ pixels.T / 700, 700)
    expected_noise, expected_dimension = hysime_by_regression(pixels)
    np.testing.assert_allclose(noise, expected_noise, rtol=1e-6)
    np.testing.assert_array_equal(band_noise(pixels @ pixels.T / 700, 700), noise)
    assert dimension == expected_dimension


def test_a_band_that_repeats_another_leaves_the_noise_of_the_rest_alone():
    pixels = coherent_problem(0, bands=30, pixels=2000)[1]
    repeated = np.vstack([pixels, pixels[:1]])
    alone, beside = (hysime(each @ each.T / 2000, 2000) for each in (pixels, repeated))
    np.testing.assert_allclose(beside[0][1:-1], alone[0][1:], rtol=0.01)
    assert np.all(beside[0] > 0)


@pytest.mark.parametrize(
    "changes", [{}, {"snr": 300}, {"width": 10, "height": 10}, {"width": 21, "height": 10}]
)
def test_the_subspace_holds_the_true_spectra(changes):
    trial = simulated(**changes)
    spectra = LIBRARY.spectra[:, trial.scene.indices]
    assert trial.subspace.dimension == 5
    assert (trial.subspace.distances(spectra) < 0.02 * np.linalg.norm(spectra, axis=0)).all()


@pytest.mark.parametrize("size", [10, 50])
def test_the_noise_variance_is_estimated(size):
    trial = simulated(width=size, height=size)
    noise = trial.pixels - LIBRARY.spectra[:, trial.scene.indices] @ trial.scene.abundances
    assert trial.subspace.noise_variance == pytest.approx(noise.var(), rel=0.15)


def test_noise_that_bands_share_is_not_signal():
    trial = simulated(snr=60)
    noise = np.random.default_rng(0).normal(0, 0.01, trial.pixels.shape)
    noisy = altered(trial, trial.pixels + gaussian_filter1d(noise, 1.5, axis=0))
    assert hysime(noisy.statistics.moment, 2000)[1] > 30
    assert 5 <= noisy.subspace.dimension <= 8


def test_a_direction_too_weak_for_hysime_is_added(progress):
    _, pixels = coherent_problem(0, bands=60, pixels=8000)
    random = np.random.default_rng(1)
    pixels += 0.008 * np.outer(random.choice([-1, 1], 60) / np.sqrt(60), random.normal(size=8000))
    statistics = SceneStatistics.from_pixels(pixels)
    assert hysime(statistics.moment, 8000)[1] == 3
    assert estimate_subspace(statistics, None, progress).dimension == 4


def test_a_set_dimension_is_obeyed_or_refused(progress):
    statistics = SceneStatistics.from_pixels(coherent_problem(0, pixels=20)[1])
    assert estimate_subspace(statistics, 7, progress).dimension == 7
    with pytest.raises(DanserError, match="20 or less"):
        estimate_subspace(statistics, 21, progress)


def test_interpolated_bands_add_no_dimensions_to_a_small_scene(progress):
    random = np.random.default_rng(0)
    pixels = LIBRARY.spectra[::6, [3, 40, 77]] @ random.dirichlet([1, 1, 1], 160).T
    pixels += random.normal(0, 0.002, pixels.shape)
    finer = np.array([np.interp(np.linspace(0, 34, 68), np.arange(35), each) for each in pixels.T])
    assert estimate_subspace(SceneStatistics.from_pixels(finer.T), None, progress).dimension == 3


@pytest.mark.parametrize("count", [100, 1400])
def test_many_bands_give_the_subspace_and_a_rare_direction(progress, count):
    random = np.random.default_rng(0)
    spectra = random.random((600, 4))
    pixels = spectra[:, :3] @ random.dirichlet([1, 1, 1], 1400).T
    pixels += random.normal(0, 0.002, pixels.shape)
    subspace = estimate_subspace(SceneStatistics.from_pixels(pixels), None, progress)
    assert subspace.dimension == with_rare_directions(subspace, pixels[:, :count]).shape[1] == 3
    assert subspace.distances(spectra[:, :3]).max() < 0.01

    pixels[:, :10] += 0.3 * spectra[:, 3:]
    basis = with_rare_directions(subspace, pixels[:, :count])
    np.testing.assert_allclose(basis.T @ basis, np.eye(4), atol=1e-7)
    np.testing.assert_allclose(basis @ basis.T @ spectra, spectra, atol=0.01)


def test_the_measured_noise_of_a_clean_scene_is_not_raised_by_the_floor():
    trial = simulated(snr=55)
    noise = trial.pixels - LIBRARY.spectra[:, trial.scene.indices] @ trial.scene.abundances
    assert trial.subspace.noise_variance > 2 * noise.var()
    assert measured_noise(trial.statistics, trial.subspace) == pytest.approx(noise.var(), rel=0.15)
