from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import nnls

from benchmarks.scores import coverage, errors_and_deviations
from danser.core.errors import DanserError
from danser.core.io.stored_models import model_from_text, model_to_text
from danser.core.mixture.model import Model
from danser.core.settings import Mixing, SumToOne
from danser.core.spectra.albedo import to_albedo, to_reflectance
from support.mixtures import coherent_problem, lacking, simulated, truth, variable_scene

SPECTRA = np.array([[1.0, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]])


def model(sum_to_one):
    return Model(SPECTRA, ("b", "a", "b"), 0.01, sum_to_one)


@pytest.mark.parametrize("layout", "CF")
def test_spectra_are_summed_into_materials_and_the_fit_is_described(layout):
    pixels = np.array(np.tile([[0.1], [0.2], [0.5], [0.4]], 3000), np.float32, order=layout)
    found = model(SumToOne.RESCALE).unmix(pixels, residuals=True)
    np.testing.assert_allclose(found.fractions, np.tile([[0.75], [0.25]], 3000), rtol=1e-6)
    np.testing.assert_allclose(found.brightness, 0.8, rtol=1e-6)
    np.testing.assert_allclose(found.rmse, 0.2, rtol=1e-5)
    np.testing.assert_allclose(found.misfit, 2, rtol=1e-5)
    np.testing.assert_allclose(found.residuals[:, 0], [0, 0, 0, 0.4], atol=1e-6)


@pytest.mark.parametrize("sum_to_one", [SumToOne.RESCALE, SumToOne.OFF])
def test_a_pixel_that_nothing_fits_is_nan(sum_to_one):
    found = model(sum_to_one).unmix(-np.ones((4, 1)), deviations=True)
    assert np.isnan(found.fractions).all()
    assert np.isnan(found.deviations).all()


def test_variation_and_the_pull_on_the_sum_equal_one_stacked_least_squares_problem():
    library, pixels = coherent_problem(0, spectra=4, noise=0.03)
    variation = np.random.default_rng(1).normal(0, 0.5, (30, 3))
    # Each column of the variation enters with both signs, and its weight is penalised.
    stacked = np.block(
        [
            [library, variation, -variation],
            [np.zeros((3, 4)), np.eye(3), -np.eye(3)],
            [np.full((1, 4), 0.7), np.zeros((1, 6))],
        ]
    )
    solutions = np.array([nnls(stacked, [*pixel, 0, 0, 0, 0.7])[0] for pixel in pixels.T]).T
    fitted = Model(library, tuple("abcd"), 1e-3, SumToOne.OFF, sum_weight=0.7, variation=variation)
    found = fitted.unmix(pixels, residuals=True)
    np.testing.assert_allclose(found.fractions, solutions[:4], atol=1e-5)
    np.testing.assert_allclose(found.residuals, pixels - stacked[:30] @ solutions, atol=1e-6)
    np.testing.assert_allclose(
        fitted.unmix(pixels).rmse, np.sqrt(np.mean(found.residuals**2, 0)), 1e-5
    )


@pytest.mark.parametrize("sum_to_one", SumToOne)
def test_with_noise_alone_deviations_are_the_spread_over_repeats_of_a_pixel(sum_to_one):
    library = coherent_problem(0, spectra=3)[0]
    noise = np.random.default_rng(0).normal(0, 0.005, (30, 4000))
    pixels = (library @ [0.5, 0.3, 0.2])[:, None] + noise
    found = Model(library, tuple("abc"), 0.005**2, sum_to_one).unmix(pixels, deviations=True)
    np.testing.assert_allclose(
        np.median(found.deviations, axis=1), found.fractions.std(axis=1), 0.06
    )


def test_deviations_cover_the_truth_under_mismatch():
    trial = simulated(dmer=20)
    figures = coverage(*errors_and_deviations(truth(trial), trial.fit().model, trial.pixels))
    assert figures["coverage"] > 0.85
    assert figures["deviation_ratio"] < 1.6


def test_a_doubtful_name_widens_its_own_deviation_only():
    sure, pixel = model(SumToOne.RESCALE), np.array([[0.3], [0.4], [0.3], [0]])
    before, after = (
        replace(sure, doubts=np.array([0, doubt, 0])).unmix(pixel, True).deviations[:, 0] ** 2
        for doubt in (0, 0.5)
    )
    np.testing.assert_allclose(after - before, [0, 0.5 * 0.4**2], atol=1e-6)


def test_intimate_mixtures_are_linear_in_albedo_and_residuals_stay_reflectance():
    library = coherent_problem(0, spectra=3)[0].clip(0.05, 0.9)
    pixel = to_reflectance(to_albedo(library) @ np.array([[0.5], [0.3], [0.2]]))
    pixel[4] += 0.001
    fitted = Model(to_albedo(library), tuple("abc"), 1e-6, mixing=Mixing.INTIMATE)
    found = fitted.unmix(pixel, residuals=True)
    np.testing.assert_allclose(found.fractions[:, 0], [0.5, 0.3, 0.2], atol=0.003)
    assert found.residuals[4, 0] == pytest.approx(0.001, rel=0.25)


def test_a_model_comes_back_from_its_text():
    trial = lacking(variable_scene([0, 800, 200, 800]), ["class 0", "class 2"])
    fitted = trial.fit().model
    assert fitted.unknowns()
    assert fitted.variation is not None
    before, after = (
        m.unmix(trial.pixels, True) for m in (fitted, model_from_text(model_to_text(fitted)))
    )
    np.testing.assert_allclose(after.fractions, before.fractions, atol=1e-6)
    np.testing.assert_allclose(after.deviations, before.deviations, atol=1e-6)
    assert model_from_text(model_to_text(fitted)).unknowns()[0].kind == "unknown"


def test_a_model_of_a_later_format_asks_for_an_update():
    with pytest.raises(DanserError, match="Update the plugin"):
        model_from_text('{"format": 3}')
