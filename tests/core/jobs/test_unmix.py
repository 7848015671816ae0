"""What the files and numbers of an unmixing job hold."""

import shutil
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from osgeo import gdal
from scipy.optimize import nnls

from danser.core.errors import DanserError
from danser.core.io.images.scene_source import Area
from danser.core.io.libraries import read_library
from danser.core.jobs.steps import fitting
from danser.core.jobs.steps.scene_model import Fit
from danser.core.mixture.model import Model
from danser.core.progress import Progress
from danser.core.settings import Method, PruningSettings, Residue, SumToOne
from danser.core.version import VERSION
from support.jobs import (
    GEOTRANSFORM,
    every_output,
    make_case,
    read_maps,
    read_table,
    snapshot,
    unmix,
    use_small_blocks,
)

HOLES = ([3, 20], [4, 30])


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    folder, case = tmp_path_factory.mktemp("job"), make_case()
    case.cube[:, 3, 4], case.cube[:, 20, 30] = np.nan, 0
    outputs = replace(every_output(folder), report=str(folder / "report.html"))
    with pytest.MonkeyPatch.context() as patch:
        use_small_blocks(patch, 500)
        result = unmix(case.write(folder), outputs)
    maps = read_maps(outputs.output)
    return SimpleNamespace(case=case, outputs=outputs, result=result, maps=maps)


def test_bands_are_the_true_materials_most_abundant_first(job):
    assert list(job.maps) == list(job.case.truth)
    for name, truth in job.case.truth.items():
        assert np.nanmax(np.abs(job.maps[name] - truth)) < 0.02


def test_the_numbers_describe_the_files(job):
    result, rows = job.result, read_table(job.outputs.residues)
    kept = [float(row["residue"]) for row in rows if row["kept"] == "1"]
    assert (result.kept_count, result.cutoff_used) == (len(kept), max(kept))
    assert result.dimension_used == result.material_count == 4
    assert result.mean_rmse == pytest.approx(np.nanmean(read_maps(job.outputs.quality)["rmse"]))
    means = {name: np.nanmean(values) for name, values in job.maps.items()}
    assert {each.name: each.mean for each in result.materials} == pytest.approx(means, rel=1e-5)


def test_every_raster_has_the_grid_the_holes_and_the_settings(job):
    files = [material.path for material in job.result.materials]
    for path in (job.outputs.output, job.outputs.quality, job.outputs.dominant, *files):
        dataset = gdal.Open(path)
        assert dataset.GetGeoTransform() == GEOTRANSFORM
        assert dataset.GetSpatialRef().GetAuthorityCode(None) == "32633"
        mask = np.frombuffer(dataset.GetRasterBand(1).GetMaskBand().ReadRaster(), np.uint8)
        np.testing.assert_array_equal(np.nonzero(mask.reshape(36, 50) == 0), HOLES)
        recorded = dataset.GetMetadata()
        assert recorded["DANSER_VERSION"] == VERSION
        assert recorded["DANSER_SUBSPACE_DIMENSION"] == "4"
        assert (recorded["DANSER_PRUNING"], recorded["DANSER_CUTOFF"]) == ("SMOOTH", "AUTOMATIC")
        assert float(recorded["DANSER_ALPHA"]) > 0
        assert {"DANSER_MIXING", "DANSER_IMAGE_SCALE", "DANSER_METHOD"} <= set(recorded)


def test_each_material_has_its_own_raster(job):
    for material in job.result.materials:
        assert Path(material.path).name == f"{material.name}.tif"
        own = read_maps(material.path)[material.name]
        np.testing.assert_array_equal(own, job.maps[material.name])


def test_abundances_and_quality_are_the_least_squares_fit_of_the_endmembers(job, progress):
    endmembers = read_library(job.outputs.endmembers, progress)
    assert [spectrum.name for spectrum in endmembers] == list(job.maps)
    assert endmembers[0].attributes["group"] == "group of 7"
    spectra = np.array([spectrum.values for spectrum in endmembers], float).T
    quality = read_maps(job.outputs.quality)
    assert list(quality) == ["rmse", "brightness", "misfit"]
    for row, column in [(0, 0), (17, 49), (35, 2)]:
        weights, misfit = nnls(spectra, job.case.cube[:, row, column])
        found = [values[row, column] for values in job.maps.values()]
        assert found == pytest.approx(weights / weights.sum(), abs=1e-3)
        assert quality["brightness"][row, column] == pytest.approx(weights.sum(), abs=1e-3)
        assert quality["rmse"][row, column] == pytest.approx(misfit / 40**0.5, rel=1e-2)


