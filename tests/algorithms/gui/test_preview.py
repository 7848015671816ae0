"""The plot is never stale, and the scene is read in the background only when it must be."""

import os
import shutil
import threading
from pathlib import Path

import numpy as np
import pytest
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent
from qgis.PyQt.QtWidgets import QApplication

from danser.algorithms.gui import library_cache, surveyed_inputs
from danser.algorithms.gui.task import stop_all_tasks
from danser.core.errors import Cancelled
from scripts.dialog_driver import wait_until
from support.jobs import read_table


@pytest.fixture
def gate(monkeypatch):
    """Holds each reading at its start, so that the test acts in mid-read every time."""
    survey, gate = surveyed_inputs.survey, threading.Event()

    def held(scenes, runner, mixing, progress):
        progress.part(0, 1, "Held")
        while not gate.wait(0.005):
            progress.check()
        return survey(scenes, runner, mixing, progress)

    monkeypatch.setattr(surveyed_inputs, "survey", held)
    return gate


def in_mid_read(open_dialog):
    driver = open_dialog(settle=False)
    wait_until(lambda: driver.panel.notice.message.text() == "Held")
    return driver, driver.panel.preview.reader.task


def assert_plot_matches_run(driver):
    plotted = dict(
        zip(driver.panel.preview.reading.library.names, driver.canvas.plot.residues.values)
    )
    table = read_table(driver.run()["RESIDUES"])
    np.testing.assert_allclose(
        [plotted[row["name"]] for row in table], [float(row["residue"]) for row in table], 1e-6
    )


@pytest.mark.parametrize(
    "change",
    [{"ALPHA": 0.99}, {"EPSILON": 0.01}, {"SUBSPACE_DIMENSION": 2}, {"PRUNING": 1}],
    ids=str,
)
def test_settings_update_the_plot_without_reading(open_dialog, change):
    driver = open_dialog(PRUNING=0, CUTOFF=0.5, RESIDUES="TEMPORARY_OUTPUT")
    first_reading, before = driver.panel.preview.reading, driver.canvas.plot.residues.values
    driver.set(**change)
    driver.settle()
    assert driver.panel.preview.reading is first_reading
    assert not np.allclose(driver.canvas.plot.residues.values, before)
    assert_plot_matches_run(driver)


def test_other_inputs_hide_or_fade_the_plot_until_it_is_redone(open_dialog, small_scene):
    driver = open_dialog(CUTOFF=0.5, RESIDUES="TEMPORARY_OUTPUT")
    for change in (
        small_scene,
        {"EXCLUDE": "600-700"},
        {"EXTENT": "380000,380600,5809400,5810000"},
        {"MIXING": 1},
    ):
        before = driver.canvas.plot.residues.values
        driver.set(**change)
        assert driver.canvas.isVisible() == (change is not small_scene)
        assert driver.panel.explorer.veil.isVisible() == driver.canvas.isVisible()
        assert driver.panel.count.full_text == ""
        driver.settle()
        assert driver.canvas.isVisible()
        assert not driver.panel.explorer.veil.isVisible()
        assert not np.array_equal(driver.canvas.plot.residues.values, before)
    assert_plot_matches_run(driver)


def test_an_automatic_choice_is_not_shown_for_another_alpha(open_dialog):
    driver = open_dialog()
    driver.set(ALPHA=0.99)
    assert driver.panel.count.full_text == ""
    assert driver.panel.explorer.veil.isVisible()


def test_the_library_is_read_once_for_the_drop_down_and_for_every_plot(
    open_dialog, small_scene, monkeypatch
):
    paths, read = [], library_cache.read_library
    monkeypatch.setattr(
        library_cache, "read_library", lambda *given: paths.append(given[0]) or read(*given)
    )
    driver = open_dialog(**small_scene)
    driver.set(EXCLUDE="600-700")
    driver.settle()
    assert driver.panel.preview.is_current
    assert paths == [small_scene["LIBRARY"]]


def test_a_library_edited_meanwhile_is_read_again(open_dialog, simulated_scene, tmp_path):
    library = Path(shutil.copy(simulated_scene["LIBRARY"], tmp_path))
    driver = open_dialog(LIBRARY=os.fspath(library), PRUNING=0, CUTOFF=1)
    QApplication.sendEvent(driver.dialog, QEvent(QEvent.Type.WindowActivate))
    assert driver.canvas.isVisible()
    library.write_bytes(b"".join(library.read_bytes().splitlines(True)[:51]))
    QApplication.sendEvent(driver.dialog, QEvent(QEvent.Type.WindowActivate))
    driver.settle()
    assert driver.panel.count.full_text == "50 of 50 kept"


def test_problems_appear_in_the_panel_and_go_when_mended(open_dialog, small_scene, tmp_path):
    driver = open_dialog(INPUT=small_scene["INPUT"], LIBRARY=str(tmp_path / "absent.csv"))
    message = driver.panel.notice.message
    assert message.isVisible()
    assert "absent.csv" in message.text()
    driver.set(LIBRARY=small_scene["LIBRARY"], CLASS_FIELD="colour")
    driver.settle()
    assert "no attribute 'colour'" in message.text()
    driver.set(CLASS_FIELD="group")
    driver.settle()
    assert driver.canvas.isVisible()
    assert not message.isVisible()
    assert "colour" not in driver.panel.warning.full_text


def test_reading_shows_progress_and_can_be_cancelled_and_restarted(open_dialog, gate):
    driver, task = in_mid_read(open_dialog)
    notice = driver.panel.notice
    assert notice.bar.value() == 45
    notice.cancel.click()
    assert isinstance(task.future.exception(60), Cancelled)
    assert "cancelled" in notice.message.text()
    gate.set()
    assert notice.retry.isVisible()
    notice.retry.click()
    driver.settle()
    assert driver.canvas.isVisible()


def test_a_reading_that_was_overtaken_is_never_shown(open_dialog, gate, small_scene):
    driver, task = in_mid_read(open_dialog)
    driver.set(**small_scene)
    assert isinstance(task.future.exception(60), Cancelled)
    gate.set()
    driver.settle()
    assert len(driver.canvas.plot.residues.values) == 16


@pytest.mark.parametrize(
    "end",
    [lambda dialog: dialog.close(), sip.delete, lambda _: stop_all_tasks()],
    ids=["closed", "destroyed", "unloaded"],
)
def test_the_reading_ends_with_the_dialog(open_dialog, gate, end):
    driver, task = in_mid_read(open_dialog)
    end(driver.dialog)
    assert isinstance(task.future.exception(60), Cancelled)


def test_the_preview_does_not_use_the_scheduler(open_dialog):
    driver = open_dialog(SCHEDULER="half typed")
    assert driver.canvas.isVisible()
