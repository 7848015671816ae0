import re
import tracemalloc

import numpy as np
import pytest
from osgeo import gdal

import danser
from danser.core.jobs.steps.scenes.scene_set import SceneSet
from support.jobs import (
    CENTRES,
    Watcher,
    assert_same_maps,
    make_case,
    read_maps,
    read_table,
    snapshot,
    write_image,
)
from support.surveys import cut

CASE = make_case()


@pytest.fixture
def files(tmp_path):
    inputs = CASE.write(tmp_path / "in")
    return inputs.scene.path, inputs.library


def test_tiles_agree_and_their_mosaic_is_the_whole_image(files, tmp_path, progress):
    image, library = files
    windows = {"west": (0, 0, 30, 36), "east": (20, 6, 30, 30)}
    tiles = [
        cut(image, tmp_path / f"{name}.img", at, format="GTiff") for name, at in windows.items()
    ]
    out = tmp_path / "out"
    outputs = danser.ScenesOutputs(str(out), str(out / "table.csv"), str(out / "report.html"))
    result = danser.unmix_scenes(tiles, library, outputs, progress=progress)

    west, east, mosaic = map(read_maps, (out / "west.tif", out / "east.tif", out / "mosaic.vrt"))
    assert list(west) == list(east) == list(mosaic) and list(west)[:4] == list(CASE.truth)
    for name, truth in CASE.truth.items():
        np.testing.assert_allclose(west[name][6:, 20:], east[name][:, :10], atol=1e-5)
        assert np.isnan(mosaic[name][:6, 30:]).all() and np.isfinite(mosaic[name][6:]).all()
        assert np.nanmean(abs(mosaic[name] - truth)) < 0.02
    dominant = read_maps(result.mosaic.dominant)["dominant"]
    np.testing.assert_array_equal(
        dominant[6:, 20:], read_maps(out / "dominant/east.tif")["dominant"]
    )
    rows = {(row["scene"], row["material"]): row for row in read_table(out / "table.csv")}
    assert len(rows) == 2 * len(west)
    assert float(rows["east", "m02"]["mean"]) == pytest.approx(east["m02"].mean(), rel=1e-4)
    assert float(rows["east", "m02"]["area_m2"]) == pytest.approx(900 * east["m02"].sum(), rel=2e-3)
    east_row = (
        (out / "report.html").read_text("utf-8").partition("2. east")[2].partition("</tr>")[0]
    )
    assert f"<td>{east['m02'].mean():.1%}</td>" in east_row
    hectares = float(re.findall(r"<td>(.*?)</td>", east_row)[-2])
    assert hectares == pytest.approx(30 * 30 * 900 / 10_000, rel=2e-3)
    assert not any("badly" in warning for warning in progress.warnings)

    danser.apply_model(tiles[1], result.mosaic.dominant, tmp_path / "again.tif")
    assert_same_maps(read_maps(tmp_path / "again.tif"), east, 0)


def test_scenes_may_differ_in_materials_grid_bands_and_share_a_name(files, tmp_path, progress):
    image, library = files
    other = make_case(20, 30, {4: 5.0, 9: 2.0, 7: 1.0})
    cube = other.cube.copy()
    cube[10:13] = np.nan
    write_image(tmp_path / "raw.tif", cube)
    moved = cut(tmp_path / "raw.tif", tmp_path / "b" / "image.tif", outputSRS="EPSG:32632")
    result = danser.unmix_scenes([image, moved], library, tmp_path / "out", progress=progress)

    first, second = (read_maps(tmp_path / "out" / f"{name}.tif") for name in ("image", "image_2"))
    assert list(first) == list(second) and result.mosaic is None
    for maps, case in ((first, CASE), (second, other)):
        for name in {*CASE.truth, *other.truth}:
            assert np.mean(abs(maps[name] - case.truth.get(name, 0))) < 0.02
    legends = {(tmp_path / "out/dominant" / f"{s.name}.qml").read_bytes() for s in result.scenes}
    assert len(legends) == 1
    assert any("668–712 nm" in note and "unusable in image_2." in note for note in progress.notes)


def test_a_scene_that_fits_badly_is_named(files, tmp_path, progress):
    image, library = files
    noise = np.random.default_rng(0).normal(0, 0.004, CASE.cube.shape)
    write_image(tmp_path / "noisy.tif", (CASE.cube + noise)[:, :12])
    scenes = [image, tmp_path / "noisy.tif"]
    danser.unmix_scenes(scenes, library, tmp_path / "out", progress=progress)
    (warning,) = (each for each in progress.warnings if "badly" in each)
    assert "fit 'noisy' badly" in warning


def test_bad_inputs_are_refused_before_the_survey(files, tmp_path):
    image, library = files
    (tmp_path / "bands.txt").write_text("\n".join(map(str, CENTRES * 1.7)))
    sensor = danser.SceneSource(str(cut(image, tmp_path / "swir.tif")), str(tmp_path / "bands.txt"))
    for other, folder, words in (
        (sensor, tmp_path / "out", "'swir' has 40 usable bands.*another sensor"),
        (tmp_path / "gone.tif", tmp_path / "out", "gone.tif' cannot be used"),
        (tmp_path / "swir.tif", tmp_path, "overwrite the input"),
    ):
        watcher = Watcher()
        with pytest.raises(danser.DanserError, match=words):
            danser.unmix_scenes([image, other], library, folder, progress=danser.Progress(watcher))
        assert "Reading the pixels" not in watcher.stages and not (tmp_path / "out").exists()


def test_a_cancel_leaves_the_earlier_result_and_a_new_one_no_stale_mosaic(files, tmp_path):
    image, library = files
    tile, out = cut(image, tmp_path / "tile.tif", (0, 0, 20, 20)), tmp_path / "out"
    danser.unmix_scenes([image, tile], library, out)
    before = snapshot(out)
    watcher = Watcher("Writing the maps", lambda: watcher.fractions[-1] > 0.92 and watcher.cancel())
    with pytest.raises(danser.Cancelled):
        danser.unmix_scenes([tile, image], library, out, progress=danser.Progress(watcher))
    assert snapshot(out) == before and "mosaic.vrt" in before
    gdal.Open(str(tile), gdal.GA_Update).SetGeoTransform((380015, 30, 0, 5810000, 0, -30))
    danser.unmix_scenes([image, tile], library, out)
    assert not list(out.rglob("mosaic.*"))


def test_open_scenes_hold_one_sample_between_them(tmp_path, progress):
    source = make_case(70, 70).write(tmp_path).scene
    held = []
    for count in (1, 12):
        tracemalloc.start()
        scenes = SceneSet.open([source] * count, progress)
        held.append(tracemalloc.get_traced_memory()[0])
        tracemalloc.stop()
        assert len(scenes.scenes) == count
    assert held[1] < 2 * held[0]