def test_the_saved_endmembers_are_the_adjusted_spectra(tmp_path, progress):
    case, outputs = make_case(), every_output(tmp_path)
    tilted = case.spectra * np.linspace(0.95, 1.05, 40)[:, None]
    unmix(replace(case, spectra=tilted).write(tmp_path), outputs)
    saved = read_library(outputs.endmembers, progress)
    adjusted = np.array([each.values for each in saved], float).T
    listed = tilted[:, [case.names.index(each.name) for each in saved]]
    pixel = case.cube.mean(axis=(1, 2))
    assert nnls(adjusted, pixel)[1] < nnls(listed, pixel)[1] / 2


def test_the_report_names_every_material(job):
    page = Path(job.outputs.report).read_text(encoding="utf-8")
    assert all(name in page for name in job.maps)
    assert "<dt>SUBSPACE_DIMENSION</dt><dd>4</dd>" in page


def test_the_log_says_what_was_read_then_what_was_found_then_what_to_check(tmp_path, caplog):
    case = make_case()
    spectra = case.spectra.copy()
    spectra[:, 0] = spectra[:, 7]  # nothing tells which of the twins is there
    caplog.set_level("INFO", "danser")
    unmix(replace(case, spectra=spectra).write(tmp_path), tmp_path / "out.tif")
    expected = (
        "The image has 50 × 36 pixels, and 40 usable bands",
        "The library has 16 usable spectra of 16 materials, and shares 40 bands",
        "Found m02",
        "Mean abundances",
        "These materials are uncertain",
    )
    places = [caplog.text.index(text) for text in expected]
    assert places == sorted(places)
    assert "subspace" not in caplog.text and "residue" not in caplog.text


def test_the_report_is_given_areas_errors_and_spectra_that_match_the_maps(tmp_path, monkeypatch):
    contents, case = [], make_case()
    monkeypatch.setattr(
        "danser.core.report.unmixing.write_report", lambda content, *_: contents.append(content)
    )
    case.cube[:, :6] = np.nan
    outputs = replace(every_output(tmp_path), report=str(tmp_path / "report.html"))
    unmix(case.write(tmp_path), outputs)
    (content,), maps = contents, read_maps(outputs.output)
    dominant = read_maps(outputs.dominant)["dominant"]
    np.testing.assert_array_equal(content.dominant_preview, dominant)
    for position, material in enumerate(content.materials, 1):
        np.testing.assert_array_equal(material.preview, maps[material.name])
        assert material.area == pytest.approx(900 * np.nansum(material.preview), rel=0.01)
        assert material.dominant_share == pytest.approx(np.mean(dominant[6:] == position))
    assert np.mean(content.band_rmse**2) == pytest.approx(
        np.nanmean(read_maps(outputs.quality)["rmse"] ** 2)
    )
    true_spectra = case.spectra[:, [case.names.index(name) for name in maps]]
    np.testing.assert_allclose(content.library_spectra.spectra, true_spectra, atol=1e-6)


def test_the_whole_scene_decides_the_order_and_a_material_never_used_is_left_out(
    tmp_path, monkeypatch
):
    case, fit_model = make_case(), fitting.fit_model

    def misordered(*arguments):
        unmixing = fit_model(*arguments)
        fit = unmixing.fit
        spectra = np.column_stack([np.zeros(40), fit.model.spectra[:, ::-1]])
        model = Model(spectra, ("m00", *reversed(fit.model.columns)), fit.model.noise_variance)
        return replace(unmixing, fit=Fit(model, np.append(0, fit.indices[::-1]), spectra))

    monkeypatch.setattr(fitting, "fit_model", misordered)
    outputs = every_output(tmp_path)
    unmix(case.write(tmp_path), outputs)
    maps = read_maps(outputs.output)
    assert list(maps) == list(case.truth)
    assert [each.name for each in read_library(outputs.endmembers, Progress())] == list(maps)
    described = gdal.Info(outputs.dominant, format="json")["bands"][0]
    assert described["categories"] == ["", *maps]
    dominant = read_maps(outputs.dominant)["dominant"]
    np.testing.assert_array_equal(dominant, np.argmax(list(maps.values()), axis=0) + 1)


def test_spectra_are_summed_into_their_classes(tmp_path):
    case = make_case(shares={1: 2.0, 11: 2.0, 4: 3.0})
    unmix(case.write(tmp_path, class_field="group"), tmp_path / "out.tif")
    maps = read_maps(tmp_path / "out.tif")
    assert list(maps) == ["group of 1", "group of 4"]
    np.testing.assert_allclose(maps["group of 1"], case.truth["m01"] + case.truth["m11"], atol=0.02)


