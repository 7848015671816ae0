import numpy as np
import pytest

from support.libraries import (
    CENTRES,
    VALUES,
    assert_spectra,
    read,
    refusal,
    write_jaz,
    write_relab,
    write_sed,
    write_sig,
)


@pytest.mark.parametrize(
    "column", [("Reflect. %", 100), ("Tgt./Ref. %", 100), ("Reflect. [1.0]", 1), None]
)
def test_sed_gives_its_reflectance_or_else_target_over_reference(tmp_path, column):
    assert_spectra(read(write_sed(tmp_path, reflectance=column)), VALUES[:, :1], names=["leaf"])


def test_sed_without_a_reference_is_refused(tmp_path):
    path = write_sed(tmp_path, reflectance=None)
    path.write_text(path.read_text().replace("DN (Ref.)", "Chan.#"))
    assert "neither reflectance nor a reference" in refusal(path)


def test_truncated_files_are_refused(tmp_path):
    sed, sig = write_sed(tmp_path), write_sig(tmp_path)
    sed.write_text("".join(sed.read_text().splitlines(keepends=True)[:-1]))
    sig.write_text(sig.read_text()[:-14])
    assert "truncated" in refusal(sed)
    assert "cut short" in refusal(sig)


def test_sig_may_have_decimal_commas_and_overlapping_detectors(tmp_path):
    centres = np.r_[CENTRES[:6], 990.5, CENTRES[7:]]
    path = write_sig(tmp_path, VALUES / 100, centres)
    path.write_text(path.read_text().replace(".", ","))
    assert_spectra(read(path), VALUES[:, :1] / 100, centres)


@pytest.mark.parametrize("first", [0, 1])
def test_sed_may_number_its_channels_first(tmp_path, first):
    path = write_sed(tmp_path)
    header, body = path.read_text().split("Data:\n")
    numbers = ["Chan.#", *range(first, first + len(CENTRES))]
    lines = (f"{number}\t{line}\n" for number, line in zip(numbers, body.splitlines()))
    path.write_text(header + "Data:\n" + "".join(lines))
    assert_spectra(read(path), VALUES[:, :1])


def test_jaz_without_a_reference_is_refused(tmp_path):
    path = write_jaz(tmp_path)
    path.write_text(path.read_text().replace("\tR\t", "\tX\t"))
    assert "neither reflectance nor a reference" in refusal(path)


def test_relab_keeps_its_remarks_and_must_have_its_count(tmp_path):
    path = write_relab(tmp_path)
    assert read(path)[0].attributes == {"comment": "CLAY.ASC; Sieved below 45 um"}
    path.write_text("".join(path.read_text().splitlines(keepends=True)[:8]))
    assert "announces 10 lines of numbers but 7 follow" in refusal(path)
