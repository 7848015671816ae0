import re
from dataclasses import replace

import pytest

from danser.core.jobs.steps.checks.material_log import report_names
from danser.core.settings import (
    DOUBTFUL_CONFIDENCE,
    HIGH_CONFIDENCE,
    MaterialSettings,
    Method,
    UnmixingSettings,
)
from support.mixtures import altered, lacking, rocks, simulated, truth, unmixed, variable_scene


def warnings_of(trial, **settings):
    unmixed(trial, **settings)
    return " ".join(trial.progress.warnings)


def test_a_library_that_explains_the_scene_draws_no_warning():
    assert warnings_of(variable_scene([500, 500, 500])) == ""


def test_a_missing_class_is_given_as_a_share_of_the_scene():
    message = warnings_of(lacking(variable_scene([0, 500, 1000]), ["class 2"]))
    share = re.search(r"About (\d+)% of the scene is unknown material", message)
    assert int(share[1]) == pytest.approx(67, abs=10)


def test_a_look_alike_does_not_stand_in_for_a_missing_spectrum():
    whole = simulated()
    missing, *present = truth(whole)
    trial = lacking(whole, [missing])
    found = unmixed(trial)
    look_alikes = [name for name in trial.findings.names if name.material not in present]
    assert all(name.confidence < DOUBTFUL_CONFIDENCE for name in look_alikes)
    assert sum(found[name.material].sum() for name in look_alikes) < found["Unidentified"].sum() / 2
    assert "is unknown material" in " ".join(trial.progress.warnings)


def test_dilution_is_a_note():
    trial = rocks(0, filler=0.6)[0]
    unmixed(trial)
    assert any("is background" in note for note in trial.progress.notes)
    assert not any("background" in warning for warning in trial.progress.warnings)


def test_each_name_is_logged_with_its_confidence_and_the_less_sure_with_rivals(progress):
    trial = simulated()
    trial.fit()
    chances = 0.3, 1.0, HIGH_CONFIDENCE - 0.1
    doubted, sure, likely = names = [
        replace(name, confidence=chance, rivals=("x", "y"))
        for name, chance in zip(trial.findings.names, chances)
    ]
    report_names(replace(trial.findings, names=tuple(names)), progress)
    rivals = "It could also be: x, y."
    assert progress.notes[:3] == [
        f"Found {sure.material}, with a confidence of 99%.",
        f"Found {likely.material}, with a confidence of 80%. {rivals}",
        f"Found {doubted.material}, with a confidence of 30%. {rivals}",
    ]


def test_the_names_that_a_forbidden_one_brings_in_are_told():
    trial = rocks(0, extra=lambda true: {"m0+m1": 0.9 * true[:, 0] + 0.1 * true[:, 1]})[0]
    trial.fit(material_settings=MaterialSettings(forbid=["m0"]))
    assert any("now mapped too: m0+m1." in warning for warning in trial.progress.warnings)


@pytest.mark.parametrize(
    ("method", "idle"),
    [(Method.DANSER, "P, MU."), (Method.NNLS, "LAMBDA, P, MU, MAX_ITERATIONS.")],
)
def test_a_parameter_that_is_set_to_no_effect_is_named(method, idle):
    trial = simulated(width=10, height=10)
    trial.fit(UnmixingSettings(method, sparsity=0.4, p=0.7, mu=10, max_iterations=9))
    assert f"no effect with this METHOD: {idle}" in trial.progress.warnings[0]


def test_a_fit_that_is_poor_in_some_pixels_is_given_as_their_share():
    whole = simulated()
    trial = lacking(whole, sorted({*whole.materials} - {*truth(whole)}))
    pixels = trial.pixels.copy()
    pixels[::2, ::8] *= 1.25
    pixels[1::2, ::8] *= 0.75
    message = warnings_of(altered(trial, pixels), method=Method.NNLS)
    share = re.search(r"cannot explain (\d+)% of the pixels", message)
    assert int(share[1]) == pytest.approx(100 / 8, abs=3)


@pytest.mark.parametrize("factor", [10, 0.1])
def test_where_the_scales_disagree_the_library_is_not_blamed(factor):
    whole = variable_scene([0, 500, 1000])
    trial = altered(lacking(whole, ["class 2"]), factor * whole.pixels)
    unmixed(trial)
    (warning,) = trial.progress.warnings
    assert "IMAGE_SCALE" in warning
