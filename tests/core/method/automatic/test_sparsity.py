import numpy as np
import pytest

from danser.core.method.automatic.evidence import gather_evidence
from danser.core.method.automatic.sparsity import select_spectra
from danser.core.settings import UnmixingSettings
from support.mixtures import simulated


def true_library_and_noise():
    trial = simulated(dmer=300)
    spectra = trial.spectra[:, trial.scene.indices]
    evidence, _ = gather_evidence(spectra, [*"abcde"], trial.statistics, trial.subspace, 0.01)
    return evidence, trial.pixels - spectra @ trial.scene.abundances


def test_the_length_of_a_pixels_noise_is_that_which_was_added():
    evidence, noise = true_library_and_noise()
    assert evidence.noise_length == pytest.approx(np.linalg.norm(noise, axis=0).mean(), rel=0.1)


@pytest.mark.parametrize("p", [0.3, 0.5])
def test_at_first_a_spectrum_that_fills_the_scene_costs_one_band_of_its_noise(p, progress):
    evidence, noise = true_library_and_noise()
    selection = select_spectra(evidence, UnmixingSettings(p=p), progress, by_material=False)
    penalty = selection.sparsity * np.linalg.norm(np.ones(5000)) ** p
    assert penalty == pytest.approx(5000 * noise.var(), rel=0.2)
    assert len(selection.indices) == 5
