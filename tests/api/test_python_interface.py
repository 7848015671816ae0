import inspect
import subprocess
import sys
from dataclasses import fields, replace

import numpy as np
import pytest

import danser
from scripts import ROOT
from support.jobs import CENTRES, assert_same_maps, make_case, read_maps

CASE = make_case()
ARRAYS = "image spectra materials * subspace pruning"
FILES = "image library output * class_field library_scale subspace pruning"


@pytest.mark.parametrize(
    ("name", "signature"),
    [
        ("prune", f"{ARRAYS} progress wavelengths material_settings"),
        ("unmix", f"{ARRAYS} unmixing progress wavelengths material_settings residual"),
        ("prune_files", f"{FILES} threads scheduler progress material_settings select reject"),
        (
            "unmix_files",
            f"{FILES} unmixing threads scheduler progress material_settings select reject",
        ),
        (
            "unmix_scenes",
            "images library output * class_field library_scale select reject material_settings "
            "subspace pruning unmixing threads scheduler progress",
        ),
        (
            "apply_model",
            "image result output * dominant_minimum smoothing threads scheduler progress",
        ),
        (
            "summarise_zones",
            "abundances zones output * zone_field uncertainty zones_output progress",
        ),
        ("outline_material", "abundances material output * threshold min_area progress"),
        ("load_library", "path centres widths * scale progress"),
    ],
)
def test_the_functions_keep_their_signatures(name, signature):
    parameters = inspect.signature(getattr(danser, name)).parameters.values()
    named = [each.name for each in parameters if each.kind == each.KEYWORD_ONLY]
    positional = [each.name for each in parameters if each.name not in named]
    assert " ".join([*positional, "*", *named]) == signature


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Area", "wkt crs"),
        (
            "SceneSource",
            "path wavelengths scale exclude areas "
            "offset crs nodata use_file_nodata bad_bands clouds",
        ),
        (
            "Outputs",
            "output residues endmembers materials_folder dominant quality report "
            "uncertainty residual materials_table unknowns",
        ),
        ("MaterialSettings", "require forbid mixing"),
        ("SubspaceSettings", "alpha epsilon dimension"),
        ("PruningSettings", "residue cutoff keep"),
        (
            "UnmixingSettings",
            "method sum_to_one sparsity p mu tau max_iterations tolerance "
            "dominant_minimum smoothing",
        ),
        ("ScenesOutputs", "output_folder materials_table report residues endmembers unknowns"),
        (
            "Unmixed",
            "materials abundances rmse brightness endmembers indices pruning unidentified "
            "uncertainty residual confidence rivals unknowns",
        ),
    ],
)
def test_the_values_keep_their_fields(name, expected):
    assert [field.name for field in fields(getattr(danser, name))] == expected.split()


def test_every_public_name_is_real_and_documented():
    pages = (ROOT / "docs" / page for page in ("scripting.md", "surveys.md"))
    manual = "".join(page.read_text(encoding="utf-8") for page in pages)
    for name in danser.__all__:
        assert getattr(danser, name).__name__ == name
        assert f"`{name}" in manual
    assert not hasattr(danser, "fit_model")


def test_importing_the_package_loads_no_dependency():
    code = "import sys, scripts, danser; danser.PruningSettings; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert not {"numpy", "scipy", "osgeo", "qgis", "matplotlib"} & set(loaded)


