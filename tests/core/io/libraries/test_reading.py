"""Folders, zips and limits, and what holds for every format."""

import zipfile
from contextlib import suppress

import numpy as np
import pytest

from danser.core.errors import Cancelled, DanserError
from danser.core.io.libraries import library_files, limits
from danser.core.progress import LogListener, Progress
from danser.core.spectra.common_bands import match_bands
from danser.core.spectra.library import Bands
from support import libraries
from support.libraries import (
    CENTRES,
    VALUES,
    assert_spectra,
    in_columns,
    in_rows,
    made_up,
    read,
    refusal,
    write_table,
    write_zip,
)


def as_table(layout, write=write_table):
    return lambda folder, *spectra: write(folder / "lib.any", layout(*spectra))


WRITERS = {
    "envi": libraries.write_envi,
    "splib07": libraries.write_splib07,
    "splib06": libraries.write_splib06,
    "ecostress": libraries.write_ecostress,
    "sed": libraries.write_sed,
    "sig": libraries.write_sig,
    "geojson": libraries.write_geojson,
    "geopackage": libraries.write_geopackage,
    "rows": as_table(in_rows),
    "columns": as_table(in_columns),
    "pairs": as_table(libraries.in_pairs),
    "stacked": as_table(libraries.stacked),
    "xlsx": as_table(in_rows, libraries.write_xlsx),
}
every_format = pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)


@every_format
@pytest.mark.parametrize("seed", range(4))
def test_what_is_written_reads_back_as_file_folder_or_zip(tmp_path, write, seed):
    random = np.random.default_rng(seed)
    centres = 350 + np.cumsum(random.integers(1, 300, random.integers(4, 90))) / 10
    values = made_up(seed, centres=centres)
    folder = tmp_path / "a földer"
    folder.mkdir()
    for path in (write(folder, values, centres), folder, write_zip(tmp_path / "packed", folder)):
        spectra = read(path)
        assert len(spectra) in (1, 3)
        assert_spectra(spectra, values[:, : len(spectra)], centres)


def damage(content, random):
    start, end = sorted(random.integers(len(content) + 1, size=2))
    junk = [random.bytes(3), b"\n", b"\0", b'"', b"{", b",", b"-", b"1e999", b"0", b" nan "]
    return [
        content[:start],
        content[:start] + content[end:],
        content[:end] + content[start:],
        content[:start] + junk[random.integers(len(junk))] + content[start + 1 :],
        content[:start] + junk[random.integers(len(junk))] + content[start:],
    ][random.integers(5)]


@every_format
@pytest.mark.parametrize("zipped", [False, True])
@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_damaged_input_raises_only_our_own_error(tmp_path, write, zipped):
    folder = tmp_path / "in"
    folder.mkdir()
    path = write(folder)
    if zipped:
        path = write_zip(tmp_path / "in.zip", folder)
    files = [path] if zipped else sorted(file for file in folder.rglob("*") if file.is_file())
    random, refused = np.random.default_rng(0), 0
    for trial in range(20 if zipped else 80):
        file = files[trial % len(files)]
        whole = file.read_bytes()
        file.write_bytes(damage(whole, random))
        with suppress(DanserError):
            library_files(path)
        try:
            library, _ = match_bands(read(path), Bands(CENTRES + 2), Progress())
            assert np.isfinite(library.spectra).all()
        except DanserError:
            refused += 1
        file.write_bytes(whole)
    assert refused


def test_a_folder_settles_units_and_scale_file_by_file(tmp_path):
    write_table(tmp_path / "plot 10.csv", in_rows(VALUES * 100))
    write_table(tmp_path / "plot 2.csv", in_columns(made_up(1), CENTRES / 1000))
    spectra = read(tmp_path)
    assert_spectra(spectra, np.c_[made_up(1), VALUES])
    assert spectra[4].name == "red tile (2)"


def test_other_files_in_a_folder_are_passed_over_and_may_be_overwritten(tmp_path, progress):
    library = write_table(tmp_path / "lib.csv", in_rows())
    write_table(tmp_path / "._lib.csv", in_rows())
    write_table(tmp_path / "residues.csv", [["name", "residue", "kept"], ["a", 0.2, 1]])
    (tmp_path / "sources.txt").write_text('"An open quote, in prose\n')
    (tmp_path / "maps.tif").write_bytes(bytes(range(256)))
    assert_spectra(read(tmp_path, progress=progress))
    assert any(note.startswith("maps.tif: Passed over") for note in progress.notes)
    assert progress.warnings[0].startswith("residues.csv, sources.txt: Passed over")
    assert library_files(tmp_path) == [library]


def test_a_damaged_library_in_a_folder_is_not_passed_over(tmp_path):
    write_table(tmp_path / "good.csv", in_rows())
    libraries.write_envi(tmp_path).write_bytes(b"\0" * 9)
    assert "truncated" in refusal(tmp_path)


def test_an_empty_folder_and_a_missing_path_are_refused(tmp_path):
    assert "empty" in refusal(tmp_path)
    assert "check the path" in refusal(tmp_path / "absent.csv")


def test_spectra_without_values_are_left_out_by_name(tmp_path, progress):
    path = write_table(tmp_path / "a.csv", in_rows(VALUES * [1, np.nan, 1]))
    assert_spectra(read(path, progress=progress), VALUES[:, ::2])
    assert "(red tile)" in progress.warnings[0]


def test_a_zip_past_the_limit_is_refused_by_its_directory_alone(tmp_path):
    with zipfile.ZipFile(tmp_path / "big.zip", "w") as archive:
        archive.writestr("a.csv", "x")
        archive.infolist()[0].file_size = 3 * 2**30
    assert "3072 MB unpacked, over the limit of 2048 MB" in refusal(tmp_path / "big.zip")


@pytest.mark.parametrize(
    ("limit", "value"),
    [
        ("MAX_SPECTRA", 5),
        ("MAX_BANDS", 9),
        ("MAX_VALUES", 59),
        ("MAX_FILES", 1),
        ("MAX_FILE_BYTES", 99),
    ],
)
def test_limits_hold_for_a_folder_as_a_whole(tmp_path, monkeypatch, limit, value):
    for name in ("a.csv", "b.csv"):
        write_table(tmp_path / name, in_columns())
    monkeypatch.setattr(limits, limit, value)
    assert "over the limit" in refusal(tmp_path)


def test_one_long_table_shows_progress_and_can_be_cancelled(tmp_path):
    class Impatient(LogListener):
        fraction = 0

        def show_fraction(self, fraction):
            self.fraction = fraction

        def is_cancelled(self):
            return self.fraction > 0.3

    header, *rows = in_rows()
    listener = Impatient()
    with pytest.raises(Cancelled):
        read(write_table(tmp_path / "a.csv", [header, *rows * 1000]), progress=Progress(listener))
    assert listener.fraction < 0.4
