"""UNCERTAINTY, RESIDUAL, MATERIALS_TABLE and the Unidentified band, as files."""

from dataclasses import replace

import numpy as np
import pytest
from osgeo import gdal

import danser
from danser.core.settings import Method
from danser.core.spectra.albedo import to_albedo, to_reflectance
from support.jobs import CENTRES, every_output, make_case, read_maps, read_table, unmix


def all_outputs(folder):
    extra = {"uncertainty": "sd.tif", "residual": "residual.tif", "materials_table": "table.csv"}
    return replace(every_output(folder), **{key: str(folder / n) for key, n in extra.items()})


@pytest.mark.parametrize("method", [Method.DANSER, Method.NNLS])
def test_the_three_outputs_agree_with_the_abundances(tmp_path, method):
    case, outputs = make_case(), all_outputs(tmp_path)
    case.cube[:, 0, 0] = np.nan
    result = unmix(case.write(tmp_path), outputs, method=method)
    maps, deviations = read_maps(outputs.output), read_maps(outputs.uncertainty)
    assert list(deviations) == list(maps) == list(case.truth)
    errors = np.array([(maps[name] - case.truth[name]) / deviations[name] for name in maps])
    assert np.isnan(errors).sum() == len(maps)
    assert np.nanstd(errors) == pytest.approx(1, abs=0.25)

    residuals = np.array(list(read_maps(outputs.residual).values()))
    rmse = read_maps(outputs.quality)["rmse"]
    np.testing.assert_allclose(np.sqrt(np.mean(residuals**2, axis=0)), rmse, rtol=1e-3)
    assert np.nanmean(read_maps(outputs.quality)["misfit"]) < 1
    dataset = gdal.Open(outputs.residual)
    stored = [dataset.GetRasterBand(k + 1).GetMetadataItem("wavelength") for k in range(40)]
    np.testing.assert_allclose(np.array(stored, float), CENTRES)

    rows = read_table(outputs.materials_table)
    assert " ".join(rows[0]) == "name mean area_m2 residue confidence rivals"
    for row, material in zip(rows, result.materials):
        assert float(row["area_m2"]) == pytest.approx(900 * np.nansum(maps[row["name"]]), rel=2e-3)
        assert float(row["confidence"]) == material.confidence > 0.9
        assert row["rivals"].split("; ") == list(material.rivals)


def test_unidentified_comes_last_counts_toward_the_sum_and_is_no_material(tmp_path):
    case, outputs = make_case(), all_outputs(tmp_path)
    settings = danser.MaterialSettings(forbid="m07")
    result = unmix(case.write(tmp_path, material_settings=settings), outputs)
    maps = read_maps(outputs.output)
    assert list(maps)[-1] == "Unidentified"
    assert list(read_maps(outputs.uncertainty)) == list(maps)
    assert result.material_count == len(read_table(outputs.materials_table)) == len(maps) - 1
    assert result.unidentified == pytest.approx(maps["Unidentified"].mean(), rel=1e-4)
    np.testing.assert_allclose(sum(maps.values()), 1, atol=1e-5)


def test_a_required_material_keeps_its_band(tmp_path):
    inputs = make_case().write(tmp_path, material_settings=danser.MaterialSettings(require="M00"))
    unmix(inputs, tmp_path / "out.tif")
    assert read_maps(tmp_path / "out.tif")["m00"].mean() < 0.01


def test_intimate_mixing_recovers_powders_and_writes_reflectance(tmp_path):
    case, outputs = make_case(), all_outputs(tmp_path)
    true = case.spectra[:, [case.names.index(name) for name in case.truth]]
    cube = to_reflectance(np.tensordot(to_albedo(true), np.array(list(case.truth.values())), 1))
    cube += np.random.default_rng(0).normal(0, 0.0005, cube.shape)
    settings = danser.MaterialSettings(mixing=danser.Mixing.INTIMATE)
    unmix(replace(case, cube=cube).write(tmp_path, material_settings=settings), outputs)
    maps = read_maps(outputs.output)
    assert max(np.abs(maps[name] - case.truth[name]).mean() for name in case.truth) < 0.004
    np.testing.assert_allclose(
        danser.load_library(outputs.endmembers, CENTRES)[0].spectra, true, atol=0.005
    )
