"""Folders, zips and limits, and what holds for every format."""

import io
import zipfile

import numpy as np
import pytest

from danser.core.errors import Cancelled
from danser.core.io.libraries import library_files, limits
from danser.core.progress import LogListener, Progress
from support import libraries
from support.libraries import (
    CENTRES,
    VALUES,
    WRITERS,
    assert_spectra,
    in_columns,
    in_rows,
    made_up,
    read,
    refusal,
    write_table,
    write_zip,
)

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
    assert any(note.startswith("maps.tif: Skipped") for note in progress.notes)
    assert progress.warnings[0].startswith("residues.csv, sources.txt: Skipped")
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


def test_a_zip_that_unpacks_far_beyond_its_size_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "big.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.csv", "1,1\n" * 5_000_000)
    assert "over 100 times its size" in refusal(tmp_path / "big.zip")


@pytest.mark.parametrize(
    "content",
    [
        lambda: "wl,a\n" + "400,1\n410,1\n" * 1_500_001,
        lambda: "a\n" + "a," * 5000 + "\n" + "1,1\n" * 5000,
        lambda: "a\n" + "1," * 5_000_000,
        lambda: '{"features": [\n' + "[]," * 3_000_000,
    ],
    ids=["lines", "cells", "one line", "json"],
)
def test_text_past_the_limits_is_refused_even_in_a_folder(tmp_path, content):
    (tmp_path / "big.txt").write_text(content())
    assert "over the limit" in refusal(tmp_path)


def test_too_many_files_are_refused_from_the_zips_directory(tmp_path):
    with zipfile.ZipFile(tmp_path / "many.zip", "w") as archive:
        for number in range(limits.MAX_SPECTRA + 1):
            archive.writestr(f"{number}.txt", "")
    # No member can be opened, so only the directory can give the answer.
    content = (tmp_path / "many.zip").read_bytes()
    (tmp_path / "many.zip").write_bytes(content[:4] + content[4:].replace(b"PK\x03\x04", b"none"))
    assert "holds 100001 files, over the limit" in refusal(tmp_path / "many.zip")


def test_headers_do_not_count_as_spectra(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_SPECTRA", 1)
    libraries.write_envi(tmp_path, VALUES[:, :1], names=["a"])
    assert_spectra(read(tmp_path), VALUES[:, :1])


def test_a_large_file_of_other_text_is_refused_by_its_beginning(tmp_path):
    # Read to its end, it would be refused for its number of lines.
    (tmp_path / "log.txt").write_text("all well, no news\n" * 3_000_001)
    assert "holds no spectra" in refusal(tmp_path / "log.txt")


@pytest.mark.parametrize("layout", [in_rows, in_columns])
def test_a_large_table_is_not_taken_for_other_text(tmp_path, layout):
    centres = np.arange(400.0, 2500) if layout is in_columns else np.arange(400.0, 2500, 10)
    header, *body = layout(made_up(centres=centres), centres)
    rows = [header, *body * 700] if layout is in_rows else [r + r[1:] * 69 for r in [header, *body]]
    path = write_table(tmp_path / "a.csv", rows)
    assert path.stat().st_size > 2**21
    assert_spectra(read(path)[:3], made_up(centres=centres), centres)


def test_a_folder_too_deep_is_refused(tmp_path):
    folder = tmp_path
    for _ in range(limits.MAX_FOLDER_DEPTH):
        (folder := folder / "a").mkdir()
    write_table(folder / "lib.csv", in_rows())
    assert_spectra(read(tmp_path))
    (folder / "a").mkdir()
    assert "limit of 100 levels" in refusal(tmp_path)


def zipped(name, content):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return stream.getvalue()


def test_zips_within_zips_are_read_to_a_limit(tmp_path):
    path = tmp_path / "outer.zip"
    table = write_table(tmp_path / "lib.csv", in_rows()).read_bytes()
    path.write_bytes(zipped("a/middle.zip", zipped("inner.zip", zipped("lib.csv", table))))
    assert_spectra(read(path))
    assert library_files(path) == [path]
    path.write_bytes(zipped("more.zip", path.read_bytes()))
    assert "'inner.zip' is a zip inside 3 other zips" in refusal(path)
    path.write_bytes(zipped("cut.zip", zipped("lib.csv", table)[:-30]))
    assert "cut.zip' is damaged" in refusal(path)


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
