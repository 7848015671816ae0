"""Selecting, searching, zooming and ticking, in the dialog and in the large window."""

import pytest
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest

from support.desktop import kept_names, shown_as_kept
from support.jobs import make_case


def test_hovering_names_a_dot_and_a_click_selects_it_and_nothing_else(open_dialog):
    driver = open_dialog()
    name, kept = driver.residues.names[8], shown_as_kept(driver)
    driver.hover(driver.canvas, driver.dot(name))
    assert driver.canvas.tip.isVisible()
    assert driver.canvas.tip.text().startswith(name + "\n")
    driver.press(driver.canvas, driver.dot(name))
    assert driver.materials.view.currentIndex().data() == name
    assert driver.spectrum.choice.currentText() == name
    assert driver.materials.explanation.full_text.startswith(name)
    assert driver.panel.automatic.isChecked()
    assert shown_as_kept(driver) == kept


def test_a_click_on_a_written_name_selects_its_material(open_dialog):
    driver = open_dialog()
    names = driver.canvas.plot.names
    text = names.texts[list(names.written).index(5)]
    x, y = text.get_window_extent().get_points().mean(axis=0)
    driver.press(driver.canvas, QPoint(round(x), round(driver.canvas.height() - y)))
    assert driver.materials.selected == 5


def test_searching_lists_and_rings_the_matches(open_dialog):
    driver = open_dialog()
    materials = driver.materials
    wanted = [rank for rank, name in enumerate(driver.residues.names) if name.startswith("Mica")]
    driver.type_into(materials.search, "mICA")
    assert materials.view.model().rowCount() == len(wanted) > 1
    assert set(driver.canvas.found.get_xdata()) == set(driver.canvas.plot.columns[wanted])
    assert materials.selected == wanted[0]
    for text, rows in (("no such thing", 0), ("", 120)):
        driver.type_into(materials.search, text)
        assert materials.view.model().rowCount() == rows
        assert not len(driver.canvas.found.get_xdata())


def test_the_wheel_zooms_into_the_tail_and_a_drag_pans(open_dialog):
    driver = open_dialog()
    canvas, name = driver.canvas, driver.residues.names[70]
    assert 70 not in canvas.plot.names.written
    driver.wheel(canvas, driver.dot(name), 10)
    assert 70 in canvas.plot.names.written
    before, start = driver.dot(name), QPoint(300, canvas.height() - 10)
    driver.sweep(canvas, [start, start - QPoint(20, 0), start - QPoint(50, 0)])
    assert driver.dot(name).x() == pytest.approx(before.x() - 50, abs=1)
    assert driver.value("CUTOFF") is None
    driver.press(canvas.zoom_full)
    assert {0, 1, 2} <= set(canvas.plot.names.written)


def test_the_wheel_scrolls_the_dialog_when_there_is_nothing_to_zoom_out_of(open_dialog):
    driver = open_dialog()
    assert not driver.wheel(driver.canvas, driver.canvas.rect().center(), -1)
    assert driver.wheel(driver.canvas, driver.canvas.rect().center(), 1)


def test_ticks_set_require_and_forbid_and_a_second_click_takes_them_back(open_dialog):
    driver = open_dialog(PRUNING=1, CUTOFF=0.002)
    first, second, *_, last = driver.residues.names
    for name in (first, second, last):
        driver.tick(name)
    assert (driver.value("REQUIRE"), driver.value("FORBID")) == (last, f"{first}; {second}")
    driver.tick(first)
    assert (driver.value("REQUIRE"), driver.value("FORBID")) == (last, second)
    driver.press(driver.materials.clear_rules)
    assert not driver.value("REQUIRE")
    assert not driver.value("FORBID")


@pytest.mark.parametrize("choice", [{}, {"CUTOFF": 0.1}, {"PRUNING": 0, "KEEP": 6}], ids=str)
def test_the_run_keeps_what_the_ticks_show_whatever_the_names(open_dialog, tmp_path, choice):
    case = make_case().renamed(["Clay, wet", "Clay", "a; b", "<b>Sand</b>"])
    inputs = case.write(tmp_path)
    files = {"INPUT": inputs.scene.path, "LIBRARY": inputs.library, "RESIDUES": "TEMPORARY_OUTPUT"}
    driver = open_dialog(**files, **choice)
    driver.set(REQUIRE="m15")
    for name in ("Clay, wet", "a; b"):
        driver.tick(name)
        driver.settle()
    assert (driver.value("REQUIRE"), driver.value("FORBID")) == ("m15", "Clay, wet; a; b")
    assert (
        driver.materials.explanation.full_text
        == "a; b is not used because you chose never to use it."
    )
    first_rows = {driver.materials.view.model().index(row, 0).data() for row in range(6)}
    assert {"Clay, wet", "a; b", "m15"} <= first_rows
    shown = shown_as_kept(driver)
    assert "m15" in shown
    assert not {"Clay, wet", "a; b"} & shown
    assert kept_names(driver.run()["RESIDUES"]) == shown


def test_the_kept_materials_stay_in_view_after_a_tick_in_the_tail_and_a_reset(open_dialog):
    driver = open_dialog()
    view, last = driver.materials.view, driver.residues.names[-1]
    driver.tick(last)
    driver.settle()
    assert (view.currentIndex().data(), view.rowAt(0)) == (last, 0)
    driver.press(driver.materials.clear_rules)
    driver.settle()
    assert view.rowAt(0) == 0


def test_a_name_that_the_library_lacks_is_explained_and_can_be_reset(open_dialog):
    driver = open_dialog()
    driver.set(REQUIRE="Unobtainium")
    driver.settle()
    assert "not a material of the library" in driver.panel.hint.full_text
    driver.press(driver.materials.clear_rules)
    assert "not a material of the library" not in driver.panel.hint.full_text


def test_a_laptop_shows_the_whole_panel_and_a_large_window_both_plots(open_dialog):
    driver = open_dialog()
    panel, small = driver.panel, driver.canvas.width()
    assert panel.visibleRegion().boundingRect() == panel.rect()
    assert driver.canvas.height() > 250
    driver.press(panel.enlarge)
    window = panel.window()
    assert window is not driver.dialog
    window.resize(1350, 724)
    driver.settle()
    assert driver.canvas.width() > 1.3 * small
    assert driver.spectrum.canvas.isVisible()
    assert driver.materials.isVisible()
    driver.drag_line(driver.residues.values.min())
    assert driver.value("CUTOFF") is not None
    QTest.keyClick(panel.edit, Qt.Key.Key_Escape)
    assert panel.window() is driver.dialog
    assert driver.canvas.isVisible()


def test_the_large_window_closes_with_the_dialog(open_dialog):
    driver = open_dialog()
    driver.press(driver.panel.enlarge)
    window = driver.panel.window()
    driver.dialog.reject()
    assert not window.isVisible()


@pytest.mark.parametrize(("text", "is_dark"), [("#eeeeee", True), ("#111111", False)])
def test_the_plot_follows_the_theme(open_dialog, text, is_dark):
    driver = open_dialog(settle=False)
    driver.dialog.setStyleSheet(f"QWidget {{ color: {text} }}")
    driver.settle()
    assert (driver.canvas.figure.get_facecolor()[0] < 0.5) == is_dark
