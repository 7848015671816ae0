"""The default method on made-up scenes, the awkward ones included."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.ndimage import gaussian_filter1d
from scipy.optimize import nnls

from benchmarks.trials import Trial
from danser.core.settings import DOUBTFUL_CONFIDENCE, Mismatch, SubspaceSettings, UnmixingSettings
from danser.core.spectra.library import Bands
from support.mixtures import (
    LIBRARY,
    altered,
    rmse,
    rocks,
    simulated,
    truth,
    unmixed,
    variable_scene,
)


def oracle_rmse(trial):
    """The error of scipy's NNLS on the true spectra, rescaled to sum to 1."""
    spectra = trial.truth.spectra[:, trial.scene.indices]
    found = np.array([nnls(spectra, pixel)[0] for pixel in trial.pixels.T]).T
    return rmse(truth(trial), dict(zip(truth(trial), found / found.sum(axis=0))))


@pytest.mark.parametrize(
    ("changes", "allowed"),
    [
        ({}, 1.05),
        ({"dmer": 20}, 1.15),
        ({"smooth_abundances": True}, 1.05),
        ({"material_count": 1}, 1),
        ({"width": 8, "height": 8}, 1.2),
        ({"snr": 300, "dmer": 300}, 1),
    ],
    ids=["plain", "white", "patches", "one", "few pixels", "no noise"],
)
def test_exactly_the_true_materials_are_mapped_without_a_warning(changes, allowed):
    trial = simulated(**changes)
    found = unmixed(trial)
    assert set(found) == set(truth(trial))
    assert rmse(truth(trial), found) < allowed * oracle_rmse(trial) + 1e-4
    assert not trial.progress.warnings


def test_a_smooth_mismatch_is_mostly_corrected():
    trials = [simulated(dmer=20, mismatch=Mismatch.SMOOTH, seed=seed) for seed in range(5)]
    maps = [unmixed(trial) for trial in trials]
    assert [set(found) for found in maps] == [set(truth(trial)) for trial in trials]
    ratios = [rmse(truth(trial), found) / oracle_rmse(trial) for trial, found in zip(trials, maps)]
    assert np.median(ratios) < 1.5


@pytest.mark.parametrize("seed", range(3))
def test_ten_bands_and_more_spectra_than_bands(seed):
    wide = LIBRARY.spectra.reshape(10, 21, -1).mean(axis=1)
    library = replace(LIBRARY, spectra=wide, bands=Bands(LIBRARY.bands.centres[10::21]))
    trial = simulated(library, seed=seed, material_count=3, dmer=40, snr=40)
    assert rmse(truth(trial), unmixed(trial)) < 1.3 * oracle_rmse(trial)


def test_a_library_of_near_duplicates():
    base = LIBRARY.spectra[:, :1]
    library = replace(LIBRARY, spectra=0.95 * base + 0.05 * LIBRARY.spectra)
    trial = simulated(library, material_count=3, snr=50, dmer=60)
    assert rmse(truth(trial), unmixed(trial)) < 0.03


def test_no_name_is_trusted_in_a_library_of_exact_duplicates():
    trial = simulated(material_count=1)
    copies = np.tile(trial.spectra[:, trial.scene.indices], 20)
    trial = Trial(trial.pixels, copies, list("abcdefghijklmnopqrst"), trial.wavelengths)
    assert "Unidentified" not in unmixed(trial)
    assert max(name.confidence for name in trial.findings.names) < DOUBTFUL_CONFIDENCE


@pytest.mark.parametrize("seed", range(3))
def test_noise_is_not_taken_for_an_unknown_material(seed):
    trial = simulated(
        snr=20, dmer=20, material_count=8, width=100, smooth_abundances=True, seed=seed
    )
    assert np.mean(unmixed(trial).get("Unidentified", 0)) < 0.05


@pytest.mark.parametrize("make", [simulated, lambda: variable_scene([0, 800, 800, 400])])
def test_a_spectrum_of_shade_leaves_the_proportions_of_the_materials(make):
    trial = make()
    lit = trial.pixels * np.random.default_rng(0).uniform(0.6, 1.1, trial.pixels.shape[1])
    shaded = altered(trial, lit, {"shade": np.full(210, 0.01), "black": np.zeros(210)})
    before, after = unmixed(altered(trial, lit)), unmixed(shaded)
    before.pop("class 0", None)  # it is dark, and stands in for shade
    lit = ({n: maps[n] / sum(maps[m] for m in before) for n in before} for maps in (before, after))
    assert rmse(*lit) < 0.01


@pytest.mark.parametrize("seed", range(2))
def test_a_slight_change_of_a_parameter_changes_the_map_slightly_and_a_large_one_more(seed):
    trial = rocks(seed, filler=0.4, count=400)[0]
    usual = unmixed(trial)

    def moved(sparsity=None, **subspace):
        fit = trial.fit(UnmixingSettings(sparsity=sparsity), subspace=SubspaceSettings(**subspace))
        return rmse(usual, trial.maps(fit.model))

    assert moved(alpha=0.8499) < 1e-4 < moved(alpha=0.3)
    assert moved(epsilon=100) < 1e-4 < moved(epsilon=0)
    assert moved(sparsity=0.5001) < 1e-4 < moved(sparsity=50)


