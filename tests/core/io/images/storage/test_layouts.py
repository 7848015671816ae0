"""Every way of storing a cube gives the same pixels."""

import pickle
import zipfile
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from danser.core.errors import Cancelled
from danser.core.io.grid import Window
from danser.core.io.images import windows
from danser.core.io.images.scene import SceneReader
from danser.core.io.images.storage import large_blocks
from danser.core.io.images.windows import plan_windows
from support.scenes import CENTRES, integers, load, reflectance, refusal, write_envi, write_tiff

TILES = ("TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=32")
TIFFS = [
    (f"INTERLEAVE={interleave}", f"COMPRESS={compression}", *more)
    for interleave in ("PIXEL", "BAND")
    for compression in ("NONE", "DEFLATE")
    for more in ((), TILES, ("ENDIANNESS=BIG",))
]
WRITERS = {
    **{" ".join(o): lambda d, c, o=o: write_tiff(d / "a.tif", c, options=o) for o in TIFFS},
    **{
        f"{layout} {order}": lambda d, c, a=layout, o=order: write_envi(
            d / "a.img", c, a, order=o, offset=3 * o
        )
        for layout in ("bsq", "bil", "bip")
        for order in (0, 1)
    },
}


@pytest.mark.parametrize("layout", WRITERS)
def test_any_window_and_bands_of_any_layout_read_back(tmp_path, monkeypatch, layout):
    monkeypatch.setattr(windows, "USUAL_VALUES", 30_000)
    monkeypatch.setattr(windows, "MOST_VALUES", 40_000)
    truth = reflectance(37, 41)
    scene, cube = load(WRITERS[layout](tmp_path, integers(truth)))
    assert len(scene.windows()) > 3
    np.testing.assert_array_equal(cube, truth)

    random = np.random.default_rng(1)
    for picked in (random.random(100) < 0.7, np.arange(100) == 5):
        np.testing.assert_array_equal(scene.select_bands(picked).pilot, scene.pilot[picked])
        with pickle.loads(pickle.dumps(scene.select_bands(picked))).reader() as reader:
            for window in (Window(5, 3, 30, 31), Window(0, 36, 41, 1), Window(40, 0, 1, 37)):
                expected = truth[picked][(slice(None), *window.slices)]
                np.testing.assert_array_equal(
                    reader.read(window).pixels, expected.reshape(len(expected), -1)
                )


@pytest.mark.parametrize("layout", WRITERS)
def test_a_small_image_is_read_from_memory_as_from_its_file(tmp_path, layout):
    truth, picked = reflectance(37, 41), np.random.default_rng(1).random(100) < 0.7
    scene = load(WRITERS[layout](tmp_path, integers(truth)))[0].select_bands(picked)
    for window in (Window(0, 0, 41, 37), Window(5, 3, 30, 31), Window(40, 0, 1, 37)):
        expected = truth[picked][(slice(None), *window.slices)].reshape(picked.sum(), -1)
        np.testing.assert_array_equal(SceneReader(scene, scene.kept).read(window).pixels, expected)


@pytest.mark.parametrize("options", [("NBITS=14",), ("SPARSE_OK=YES",), ("SPARSE_OK=YES", *TILES)])
def test_packed_and_sparse_tiffs(tmp_path, options):
    truth = reflectance(40, 20)
    stored = integers(truth).astype(np.uint16)
    stored[:, :32], truth[:, :32] = 0, np.nan
    np.testing.assert_array_equal(
        load(write_tiff(tmp_path / "a.tif", stored, options=options))[1], truth
    )


def test_the_pilot_is_the_same_for_every_layout_and_spans_the_scene(tmp_path):
    truth = reflectance(280, 300, CENTRES[:10])
    truth[0] = np.arange(280)[:, None] / 1000
    pilots = [
        load(write_tiff(tmp_path / f"{k}.tif", truth, options=options))[0].pilot
        for k, options in enumerate([(), (*TILES, "COMPRESS=LZW")])
    ]
    np.testing.assert_array_equal(*pilots)
    assert pilots[0][0].min() < 0.03 and pilots[0][0].max() > 0.25


@pytest.mark.parametrize("block", [(1, 1), (256, 256), (1024, 1024), (90_000, 1), (700, 9)])
@pytest.mark.parametrize("bounds", [Window(0, 0, 90_000, 9), Window(130, 70, 1500, 1100)])
def test_windows_cover_each_pixel_once_in_bounded_memory(bounds, block):
    visits = np.zeros((bounds.y + bounds.height, bounds.x + bounds.width), np.uint8)
    for window in plan_windows(bounds, block, 425):
        visits[window.slices] += 1
        assert window.width * window.height * 425 * 4 < 70e6
    assert np.all(visits[bounds.slices] == 1) and visits.sum() == bounds.width * bounds.height


def test_a_scene_knows_whether_its_windows_split_its_tiles(tmp_path):
    for side, split in ((256, False), (512, True)):
        options = ["TILED=YES", f"BLOCKXSIZE={side}", f"BLOCKYSIZE={side}", "COMPRESS=LZW"]
        path = write_tiff(tmp_path / "a.tif", reflectance(300, 300, CENTRES[:3]), options=options)
        assert load(path)[0].splits_blocks is split


@pytest.mark.parametrize("afford", [10**9, 30_000])
def test_large_tiles_are_read_past_gdal_cache(tmp_path, monkeypatch, afford):
    monkeypatch.setattr(windows, "MOST_PIXELS", 100)
    monkeypatch.setattr(large_blocks, "_MOST_BYTES", afford)
    truth = reflectance(37, 41, centres := np.linspace(420, 1300, 130))
    path = write_tiff(
        tmp_path / "a.tif", integers(truth), centres, options=[*TILES, "COMPRESS=LZW"]
    )
    scene, cube = load(path)
    np.testing.assert_array_equal(cube, truth)
    before = gdal.GetCacheUsed()
    with scene.reader() as reader:
        reader.read(scene.windows()[0])
        assert gdal.GetCacheUsed() == before


