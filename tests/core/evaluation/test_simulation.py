from dataclasses import replace

import numpy as np
import pytest

from danser.core.errors import DanserError
from danser.core.evaluation.simulation import simulate
from danser.core.settings import Mismatch, SimulationSettings
from support.mixtures import LIBRARY

SETTINGS = SimulationSettings(width=60, height=40, snr=28, dmer=17)


@pytest.mark.parametrize("mismatch", Mismatch)
def test_snr_and_dmer_follow_the_papers_definitions(mismatch):
    scene = simulate(LIBRARY, replace(SETTINGS, mismatch=mismatch))
    signal = LIBRARY.spectra[:, scene.indices] @ scene.abundances
    errors = scene.library.spectra - LIBRARY.spectra
    darkest, worst = (LIBRARY.spectra**2).sum(axis=0).min(), (errors**2).sum(axis=0).max()
    snr = 10 * np.log10((signal**2).sum() / ((scene.pixels - signal) ** 2).sum())
    assert snr == pytest.approx(28, abs=0.05)
    assert 10 * np.log10(darkest / worst) == pytest.approx(17)
    roughness = np.diff(errors / LIBRARY.spectra, axis=0).std() / (errors / LIBRARY.spectra).std()
    assert (roughness < 0.1) == (mismatch == Mismatch.SMOOTH)


@pytest.mark.parametrize("smooth", [False, True])
def test_abundances_sum_to_one_and_are_smooth_on_request(smooth):
    abundances = simulate(LIBRARY, replace(SETTINGS, smooth_abundances=smooth)).abundances
    maps = abundances.reshape(8, 40, 60)
    assert abundances.min() >= 0
    np.testing.assert_allclose(abundances.sum(axis=0), 1)
    assert (np.corrcoef(maps[:, 1:].ravel(), maps[:, :-1].ravel())[0, 1] > 0.8) == smooth


def test_random_abundances_are_uniform_on_the_simplex():
    assert simulate(LIBRARY, SETTINGS).abundances.var() == pytest.approx(7 / (64 * 9), rel=0.05)


def test_the_seed_decides_the_scene():
    first, again, other = (simulate(LIBRARY, replace(SETTINGS, seed=s)) for s in (1, 1, 2))
    np.testing.assert_array_equal(first.pixels, again.pixels)
    assert set(first.indices) != set(other.indices)


def test_more_materials_than_spectra_are_refused():
    with pytest.raises(DanserError, match="too few for 121 materials"):
        simulate(LIBRARY, replace(SETTINGS, material_count=121))


def test_the_generated_library_is_distinct_reflectance():
    unit = LIBRARY.spectra / np.linalg.norm(LIBRARY.spectra, axis=0)
    assert 0 < LIBRARY.spectra.min() < LIBRARY.spectra.max() < 1
    assert np.degrees(np.arccos(np.triu(unit.T @ unit, 1).max())) > 1
    assert len(set(LIBRARY.names)) == len(LIBRARY) == 120


def test_patches_are_smaller_than_the_scene_and_share_it_evenly():
    settings = replace(SETTINGS, width=120, height=120, material_count=4, smooth_abundances=True)
    maps = simulate(LIBRARY, settings).abundances.reshape(4, 120, 120)
    assert np.corrcoef(maps[:, 15:].ravel(), maps[:, :-15].ravel())[0, 1] < 0.5
    np.testing.assert_allclose(maps.mean(axis=(1, 2)), 0.25, atol=0.05)


def test_generated_spectra_rise_through_the_visible_and_have_narrow_absorptions():
    def at(wavelength):
        return LIBRARY.spectra[np.abs(LIBRARY.bands.centres - wavelength).argmin()]

    clays = np.array(LIBRARY.materials("family")) == "Clay"
    assert np.median(at(410) / at(400)) < 1.05
    assert np.median(at(700) / at(400)) > 1.2
    assert np.median((at(2200) / at(2080))[clays]) < 0.9
