from dataclasses import replace

import pytest

from danser.core.errors import Cancelled
from danser.core.jobs.steps import published_methods
from danser.core.jobs.steps.checks.durations import warn_of_long_mapping
from danser.core.jobs.steps.fitting import fit_model
from danser.core.progress import Progress
from danser.core.settings import Method, PruningSettings, UnmixingSettings
from support.jobs import Watcher
from support.mixtures import simulated

TRIAL = simulated(width=20, height=25)
BEST = PruningSettings(keep=12)


def fit(settings, progress):
    return fit_model(TRIAL.select(BEST), settings, progress).fit


@pytest.mark.parametrize("method", [Method.PUBLISHED_DANSER, Method.CSR])
def test_a_fit_of_hours_says_so_before_it_starts(method):
    watcher = Watcher()
    watcher.show_warning = lambda _: watcher.cancel()
    progress = Progress(watcher)
    with pytest.raises(Cancelled):
        fit(UnmixingSettings(method, max_iterations=10**12, tolerance=0), progress)
    assert "With 12 spectra, this METHOD may take about" in progress.warnings[0]


def test_a_mapping_of_hours_says_so_and_a_short_one_does_not(progress):
    model = fit(UnmixingSettings(Method.NNLS), Progress()).model
    warn_of_long_mapping(model, TRIAL.statistics, progress)
    assert not progress.warnings
    warn_of_long_mapping(model, replace(TRIAL.statistics, pixel_count=10**13), progress)
    assert "hours on one processor core" in progress.warnings[0]


def test_very_many_spectra_are_fitted_to_fewer_pixels(monkeypatch, progress):
    monkeypatch.setattr(published_methods, "_MOST_ABUNDANCES", 12 * 100)
    model = fit(UnmixingSettings(Method.PUBLISHED_DANSER, max_iterations=5), progress).model
    assert model.solved is None
    assert any("was fitted to 100 pixels" in note for note in progress.notes)
