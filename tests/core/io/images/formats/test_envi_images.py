"""ENVI headers as people and programs write them."""

import gzip
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from danser.core.errors import DanserError
from support.scenes import (
    CENTRES,
    integers,
    listed,
    load,
    reflectance,
    refusal,
    write_envi,
    write_tiff,
)

TRUTH = reflectance()


def test_comments_blank_values_and_capitals(tmp_path):
    path = write_envi(tmp_path / "a.img", TRUTH, "bil", fwhm=listed([9] * 100))
    header = tmp_path / "a.hdr"
    text = header.read_text().upper().replace("\nLINES", "\n; lines = 3\nsensor type =\nLines")
    header.write_text(text.replace("420.0,", "420.0,\n; the rest\n") + "bbl =\n")
    scene, cube = load(path)
    np.testing.assert_array_equal(cube, TRUTH)
    np.testing.assert_allclose(scene.bands.centres, CENTRES)
    np.testing.assert_allclose(scene.bands.widths, 9)


@pytest.mark.parametrize(
    "fields",
    [
        {"wavelength": listed(CENTRES + 7)},
        {"data_ignore_value": -1},
        {"bbl": listed([0] + [1] * 99)},
        {"reflectance_scale_factor": 20000},
    ],
    ids=lambda fields: next(iter(fields)),
)
def test_the_header_wins_over_a_stale_aux_file(tmp_path, progress, fields):
    current = {"data_ignore_value": -9, "bbl": listed([1] * 100), "reflectance_scale_factor": 1e4}
    path = write_envi(tmp_path / "a.img", integers(TRUTH), **current | fields)
    dataset = gdal.Open(path)
    dataset.GetRasterBand(1).ComputeStatistics(False)
    del dataset
    load(path, progress)
    assert Path(f"{path}.aux.xml").exists() and not progress.warnings

    write_envi(tmp_path / "a.img", integers(TRUTH), **current)
    scene, cube = load(path, progress)
    np.testing.assert_allclose(scene.bands.centres, CENTRES)
    np.testing.assert_array_equal(cube, TRUTH)
    assert any(".aux.xml" in warning for warning in progress.warnings)


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"lines": 13}, "truncated or the header is wrong"),
        ({"lines": 11}, "truncated or the header is wrong"),
        ({"samples": 14}, "truncated or the header is wrong"),
        ({"data_type": 2}, "truncated or the header is wrong"),
        ({"wavelength": listed(CENTRES[1:])}, "'wavelength' has length 99"),
        ({"bbl": "{1, 0}"}, "'bbl' has length 2"),
    ],
)
def test_a_header_that_disagrees_with_its_data(tmp_path, fields, cause):
    assert cause in refusal(write_envi(tmp_path / "a.img", TRUTH, **fields))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_header_with_a_byte_order_mark_is_named_as_the_cause(tmp_path, encoding):
    path = write_envi(tmp_path / "a.img", TRUTH)
    (tmp_path / "a.hdr").write_text((tmp_path / "a.hdr").read_text(), encoding=encoding)
    assert "byte-order mark" in refusal(path)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda text: "", "'a.hdr' is empty"),
        (lambda text: "# Flight 3\n" + text, "'a.hdr' to begin"),
        (lambda text: text.replace("samples = ", "samples =\xa0"), "no-break spaces in 'a.hdr'"),
    ],
    ids=["empty", "remark", "no-break space"],
)
def test_a_header_that_gdal_refuses_is_named_as_the_cause(tmp_path, edit, cause):
    path, header = write_envi(tmp_path / "a.img", TRUTH), tmp_path / "a.hdr"
    header.write_text(edit(header.read_text()), encoding="utf-8")
    assert cause in refusal(path)


def test_map_info_that_gdal_cannot_read_gets_a_warning(tmp_path, progress):
    load(write_envi(tmp_path / "a.img", TRUTH, map_info="{Arbitrary, 1, 1, 0, 0, 1, -1}"), progress)
    load(write_envi(tmp_path / "a.img", TRUTH, map_info="{UTM, 1, 1}"), progress)
    assert ["map info" in warning for warning in progress.warnings] == [True]


def test_band_names_in_a_windows_code_page(tmp_path):
    names = listed(f"{centre / 1000} µm" for centre in CENTRES)
    path = write_envi(tmp_path / "a.img", TRUTH, wavelength=None, band_names=names)
    (tmp_path / "a.hdr").write_text((tmp_path / "a.hdr").read_text(), encoding="cp1252")
    np.testing.assert_allclose(load(path)[0].bands.centres, CENTRES)


def test_a_few_bytes_too_many_get_a_warning(tmp_path, progress):
    path = Path(write_envi(tmp_path / "a.img", TRUTH))
    path.write_bytes(path.read_bytes() + bytes(16))
    load(path, progress)
    assert "header offset" in progress.warnings[0]


