import numpy as np
import pytest

from benchmarks.trials import Trial
from danser.core.method.automatic.evidence import gather_evidence
from danser.core.method.automatic.trial import fit_roughly
from danser.core.settings import PruningSettings
from danser.core.solvers.nnls import NonNegativeSolver
from support.mixtures import LIBRARY, altered, simulated, variable_scene


@pytest.mark.parametrize("seed", range(4))
def test_every_true_spectrum_is_kept_and_most_others_are_not(seed):
    trial = simulated(seed=seed, material_count=10, dmer=20)
    assert trial.holds_truth(trial.kept)
    assert len(trial.kept) <= 64


def test_copies_of_one_close_spectrum_do_not_crowd_out_the_others():
    trial = simulated()
    exact = LIBRARY.spectra[:, trial.scene.indices[0]]
    crowded = altered(trial, extra={f"copy {k}": exact * (1 - k / 1000) for k in range(90)})
    assert set(trial.scene.indices[1:]) <= set(crowded.kept)


def test_neither_a_dark_class_nor_a_large_one_displaces_a_tiny_one():
    trial = variable_scene([3000, 3000, 1000, 12, 0])
    counts = [np.sum(trial.materials[trial.kept] == f"class {k}") for k in range(4)]
    assert min(counts[:3]) >= 5
    assert counts[3] >= 1
    assert len(trial.kept) <= 80


def test_the_trial_fit_approaches_the_exact_damped_fit(progress):
    trial = simulated()
    scene = trial.statistics, trial.subspace, 0.1
    evidence, _ = gather_evidence(trial.spectra, trial.materials, *scene)
    pixels = evidence.pixels[:, :50]
    exact = NonNegativeSolver(evidence.adjusted, evidence.damping).solve(pixels)
    np.testing.assert_allclose(fit_roughly(evidence, pixels, progress), exact, atol=0.02)


def test_a_tiny_class_is_kept_by_the_spectrum_that_its_pixels_show():
    trial = variable_scene([0, 20000, 20000])
    shown = LIBRARY.spectra[:, 90]
    trial.pixels[:, :8] = np.outer(shown, np.linspace(0.99, 1.01, 8))
    spectra = np.column_stack([trial.spectra, LIBRARY.spectra[:, [100, 110, 119]], shown])
    pruning = Trial(trial.pixels, spectra, [*trial.materials, *["tiny"] * 4]).prune(
        PruningSettings()
    )
    assert pruning.reasons[-1] == "strong in some pixels of a trial fit"
