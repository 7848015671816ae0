import gzip

import numpy as np
import pytest

from danser.core.io.libraries import library_files
from support.libraries import (
    CENTRES,
    CLASSES,
    NAMES,
    VALUES,
    assert_spectra,
    in_rows,
    made_up,
    read,
    refusal,
    write_envi,
    write_table,
)


@pytest.mark.parametrize(
    ("data", "header"),
    [
        ("x.sli", "x.hdr"),
        ("x.sli", "x.sli.hdr"),
        ("x", "x.hdr"),
        ("X.SLI", "x.HDR"),
        ("x.odd", "x.hdr"),
    ],
)
def test_either_file_or_their_folder_may_be_picked(tmp_path, data, header):
    write_envi(tmp_path).rename(tmp_path / data)
    (tmp_path / "lib.hdr").rename(tmp_path / header)
    write_table(tmp_path / "x.csv", [["spectra names", "class"], *zip(NAMES, CLASSES)])
    for path in (tmp_path / data, tmp_path / header, tmp_path):
        spectra = read(path)
        assert_spectra(spectra, names=NAMES)
        assert [spectrum.attributes["class"] for spectrum in spectra] == CLASSES
        assert {file.name for file in library_files(path)} == {data, header, "x.csv"}


@pytest.mark.parametrize("dtype", ["<f4", ">f4", ">f8", "<i2", ">u2"])
def test_types_byte_orders_and_an_offset(tmp_path, dtype):
    assert_spectra(read(write_envi(tmp_path, (VALUES * 1e4).round(), dtype=dtype, header_offset=7)))


def test_the_declared_scale_ignore_value_and_bad_bands_apply(tmp_path):
    stored, expected = VALUES * 50, VALUES.copy()
    stored[2, 1], expected[2, 1], expected[9] = -0.1, np.nan, np.nan
    fields = {
        "reflectance_scale_factor": 50,
        "data_ignore_value": -0.1,
        "bbl": "{" + "1," * 9 + "0}",
    }
    assert_spectra(read(write_envi(tmp_path, stored, **fields)), expected)


@pytest.mark.parametrize("form", ["", "# Field trip\n{}"], ids=["empty", "remark"])
def test_an_unreadable_header_is_named_as_the_cause(tmp_path, form):
    path, header = write_envi(tmp_path), tmp_path / "lib.hdr"
    header.write_text(form.format(header.read_text()))
    assert "'lib.hdr' is empty or does not begin with the word ENVI" in refusal(path)


def test_a_declared_multiplier_is_taken_as_its_inverse(tmp_path):
    assert_spectra(read(write_envi(tmp_path, VALUES * 1000, reflectance_scale_factor=0.001)))


@pytest.mark.parametrize(("stored", "declared"), [(1e4, 1), (1, 1e4)])
def test_a_scale_that_the_values_contradict_is_warned_of(tmp_path, progress, stored, declared):
    read(
        write_envi(tmp_path, VALUES * stored, reflectance_scale_factor=declared), progress=progress
    )
    assert "LIBRARY_SCALE" in progress.warnings[0]


def test_a_wrong_unit_is_corrected_with_a_warning(tmp_path, progress):
    assert_spectra(read(write_envi(tmp_path, wavelength_units="Micrometers"), progress=progress))
    assert "declared in µm" in progress.warnings[0]


@pytest.mark.parametrize(
    ("names", "rows", "classes", "warning"),
    [
        ("abc", [("c", 3), ("a", 1), ("b", 2)], ["1", "2", "3"], None),
        ("aab", [("a", 1), ("b", 3), ("a", 2)], ["1", "2", "3"], None),
        ("abc", [("a", 1), ("bee", 2), ("c", 3)], ["1", "2", "3"], "row number"),
        ("abc", [("c", 3), ("a", 1)], ["1", None, "3"], "no row"),
    ],
)
def test_sidecar_rows_are_matched_by_name_first(tmp_path, progress, names, rows, classes, warning):
    write_table(tmp_path / "lib.csv", [["Title"], ["NAME", "Class"], *rows], delimiter=";")
    spectra = read(write_envi(tmp_path, names=names), progress=progress)
    assert [spectrum.attributes.get("class") for spectrum in spectra] == classes
    assert warning in progress.warnings[0] if warning else not progress.warnings


def test_a_table_of_spectra_with_the_same_name_is_no_sidecar(tmp_path):
    table = write_table(tmp_path / "lib.csv", in_rows(made_up(5)))
    assert read(write_envi(tmp_path))[0].attributes == {}
    assert_spectra(read(table), made_up(5))


@pytest.mark.parametrize(
    "names",
    [
        ["talc1.spc Talc GDS23 74-250um", "opal.spc Opal WS732"],
        ["Talc GDS23   BECKa AREF", "Opal WS732  NIC4bb RREF"],
    ],
)
def test_usgs_titles_give_classes_and_show_what_is_no_spectrum(tmp_path, names):
    titles = ["Wavelengths in microns 10ch", names[0], " error bars to preceding", names[1]]
    spectra = read(write_envi(tmp_path, made_up(count=4), names=titles))
    assert_spectra(spectra, made_up(count=4)[:, [1, 3]])
    assert [spectrum.attributes["class"] for spectrum in spectra] == ["Talc", "Opal"]


