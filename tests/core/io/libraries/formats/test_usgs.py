import numpy as np
import pytest

from danser.core.io.libraries import library_files
from support.libraries import (
    CENTRES,
    VALUES,
    assert_spectra,
    read,
    refusal,
    write_record,
    write_splib06,
    write_splib07,
    write_table,
)

WITH_GAP = np.where(CENTRES[:, None] == 700, np.nan, VALUES)


def test_splib07_spectra_take_their_own_instruments_bands(tmp_path):
    write_splib07(tmp_path, WITH_GAP)
    write_record(tmp_path / "a_Wavelengths_AVIRIS.txt", "Wavelengths AVIRIS", CENTRES / 500)
    write_record(tmp_path / "a_Wavelengths_ASD.txt", "Wavelengths ASD", CENTRES[:4] / 1e3)
    write_record(tmp_path / "ChapterV_Plants/fir.txt", "Fir_Cone F1  ASDFRa AREF", VALUES[:4, 0])
    errors = write_record(tmp_path / "errorbars/talc.txt", "Talc X0  BECKa AREF", VALUES[:, 0])
    errors.write_bytes(b"Error bars for" + errors.read_bytes())

    *talc, fir = read(tmp_path)
    assert_spectra(talc, WITH_GAP, names=[f"Talc X{k} BECKa AREF" for k in range(3)])
    np.testing.assert_allclose(talc[0].bands.widths, CENTRES / 100)
    assert_spectra([fir], VALUES[:4, :1], CENTRES[:4])
    assert fir.attributes == {
        "class": "Fir_Cone",
        "instrument": "ASDFR",
        "measurement": "AREF",
        "chapter": "Plants",
    }


@pytest.mark.parametrize("part", ["ChapterM_Minerals", "ChapterM_Minerals/talc0.txt"])
def test_a_part_of_splib07_finds_the_wavelengths_above_it(tmp_path, part):
    write_splib07(tmp_path)
    assert_spectra(read(tmp_path / part)[:1], VALUES[:, :1])
    assert tmp_path / "splib07a_Wavelengths_BECK.txt" in library_files(tmp_path / part)


RESAVED = {
    "quoted": lambda lines: [f'"{line}"' for line in lines],
    "empty cells": lambda lines: [f"{line},," for line in lines],
    "decimal commas": lambda lines: [f"{line.replace('.', ',')};" for line in lines],
    "remarks": lambda lines: ["sep=,", "# For the report", "", *lines],
    "padded title": lambda lines: [lines[0] + "\0\0", *lines[1:]],
    "coloured title": lambda lines: [f"\x1b[32m{lines[0]}\x1b[0m", *lines[1:]],
    "capitals": lambda lines: [line.replace("splib07a", "SPLIB07A") for line in lines],
}


@pytest.mark.parametrize("form", RESAVED)
@pytest.mark.parametrize("file", ["ChapterM_Minerals/talc0.txt", "splib07a_Wavelengths_BECK.txt"])
def test_splib07_files_that_another_program_saved_again(tmp_path, file, form):
    write_splib07(tmp_path, WITH_GAP)
    path = tmp_path / file
    path.write_text("\n".join(RESAVED[form](path.read_text().splitlines())))
    spectra = read(tmp_path / "ChapterM_Minerals/talc0.txt")
    assert_spectra(spectra, WITH_GAP[:, :1], names=["Talc X0 BECKa AREF"])


def test_a_table_whose_rows_have_usgs_titles_stays_a_table(tmp_path):
    rows = [["name", *CENTRES], ["splib07a Record=1: Talc", *VALUES[:, 0]]]
    assert_spectra(read(write_table(tmp_path / "a.csv", rows)), VALUES[:, :1])


def test_a_damaged_line_is_quoted_as_it_is_written(tmp_path):
    write_splib07(tmp_path)
    path = tmp_path / "ChapterM_Minerals/talc0.txt"
    path.write_text(path.read_text().rstrip() + "\n0.5,checked\n")
    assert "'0.5,checked'" in refusal(path)


def test_a_truncated_splib07_file_is_named(tmp_path):
    write_record(write_splib07(tmp_path) / "cut.txt", "Talc  BECKa AREF", VALUES[:7, 0])
    assert refusal(tmp_path).startswith("cut.txt: No wavelength file")


def test_splib06_drops_deleted_values_and_wavelengths(tmp_path):
    path = write_splib06(tmp_path, WITH_GAP, np.r_[-1.23e37, CENTRES[1:]])
    spectra = read(path)
    assert_spectra(spectra, WITH_GAP[1:, :1], CENTRES[1:], ["Talc X1 W1R1Ba AREF"])
    assert spectra[0].attributes["class"] == "Talc"


def test_wavelengths_of_another_usgs_release_are_not_used(tmp_path):
    other = write_record(
        write_splib07(tmp_path) / "a_Wavelengths.txt", "Wavelengths BECK", CENTRES / 500
    )
    other.write_bytes(other.read_bytes().replace(b"splib07a", b"splib07b"))
    assert_spectra(read(tmp_path))
