"""The quick way through two columns must give what the general way gives."""

import itertools

import numpy as np
import pytest

from danser.core.errors import DanserError
from danser.core.io.libraries.formats import text_table
from danser.core.io.libraries.tables.single_spectrum import read_single_spectrum
from danser.core.progress import Progress
from support.libraries import assert_spectra, read, write_table

CENTRES = np.arange(400.0, 2400, 50)
VALUES = np.linspace(0.1213, 0.6, len(CENTRES)).round(4)
HEADERS = [
    None,
    ["wavelength", "grass"],
    ["Wavelength (nm)", "Reflectance (%)"],
    ["Wavenumber", "dry grass"],
    ['"wl"', '"=a, b"'],
    ["# µm", "radiance"],
    ["nm", "fwhm"],
    ["nm", "std"],
    ["nm", "500"],
    ["wl 400", "wl 500"],
    ["wavelength", ""],
    ["wavelength", "a", "b"],
    ["depth", "grass"],
    ["Y units: counts"],
]
COLUMNS = [
    (CENTRES, VALUES),
    (CENTRES[::-1] / 1000, 100 * VALUES),
    (CENTRES, (VALUES * 1e4).round()),
    # Written as 987 and 1.234, these are whole numbers with a mark for thousands.
    (CENTRES / 5 + 400, np.where(CENTRES < 900, 987, 1.234)),
    (np.arange(1.0, 41), VALUES),
    (np.r_[CENTRES[:20], CENTRES[:20]], VALUES),
    (np.repeat(CENTRES[:20], 2), VALUES),
    (np.r_[CENTRES[:-1], -1.23e34], VALUES),
    (np.r_[0, CENTRES[1:]], VALUES),
    (np.r_[CENTRES[:20], CENTRES[19:-1] - 7], np.r_[np.nan, VALUES[1:]]),
    (CENTRES[:2], CENTRES[:2] + 25),
]
DIALECTS = [
    {"delimiter": ","},
    {"delimiter": "\t", "newline": "\r\n"},
    {"delimiter": "  "},
    {"delimiter": ";", "decimal": ","},
]


def outcome(path):
    progress = Progress()
    try:
        spectra = read(path, progress=progress)
    except DanserError as error:
        return str(error)
    found = [(s.name, s.attributes, s.bands.centres.tobytes(), s.values.tobytes()) for s in spectra]
    return found, progress.notes, progress.warnings


@pytest.mark.parametrize("header", HEADERS, ids=str)
def test_it_agrees_with_the_general_way(tmp_path, monkeypatch, header):
    for columns, dialect in itertools.product(COLUMNS, DIALECTS):
        rows = [header] * bool(header) + np.column_stack(columns).tolist()
        path = write_table(tmp_path / "a.txt", rows, **dialect)
        quick = outcome(path)
        with monkeypatch.context() as patch:
            patch.setattr(text_table, "read_single_spectrum", lambda text: None)
            assert quick == outcome(path), (rows[:3], dialect)


@pytest.mark.parametrize("dialect", DIALECTS, ids=str)
@pytest.mark.parametrize("header", HEADERS[:3], ids=str)
def test_usual_files_take_it(tmp_path, header, dialect):
    rows = [header] * bool(header) + np.c_[CENTRES, VALUES].tolist()
    path = write_table(tmp_path / "a.txt", rows, **dialect)
    records = read_single_spectrum(path.read_bytes().decode())
    np.testing.assert_array_equal(np.c_[records.centres, records.values], np.c_[CENTRES, VALUES])


def test_files_with_one_header_keep_their_own_wavelengths_and_values(tmp_path):
    for k in (1, 2):
        write_table(tmp_path / f"{k}.csv", [HEADERS[1], *np.c_[CENTRES + k, VALUES / k].tolist()])
    for k, spectrum in enumerate(read(tmp_path), 1):
        assert_spectra([spectrum], VALUES[:, None] / k, CENTRES + k)


def test_a_point_among_decimal_commas_groups_thousands(tmp_path):
    rows = [[centre, "1.234" if centre > 900 else "987,5"] for centre in CENTRES]
    spectra = read(write_table(tmp_path / "a.csv", rows, ";"))
    assert_spectra(spectra, np.where(CENTRES > 900, 0.1234, 0.09875)[:, None], CENTRES)