def test_other_names_are_left_alone(tmp_path):
    spectra = read(write_envi(tmp_path, names=["error 1", "red tile", "Resolution Bay"]))
    assert [spectrum.attributes for spectrum in spectra] == [{}, {}, {}]


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"header_offset": 0, "data_type": 5}, "truncated"),
        ({"data_type": 2}, "the header is wrong"),
        ({"byte_order": 1}, "byte order"),
        ({"data_type": 6}, "'data type'"),
        ({"lines": 2}, "'spectra names'"),
        ({"wavelength": "{400, 500}"}, "'wavelength'"),
        ({"wavelength": ""}, "no wavelengths"),
        (
            {"wavelength": "{" + ",".join(map(str, range(1, len(CENTRES) + 1))) + "}"},
            "no wavelengths",
        ),
        ({"file_type": "ENVI Standard", "spectra_names": ""}, "ENVI image"),
        ({"lines": 10**9}, "limit of 100000 spectra"),
        ({"samples": 10**9}, "limit of 50000 bands"),
        ({"samples": 40_000, "lines": 40_000}, "limit of 100000000 values"),
    ],
)
def test_a_header_that_disagrees_with_its_data_is_refused(tmp_path, fields, words):
    assert words in refusal(write_envi(tmp_path, **fields))


@pytest.mark.parametrize(
    ("lost", "picked", "words"), [("sli", "hdr", "missing"), ("hdr", "sli", ".hdr")]
)
def test_half_a_library_is_refused(tmp_path, lost, picked, words):
    write_envi(tmp_path).with_suffix(f".{lost}").unlink()
    assert words in refusal(tmp_path / f"lib.{picked}")


def test_lists_may_be_vectors_of_r(tmp_path):
    listed = "{\n c(" + ", ".join(map(str, CENTRES)) + ")}"
    path = write_envi(tmp_path, wavelength=listed, spectra_names='{c("a", "b", "c")}')
    assert_spectra(read(path), names="abc")


@pytest.mark.parametrize(
    ("stored", "fields"),
    [
        (VALUES * 5000, {"data_gain_values": "{0.0002}"}),
        (VALUES * 5000, {"data_gain_values": "{2}", "reflectance_scale_factor": 10_000}),
        (VALUES * 10_000, {"data_gain_values": "{0.0001}", "reflectance_scale_factor": 10_000}),
        (VALUES * 4 + 2, {"data_gain_values": "{0.25}", "data_offset_values": "{-0.5}"}),
        (VALUES * 4, {"data_gain_values": "{9}", "data_reflectance_gain_values": "{0.25}"}),
        (VALUES / np.c_[1:11], {"data_gain_values": "{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}"}),
    ],
)
def test_gains_and_offsets_apply_before_the_scale(tmp_path, stored, fields):
    stored, expected = stored.copy(), VALUES.copy()
    stored[3, 1], expected[3, 1] = -9999, np.nan
    assert_spectra(read(write_envi(tmp_path, stored, dtype="<f8", **fields)), expected)


def test_gains_of_another_length_are_refused(tmp_path):
    assert "'data gain values' has length 2" in refusal(
        write_envi(tmp_path, data_gain_values="{1,2}")
    )


def test_compressed_data_is_read_unless_it_is_cut(tmp_path):
    path = write_envi(tmp_path, file_compression=1, header_offset=5)
    path.write_bytes(gzip.compress(path.read_bytes()))
    assert_spectra(read(path))
    path.write_bytes(path.read_bytes()[:-20])
    assert "compressed data in 'lib.sli' is truncated" in refusal(path)


def test_images_of_one_pixel_are_spectra_named_after_their_files(tmp_path):
    shape = {"samples": 1, "lines": 1, "bands": 10, "file_type": "ENVI Standard"}
    for k, name in enumerate("abc"):
        write_envi(tmp_path, VALUES[:, [k]], spectra_names="", **shape).rename(
            tmp_path / f"{name}.spec"
        )
        (tmp_path / "lib.hdr").rename(tmp_path / f"{name}.spec.hdr")
    assert_spectra(read(tmp_path), names="abc")
    assert_spectra(read(tmp_path / "b.spec"), VALUES[:, [1]], names="b")


def test_a_sidecar_row_that_a_name_claims_is_not_also_taken_by_position(tmp_path):
    write_table(tmp_path / "lib.csv", [["name", "class"], ["b", "x"], ["q", "y"], ["c", "z"]])
    spectra = read(write_envi(tmp_path, names=["a", "b", "c"]))
    assert [spectrum.attributes.get("class") for spectrum in spectra] == [None, "x", "z"]
