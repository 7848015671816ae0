"""The layers that a run leaves in the project."""

import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsPointXY, QgsProcessingOutputLayerDefinition

from support.desktop import band_names, layer_tree
from support.jobs import GEOTRANSFORM, make_case, read_maps

MATERIALS = ["m07", "m02", "m11", "m04"]
CORNER = QgsPointXY(GEOTRANSFORM[0] + 1, GEOTRANSFORM[3] - 1)


@pytest.fixture
def run_and_load(plugin, processing, project):
    return lambda **values: processing.runAndLoadResults("danser:pruneandunmix", values)


def expected_tree(materials, title="Run 1 · image · library"):
    hidden = [[name, False] for name in (*materials, "Fit error")]
    return [title, [["Dominant material", True], *hidden]]


def groups():
    """Less the raster of all abundances, whose name depends on a Processing setting."""
    return [[name, layers[:-1]] for name, layers in layer_tree()]


def assert_layers_show(project, maps):
    for name, values in maps.items():
        (layer,) = project.mapLayersByName(name)
        assert layer.bandCount() == 1
        assert layer.dataProvider().sample(CORNER, 1)[0] == values[0, 0]
        renderer = layer.renderer()
        assert renderer.type() == "singlebandpseudocolor"
        assert (renderer.classificationMin(), renderer.classificationMax()) == (0, 1)


@pytest.mark.parametrize("more", [(), ("MATERIALS_FOLDER", "DOMINANT", "QUALITY")])
def test_each_material_gets_a_layer_with_no_box_ticked(run_and_load, project, small_scene, more):
    results = run_and_load(**small_scene, **dict.fromkeys(("OUTPUT", *more), "TEMPORARY_OUTPUT"))

    assert groups() == [expected_tree(MATERIALS)]
    assert len(project.mapLayers()) == len(MATERIALS) + 3
    assert_layers_show(project, read_maps(results["OUTPUT"]))
    (dominant,) = project.mapLayersByName("Dominant material")
    assert [entry.label for entry in dominant.renderer().classes()] == MATERIALS
    assert project.mapLayersByName("Fit error")[0].renderer().type() == "singlebandpseudocolor"


def test_the_optional_outputs_join_the_group(run_and_load, project, small_scene, tmp_path):
    more = dict.fromkeys(("UNCERTAINTY", "RESIDUAL", "MATERIALS_TABLE"), "TEMPORARY_OUTPUT")
    for _ in range(2):
        run_and_load(**small_scene, **more, OUTPUT=str(tmp_path / "out.tif"))
    ((_, layers),) = groups()
    names = [name for name, _ in layers[-3:]]
    assert names == ["Uncertainty", "Residual", "Table of materials"]
    uncertainty, residual, table = (project.mapLayersByName(name)[0] for name in names)
    assert uncertainty.renderer().classificationMax() == 0.4
    assert residual.renderer().classificationMin() == -residual.renderer().classificationMax()
    assert [row["name"] for row in table.getFeatures()] == MATERIALS
    assert Path(table.source()).parent == tmp_path / "out_maps"


def test_a_mostly_unidentified_scene_opens_on_its_materials(run_and_load, project, tmp_path):
    case, random = make_case(), np.random.default_rng(0)
    share = random.uniform(0.6, 0.95, (36, 50))
    waves = np.cos(np.outer(np.linspace(0, np.pi, 40), np.arange(3)))
    soil = 0.45 + 0.03 * np.tensordot(waves, random.normal(size=(3, 36, 50)), 1)
    cube = (1 - share) * case.cube + share * soil + random.normal(0, 0.0003, soil.shape)
    inputs = replace(case, cube=cube).write(tmp_path)
    # A library of a few classes would be taken to describe the soil too.
    header, *rows = Path(inputs.library).read_text().splitlines()
    lines = [header.replace(",", ",pruned_from,", 1), *(r.replace(",", ",300,", 1) for r in rows)]
    Path(inputs.library).write_text("\n".join(lines))
    output = str(tmp_path / "out.tif")
    run_and_load(INPUT=inputs.scene.path, LIBRARY=inputs.library, OUTPUT=output)
    (shown,) = project.layerTreeRoot().checkedLayers()
    assert shown.name() == "Dominant material" and project.mapLayersByName("Unidentified")
    maps = read_maps(output)
    assert np.mean(read_maps(shown.source())["dominant"] < len(maps)) > 0.5
    named = 1 - maps["Unidentified"].mean()
    (composite,) = (layer for layer in project.mapLayers().values() if layer.source() == output)
    top = composite.renderer().redContrastEnhancement().maximumValue()
    assert top == pytest.approx(named, abs=0.001)


def test_ticking_a_material_shows_it_alone(run_and_load, project, small_scene):
    run_and_load(**small_scene, OUTPUT="TEMPORARY_OUTPUT")
    root = project.layerTreeRoot()
    root.findLayer(project.mapLayersByName("m11")[0]).setItemVisibilityChecked(True)
    assert [layer.name() for layer in root.checkedLayers()] == ["m11"]