def test_outside_an_area_is_nodata_and_inside_is_in_place(tmp_path, monkeypatch):
    use_small_blocks(monkeypatch, 200)
    case = make_case()
    inputs = case.write(tmp_path)
    x, y = GEOTRANSFORM[0] + 30 * np.array([10, 40]), GEOTRANSFORM[3] - 30 * np.array([5, 30])
    corners = ",".join(f"{x[i]} {y[j]}" for i, j in ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0)))
    source = replace(inputs.scene, areas=(Area(f"POLYGON(({corners}))"),))
    unmix(replace(inputs, scene=source), tmp_path / "out.tif")
    expected = np.full((36, 50), np.nan)
    expected[5:30, 10:40] = case.truth["m07"][5:30, 10:40]
    np.testing.assert_allclose(read_maps(tmp_path / "out.tif")["m07"], expected, atol=0.02)


def test_without_pruning_there_is_no_cutoff_and_no_table_of_residues(tmp_path):
    inputs = make_case().write(tmp_path)
    settings = {"pruning": None, "method": Method.NNLS, "sum_to_one": SumToOne.OFF}
    result = unmix(inputs, tmp_path / "out.tif", **settings)
    assert (result.kept_count, result.cutoff_used) == (16, None)
    assert gdal.Open(str(tmp_path / "out.tif")).GetMetadataItem("DANSER_SUM_TO_ONE") == "OFF"
    with pytest.raises(DanserError, match="RESIDUES"):
        unmix(inputs, every_output(tmp_path), **settings)


@pytest.mark.parametrize(("image", "library"), [(100, 1), (1, 0.01), (1, 100), (10, 1)])
@pytest.mark.parametrize("mode", [SumToOne.RESCALE, SumToOne.CONSTRAIN])
def test_scales_that_disagree_never_give_maps_in_silence(tmp_path, progress, image, library, mode):
    inputs = make_case().write(tmp_path, library_scale=library)
    inputs = replace(inputs, scene=replace(inputs.scene, scale=image))
    try:
        unmix(inputs, tmp_path / "out.tif", progress, sum_to_one=mode)
    except DanserError as error:
        assert "_SCALE" in str(error)
    else:
        assert any("times as bright" in warning for warning in progress.warnings)
        recorded = gdal.Open(str(tmp_path / "out.tif")).GetMetadataItem("DANSER_WARNINGS")
        assert "times as bright" in recorded


def test_a_wrong_scale_is_noticed_in_the_spectra_used_though_the_rest_hide_it(tmp_path, progress):
    case = make_case()
    spectra = case.spectra.copy()
    spectra[:, [case.names.index(name) for name in case.truth]] /= 10
    inputs = replace(case, spectra=spectra).write(tmp_path)
    unmix(inputs, tmp_path / "out.tif", progress, PruningSettings(Residue.MUSIC, keep=4))
    assert any("times as bright" in warning for warning in progress.warnings)


def test_a_sound_job_warns_of_nothing(tmp_path, progress):
    unmix(make_case().write(tmp_path), tmp_path / "out.tif", progress)
    assert progress.warnings == []


def test_a_new_result_clears_the_old_one_and_nothing_else(tmp_path, progress):
    first, folder = make_case(), tmp_path / "out"
    outputs = every_output(folder)
    unmix(first.write(tmp_path), outputs)
    gdal.Open(outputs.output).BuildOverviews("NEAREST", [2])
    for path in (outputs.output, folder / "materials" / "m02.tif"):
        gdal.Info(str(path), reportHistograms=True)
    shutil.copy(folder / "materials" / "m02.tif", folder / "materials" / "favourite.tif")
    (folder / "materials" / "notes.txt").write_text("mine")
    (folder / "quality.qml").write_text("<qgis>mine</qgis>")
    assert {"abundances.tif.ovr", "abundances.tif.aux.xml"} <= set(snapshot(folder))

    second = first.renamed(["m07", "new", "con", "a/b"])
    unmix(second.write(tmp_path), outputs, progress, PruningSettings(keep=4))
    after = snapshot(folder)
    own = {f"{stem}.{kind}" for stem in ("m07", "new", "_con", "a_b") for kind in ("tif", "qml")}
    assert set(snapshot(folder / "materials")) == {*own, "favourite.tif", "notes.txt"}
    assert not {"abundances.tif.ovr", "abundances.tif.aux.xml"} & set(after)
    assert after["quality.qml"] == b"<qgis>mine</qgis>"
    assert any("quality.qml" in warning for warning in progress.warnings)
