import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

from danser.core.errors import Cancelled
from danser.core.io.libraries import cache, reader
from danser.core.progress import LogListener, Progress
from danser.core.translation import set_translator
from scripts import ROOT
from support.libraries import (
    CENTRES,
    CLASSES,
    NAMES,
    VALUES,
    WRITERS,
    assert_spectra,
    in_rows,
    made_up,
    read,
    refusal,
    write_envi,
    write_record,
    write_splib07,
    write_table,
    write_zip,
)

LONG_AGO = 1_500_000_000
# Prints the sum of a library's values, and whether that took parsing.
READER = """
import sys
from danser.core.io.libraries import cache, reader
from danser.core.progress import Progress
cache.SLOW_SECONDS, parsed, parse = 0, [], reader._parse_library
reader._parse_library = lambda *arguments: parsed.append(1) or parse(*arguments)
for scale in sys.argv[2:]:
    spectra = reader.read_library(sys.argv[1], Progress(), float(scale))
    print(round(sum(s.values.sum() for s in spectra) * float(scale), 4), bool(parsed))
"""


@pytest.fixture
def kept(tmp_path, monkeypatch):
    """The cache's folder, in which every library counts as slow."""
    monkeypatch.setenv("DANSER_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(cache, "SLOW_SECONDS", 0)
    return tmp_path / "cache"


@pytest.fixture
def parsed(kept, monkeypatch):
    """The paths that were parsed and not recalled."""
    paths, parse = [], reader._parse_library
    monkeypatch.setattr(reader, "_parse_library", lambda p, *a: paths.append(p) or parse(p, *a))
    return paths


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "library").mkdir()
    return tmp_path / "library"


@pytest.fixture
def table(folder):
    return aged(write_table(folder / "a.csv", in_rows()))


def aged(path):
    """The path, after making it and all beside and below it too old to be still changing."""
    for file in path.parent.rglob("*"):
        if file.parent.name != "cache" and file.stat().st_mtime != LONG_AGO:
            os.utime(file, (LONG_AGO, LONG_AGO))
    return path


class Transcript(LogListener):
    def __init__(self):
        self.lines = []

    def show_info(self, message):
        self.lines.append(("note", message))

    def show_warning(self, message):
        self.lines.append(("warning", message))


def outcome(path):
    progress = Progress(Transcript())
    spectra = [
        (s.name, [*s.attributes.items()], s.values.tobytes(), s.bands.centres.tobytes())
        + (() if s.bands.widths is None else (s.bands.widths.tobytes(),))
        for s in read(path, progress=progress)
    ]
    return spectra, progress.listener.lines, progress.notes, progress.warnings


def start_reader(installed, path, *scales):
    command = [sys.executable, "-c", READER, str(path), *map(str, scales)]
    return subprocess.Popen(command, cwd=installed.parent, stdout=subprocess.PIPE, text=True)


@pytest.fixture
def installed(tmp_path):
    plugin = tmp_path / "plugins/danser"
    for name in ("core", "api", "i18n"):
        shutil.copytree(ROOT / name, plugin / name)
    for name in ("__init__.py", "metadata.txt"):
        shutil.copy(ROOT / name, plugin)
    return plugin


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
def test_every_format_is_recalled_exactly_as_file_folder_or_zip(folder, parsed, write):
    paths = {write(folder), folder, write_zip(folder.with_name("a.zip"), folder)}
    aged(folder)
    for path in paths:
        assert outcome(path) == outcome(path)
    assert len(parsed) == len(paths)


def test_gaps_sensors_and_the_order_of_notes_and_warnings_are_recalled(folder, parsed):
    write_splib07(folder, np.where(CENTRES[:, None] == 700, np.nan, VALUES))
    write_table(folder / "b.csv", in_rows(VALUES * [1, np.nan, 1], CENTRES + 5))
    first = outcome(aged(folder))
    assert [kind for kind, _ in first[1]][-3:] == ["note", "warning", "note"]
    assert outcome(folder) == first
    assert len({spectrum.bands for spectrum in read(folder)}) == 2
    assert len(parsed) == 1