def test_windows_follow_the_tiles():
    planned = plan_windows(Window(100, 0, 500, 300), (256, 256), 120)
    assert [w[:2] for w in planned] == [(x, y) for y in (0, 256) for x in (100, 256, 512)]


@pytest.mark.parametrize("suffix", [".tif", ".vrt"])
def test_reading_leaves_gdal_cache_small_and_its_settings_alone(tmp_path, monkeypatch, suffix):
    monkeypatch.setattr(windows, "USUAL_VALUES", 50_000)
    path = write_tiff(tmp_path / "a.tif", reflectance(100, 64), options=["COMPRESS=LZW"])
    load(write_tiff(tmp_path / "b.tif", reflectance()))
    assert gdal.GetConfigOption("GTIFF_DIRECT_IO") is None
    gdal.Translate(str(tmp_path / "a.vrt"), path)
    scene, cube = load(tmp_path / f"a{suffix}")
    before = gdal.GetCacheUsed()
    with scene.reader() as reader:
        for window in scene.windows():
            reader.read(window)
            assert gdal.GetCacheUsed() - before < cube.nbytes / 4


@pytest.mark.skipif(not Path("/proc/self/fd").is_dir(), reason="cannot list open files here")
def test_the_file_is_closed_after_reading_and_after_a_refusal(tmp_path):
    scene, _ = load(write_tiff(tmp_path / "a.tif", reflectance()))
    with scene.reader() as reader:
        reader.read(scene.windows()[0])
    with pytest.raises(Exception, match="no wavelengths") as kept:
        load(write_tiff(tmp_path / "b.tif", reflectance(), None))
    assert kept.tb and not [
        f for f in Path("/proc/self/fd").iterdir() if tmp_path in f.resolve().parents
    ]


def test_a_vrt_in_a_folder_with_spaces_and_accents(tmp_path):
    folder = tmp_path / "Scène d'été {1}"
    folder.mkdir()
    truth = reflectance()
    source = write_envi(folder / "é a.img", truth, "bil")
    gdal.Translate(str(folder / "part.vrt"), source, srcWin=[2, 1, 9, 8], bandList=range(11, 61))
    scene, cube = load(folder / "part.vrt")
    np.testing.assert_array_equal(cube, truth[10:60, 1:9, 2:11])
    np.testing.assert_allclose(scene.bands.centres, CENTRES[10:60])
    assert {"part.vrt", "é a.img", "é a.hdr"} <= {file.name for file in scene.files}


def test_an_envi_image_inside_a_zip(tmp_path):
    write_envi(tmp_path / "a.img", reflectance(), "bip")
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for name in ("a.img", "a.hdr"):
            archive.write(tmp_path / name, name)
    np.testing.assert_array_equal(load(f"/vsizip/{tmp_path}/a.zip/a.img")[1], reflectance())


@pytest.mark.usefixtures("either_gdal_mode")
@pytest.mark.parametrize("layout", WRITERS)
def test_a_truncated_image_is_refused(tmp_path, layout):
    path = Path(WRITERS[layout](tmp_path, integers(reflectance(32, 32))))
    if path.suffix == ".tif":
        # A copy has its directory first, so that it still opens.
        gdal.Translate(str(tmp_path / "b.tif"), str(path), creationOptions=layout.split(" "))
        path = tmp_path / "b.tif"
    path.write_bytes(path.read_bytes()[:-3000])
    assert "again" in refusal(path)
    assert ("cut short" if path.suffix == ".tif" else "truncated") in refusal(path)


@pytest.mark.usefixtures("either_gdal_mode")
def test_what_is_no_image_is_refused(tmp_path):
    (tmp_path / "notes.tif").write_text("hello")
    for name in ("notes.tif", "absent.tif", ""):
        assert "cannot be opened as a raster" in refusal(tmp_path / name)


def test_a_table_is_refused_from_its_first_lines(tmp_path):
    np.savetxt(tmp_path / "a.csv", np.random.default_rng(0).random((50, 3)), "%.3f", ",")
    assert "is a table of numbers" in refusal(tmp_path / "a.csv")


def test_too_many_bands_are_refused(tmp_path):
    path = write_envi(tmp_path / "a.img", np.ones((5001, 1, 1), np.int16), wavelength=None)
    assert "the limit is 5000" in refusal(path)


def test_decoding_a_large_tile_can_be_cancelled(tmp_path, monkeypatch):
    monkeypatch.setattr(windows, "MOST_PIXELS", 100)
    truth, checks = reflectance(37, 41), []
    scene = load(write_tiff(tmp_path / "a.tif", truth, options=[*TILES, "COMPRESS=LZW"]))[0]

    def check():
        checks.append(None)
        if len(checks) == 3:
            raise Cancelled

    with scene.reader() as reader:
        with pytest.raises(Cancelled), large_blocks.cancellable(check):
            reader.read(scene.windows()[0])
        np.testing.assert_array_equal(reader.read(Window(0, 0, 16, 1)).pixels, truth[:, 0, :16])
    assert len(checks) == 3


def test_bands_may_be_selected_by_their_indices(tmp_path):
    scene = load(write_tiff(tmp_path / "a.tif", reflectance()))[0]
    assert scene.select_bands(np.array([3, 7])).indices.tolist() == [3, 7]
