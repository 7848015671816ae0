"""Files as each release wrote them, in ``stored/``, open whole in this one."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr

import danser
from danser.core.desktop.inspection import inspect_patch, open_result
from danser.core.io.libraries import read_library
from danser.core.io.result_rasters import find_abundances
from support.jobs import assert_same_maps, read_maps, read_table

RELEASES = sorted(Path(__file__).with_name("stored").iterdir())


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def stored(request, tmp_path):
    """A copy, as QGIS writes statistics beside the rasters that it opens."""
    return shutil.copytree(request.param, tmp_path / "stored")


@pytest.mark.parametrize("file", ["library.csv", "envi.sli", "envi.hdr"])
def test_a_library_keeps_its_names_attributes_and_values(stored, file, progress):
    rows = read_table(stored / "library.csv")
    spectra = read_library(stored / file, progress)

    assert [each.name for each in spectra] == [row.pop("name").lstrip("'") for row in rows]
    assert [dict(each.attributes) for each in spectra] == [{"class": r.pop("class")} for r in rows]
    for spectrum, row in zip(spectra, rows):
        np.testing.assert_allclose(spectrum.bands.centres, [float(nm) for nm in row])
        np.testing.assert_allclose(spectrum.values, [float(value) for value in row.values()])
    assert not progress.warnings


def test_a_scene_still_unmixes_to_its_abundances(stored, run):
    files = {"INPUT": stored / "scene.tif", "LIBRARY": stored / "library.csv"}
    written = run("pruneandunmix", **files, OUTPUT=stored / "again.tif")
    found, truth = (read_maps(path) for path in (written["OUTPUT"], stored / "truth.tif"))
    assert_same_maps(dict(sorted(found.items())), dict(sorted(truth.items())), 0.05)


def test_abundances_can_still_be_assessed(stored, run):
    files = {"INPUT": stored / "abundances.tif", "REFERENCE": stored / "truth.tif"}
    results = run("assess", **files, OUTPUT=stored / "accuracy.csv")
    assert results["SAMPLE_COUNT"] == 16 * 12
    assert 0 < results["RMSE"] < 0.02


@pytest.mark.parametrize("stored", RELEASES[1:], ids=lambda folder: folder.name, indirect=True)
def test_the_model_kept_in_a_result_still_explains_its_pixels(stored, progress):
    """The first release kept none."""
    path = find_abundances(str(stored / "dominant.tif"))
    point = gdal.ApplyGeoTransform(gdal.Open(path).GetGeoTransform(), 7.5, 5.5)
    pixel = inspect_patch(open_result(path, progress), [point], progress)
    assert pixel.problem == ""
    assert pixel.fractions == {name: values[5, 7] for name, values in read_maps(path).items()}
    deviations = [values[5, 7] for values in read_maps(stored / "uncertainty.tif").values()]
    np.testing.assert_allclose(pixel.explanation.deviations, deviations, rtol=1e-3)


@pytest.mark.parametrize("kind", ["diluted", "unknown", "classes"])
def test_every_kind_of_model_from_0_2_0_still_explains_all_its_pixels(kind, tmp_path, progress):
    """With a featureless filler, with an unknown material, and with classes that vary."""
    folder = shutil.copytree(RELEASES[1] / kind, tmp_path / kind)
    result = open_result(str(folder / "abundances.tif"), progress)
    assert ("Unidentified" in result.names) == (kind != "classes")
    transform = gdal.Open(result.abundances).GetGeoTransform()
    deviations = np.array(list(read_maps(folder / "uncertainty.tif").values()))
    for row, column in np.ndindex(12, 16):
        point = gdal.ApplyGeoTransform(transform, column + 0.5, row + 0.5)
        pixel = inspect_patch(result, [point], progress)
        assert pixel.problem == ""
        found = pixel.explanation.deviations
        np.testing.assert_allclose(found, deviations[:, row, column], rtol=0.01, atol=1e-4)


@pytest.mark.parametrize("kind", [".", "diluted", "unknown", "classes"])
@pytest.mark.parametrize("stored", RELEASES[2:], ids=lambda folder: folder.name, indirect=True)
def test_applying_a_stored_model_gives_its_maps_again(stored, kind, tmp_path):
    folder, names = stored / kind, ("abundances.tif", "uncertainty.tif")
    outputs = danser.Outputs(str(tmp_path / names[0]), uncertainty=str(tmp_path / names[1]))
    danser.apply_model(folder / "scene.tif", folder / names[0], outputs)
    assert ("Unidentified" in read_maps(folder / names[0])) == (kind in ("diluted", "unknown"))
    for name in names:
        assert_same_maps(read_maps(tmp_path / name), read_maps(folder / name), 2e-4)


@pytest.mark.parametrize("stored", RELEASES[2:], ids=lambda folder: folder.name, indirect=True)
def test_a_pruned_library_still_tells_how_large_it_was(stored, progress):
    classes = {row["class"] for row in read_table(stored / "library.csv")}
    sizes = {
        each.attributes["pruned_from"] for each in read_library(stored / "pruned.csv", progress)
    }
    assert sizes == {str(len(classes))}


@pytest.mark.parametrize("stored", RELEASES[2:], ids=lambda folder: folder.name, indirect=True)
def test_the_model_that_outlines_a_material_still_runs(stored, qgis_process):
    material, abundance = next(iter(read_maps(stored / "abundances.tif").items()))
    qgis_process.results(
        str(stored / "prune_unmix_threshold.model3"),
        INPUT=stored / "scene.tif",
        LIBRARY=stored / "envi.sli",
        MATERIAL=material,
        **{"unmix:abundances": stored / "a.tif", "outline:outlines": stored / "outlines.gpkg"},
    )
    outlines = ogr.Open(str(stored / "outlines.gpkg"))
    area = sum(feature.GetGeometryRef().GetArea() for feature in outlines.GetLayer())
    assert area == pytest.approx(900 * np.sum(abundance >= 0.5), abs=900)


@pytest.mark.parametrize("stored", RELEASES[:2], ids=lambda folder: folder.name, indirect=True)
def test_the_model_that_thresholds_a_band_still_runs(stored, qgis_process):
    qgis_process.results(
        str(stored / "prune_unmix_threshold.model3"),
        INPUT=stored / "scene.tif",
        LIBRARY=stored / "envi.sli",
        **{"unmix:abundances": stored / "a.tif", "threshold:presence": stored / "presence.tif"},
    )
    (presence,) = read_maps(stored / "presence.tif").values()
    np.testing.assert_array_equal(presence, next(iter(read_maps(stored / "a.tif").values())) >= 0.5)


def test_the_assessment_model_still_runs(stored, qgis_process):
    outputs = {"unmix:abundances": stored / "b.tif", "assess:accuracy": stored / "b.csv"}
    qgis_process.results(str(stored / "simulate_unmix_assess.model3"), **outputs)
    assert float(read_table(stored / "b.csv")[-1]["rmse"]) < 0.05
