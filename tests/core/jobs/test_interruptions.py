"""However a job ends, an earlier result is whole and nothing half-written looks finished."""

import gc
import os
import subprocess
import sys
import threading
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from osgeo import gdal

from danser.core.errors import Cancelled, DanserError
from danser.core.jobs.prune import run_pruning
from danser.core.jobs.steps import layers
from danser.core.jobs.steps.inputs_and_outputs import Outputs
from danser.core.mixture.model import Model
from danser.core.progress import Progress
from danser.core.settings import PruningSettings
from scripts import ROOT
from support.jobs import (
    Watcher,
    every_output,
    files_limited_to,
    make_case,
    snapshot,
    unmix,
    use_small_blocks,
)

STAGES = [
    "Opening the image",
    "Reading the library",
    "Reading the pixels",
    "Comparing the library with the image",
    "Identifying the materials",
    "Mapping the abundances",
    "Writing the maps",
    "Writing the report",
]


@pytest.fixture
def job(tmp_path, monkeypatch):
    """A job whose outputs already hold the result of another one."""
    use_small_blocks(monkeypatch, 200)
    folder = tmp_path / "out"
    outputs = every_output(folder)
    unmix(make_case(shares={3: 2.0, 9: 1.0}).write(tmp_path / "earlier"), outputs)
    inputs = make_case().write(tmp_path / "in")
    return SimpleNamespace(inputs=inputs, outputs=outputs, folder=folder, before=snapshot(folder))


@pytest.fixture(params=[False, True], ids=["gdal_returns_errors", "gdal_raises"])
def either_gdal_mode(request):
    modes, before = (gdal.DontUseExceptions, gdal.UseExceptions), gdal.GetUseExceptions()
    modes[request.param]()
    yield
    modes[before]()


@contextmanager
def nothing_left_open(folder):
    """Files must close at once, not when the garbage collector next runs."""
    gc.disable()
    try:
        yield
        links = [os.path.realpath(entry) for entry in Path("/proc/self/fd").glob("*")]
        assert [link for link in links if link.startswith(str(folder))] == []
        assert [each for each in threading.enumerate() if each.name.startswith("danser_")] == []
    finally:
        gc.enable()


def test_progress_names_each_stage_and_only_moves_forward_in_small_steps(job, tmp_path):
    watcher = Watcher()
    with nothing_left_open(tmp_path):
        unmix(job.inputs, replace(job.outputs, report=str(tmp_path / "r.html")), Progress(watcher))
    assert [stage for stage in watcher.stages if stage in STAGES] == STAGES
    steps = np.diff([0, *watcher.fractions])
    assert -1e-9 < steps.min() <= steps.max() < 0.1
    assert watcher.fractions[-1] == 1


@pytest.mark.parametrize("stage", STAGES)
def test_a_cancel_stops_the_job_in_that_stage(job, tmp_path, stage):
    watcher, outputs = Watcher(stage), replace(job.outputs, report=str(job.folder / "r.html"))
    with nothing_left_open(tmp_path), pytest.raises(Cancelled) as _holds_the_frames:
        unmix(job.inputs, outputs, Progress(watcher))
    assert watcher.stages[-1] == stage
    assert snapshot(job.folder) == job.before


def test_a_cancel_does_not_wait_for_the_end_of_a_slow_block(tmp_path, monkeypatch):
    watcher, calls, model_unmix = Watcher(), [], Model.unmix

    def slow_unmix(model, pixels, *options, **named):
        if watcher.stages[-1] == "Mapping the abundances":
            calls.append(pixels.shape[1])
            watcher.cancel()
            threading.Event().wait(0.05)
        return model_unmix(model, pixels, *options, **named)

    monkeypatch.setattr(layers, "_MOST_VALUES", 1)
    monkeypatch.setattr(Model, "unmix", slow_unmix)
    with pytest.raises(Cancelled):
        unmix(make_case().write(tmp_path), tmp_path / "out.tif", Progress(watcher))
    assert 0 < sum(calls) < 36 * 50 / 2