def test_the_log_is_in_the_current_language(table, parsed):
    english = outcome(table)
    set_translator(lambda text: f"Auf Deutsch: {text}")
    try:
        german = [outcome(table), outcome(table)]
    finally:
        set_translator(None)
    assert all("Auf Deutsch" in message for _, message in german[1][1])
    assert german[0] == german[1]
    assert outcome(table) == english
    assert len(parsed) == 2


@pytest.mark.skipif(os.name == "nt", reason="Windows keeps no time of the last change of status")
@pytest.mark.parametrize("whole_folder", [False, True])
def test_a_change_that_keeps_size_and_time_is_noticed(folder, kept, whole_folder):
    (folder / "deep").mkdir()
    data = write_envi(folder / "deep")
    path = aged(folder if whole_folder else data)
    assert_spectra(read(path))
    time.sleep(0.05)  # The kernel's clock for files ticks slowly.
    data.write_bytes(made_up(1).T.astype("<f4").tobytes())
    assert_spectra(read(aged(path)), made_up(1))
    assert len(list(kept.iterdir())) == 1


def test_a_changed_zip_is_noticed(table, folder, kept):
    path = aged(write_zip(folder.with_name("a.zip"), folder))
    assert_spectra(read(path))
    write_table(table, in_rows(made_up(1)))
    assert_spectra(read(write_zip(path, folder)), made_up(1))


def test_added_renamed_and_removed_members_are_noticed(table, folder, kept):
    assert len(read(folder)) == 3
    added = aged(write_table(folder / "b.txt", np.c_[CENTRES, VALUES[:, 0]].tolist()))
    assert read(folder)[-1].name == "b"
    added = added.rename(folder / "c.txt")
    assert read(folder)[-1].name == "c"
    added.unlink()
    assert len(read(folder)) == 3


def test_an_added_changed_or_removed_sidecar_is_noticed(folder, kept):
    path = write_envi(folder)

    def classes():
        return [spectrum.attributes.get("class") for spectrum in read(aged(path))]

    assert classes() == [None] * 3
    for labels in (CLASSES, ["a", "b", "c"]):
        write_table(folder / "lib.csv", [["name", "class"], *zip(NAMES, labels)])
        assert classes() == labels
    (folder / "lib.csv").unlink()
    assert classes() == [None] * 3


@pytest.mark.parametrize("part", ["ChapterM_Minerals", "ChapterM_Minerals/talc0.txt"])
def test_changed_wavelengths_above_the_library_are_noticed(folder, kept, part):
    aged(write_splib07(folder))
    assert_spectra(read(folder / part)[:1], VALUES[:, :1])
    write_record(folder / "splib07a_Wavelengths_BECK.txt", "Wavelengths BECK", CENTRES / 500)
    assert_spectra(read(folder / part)[:1], VALUES[:, :1], 2 * CENTRES)


def test_each_scale_has_its_own_copy(table, parsed):
    for scale in (None, 2, None, 2):
        assert_spectra(read(table, scale=scale), VALUES / (scale or 1))
    assert len(parsed) == 2


def test_another_version_reader_or_catalogue_parses_again(table, kept, installed):
    def parses():
        return start_reader(installed, table, 1).communicate()[0].split()[1] == "True"

    assert parses()
    assert not parses()
    for name in ("metadata.txt", "core/io/libraries/formats/usgs.py", "i18n/danser_de.qm"):
        with (installed / name).open("a") as stream:
            stream.write("\n")
        assert parses()


def test_processes_may_fill_it_at_once(table, kept, installed):
    scales = [*range(1, 40)] * 2
    readers = [start_reader(installed, table, *scales) for _ in range(3)]
    for process in readers:
        sums = process.communicate()[0].split()[::2]
        assert list(map(float, sums)) == pytest.approx([VALUES.sum()] * len(scales))
    assert len(list(kept.iterdir())) == 39
    assert "True" not in start_reader(installed, table, *scales).communicate()[0]