@pytest.mark.parametrize("dtype", [np.int16, np.uint16, np.float32])
def test_the_wrong_byte_order_is_not_read_in_silence(tmp_path, dtype):
    path = write_envi(tmp_path / "a.img", integers(TRUTH).astype(dtype), byte_order=1)
    assert "byte order" in refusal(path)


def test_the_wrong_interleave_gets_a_warning(tmp_path, progress):
    shaded = TRUTH * np.random.default_rng(0).uniform(0.1, 1.5, TRUTH.shape[1:]).astype(np.float32)
    path = write_envi(tmp_path / "a.img", shaded)
    (tmp_path / "a.hdr").write_text((tmp_path / "a.hdr").read_text().replace("bsq", "bip"))
    load(path, progress)
    assert any("interleave" in warning for warning in progress.warnings)


def test_a_truncated_image_behind_a_vrt(tmp_path):
    path = Path(write_envi(tmp_path / "a.img", TRUTH))
    gdal.Translate(str(tmp_path / "a.vrt"), str(path))
    path.write_bytes(path.read_bytes()[:-100])
    assert "truncated" in refusal(tmp_path / "a.vrt")


def test_an_image_that_is_cut_short_during_the_job(tmp_path):
    path = Path(write_envi(tmp_path / "a.img", TRUTH))
    scene, _ = load(path)
    with scene.reader() as reader, pytest.raises(DanserError, match="ends early"):
        path.write_bytes(path.read_bytes()[:-100])
        reader.read(scene.windows()[0])


def test_a_compressed_image(tmp_path):
    path = Path(write_envi(tmp_path / "a.img", TRUTH, "bip", file_compression=1))
    path.write_bytes(gzip.compress(path.read_bytes()))
    np.testing.assert_array_equal(load(path)[1], TRUTH)


@pytest.mark.parametrize("field", ["description", "map info"])
def test_an_unclosed_brace_is_named(tmp_path, field):
    path, header = write_envi(tmp_path / "a.img", TRUTH), tmp_path / "a.hdr"
    for before in ("samples", "wavelength"):
        whole = header.read_text()
        header.write_text(whole.replace(before, f"{field} = {{UTM, 1\n{before}"))
        assert f"'{field}' has no closing brace" in refusal(path)
        header.write_text(whole)


def test_a_file_too_short_for_gdal_is_refused_with_both_sizes(tmp_path):
    path = Path(write_envi(tmp_path / "a.img", TRUTH))
    path.write_bytes(path.read_bytes()[:300])
    assert "has 300 bytes where its header describes 72000" in refusal(path)


@pytest.mark.parametrize("name", ["a.hdr", "a.tif.hdr", "given.hdr"])
def test_a_header_describes_a_tiff_too(tmp_path, name):
    fields = {"bbl": listed([0] + [1] * 99), "reflectance_scale_factor": 20000}
    Path(write_envi(tmp_path / "b.img", TRUTH, file_type="TIFF", **fields)).unlink()
    header = (tmp_path / "b.hdr").rename(tmp_path / name)
    path = write_tiff(tmp_path / "a.tif", 2 * integers(TRUTH), None)
    scene, cube = load(path, wavelengths=str(header) if name == "given.hdr" else None)
    np.testing.assert_array_equal(cube, TRUTH[1:])
    assert header in scene.files


def test_the_header_of_a_library_of_the_same_name_is_not_the_images(tmp_path, progress):
    write_envi(tmp_path / "a.sli", TRUTH[:1], wavelength=None)
    scene = load(write_tiff(tmp_path / "a.tif", TRUTH), progress)[0]
    assert [file.name for file in scene.files] == ["a.tif"] and not progress.warnings


def test_the_header_of_another_image_gives_bands_but_no_scale(tmp_path):
    write_envi(tmp_path / "b.img", TRUTH[:, :3], reflectance_scale_factor=20000)
    path = write_tiff(tmp_path / "a.tif", integers(TRUTH), None)
    np.testing.assert_array_equal(load(path, wavelengths=str(tmp_path / "b.hdr"))[1], TRUTH)


def test_a_gain_in_the_aux_file_does_not_add_to_the_scale_of_the_header(tmp_path):
    path = write_envi(tmp_path / "a.img", integers(TRUTH), reflectance_scale_factor=10000)
    bands = (
        f'<PAMRasterBand band="{k}"><Scale>5e-5</Scale></PAMRasterBand>' for k in range(1, 101)
    )
    Path(f"{path}.aux.xml").write_text(f"<PAMDataset>{''.join(bands)}</PAMDataset>")
    np.testing.assert_array_equal(load(path)[1], TRUTH)


def test_an_unknown_interleave_is_refused(tmp_path):
    path = write_envi(tmp_path / "a.img", TRUTH)
    (tmp_path / "a.hdr").write_text((tmp_path / "a.hdr").read_text().replace("bsq", "pixel"))
    assert "interleave" in refusal(path)
