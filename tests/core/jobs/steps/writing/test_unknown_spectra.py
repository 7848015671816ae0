"""The spectra behind Unidentified, and where they lie."""

import shutil

import numpy as np
import pytest

import danser
from danser.core.io.images.scene import open_scene
from danser.core.io.libraries import read_library
from danser.core.jobs.steps.inputs_and_outputs import Outputs
from danser.core.jobs.steps.writing.unknown_spectra import map_unknowns
from danser.core.mixture.model import Model, Unknown
from danser.core.settings import Method
from support.jobs import make_case, read_maps, read_table, unmix, use_small_blocks


def test_each_unknown_is_mapped_where_it_lies(tmp_path, progress, monkeypatch):
    use_small_blocks(monkeypatch, 300)
    case = make_case()
    case.cube[:, 4, 9] = np.nan
    scene, spectra = (
        open_scene(case.write(tmp_path).scene, progress),
        case.spectra[:, [7, 2, 11, 4]],
    )
    model = Model(
        spectra,
        ("m07", "Unidentified", "m11", "Unidentified"),
        0.0005**2,
        named=np.array([1, 1, 0.25, 1]),
        unknown_spectra=tuple(Unknown("unknown", spectra[:, k], 0, ()) for k in (3, 1, 2)),
    )
    rows, columns = np.arange(1, 36, 3), np.arange(4, 50, 5)
    expected = np.array([case.truth["m04"], case.truth["m02"], 0.75 * case.truth["m11"]])
    expected[:, 4, 9] = np.nan
    found = map_unknowns(model, scene, (rows, columns), 2, progress)
    np.testing.assert_allclose(found, expected[:, rows][:, :, columns], atol=0.01)


@pytest.mark.parametrize("name", ["unknowns.csv", "unknowns.sli"])
def test_a_run_with_nothing_unidentified_writes_no_spectra_and_says_so(tmp_path, progress, name):
    outputs = Outputs(str(tmp_path / "out.tif"), unknowns=str(tmp_path / name))
    unmix(make_case().write(tmp_path), outputs, progress, method=Method.NNLS)
    assert (tmp_path / name).exists()
    assert read_table(tmp_path / "unknowns.csv") == []
    assert any("UNKNOWNS holds no spectra" in note for note in progress.notes)


def test_the_library_accounts_for_unidentified_at_cuprite(data, tmp_path, progress):
    image = shutil.copy(data / "cuprite/east/image.tif", tmp_path)
    paths = {name: str(tmp_path / name) for name in ("out.tif", "unknowns.csv", "report.html")}
    outputs = Outputs(paths["out.tif"], report=paths["report.html"], unknowns=paths["unknowns.csv"])
    danser.unmix_files(image, data / "crosslab/usgs_minerals.csv", outputs, progress=progress)
    spectra = read_library(paths["unknowns.csv"], progress)
    assert (spectra[0].name, spectra[0].attributes["kind"]) == ("Background 1", "background")
    assert all(each.attributes["nearest"] for each in spectra)
    total = sum(float(each.attributes["mean"]) for each in spectra)
    assert total == pytest.approx(read_maps(paths["out.tif"])["Unidentified"].mean(), abs=0.05)
    assert "Map of Background 1" in (tmp_path / "report.html").read_text("utf-8")
    assert not [warning for warning in progress.warnings if "background" in warning]
