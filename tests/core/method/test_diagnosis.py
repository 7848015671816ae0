import re

import numpy as np

from support.mixtures import altered, lacking, simulated, truth, unmixed, variable_scene


def warnings_of(trial):
    unmixed(trial)
    return " ".join(trial.progress.warnings)


def test_a_library_that_explains_the_scene_draws_no_warning():
    assert warnings_of(variable_scene([500, 500, 500])) == ""


def test_a_missing_class_is_given_as_a_share_of_the_scene():
    message = warnings_of(lacking(variable_scene([0, 500, 1000]), ["class 2"]))
    assert re.search(r"cannot explain about 6\d% of the scene", message)


def test_a_look_alike_does_not_stand_in_for_a_missing_spectrum():
    whole = simulated()
    missing, *present = truth(whole)
    trial = lacking(whole, [missing])
    assert set(unmixed(trial)) == {*present, "Unidentified"}
    assert "a material that the library lacks" in warnings_of(trial)


def test_each_name_is_logged_with_its_confidence_and_rivals():
    trial = simulated()
    unmixed(trial)
    for name in truth(trial):
        pattern = rf"{re.escape(name)}: residue \S+, confidence \d+%; nearest rivals \w"
        assert any(re.match(pattern, note) for note in trial.progress.notes)


def test_a_dark_material_that_the_scene_cannot_resolve_is_named():
    bright = simulated()
    dark = np.linspace(0.015, 0.025, 210)
    shares = np.random.default_rng(0).beta(1, 5, 2000)
    noise = np.random.default_rng(1).normal(0, 0.005, bright.pixels.shape)
    pixels = bright.pixels * (1 - shares) + np.outer(dark, shares) + noise
    assert re.search(
        "cannot resolve, such as.* ore", warnings_of(altered(bright, pixels, {"ore": dark}))
    )


def test_where_the_scales_disagree_the_library_is_not_blamed():
    whole = variable_scene([0, 500, 1000])
    message = warnings_of(altered(lacking(whole, ["class 2"]), 10 * whole.pixels))
    assert "IMAGE_SCALE" in message
    assert "cannot explain" not in message
    assert "library lacks" not in message
