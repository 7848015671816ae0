import numpy as np
import pytest

from danser.core.method.automatic.evidence import gather_evidence
from danser.core.method.automatic.exchange import exchange_spectra
from support.mixtures import simulated, truth


@pytest.mark.parametrize("seed", range(4))
def test_a_wholly_wrong_start_in_a_noisy_scene_ends_at_true_spectra(seed, progress):
    trial = simulated(seed=seed, snr=25, material_count=10)
    scene = trial.statistics, trial.subspace, trial.residues().epsilon
    evidence, _ = gather_evidence(trial.spectra, trial.materials, *scene)
    wrong = np.flatnonzero(~np.isin(evidence.materials, list(truth(trial))))
    chosen = exchange_spectra(evidence, wrong[: trial.subspace.dimension], progress)
    assert len(set(evidence.materials[chosen]) & set(truth(trial))) == trial.subspace.dimension
