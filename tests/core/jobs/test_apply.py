import shutil

import numpy as np
import pytest
from osgeo import gdal

import danser
from danser.core.desktop.inspection import open_result
from danser.core.io.images.scene import SceneReader
from danser.core.spectra.band_pairs import BandFiller
from scripts import ROOT
from support.jobs import CENTRES, assert_same_maps, make_case, read_maps, write_image

CASE = make_case()
STORED = ROOT / "tests" / "algorithms" / "compatibility" / "stored"
RASTERS = ("output", "dominant", "quality", "uncertainty", "residual")


@pytest.fixture(scope="module")
def earlier(tmp_path_factory):
    folder = tmp_path_factory.mktemp("earlier")
    inputs = CASE.write(folder)
    danser.unmix_files(inputs.scene, inputs.library, folder / "a.tif")
    return folder / "a.tif"


def test_the_same_image_gives_the_same_rasters_in_one_read(tmp_path, monkeypatch, progress):
    inputs = CASE.write(tmp_path, scale=9000)
    first, again = (
        danser.Outputs(**{name: str(tmp_path / run / f"{name}.tif") for name in RASTERS})
        for run in ("first", "again")
    )
    source = danser.SceneSource(inputs.scene.path, scale=9000, exclude="600-700")
    settings = danser.UnmixingSettings(smoothing=0.4, dominant_minimum=0.45)
    danser.unmix_files(source, inputs.library, first, unmixing=settings)
    (tmp_path / "library.csv").unlink()
    read, windows = SceneReader.read, []
    monkeypatch.setattr(SceneReader, "read", lambda s, w: windows.append(w) or read(s, w))
    danser.apply_model(source.path, first.dominant, again, progress=progress)
    for name in RASTERS:
        assert_same_maps(read_maps(getattr(again, name)), read_maps(getattr(first, name)), 0)
    assert sum(w.width * w.height for w in windows) == 36 * 50 and not progress.warnings


def test_a_setting_that_is_given_replaces_that_of_the_earlier_run(earlier, tmp_path):
    outputs = danser.Outputs(str(tmp_path / "b.tif"), dominant=str(tmp_path / "d.tif"))
    danser.apply_model(earlier.with_name("image.tif"), earlier, outputs, dominant_minimum=0.6)
    maps = read_maps(outputs.output)
    assert_same_maps(maps, read_maps(earlier), 0)
    is_named = read_maps(outputs.dominant)["dominant"] <= len(CASE.truth)
    np.testing.assert_array_equal(is_named, np.max([maps[m] for m in CASE.truth], axis=0) >= 0.6)


def test_a_new_scene_keeps_the_bands_in_their_order_though_it_lacks_some(
    earlier, tmp_path, progress
):
    new = make_case(20, 30, {7: 0.5, 2: 1.0, 11: 2.0, 4: 5.0})
    cube = new.cube.copy()
    cube[[0, 17, 18, 19]] = np.nan
    write_image(tmp_path / "new.tif", cube)
    outputs = danser.Outputs(str(tmp_path / "b.tif"), residual=str(tmp_path / "r.tif"))
    danser.apply_model(tmp_path / "new.tif", earlier, outputs, progress=progress)
    maps = read_maps(outputs.output)
    assert list(maps)[:4] == list(read_maps(earlier))[:4] and len(read_maps(outputs.residual)) == 36
    assert all(np.mean(abs(maps[name] - truth)) < 0.02 for name, truth in new.truth.items())
    assert any("36 of the earlier result's 40 bands" in each for each in progress.warnings)
    assert "lacks some bands" in open_result(outputs.output, progress).problem
    assert not any("much worse" in each for each in progress.warnings)


def test_filled_bands_are_those_of_the_mixture():
    spectra, known = CASE.spectra[:, :4], np.arange(40) % 10 > 1
    pixels = (spectra @ np.random.default_rng(0).dirichlet(np.ones(4), 50).T).astype(np.float32)
    filler = BandFiller.of(spectra, CENTRES, known, 1e-8, danser.Mixing.AREAL)
    np.testing.assert_allclose(filler(pixels[known]), pixels, atol=1e-3)


def test_other_materials_draw_a_warning_and_another_sensor_an_error(earlier, tmp_path, progress):
    image = make_case(20, 30, {7: 1.0, 0: 2.0, 13: 2.0}).write(tmp_path).scene.path
    result = danser.apply_model(image, earlier, tmp_path / "b.tif", progress=progress)
    assert result.mean_rmse > 2 * result.fitted_rmse
    assert any("much worse" in each for each in progress.warnings)
    (tmp_path / "bands.txt").write_text("\n".join(map(str, CENTRES + 11)))
    with pytest.raises(danser.DanserError, match="another sensor"):
        danser.apply_model(
            danser.SceneSource(image, str(tmp_path / "bands.txt")), earlier, tmp_path / "c.tif"
        )


def test_results_of_earlier_versions_are_used_or_explained(earlier, tmp_path, progress):
    old = shutil.copytree(STORED / "0.2.0" / "unknown", tmp_path / "old")
    danser.apply_model(old / "scene.tif", old / "abundances.tif", tmp_path / "b.tif")
    assert_same_maps(read_maps(tmp_path / "b.tif"), read_maps(old / "abundances.tif"))
    damaged = shutil.copy(earlier, tmp_path / "damaged.tif")
    gdal.Open(str(damaged), gdal.GA_Update).SetMetadataItem("PROVENANCE", "{}", "DANSER")
    for result in (STORED / "0.1.0" / "abundances.tif", damaged, old / "scene.tif"):
        with pytest.raises(danser.DanserError, match=r"[Rr]un the unmixing again"):
            danser.apply_model(old / "scene.tif", result, tmp_path / "c.tif")