@pytest.mark.usefixtures("either_gdal_mode")
@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(
    ("stage", "limit"),
    [("Mapping the abundances", 9000), ("Writing the maps", 100), ("Writing the maps", 20000)],
)
def test_a_full_disk_is_an_error(job, tmp_path, stage, limit, threads):
    with ExitStack() as limits, nothing_left_open(tmp_path):
        watcher = Watcher(stage, lambda: limits.enter_context(files_limited_to(limit)))
        with pytest.raises(DanserError, match="free space") as _frames:
            unmix(replace(job.inputs, threads=threads), job.outputs, Progress(watcher))
    assert snapshot(job.folder) == job.before


@pytest.mark.usefixtures("either_gdal_mode")
@pytest.mark.parametrize("stage", ["Reading the library", "Identifying the materials"])
def test_an_image_that_breaks_during_the_job_is_an_error(job, tmp_path, stage):
    image = Path(job.inputs.scene.path)
    gdal.Translate(str(tmp_path / "packed.tif"), str(image), creationOptions=["COMPRESS=DEFLATE"])
    (tmp_path / "packed.tif").replace(image)

    def damage():
        with image.open("r+b") as file:
            file.seek(image.stat().st_size // 2)
            file.write(b"\xff" * 20000)

    with nothing_left_open(tmp_path), pytest.raises(DanserError, match="cannot be read") as _frames:
        unmix(job.inputs, job.outputs, Progress(Watcher(stage, damage)))
    assert snapshot(job.folder) == job.before


KILLED_JOB = """
import os, sys, scripts
from pathlib import Path
from support.jobs import *

folder, stage = Path(sys.argv[1]), sys.argv[2]
def die():
    if stage != "Writing the maps" or any(folder.rglob("*.part")):
        os._exit(9)
unmix(make_case().write(folder.parent / "in"), every_output(folder), Progress(Watcher(stage, die)))
"""


@pytest.mark.parametrize("stage", ["Mapping the abundances", "Writing the maps"])
def test_a_killed_job_leaves_only_a_workspace_which_the_next_job_clears(job, stage):
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(ROOT), str(ROOT / "tests")])}
    command = [sys.executable, "-c", KILLED_JOB, str(job.folder), stage]
    assert subprocess.run(command, env=environment, check=False).returncode == 9
    after = snapshot(job.folder)
    assert {name: after[name] for name in job.before} == job.before
    left = set(after) - set(job.before)
    assert left
    assert all(".unfinished" in name and not name.endswith(".tif") for name in left)
    unmix(job.inputs, job.outputs)
    assert not any(".unfinished" in name for name in snapshot(job.folder))


@pytest.mark.parametrize(
    ("output", "path", "complaint"),
    [
        ("output", "in/image.tif", "overwrite the input"),
        ("endmembers", "in/library.csv", "overwrite the input"),
        ("report", "mask.gpkg", "overwrite the input"),
        ("quality", "out/dominant.tif", "Two outputs"),
        ("endmembers", "out/residues.csv", "Two outputs"),
        ("materials_folder", "in/library.csv", "writable folder"),
        ("dominant", "in/library.csv/a.tif", "writable folder"),
        ("output", "out/a.png", "GeoTIFF"),
        ("residues", "out/a.gpkg", "CSV"),
        ("endmembers", "out/a.xyz", r"\.sli"),
    ],
)
def test_a_bad_output_is_refused_before_the_long_work(job, tmp_path, output, path, complaint):
    (tmp_path / "mask.gpkg").write_text("polygons")
    inputs = replace(job.inputs, other_files=(str(tmp_path / "mask.gpkg"),))
    watcher, before = Watcher(), snapshot(tmp_path)
    with pytest.raises(DanserError, match=complaint):
        unmix(inputs, replace(job.outputs, **{output: str(tmp_path / path)}), Progress(watcher))
    assert "Reading the pixels" not in watcher.stages
    assert snapshot(tmp_path) == before


def test_pruning_does_not_overwrite_its_library(tmp_path, progress):
    inputs = make_case().write(tmp_path)
    with pytest.raises(DanserError, match="overwrite the input"):
        run_pruning(inputs, PruningSettings(), Outputs(inputs.library), progress)
