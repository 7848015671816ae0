"""The styles beside the rasters, as QGIS reads them when a result is opened later."""

import numpy as np
import pytest
from qgis.core import QgsRasterLayer
from qgis.PyQt.QtGui import QColor

from danser.core.io.outputs.styles import ABUNDANCE_RAMP
from support.jobs import every_output, make_case, read_maps, unmix

NAMES = ['"A" & <b>', "v1.2", "Grünland", "d"]


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    folder = tmp_path_factory.mktemp("styles")
    outputs = every_output(folder)
    return outputs, unmix(make_case().renamed(NAMES).write(folder), outputs)


def drawn(path, column, row):
    layer = QgsRasterLayer(path)
    return QColor(layer.renderer().block(1, layer.extent(), 50, 36).color(row, column))


def test_materials_share_one_ramp_from_0_to_1(qgis_application, job):
    for material in job[1].materials:
        layer = QgsRasterLayer(material.path)
        items = layer.renderer().shader().rasterShaderFunction().colorRampItemList()
        assert [item.value for item in items] == [0, 0.25, 0.5, 0.75, 1]
        assert tuple(item.color.name() for item in items) == ABUNDANCE_RAMP


def test_the_abundances_show_the_three_leading_materials_as_colours(qgis_application, job):
    colour = drawn(job[0].output, 7, 5)
    expected = [values[5, 7] for values in read_maps(job[0].output).values()][:3]
    assert [colour.red(), colour.green(), colour.blue()] == pytest.approx(
        255 * np.array(expected), abs=1
    )


def test_the_dominant_map_has_a_legend_of_the_materials(qgis_application, job):
    layer = QgsRasterLayer(job[0].dominant)
    classes = layer.renderer().classes()
    assert [each.label for each in classes] == NAMES
    value = read_maps(job[0].dominant)["dominant"][5, 7]
    assert drawn(job[0].dominant, 7, 5) == next(c.color for c in classes if c.value == value)


def test_the_fit_error_is_drawn_in_multiples_of_the_noise(qgis_application, job):
    layer = QgsRasterLayer(job[0].quality)
    assert layer.renderer().usesBands() == [list(read_maps(job[0].quality)).index("misfit") + 1]
    items = layer.renderer().shader().rasterShaderFunction().colorRampItemList()
    assert [(item.value, item.label) for item in items] == [
        (value, f"{value} × noise") for value in (1, 2, 4, 8, 16)
    ]
