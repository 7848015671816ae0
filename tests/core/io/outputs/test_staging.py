import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from danser.core.errors import Cancelled, DanserError
from danser.core.io.outputs.staging import Staging
from scripts import ROOT
from support.jobs import snapshot


def test_outputs_appear_only_when_the_block_ends(tmp_path):
    (tmp_path / "a.txt").write_text("old")
    with Staging() as staging:
        staging.reserve(tmp_path / "a.txt").write_text("new")
        staging.reserve(tmp_path / "deep" / "er" / "b.txt").write_text("b")
        assert (tmp_path / "a.txt").read_text() == "old"
        assert not (tmp_path / "deep" / "er" / "b.txt").exists()
    expected = {"a.txt": b"new", "deep": False, "deep/er": False, "deep/er/b.txt": b"b"}
    assert snapshot(tmp_path) == expected


def test_a_failed_job_leaves_not_even_its_folders(tmp_path):
    (tmp_path / "empty").mkdir()
    with pytest.raises(Cancelled), Staging() as staging:
        staging.reserve(tmp_path / "empty" / "new" / "er" / "b.txt").write_text("b")
        raise Cancelled
    assert snapshot(tmp_path) == {"empty": False}


def test_only_the_companions_of_an_old_result_are_removed(tmp_path):
    for name in ("a.sli", "a.hdr", "a.csv", "a.txt"):
        (tmp_path / name).write_text("old")
    with Staging() as staging:
        path = staging.reserve(tmp_path / "a.sli", [tmp_path / "a.hdr", tmp_path / "a.csv"])
        path.write_text("new")
        path.with_suffix(".hdr").write_text("new")
    assert snapshot(tmp_path) == {"a.sli": b"new", "a.hdr": b"new", "a.txt": b"old"}


@pytest.mark.parametrize("output", ["in.csv", "sub/../in.csv", "link.csv", "other.sli"])
def test_an_input_is_never_overwritten_by_any_of_its_names(tmp_path, output):
    (tmp_path / "sub").mkdir()
    (tmp_path / "in.csv").write_text("input")
    os.link(tmp_path / "in.csv", tmp_path / "link.csv")
    companions = [tmp_path / "in.csv"] if output == "other.sli" else []
    inputs = ["/vsizip/not/a/file", tmp_path / "in.csv"]
    with pytest.raises(DanserError, match="overwrite the input"), Staging(inputs) as staging:
        staging.reserve(tmp_path / output, companions)


def test_two_outputs_cannot_share_a_name_even_in_another_case(tmp_path):
    with pytest.raises(DanserError, match="Two outputs"), Staging() as staging:
        staging.reserve(tmp_path / "a.csv")
        staging.reserve(tmp_path / "A.CSV")


def test_a_folder_is_not_replaced_by_a_file(tmp_path):
    (tmp_path / "a.csv").mkdir()
    with pytest.raises(DanserError, match="not a file"), Staging() as staging:
        staging.reserve(tmp_path / "a.csv")


@pytest.mark.parametrize("output", ["file/a.csv", "x" * 300 + ".csv"])
def test_an_unwritable_place_is_refused_at_once(tmp_path, output):
    (tmp_path / "file").write_text("")
    with Staging() as staging, pytest.raises(DanserError, match="writable folder"):
        staging.reserve(tmp_path / output)


def test_a_virtual_path_of_gdal_does_not_become_a_real_folder():
    with pytest.raises(DanserError, match="ordinary folder"), Staging() as staging:
        staging.reserve("/vsimem/a.tif")


@pytest.mark.parametrize("links", [True, False])
def test_a_failure_among_the_moves_puts_every_old_file_back(tmp_path, monkeypatch, links):
    for name in ("a", "a.side", "c"):
        (tmp_path / name).write_text("old")
    before, replace = snapshot(tmp_path), Path.replace

    def replace_unless_locked(source, target):
        if source.parent.name == "new" and source.name == "c":
            raise PermissionError(errno.EACCES, "in use")
        return replace(source, target)

    def no_link(*_):
        raise OSError(errno.EPERM, "this file system has no links")

    monkeypatch.setattr(Path, "replace", replace_unless_locked)
    if not links:
        monkeypatch.setattr(os, "link", no_link)
    with pytest.raises(DanserError, match="in use"), Staging() as staging:
        for name in "abc":
            staging.reserve(tmp_path / name, [tmp_path / f"{name}.side"]).write_text("new")
    assert snapshot(tmp_path) == before


def test_a_job_leaves_a_running_one_in_the_same_folder_alone(tmp_path):
    with Staging() as first:
        first.reserve(tmp_path / "a").write_text("a")
        with Staging() as second:
            second.reserve(tmp_path / "b").write_text("b")
    assert snapshot(tmp_path) == {"a": b"a", "b": b"b"}


def test_a_folder_that_only_looks_like_a_workspace_is_kept(tmp_path):
    (tmp_path / "danser-mine.unfinished").mkdir()
    (tmp_path / "danser-mine.unfinished" / ".lock").write_text("danser on another computer")
    before = snapshot(tmp_path)
    with Staging() as staging:
        staging.scratch_folder(tmp_path)
    assert snapshot(tmp_path) == before


@pytest.mark.parametrize("second", ["a.tif", "sub/../A.TIF"])
def test_an_output_is_refused_while_another_run_writes_it(tmp_path, second):
    (tmp_path / "sub").mkdir()
    with Staging() as first:
        first.reserve(tmp_path / "a.tif").write_text("first")
        with pytest.raises(DanserError, match="Another run is writing"), Staging() as other:
            other.reserve(tmp_path / second)
        with Staging() as other:
            other.reserve(tmp_path / "b.tif").write_text("b")
    assert snapshot(tmp_path) == {"sub": False, "a.tif": b"first", "b.tif": b"b"}
    with Staging() as later:
        later.reserve(tmp_path / "a.tif")


def test_a_run_in_another_process_holds_its_output_until_it_is_killed(tmp_path):
    code = (
        "import sys, scripts; from danser.core.io.outputs.staging import Staging\n"
        "staging = Staging(); staging.reserve(sys.argv[1]); print(flush=True); input()"
    )
    command = [sys.executable, "-c", code, tmp_path / "a.tif"]
    with subprocess.Popen(command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as run:
        run.stdout.readline()
        with pytest.raises(DanserError, match="Another run"), Staging() as staging:
            staging.reserve(tmp_path / "a.tif")
        run.kill()
    with Staging() as staging:
        staging.reserve(tmp_path / "a.tif").write_text("new")
    assert snapshot(tmp_path) == {"a.tif": b"new"}


def test_a_folder_deeper_than_pythons_recursion_is_made_and_removed(tmp_path):
    with pytest.raises(Cancelled), Staging() as staging:
        staging.reserve(tmp_path.joinpath(*"a" * 1200, "b.txt")).write_text("b")
        raise Cancelled
    assert snapshot(tmp_path) == {}