def test_arrays_and_files_give_the_same_maps(tmp_path):
    cube = np.ma.array(CASE.cube.copy(), mask=False)
    cube[:, 0, 0], cube[5, 1, 1], cube[:, 2, 2] = 0, np.nan, np.ma.masked
    replace(CASE, cube=cube.filled(np.nan)).write(tmp_path)
    outputs = danser.Outputs(str(tmp_path / "a.tif"), uncertainty=str(tmp_path / "sd.tif"))
    written = danser.unmix_files(tmp_path / "image.tif", tmp_path / "library.csv", outputs)
    library, covered = danser.load_library(tmp_path / "library.csv", CENTRES)
    result = danser.unmix(
        cube[covered], library.spectra, library.names, wavelengths=library.bands.centres
    )
    assert_same_maps(dict(zip(result.materials, result.abundances)), read_maps(tmp_path / "a.tif"))
    deviations = np.array(list(read_maps(outputs.uncertainty).values()))
    np.testing.assert_allclose(result.uncertainty, deviations, rtol=0.01, atol=1e-4)
    assert np.isnan(result.rmse).sum() == np.isnan(result.unidentified).sum() == 3
    assert np.nanmean(result.rmse) == pytest.approx(written.mean_rmse, rel=1e-3)
    assert [CASE.names[k] for k in result.indices] == list(CASE.truth)
    np.testing.assert_allclose(result.endmembers, CASE.spectra[:, result.indices], atol=0.002)


def test_pixels_may_be_a_matrix_and_spectra_unnamed():
    settings = danser.UnmixingSettings(sum_to_one=danser.SumToOne.OFF)
    result = danser.unmix(
        CASE.cube.reshape(40, -1) / 2, CASE.spectra, pruning=None, unmixing=settings
    )
    assert (result.materials, result.pruning) == (("7", "2", "11", "4"), None)
    np.testing.assert_allclose(result.abundances[0], CASE.truth["m07"].ravel() / 2, atol=0.02)


def test_pruning_arrays_and_files_keeps_the_true_spectra(tmp_path):
    inputs, best = CASE.write(tmp_path), danser.PruningSettings(keep=4)
    kept = danser.prune(CASE.cube, CASE.spectra, pruning=best).kept
    danser.prune_files(inputs.scene, inputs.library, tmp_path / "kept.csv", pruning=best)
    names = danser.load_library(tmp_path / "kept.csv", CENTRES)[0].names
    assert sorted(names) == [CASE.names[k] for k in np.flatnonzero(kept)] == sorted(CASE.truth)


def test_spectra_can_be_selected_and_rejected(tmp_path):
    inputs, output = CASE.write(tmp_path), tmp_path / "kept.csv"
    options = {"select": "m1", "reject": "m12", "pruning": danser.PruningSettings(cutoff=1)}
    danser.prune_files(inputs.scene, inputs.library, output, **options)
    assert set(danser.load_library(output, CENTRES)[0].names) == {"m10", "m11", "m13", "m14", "m15"}


def test_arrays_on_different_scales_are_warned_of(caplog):
    danser.prune(CASE.cube * 10000, CASE.spectra)
    assert "times as bright" in caplog.text


@pytest.mark.parametrize(("factor", "is_doubted"), [(1, True), (10, False)])
def test_twin_spectra_are_doubted_unless_the_scale_is_to_blame(progress, factor, is_doubted):
    spectra = CASE.spectra.copy()
    spectra[:, 0] = spectra[:, 7]
    danser.unmix(factor * CASE.cube, spectra, progress=progress)
    assert any("are uncertain" in warning for warning in progress.warnings) == is_doubted


def test_a_library_is_loaded_on_the_scale_that_is_given(tmp_path):
    library, covered = danser.load_library(CASE.write(tmp_path).library, CENTRES, scale=2)
    np.testing.assert_allclose(library.spectra, CASE.spectra[covered] / 2, atol=1e-6)


def test_wavelengths_in_micrometres_are_refused():
    with pytest.raises(danser.DanserError, match="wavelength in nm"):
        danser.unmix(CASE.cube, CASE.spectra, wavelengths=CENTRES / 1000)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ((CASE.cube.transpose(1, 2, 0), CASE.spectra), "first axis"),
        ((CASE.cube, CASE.spectra.T), "first axis"),
        ((CASE.cube, CASE.spectra * np.nan), "gaps"),
        ((CASE.cube * 0, CASE.spectra), "Every pixel"),
        ((CASE.cube, CASE.spectra, ["one"]), "one name for each"),
    ],
)
def test_bad_arrays_are_explained(arguments, complaint):
    with pytest.raises(danser.DanserError, match=complaint):
        danser.unmix(*arguments)
