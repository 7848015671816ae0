"""The curves are real pixels, and EXCLUDE is what the plot shades."""

import numpy as np
import pytest

from danser.algorithms.gui.spectrum.exclusions import Exclusions
from support.jobs import CENTRES, GEOTRANSFORM, make_case, use_small_blocks


def shaded(shades):
    to_data = [shade.get_transform() - shade.axes.transData for shade in shades]
    edges = [
        each.transform(shade.get_path().vertices)[:, 0] for each, shade in zip(to_data, shades)
    ]
    return [(x.min(), x.max()) for x in edges]


def test_the_curve_the_legend_and_the_map_all_give_one_real_pixel(
    open_dialog, small_scene, project
):
    driver = open_dialog(**small_scene)
    view, case = driver.spectrum, make_case()
    driver.type_into(driver.materials.search, "m02")
    driver.settle()
    column, row = view.found.cells[0]
    assert case.truth["m02"][row, column] > np.quantile(case.truth["m02"], 0.99)
    np.testing.assert_allclose(view.canvas.spectrum.get_ydata(), case.spectra[:, 2], atol=1e-6)
    np.testing.assert_allclose(view.canvas.pixels[0].get_ydata(), case.cube[:, row, column], 1e-5)
    assert f"column {column}, row {row})" in view.legend.text().replace("&nbsp;", " ")
    assert "×" not in view.legend.text()

    driver.press(view.scaled)
    assert view.canvas.pixels[0].get_ydata().mean() == pytest.approx(case.spectra[:, 2].mean())
    assert "×" in view.legend.text()

    for _ in range(2):
        driver.press(view.on_map)
    (layer,) = project.mapLayers().values()
    first, *others = layer.getFeatures()
    assert (layer.name(), layer.crs().authid()) == ("Pixels most like m02", "EPSG:32633")
    assert (first.attributes(), len(others)) == ([1, column, row], 4)
    point = first.geometry().asPoint()
    assert point.x() == GEOTRANSFORM[0] + 30 * (column + 0.5)
    assert point.y() == GEOTRANSFORM[3] - 30 * (row + 0.5)

    points = layer.id()
    driver.run()
    assert project.mapLayer(points) is None


def test_a_search_that_ran_out_of_time_says_so_and_can_be_finished(
    open_dialog, small_scene, monkeypatch
):
    use_small_blocks(monkeypatch, 200)
    monkeypatch.setattr("danser.algorithms.gui.spectrum.spectrum_view._SEARCH_SECONDS", 0)
    driver = open_dialog(**small_scene)
    assert "% of the image was searched" in driver.spectrum.legend.text()
    driver.spectrum.legend.linkActivated.emit("all")
    driver.settle()
    assert "was searched" not in driver.spectrum.legend.text()


def test_wavelengths_are_left_out_by_a_drag_and_taken_back_by_a_click(open_dialog, small_scene):
    driver = open_dialog(**small_scene, EXCLUDE="1200-5000")
    canvas = driver.spectrum.canvas
    driver.drag_wavelengths(590, 650, 700)
    assert driver.value("EXCLUDE") == "1200-5000"
    driver.press(driver.spectrum.exclude)
    driver.drag_wavelengths(590, 650, 700)
    np.testing.assert_allclose(shaded(canvas.excluded), [(590, 700), (1200, 1300)], atol=5)
    driver.settle()
    used = CENTRES[(CENTRES < 590) | ((CENTRES > 700) & (CENTRES < 1200))]
    np.testing.assert_allclose(driver.panel.preview.reading.library.bands.centres, used)
    assert np.isnan(canvas.spectrum.get_ydata()).sum() == 1
    driver.drag_wavelengths(1250)
    assert driver.value("EXCLUDE") == "602-690"


def test_leaving_everything_out_can_be_undone_on_the_plot(open_dialog, small_scene):
    driver = open_dialog(**small_scene)
    driver.set(EXCLUDE="400-1400")
    driver.settle()
    assert "No band of the image is left" in driver.panel.explorer.notice.message.text()
    driver.press(driver.spectrum.exclude)
    driver.drag_wavelengths(800)
    driver.settle()
    assert driver.panel.preview.is_current


def test_a_range_takes_no_neighbouring_band_with_it():
    centres = np.array([900.2, 900.6, 901.1, 901.4, 950, np.nan])
    text = Exclusions("", centres).with_range(900.5, 901.2)
    assert Exclusions(text, centres).excluded.tolist() == [False, True, True, False, False]