@pytest.mark.parametrize("more", [(), ("MATERIALS_FOLDER", "DOMINANT", "QUALITY")])
def test_a_saved_project_keeps_its_maps(run_and_load, project, small_scene, tmp_path, more):
    output = tmp_path / "Karten für Anna & Co" / "out.tif"
    output.parent.mkdir()
    temporary = dict.fromkeys(more, "TEMPORARY_OUTPUT")
    results = run_and_load(**small_scene, OUTPUT=str(output), **temporary)
    assert all(Path(results[name]).exists() for name in more)
    assert project.write(str(tmp_path / "project.qgs"))
    project.clear()
    assert project.read(str(tmp_path / "project.qgs"))
    assert_layers_show(project, read_maps(output))
    folders = {Path(layer.source()).parent for layer in project.mapLayers().values()}
    assert folders == {output.parent, output.parent / "out_maps"}


def test_the_other_maps_overwrite_no_file_of_the_user(run_and_load, small_scene, tmp_path):
    (tmp_path / "out_maps").mkdir()
    own = Path(shutil.copy(small_scene["INPUT"], tmp_path / "out_maps" / "quality.tif"))
    for _ in range(2):
        run_and_load(**small_scene, OUTPUT=str(tmp_path / "out.tif"))
    assert own.read_bytes() == Path(small_scene["INPUT"]).read_bytes()
    assert sorted(path.name for path in tmp_path.glob("out_*")) == ["out_maps", "out_maps_2"]


def test_like_runs_are_told_apart(run_and_load, small_scene):
    for _ in range(2):
        run_and_load(**small_scene, OUTPUT="TEMPORARY_OUTPUT")
    assert [title for title, _ in groups()] == [f"Run {k} · image · library" for k in (2, 1)]


def test_replacing_a_result_replaces_its_layers(run_and_load, project, small_scene, tmp_path):
    output = str(tmp_path / "out.tif")
    run_and_load(**small_scene, OUTPUT="TEMPORARY_OUTPUT", CLASS_FIELD="group")
    unrelated = groups()
    run_and_load(**small_scene, OUTPUT=output)
    other = make_case(shares={3: 3.0, 7: 1.0}).write(tmp_path / "other")
    run_and_load(INPUT=other.scene.path, LIBRARY=other.library, OUTPUT=output)

    assert band_names(output) == ["m03", "m07"]
    assert groups() == [
        expected_tree(["m03", "m07"], "Run 3 · out.tif · image · library"),
        *unrelated,
    ]
    assert_layers_show(project, read_maps(output))
    whole = [layer for layer in project.mapLayers().values() if layer.source() == output]
    assert [layer.bandCount() for layer in whole] == [2]


def test_a_legend_does_not_outlive_its_raster(run_and_load, project, small_scene, tmp_path):
    outputs = {"OUTPUT": "TEMPORARY_OUTPUT", "DOMINANT": str(tmp_path / "dominant.tif")}
    run_and_load(**small_scene, **outputs, CLASS_FIELD="group")
    run_and_load(**small_scene, **outputs)
    (dominant,) = project.mapLayersByName("Dominant material")
    assert [entry.label for entry in dominant.renderer().classes()] == MATERIALS


def test_nothing_is_loaded_unless_the_output_is_to_be_opened(run, small_scene):
    results = run("unmix", **small_scene, OUTPUT="TEMPORARY_OUTPUT")
    assert not run.context.layersToLoadOnCompletion()
    assert "DOMINANT" not in results


def test_a_map_opened_on_its_own_has_its_style(run, processing, project, small_scene):
    from processing.gui.Postprocessing import handleAlgorithmResults

    from danser.algorithms.unmix import Unmix

    opened = QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", project)
    run("unmix", **small_scene, OUTPUT="TEMPORARY_OUTPUT", QUALITY=opened)
    handleAlgorithmResults(Unmix().create(), run.context)
    (layer,) = project.mapLayers().values()
    assert layer.renderer().type() == "singlebandpseudocolor"


def test_a_failed_run_does_not_load_the_earlier_result(run, project, small_scene, tmp_path):
    opened = QgsProcessingOutputLayerDefinition(str(tmp_path / "out.tif"), project)
    run.error("unmix", **small_scene, OUTPUT=opened, CLASS_FIELD="colour")
    assert not run.context.layersToLoadOnCompletion()


def test_html_in_a_name_is_text_in_the_layers_information(run_and_load, project, small_scene):
    library = Path(small_scene["LIBRARY"])
    library.write_text(library.read_text().replace("m07", "<img src=m07>"))
    run_and_load(**small_scene, REQUIRE="<img src=m07>", OUTPUT="TEMPORARY_OUTPUT")
    for layer in project.mapLayers().values():
        assert "REQUIRE=&lt;img src=m07&gt;" in layer.dataProvider().htmlMetadata()
        assert "<img src=m07" not in layer.dataProvider().htmlMetadata()
