import re

import numpy as np
import pytest

from benchmarks.trials import Trial
from support.mixtures import simulated, unmixed, variable_scene


def log_with_a_twin(shares, brightness=1):
    """Half the spectra of class 1 go by another name, so nothing tells the two apart."""
    trial = variable_scene(shares)
    names = [
        "twin" if name == "class 1" and k % 2 else name for k, name in enumerate(trial.materials)
    ]
    renamed = Trial(brightness * trial.pixels, trial.spectra, names)
    unmixed(renamed)
    return [
        " ".join(line for line in lines if "look-alikes" in line)
        for lines in (renamed.progress.notes, renamed.progress.warnings)
    ]


def test_look_alikes_that_fill_much_of_the_scene_draw_a_warning():
    _, warning = log_with_a_twin([200, 1000, 300])
    assert "twin" in warning or "class 1" in warning
    assert "class 0" not in warning
    assert "class 2" not in warning


@pytest.mark.parametrize("brightness", [1, 1.8])
def test_minor_look_alikes_are_only_noted(brightness):
    note, warning = log_with_a_twin([600, 300, 600], brightness)
    assert "twin" in note or "class 1" in note
    assert not warning


def test_distinct_materials_are_not_doubted():
    trial = variable_scene([500, 500, 500])
    unmixed(trial)
    assert "look-alikes" not in " ".join([*trial.progress.notes, *trial.progress.warnings])


def close_calls(trial):
    unmixed(trial)
    return [
        " ".join(line for line in lines if "hardly tell" in line)
        for lines in (trial.progress.notes, trial.progress.warnings)
    ]


def with_twins(trial, names):
    """The first spectra of the scene again, with other errors of the same size."""
    indices = trial.scene.indices[: len(names)]
    true = trial.truth.spectra[:, indices]
    errors = np.random.default_rng(0).permutation(trial.spectra[:, indices] - true)
    twins = Trial(
        trial.pixels, np.hstack([trial.spectra, true + errors]), [*trial.materials, *names]
    )
    return twins, trial.materials[indices]


def test_a_narrow_win_is_noted_with_its_rival_and_its_share_of_the_scene():
    trial, (name,) = with_twins(simulated(), ["twin"])
    note, warning = close_calls(trial)
    assert f": {name} ≈ twin." in note or f": twin ≈ {name}." in note
    assert int(re.search(r"(\d+)%", note)[1]) == pytest.approx(20, abs=5)
    assert not warning


def test_narrow_wins_over_much_of_the_scene_draw_a_warning():
    _, warning = close_calls(with_twins(simulated(), ["twin 1", "twin 2", "twin 3"])[0])
    assert warning.count("≈") == 3


def test_a_rival_of_the_same_material_is_no_close_call():
    trial = simulated()
    assert close_calls(with_twins(trial, trial.materials[trial.scene.indices])[0]) == ["", ""]
