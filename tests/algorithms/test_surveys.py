"""From tiles to areas and outlines, as an analyst gets there in QGIS."""

import html
import re
import shlex

import pytest
from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingFeatureSourceDefinition,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor

from danser.algorithms.gui.inspector.layer_sources import source_of
from danser.algorithms.gui.inspector.pixel_reader import PixelReader
from danser.core.progress import Progress
from scripts.dialog_driver import DialogDriver
from support.jobs import assert_same_maps, read_maps, read_table
from support.surveys import box, cut, write_zones

MATERIALS = ["m07", "m02", "m11", "m04"]


@pytest.fixture
def survey(plugin, processing, project, small_scene, tmp_path):
    """Two tiles, one a path and one a layer, ready to be unmixed."""
    west = cut(small_scene["INPUT"], tmp_path / "west.tif", (0, 0, 30, 36))
    east = QgsRasterLayer(str(cut(small_scene["INPUT"], tmp_path / "east.tif", (20, 0, 30, 36))))
    values = {"INPUTS": [str(west), east], "LIBRARY": small_scene["LIBRARY"]}
    values["OUTPUT_FOLDER"] = str(tmp_path / "out")

    def run(**more):
        return processing.runAndLoadResults("danser:unmixscenes", {**values, **more})

    return run


def test_scenes_open_as_one_group_and_the_report_repeats_them(survey, project, tmp_path):
    survey()
    results = survey(REPORT=str(tmp_path / "report.html"))
    (group,) = project.layerTreeRoot().children()
    names = [node.name() for node in group.children()]
    assert names[:5] == ["Dominant material", *MATERIALS]
    assert [node.name() for node in group.findGroup("Abundances by scene").children()] == [
        "west",
        "east",
    ]
    assert len(group.findLayers()) == len(project.mapLayers())
    (shown,) = project.layerTreeRoot().checkedLayers()
    assert [entry.label for entry in shown.renderer().classes()][:4] == MATERIALS
    (band,) = project.mapLayersByName("m11")
    assert (band.source(), band.renderer().usesBands()) == (results["MOSAIC"], [3])
    (command,) = re.findall("<pre>(.*)</pre>", (tmp_path / "report.html").read_text("utf-8"))
    named = [word for word in shlex.split(html.unescape(command)) if word.startswith("INPUTS")]
    assert named == [f"INPUTS={tmp_path / name}.tif" for name in ("west", "east")]


def test_selected_zones_of_a_scratch_layer_are_summarised(survey, run, project, tmp_path):
    mosaic = survey()["MOSAIC"]
    zones = QgsVectorLayer("Polygon?crs=EPSG:32633&field=fid:integer&field=name", "z", "memory")
    for name, left in (("Süd", 15), ("skipped", 0), ("B", 40)):
        feature = QgsFeature(zones.fields())
        feature.setAttributes([1, name])
        feature.setGeometry(QgsGeometry.fromWkt(box(left, 0, left + 10, 36).ExportToWkt()))
        zones.dataProvider().addFeature(feature)
    project.addMapLayer(zones).selectByIds([1, 3])
    results = run(
        "summarise",
        INPUT=project.mapLayersByName("Dominant material")[0],
        ZONES=QgsProcessingFeatureSourceDefinition(zones.id(), True),
        ZONE_FIELD="name",
        UNCERTAINTY=tmp_path / "out" / "uncertainty" / "mosaic.vrt",
        OUTPUT="TEMPORARY_OUTPUT",
        ZONES_OUTPUT="TEMPORARY_OUTPUT",
    )
    rows = [row for row in read_table(results["OUTPUT"]) if row["material"] == "m02"]
    assert [row["zone"] for row in rows] == ["Süd", "B"] and rows[0]["area_low_ha"]
    mean = pytest.approx(read_maps(mosaic)["m02"][:, 15:25].mean(), rel=1e-5)
    assert run.context.willLoadLayerOnCompletion(results["OUTPUT"])
    layer = QgsVectorLayer(results["ZONES_OUTPUT"])
    assert float(rows[0]["mean"]) == mean and next(layer.getFeatures())["m02"] == mean


def test_the_map_shows_through_summarised_zones(survey, processing, project, tmp_path):
    zones = write_zones(tmp_path / "z.gpkg", {"A": box(10, 10, 30, 30)})
    values = {"INPUT": survey()["MOSAIC"], "ZONES": str(zones), "OUTPUT": "TEMPORARY_OUTPUT"}
    output = str(tmp_path / "summary.gpkg")
    processing.runAndLoadResults("danser:summarise", {**values, "ZONES_OUTPUT": output})
    (layer,) = (each for each in project.mapLayers().values() if each.source().startswith(output))
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setOutputSize(QSize(200, 200))
    settings.setExtent(layer.extent().buffered(layer.extent().width() / 2))
    settings.setBackgroundColor(QColor("red"))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    inside, edge = (job.renderedImage().pixelColor(x, 100) for x in (100, 50))
    assert inside == QColor("red") != edge


def test_the_outline_dialog_lists_the_names_and_its_layer_stays_outside_the_group(survey, project):
    survey()
    driver = DialogDriver("danser:outline", INPUT=project.mapLayersByName("m11")[0])
    combo = driver.wrappers["MATERIAL"].combo
    assert [combo.itemText(k) for k in range(4)] == MATERIALS
    assert driver.value("MATERIAL") == "m11"
    driver.set(MATERIAL="M02")
    driver.run()
    driver.dialog.close()
    checked = project.layerTreeRoot().checkedLayers()
    (outlines,) = (layer for layer in checked if layer.providerType() == "ogr")
    assert len(checked) == 2 and {each["material"] for each in outlines.getFeatures()} == {"m02"}


def test_an_applied_model_opens_as_a_group(survey, processing, project, tmp_path):
    survey()
    values = {"INPUT": str(tmp_path / "east.tif"), "RESULT": project.mapLayersByName("m11")[0]}
    results = processing.runAndLoadResults("danser:apply", {**values, "OUTPUT": "TEMPORARY_OUTPUT"})
    assert_same_maps(read_maps(results["OUTPUT"]), read_maps(tmp_path / "out" / "east.tif"), 0)
    group = project.layerTreeRoot().children()[0]
    assert group.name() == "Run 2 · east · mosaic" and group.children()[1].name() == "m07"


def test_the_inspector_explains_the_scene_that_a_mosaic_shows(survey, project):
    survey()
    source, lookup = source_of(project.mapLayersByName("Dominant material")[0]), PixelReader()
    for column, name in ((5, "west.tif"), (25, "east.tif"), (45, "east.tif")):
        point = box(column, 3, column + 1, 4).Centroid().GetPoint_2D()
        answer = lookup.run(source, [point], Progress())
        assert answer.result.abundances.endswith(name) and answer.pixel.explanation.gives_stored