def test_the_loop_ends_at_max_iterations_or_by_its_tolerance():
    trial = variable_scene([100, 100, 100])

    def rounds(**settings):
        trial.fit(UnmixingSettings(**settings))
        return trial.findings.rounds

    assert rounds(max_iterations=1) == 1
    assert rounds(tolerance=1) < rounds(tolerance=1e-12, max_iterations=8)


def test_materials_that_vary_are_blended_from_many_spectra():
    trial = variable_scene([600, 600, 600, 200])
    fit = trial.fit()
    dominant = np.array(fit.model.bands)[fit.model.unmix(trial.pixels).fractions.argmax(axis=0)]
    expected = np.repeat([f"class {k}" for k in range(4)], [600, 600, 600, 200])
    assert np.mean(dominant == expected) > 0.97
    assert len(fit.indices) > 20


def test_a_class_gains_nothing_by_copies_of_its_spectra():
    trial = variable_scene([600, 600, 600, 200])
    copies = np.concatenate([np.arange(160), *[np.arange(40, 80)] * 5])
    more = Trial(trial.pixels, trial.spectra[:, copies], trial.materials[copies], trial.wavelengths)
    assert rmse(unmixed(trial), unmixed(more)) < 0.005


def test_a_dark_material_takes_little_of_bright_pixels():
    found = unmixed(variable_scene([600, 600, 600, 200]))["class 0"]
    assert found[:600].mean() > 0.95
    assert found[600:].mean() < 0.1


def test_adjusting_brings_the_spectra_closer_to_the_truth():
    trial = simulated(dmer=23)
    fit = trial.fit()
    true = LIBRARY.spectra[:, fit.indices]
    before = np.linalg.norm(trial.spectra[:, fit.indices] - true)
    assert np.linalg.norm(fit.adjusted - true) < before / 4


@pytest.mark.parametrize("patches", [False, True])
@pytest.mark.parametrize("light", [1, 0.4, 2])
def test_an_exact_library_gives_least_squares_at_any_brightness(patches, light):
    exact = simulated(dmer=300, smooth_abundances=patches)
    trial = altered(exact, light * exact.pixels)
    spectra = trial.spectra[:, exact.scene.indices]
    found = np.array([nnls(spectra, pixel)[0] for pixel in trial.pixels.T]).T
    assert rmse(dict(zip(truth(exact), found / found.sum(axis=0))), unmixed(trial)) < 1e-3


def small_library(width=210):
    """Three of four unlike spectra, mixed. Bands are averaged down to ``width``."""
    spectra = LIBRARY.spectra[:, [3, 40, 77, 100]].reshape(width, -1, 4).mean(axis=1)
    random = np.random.default_rng(0)
    shares = random.dirichlet([1, 1, 1], 200).T
    pixels = spectra[:, :3] @ shares + random.normal(0, 0.001, (width, 200))
    return pixels, spectra, LIBRARY.bands.centres[:: 210 // width], dict(zip("abc", shares))


def test_in_a_small_library_the_least_exact_spectrum_is_no_look_alike():
    pixels, spectra, centres, expected = small_library(10)
    spectra[:, 0] *= 1 + 0.02 * (-1) ** np.arange(10)
    assert rmse(expected, unmixed(Trial(pixels, spectra, list("abcd"), centres))) < 0.03


def test_slightly_wrong_band_widths_do_not_bend_the_spectra():
    pixels, spectra, centres, expected = small_library()
    blurred = gaussian_filter1d(spectra, 1.2, axis=0)
    assert rmse(expected, unmixed(Trial(pixels, blurred, list("abcd"), centres))) < 0.01


def test_a_scene_of_one_even_mixture_is_still_unmixed():
    spectra, shares = LIBRARY.spectra[:, [3, 40, 77, 100]], np.array([0.5, 0.3, 0.2, 0])
    pixels = (spectra @ shares)[:, None] + np.random.default_rng(0).normal(0, 0.002, (210, 900))
    found = unmixed(Trial(pixels, spectra, list("abcd"), LIBRARY.bands.centres))
    means = {name: values.mean() for name, values in found.items()}
    assert means == pytest.approx({"a": 0.5, "b": 0.3, "c": 0.2}, abs=0.01)


def test_two_samples_of_one_class_are_both_used():
    exact = simulated(dmer=40)
    first, second = exact.materials[exact.scene.indices[:2]]
    merged = np.where(exact.materials == second, first, exact.materials)
    expected = truth(exact)
    expected[first] = expected[first] + expected.pop(second)
    found = unmixed(Trial(exact.pixels, exact.spectra, merged, exact.wavelengths))
    assert rmse(expected, found) < 1.5 * oracle_rmse(exact)


def test_the_librarys_order_changes_nothing():
    trial = variable_scene([600, 600, 600])
    order = np.random.default_rng(0).permutation(len(trial.materials))
    library = trial.spectra[:, order], trial.materials[order], trial.wavelengths
    assert rmse(unmixed(trial), unmixed(Trial(trial.pixels, *library))) < 1e-6
