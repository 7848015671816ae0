import numpy as np
import pytest

from support.libraries import CENTRES, VALUES, assert_spectra, read, write_table


def test_files_with_the_same_centres_keep_their_own_widths(tmp_path):
    for width in (5, 10):
        rows = np.c_[CENTRES, np.full(len(CENTRES), width), VALUES[:, 0]].tolist()
        write_table(tmp_path / f"{width}.csv", [["nm", "fwhm", "soil"], *rows])
    assert [set(spectrum.bands.widths) for spectrum in read(tmp_path)] == [{5}, {10}]


def test_files_with_the_same_numbers_keep_their_own_unit(tmp_path):
    for label in ("nm", "wavenumber"):
        write_table(tmp_path / f"{label}.csv", [[label, "soil"], *zip(CENTRES, VALUES[:, 0])])
    in_nanometres, in_wavenumbers = read(tmp_path)
    assert_spectra([in_nanometres], VALUES[:, :1])
    assert_spectra([in_wavenumbers], VALUES[::-1, :1], 1e7 / CENTRES[::-1])


@pytest.mark.parametrize("fill", [-999, -9999, -32767, -32768, 32767, 65535, -1.23e34])
def test_a_usual_fill_value_is_a_gap(tmp_path, fill):
    stored, expected = (np.r_[value, VALUES[1:, 0]] for value in (fill, np.nan))
    path = write_table(tmp_path / "a.csv", [["nm", "soil"], *zip(CENTRES, stored)])
    assert_spectra(read(path), expected[:, None])
