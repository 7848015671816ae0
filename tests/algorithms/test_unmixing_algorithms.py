"""prune, unmix and pruneandunmix in real QGIS."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsRasterLayer, QgsVectorLayer

from support.desktop import band_names, kept_names
from support.jobs import assert_same_maps, make_case, read_maps, read_table

TEMPORARY = "TEMPORARY_OUTPUT"


def test_the_main_job_writes_every_output_and_plain_numbers(run, small_scene):
    files = (
        "OUTPUT",
        "RESIDUES",
        "ENDMEMBERS",
        "MATERIALS_FOLDER",
        "DOMINANT",
        "QUALITY",
        "REPORT",
    )
    results = run("pruneandunmix", **small_scene, **dict.fromkeys(files, TEMPORARY), KEEP=6)

    assert_same_maps(read_maps(results["OUTPUT"]), make_case().truth, 0.03)
    assert band_names(results["QUALITY"]) == ["rmse", "brightness", "misfit"]
    assert len(band_names(results["DOMINANT"])) == 1
    assert len(list(Path(results["MATERIALS_FOLDER"]).glob("*.tif"))) == 4
    assert len(read_table(results["ENDMEMBERS"])) == results["MATERIAL_COUNT"] == 4
    assert len(kept_names(results["RESIDUES"])) == results["KEPT_COUNT"] == 6
    assert "qgis_process run danser:pruneandunmix" in Path(results["REPORT"]).read_text("utf-8")
    assert {type(value) for name, value in results.items() if name not in files} == {int, float}
    assert run.log.progress() == 100


def test_prune_then_unmix_is_the_main_job(run, small_scene):
    pruned = run("prune", **small_scene, KEEP=6, OUTPUT=TEMPORARY)
    chained = run("unmix", INPUT=small_scene["INPUT"], LIBRARY=pruned["OUTPUT"], OUTPUT=TEMPORARY)
    assert len(read_table(pruned["OUTPUT"])) == pruned["KEPT_COUNT"] == chained["KEPT_COUNT"] == 6
    assert_same_maps(read_maps(chained["OUTPUT"]), make_case().truth, 0.03)


def test_a_layer_may_be_given_as_itself_or_by_id_or_name(run, project, small_scene):
    project.addMapLayer(QgsVectorLayer("Point", "my image", "memory"))
    layer = project.addMapLayer(QgsRasterLayer(small_scene["INPUT"], "my image"))
    for image in (layer, layer.id(), "my image"):
        results = run("prune", **{**small_scene, "INPUT": image}, KEEP=4, OUTPUT=TEMPORARY)
        assert {row["name"] for row in read_table(results["OUTPUT"])} == set(make_case().truth)


def test_a_layer_that_gdal_does_not_read_is_refused(run, small_scene, tmp_path):
    tiles = QgsRasterLayer(
        f"type=xyz&url={tmp_path.as_uri()}/{{z}}/{{x}}/{{y}}.png", "tiles", "wms"
    )
    message = run.error("unmix", **{**small_scene, "INPUT": tiles}, OUTPUT=TEMPORARY)
    assert message.startswith("The layer 'tiles' is not a raster that GDAL reads")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"LIBRARY": ""}, "LIBRARY (Spectral library) is required"),
        ({"OUTPUT": None}, "OUTPUT (Abundances) is required"),
        ({"CUTOFF": 0.1, "KEEP": 3}, "CUTOFF and KEEP are both set"),
        ({"CUTOFF": 0, "PRUNING": 1}, "keeps no spectrum"),
        ({"CUTOFF": "0,5"}, "CUTOFF is '0,5'"),
        ({"CUTOFF": "nan"}, "CUTOFF is nan"),
        ({"KEEP": 2.5}, "whole number"),
        ({"ALPHA": 1.5}, "between 0 and 1"),
        ({"METHOD": 4}, "METHOD is 4, so set it between 0 and 3"),
        ({"CLASS_FIELD": "colour"}, "no attribute 'colour'"),
    ],
    ids=str,
)
def test_bad_parameters_are_explained(run, small_scene, change, words):
    assert words in run.error("pruneandunmix", **{**small_scene, "OUTPUT": TEMPORARY, **change})


def test_cancelling_is_a_failure_that_writes_nothing(run, small_scene, tmp_path):
    run.log.progressChanged.connect(lambda percent: percent > 40 and run.log.cancel())
    assert run.error("unmix", **small_scene, OUTPUT=tmp_path / "out.tif").startswith("Cancelled")
    assert [path.name for path in tmp_path.iterdir()] == ["in"]


def test_the_command_line_maps_potsdam(qgis_process, data, tmp_path):
    folder = Path(shutil.copytree(data / "potsdam", tmp_path / "potsdam"))
    results = qgis_process.results(
        "danser:pruneandunmix",
        INPUT=folder / "image.tif",
        LIBRARY=folder / "library_berlin.sli",
        CLASS_FIELD="level_1",
        OUTPUT=tmp_path / "abundances.tif",
    )
    maps = read_maps(tmp_path / "abundances.tif")
    assert list(maps)[:2] == ["vegetation", "impervious"]
    assert results["MATERIAL_COUNT"] == len(set(maps) - {"Unidentified"}) == 4
    assert np.nanmean(sum(maps.values())) == pytest.approx(1, abs=1e-4)
    assert 0 < results["MEAN_RMSE"] < 0.05


def test_the_command_line_fails_with_one_sentence(qgis_process, small_scene, tmp_path):
    finished = qgis_process.run(
        "danser:prune", **small_scene, CLASS_FIELD="x", OUTPUT=tmp_path / "o.csv"
    )
    assert finished.returncode == 1
    assert "The library has no attribute 'x', so set CLASS_FIELD" in finished.stderr
    assert "Traceback" not in finished.stdout + finished.stderr