def test_any_damage_is_noticed_and_mended(table, kept, parsed):
    expected = outcome(table)
    (file,) = kept.iterdir()
    whole = file.read_bytes()
    places = range(0, len(whole), 13)
    flipped = (whole[:k] + bytes([whole[k] ^ 1]) + whole[k + 1 :] for k in places)
    for content in (*flipped, *(whole[:k] for k in places), whole + bytes(8)):
        file.write_bytes(content)
        assert outcome(table) == expected
        assert file.read_bytes() == whole


def test_a_cache_that_cannot_be_written_is_done_without(table, kept):
    kept.write_text("a file where the folder should be")
    assert_spectra(read(table))
    kept.unlink()
    read(table)
    (file,) = kept.iterdir()
    file.unlink()
    file.mkdir()
    assert_spectra(read(table))
    assert list(kept.iterdir()) == [file]


def test_a_read_only_cache_is_still_used(table, kept, parsed):
    read(table)
    for path in (*kept.iterdir(), kept):
        path.chmod(0o500)
    try:
        assert_spectra(read(table))
        assert len(parsed) == 1
        assert_spectra(read(table, scale=2), VALUES / 2)
    finally:
        kept.chmod(0o700)


def test_the_longest_unused_libraries_make_room_and_other_files_stay(
    table, kept, parsed, monkeypatch
):
    read(table, scale=1)
    (first,) = kept.iterdir()
    monkeypatch.setattr(cache, "MAX_BYTES", 2.5 * first.stat().st_size)
    read(table, scale=2)
    (kept / "thesis.txt").write_bytes(bytes(10_000))
    for file in kept.iterdir():
        os.utime(file, (LONG_AGO, LONG_AGO - (file == first)))
    for scale in (1, 3, 1, 3):
        read(table, scale=scale)
    assert len(parsed) == 3
    assert sorted(file.suffix for file in kept.iterdir()) == [first.suffix] * 2 + [".txt"]


def test_a_library_larger_than_the_cache_evicts_nothing(table, folder, kept, monkeypatch):
    read(table)
    (first,) = kept.iterdir()
    monkeypatch.setattr(cache, "MAX_BYTES", first.stat().st_size)
    header, *rows = in_rows()
    assert len(read(aged(write_table(folder / "b.csv", [header, *rows * 2])))) == 6
    assert list(kept.iterdir()) == [first]


def test_quick_fresh_refused_and_cancelled_reads_are_not_kept(table, folder, kept, monkeypatch):
    class Impatient(LogListener):
        def is_cancelled(self):
            return True

    with pytest.raises(Cancelled):
        read(table, progress=Progress(Impatient()))
    assert "no spectra" in refusal(aged(write_table(folder / "b.csv", [["a", "b"]])))
    fresh = write_table(folder / "c.csv", in_rows())
    monkeypatch.setattr(cache, "_SETTLING_SECONDS", 3600)
    read(fresh)
    monkeypatch.setattr(cache, "SLOW_SECONDS", 3600)
    read(table)
    assert not kept.exists()


def test_it_can_be_turned_off(table, parsed, monkeypatch):
    read(table)
    monkeypatch.setenv("DANSER_CACHE", "OFF")
    read(table)
    read(table)
    assert len(parsed) == 3


def test_it_is_off_for_all_other_tests():
    assert cache.cache_folder() is None


@pytest.mark.parametrize(
    ("platform", "variables", "expected"),
    [
        ("linux", {}, "~/.cache/danser"),
        ("linux", {"XDG_CACHE_HOME": "/fast"}, "/fast/danser"),
        ("linux", {"XDG_CACHE_HOME": "relative"}, "~/.cache/danser"),
        ("darwin", {}, "~/Library/Caches/danser"),
        ("win32", {"LOCALAPPDATA": "/local"}, "/local/danser/Cache"),
        ("win32", {}, "~/AppData/Local/danser/Cache"),
        ("win32", {"DANSER_CACHE": "~/mine"}, "~/mine"),
    ],
)
def test_each_platform_has_its_usual_place(monkeypatch, platform, variables, expected):
    for name in ("DANSER_CACHE", "XDG_CACHE_HOME", "LOCALAPPDATA"):
        monkeypatch.setenv(name, variables.get(name, ""))
    monkeypatch.setattr(sys, "platform", platform)
    assert cache.cache_folder() == Path(expected).expanduser()
