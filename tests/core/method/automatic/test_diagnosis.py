import re

import numpy as np

from benchmarks.trials import Trial
from support.mixtures import simulated, unmixed, variable_scene


def warnings_without(trial, missing):
    present = ~np.isin(trial.materials, missing)
    rest = Trial(trial.pixels, trial.spectra[:, present], trial.materials[present])
    unmixed(rest)
    return " ".join(rest.progress.warnings)


def test_a_library_that_explains_the_scene_draws_no_warning():
    assert warnings_without(variable_scene([500, 500, 500]), []) == ""


def test_a_large_misfit_is_given_as_a_share_of_the_signal():
    message = warnings_without(variable_scene([0, 500, 1000]), ["class 2"])
    assert re.search(r"cannot explain this scene: the misfit is \d+% of the signal", message)


def test_a_dark_class_that_is_missing_shows_in_the_share_of_pixels():
    trial = variable_scene([0, 1500, 0])
    trial.pixels[:, :500] = np.linspace(0.06, 0, 210)[:, None] * trial.pixels[:, :500]
    assert re.search(r"cannot explain [23]\d% of the pixels", warnings_without(trial, []))


def test_stand_ins_that_fit_well_are_still_doubted():
    trial = simulated(seed=1)
    assert "stand-in" in warnings_without(trial, trial.materials[trial.scene.indices[:1]])


def test_spectra_far_from_the_subspace_are_doubted_though_their_blend_fits():
    trial = variable_scene([0, 500, 500])
    trial.spectra += np.random.default_rng(0).normal(0, 0.03, trial.spectra.shape)
    assert "may not explain this scene" in warnings_without(trial, [])
