"""Chosen spectra move toward the true ones, and never farther than ε."""

import numpy as np
import pytest

from danser.core.method.automatic.adjustment import adjust_spectra
from danser.core.method.automatic.evidence import Evidence
from support.mixtures import LIBRARY, simulated

TRIAL = simulated(width=100, height=100, snr=45)
TRUE = LIBRARY.spectra[:, TRIAL.scene.indices]
ERRORS = np.random.default_rng(0).normal(0, 0.1 / np.sqrt(len(TRUE)), TRUE.shape)


def adjusted(spectra, epsilon):
    evidence = Evidence(spectra, np.arange(5), TRIAL.statistics, TRIAL.subspace, epsilon)
    return adjust_spectra(evidence, np.arange(5))


def lengths(spectra):
    return np.linalg.norm(spectra, axis=0)


def test_most_of_a_white_error_is_undone():
    assert lengths(adjusted(TRUE + ERRORS, 0.2) - TRUE).max() < 0.03


def test_no_spectrum_moves_beyond_epsilon():
    assert lengths(adjusted(TRUE + ERRORS, 0.04) - TRUE - ERRORS) == pytest.approx(0.04)


def test_spectra_of_another_brightness_are_not_forced_onto_the_pixels_plane():
    spectra = TRUE * [0.5, 1, 1, 1, 1.5] + ERRORS
    assert lengths(adjusted(spectra, 5) - spectra).max() < 0.11
