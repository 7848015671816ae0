"""The default method on made-up scenes, the awkward ones included."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import nnls

from benchmarks.trials import Trial
from danser.core.settings import Mismatch, UnmixingSettings
from danser.core.spectra.library import Bands
from support.mixtures import LIBRARY, altered, rmse, simulated, truth, unmixed, variable_scene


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
        # Much of a smooth error lies inside the subspace, where no scene reveals it.
        ({"dmer": 20, "mismatch": Mismatch.SMOOTH}, 3),
        ({"smooth_abundances": True}, 1.05),
        ({"material_count": 1}, 1),
        ({"width": 8, "height": 8}, 1.2),
        ({"snr": 300, "dmer": 300}, 1),
    ],
    ids=["plain", "white", "smooth", "patches", "one", "few pixels", "no noise"],
)
def test_exactly_the_true_materials_are_mapped_without_a_warning(changes, allowed):
    trial = simulated(**changes)
    found = unmixed(trial)
    assert set(found) == set(truth(trial))
    assert rmse(truth(trial), found) < allowed * oracle_rmse(trial) + 1e-4
    assert not trial.progress.warnings


@pytest.mark.parametrize("seed", range(3))
def test_ten_bands_and_more_spectra_than_bands(seed):
    wide = LIBRARY.spectra.reshape(10, 21, -1).mean(axis=1)
    library = replace(LIBRARY, spectra=wide, bands=Bands(LIBRARY.bands.centres[10::21]))
    trial = simulated(library, seed=seed, material_count=3, dmer=40, snr=40)
    assert rmse(truth(trial), unmixed(trial)) < 1.2 * oracle_rmse(trial)


def test_a_library_of_near_duplicates():
    base = LIBRARY.spectra[:, :1]
    library = replace(LIBRARY, spectra=0.95 * base + 0.05 * LIBRARY.spectra)
    trial = simulated(library, material_count=3, snr=50, dmer=60)
    assert rmse(truth(trial), unmixed(trial)) < 0.03


def test_a_library_of_exact_duplicates():
    trial = simulated(material_count=1)
    copies = np.tile(trial.spectra[:, trial.scene.indices], 20)
    found = unmixed(Trial(trial.pixels, copies, list("abcdefghijklmnopqrst")))
    np.testing.assert_allclose(sum(found.values()), 1, atol=1e-6)


@pytest.mark.parametrize("make", [simulated, lambda: variable_scene([0, 800, 800, 400])])
def test_shade_does_not_swamp_the_fractions(make):
    trial = make()
    lit = trial.pixels * np.random.default_rng(0).uniform(0.6, 1.1, trial.pixels.shape[1])
    shaded = altered(trial, lit, {"shade": np.full(210, 0.01), "black": np.zeros(210)})
    assert rmse(unmixed(altered(trial, lit)), unmixed(shaded)) < 0.01


def test_look_alikes_of_another_brightness_are_told_from_the_true_spectra():
    trial = simulated()
    true = LIBRARY.spectra[:, trial.scene.indices]
    decoys = {f"{k} × {gain}": gain * true[:, k] for k in range(5) for gain in (0.7, 1.6)}
    assert set(unmixed(altered(trial, extra=decoys))) == set(truth(trial))


def test_a_set_dimension_that_is_too_large_adds_no_materials():
    trial = simulated()
    basis = np.linalg.eigh(trial.statistics.moment)[1][:, ::-1][:, :7]
    trial.subspace = replace(trial.subspace, basis=basis)
    assert set(unmixed(trial)) == set(truth(trial))


def test_materials_that_vary_are_blended_from_many_spectra():
    trial = variable_scene([600, 600, 600, 200])
    model = trial.fit(UnmixingSettings())
    dominant = np.array(model.materials)[model.unmix(trial.pixels).fractions.argmax(axis=0)]
    expected = np.repeat([f"class {k}" for k in range(4)], [600, 600, 600, 200])
    assert np.mean(dominant == expected) > 0.97
    assert len(model.fit.indices) > 20
    assert any("damped blend" in note for note in trial.progress.notes)


def test_a_dark_material_takes_little_of_bright_pixels():
    found = unmixed(variable_scene([600, 600, 600, 200]))["class 0"]
    assert found[:600].mean() > 0.95
    assert found[600:].mean() < 0.1


def test_adjusting_brings_the_spectra_closer_to_the_truth():
    trial = simulated(dmer=23)
    model = trial.fit(UnmixingSettings())
    true = LIBRARY.spectra[:, model.fit.indices]
    before = np.linalg.norm(trial.spectra[:, model.fit.indices] - true)
    assert np.linalg.norm(model.fit.spectra - true) < before / 5
    # Levelled on the pixels' plane, they leave no brightness that varies with the mixture.
    brightness = model.unmix(true @ np.eye(5) * 0.6 + 0.4 * true.mean(axis=1)[:, None]).brightness
    assert np.ptp(brightness) < 0.004


def test_an_exact_library_is_not_dragged_toward_a_noisy_subspace():
    trial = simulated(dmer=300, width=10, height=10)
    model = trial.fit(UnmixingSettings())
    library = trial.spectra[:, model.fit.indices]
    moves = np.linalg.norm(model.fit.spectra - library, axis=0)
    assert moves.mean() < trial.subspace.distances(library).mean() / 2


def test_the_librarys_order_changes_nothing():
    trial = variable_scene([600, 600, 600])
    order = np.random.default_rng(0).permutation(len(trial.materials))
    shuffled = Trial(trial.pixels, trial.spectra[:, order], trial.materials[order])
    assert rmse(unmixed(trial), unmixed(shuffled)) < 1e-6
