"""Jobs on a real ``dask scheduler`` with ``dask worker`` processes."""

import socket
import sys
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from danser.core.errors import Cancelled, DanserError
from danser.core.io.images.scene import open_scene
from danser.core.io.images.scene_source import SceneSource
from danser.core.progress import Progress
from danser.core.runners import cluster as cluster_module
from danser.core.runners import dask_client
from danser.core.runners.passes import run_pass
from danser.core.runners.threads import Threads
from danser.core.version import VERSION
from scripts import package
from scripts.loopback_cluster import LoopbackCluster, wait_until
from support.jobs import (
    LARGE_TILES,
    Watcher,
    assert_same_maps,
    make_case,
    read_maps,
    unmix,
    use_small_blocks,
    write_image,
)
from support.products import PRODUCTS

CASE = make_case()


def install(folder):
    with zipfile.ZipFile(package.build(folder=folder)) as archive:
        archive.extractall(folder)
    return folder


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    return install(tmp_path_factory.mktemp("packages"))


@pytest.fixture(scope="module")
def cluster(tmp_path_factory, packages):
    pytest.importorskip("distributed")
    with LoopbackCluster(tmp_path_factory.mktemp("cluster")) as cluster:
        cluster.workers = cluster.add_workers(packages, 2)
        yield cluster


@pytest.fixture
def inputs(cluster, tmp_path, monkeypatch):
    use_small_blocks(monkeypatch, 100)
    return CASE.write(tmp_path, scheduler=cluster.address)


def assert_local_result(inputs, path):
    unmix(replace(inputs, scheduler=None), path.with_name("local.tif"))
    assert_same_maps(read_maps(path), read_maps(path.with_name("local.tif")), 1e-6)


def executed(cluster):
    return cluster.client.run(lambda dask_worker: dask_worker.state.executed_count)


def test_both_passes_run_on_the_workers_and_give_the_local_result(
    cluster, inputs, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    before = executed(cluster)
    unmix(replace(inputs, scene=replace(inputs.scene, path="image.tif")), tmp_path / "out.tif")
    counts = [count - before[worker] for worker, count in executed(cluster).items()]
    assert sum(counts) == 2 * 18
    assert min(counts) > 0
    assert_local_result(inputs, tmp_path / "out.tif")


def test_a_large_tile_is_one_task(cluster, inputs, tmp_path):
    write_image(inputs.scene.path, CASE.cube, options=LARGE_TILES)
    before = sum(executed(cluster).values())
    unmix(inputs, tmp_path / "out.tif")
    assert sum(executed(cluster).values()) - before == 2 * 4
    assert_local_result(inputs, tmp_path / "out.tif")


def test_a_worker_killed_midway_does_not_change_the_result(cluster, packages, inputs, tmp_path):
    (doomed,) = cluster.add_workers(packages)

    def kill_midway():
        if watcher.fractions[-1] > 0.5:
            doomed.kill()

    watcher = Watcher("Mapping the abundances", kill_midway)
    unmix(inputs, tmp_path / "out.tif", Progress(watcher))
    wait_until(lambda: len(cluster.client.nthreads()) == 2)
    assert_local_result(inputs, tmp_path / "out.tif")


def test_a_cancel_leaves_no_task_on_the_cluster(cluster, inputs, tmp_path):
    watcher = Watcher(
        "Mapping the abundances", lambda: watcher.fractions[-1] > 0.5 and watcher.cancel()
    )
    with pytest.raises(Cancelled):
        unmix(inputs, tmp_path / "out.tif", Progress(watcher))
    wait_until(
        lambda: (
            not cluster.client.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks))
        )
    )
    assert not (tmp_path / "out.tif").exists()


def test_a_path_that_the_workers_cannot_see(inputs, tmp_path):
    # GDAL's memory files exist only in this process.
    write_image("/vsimem/private.tif", CASE.cube)
    private = replace(inputs, scene=replace(inputs.scene, path="/vsimem/private.tif"))
    try:
        with pytest.raises(DanserError, match=r"worker cannot read '/vsimem/private\.tif'"):
            unmix(private, tmp_path / "out.tif")
    finally:
        gdal.Unlink("/vsimem/private.tif")


def test_another_image_under_the_same_path(cluster, inputs, tmp_path):
    def give_workers(content):
        from osgeo import gdal

        gdal.FileFromMemBuffer("/vsimem/twin.tif", content)

    write_image(tmp_path / "other.tif", CASE.cube[:, ::-1])
    cluster.client.run(give_workers, (tmp_path / "other.tif").read_bytes())
    write_image("/vsimem/twin.tif", CASE.cube)
    twin = replace(inputs, scene=replace(inputs.scene, path="/vsimem/twin.tif"))
    try:
        with pytest.raises(DanserError, match="a different image"):
            unmix(twin, tmp_path / "out.tif")
    finally:
        gdal.Unlink("/vsimem/twin.tif")


def test_a_worker_without_the_package(cluster, inputs, tmp_path):
    workers, watcher = cluster.add_workers(None), Watcher()
    try:
        with pytest.raises(DanserError, match=r"No module named 'danser'.*install danser"):
            unmix(inputs, tmp_path / "out.tif", Progress(watcher))
    finally:
        cluster.kill(*workers)
    assert "Surveying the image" not in watcher.stages


@pytest.mark.parametrize("write", PRODUCTS.values(), ids=PRODUCTS)
def test_workers_read_every_product_as_threads_do(cluster, tmp_path, monkeypatch, write):
    use_small_blocks(monkeypatch, 130)
    monkeypatch.chdir(tmp_path)
    scene = open_scene(SceneSource(Path(write(tmp_path).path).name), Progress())

    def blocks(runner):
        found = []
        run_pass(
            runner, scene, scene.windows(), same_block, lambda _, b: found.append(b), Progress()
        )
        return [(block.valid, block.pixels) for block in found]

    def same_block(block, _):
        return block

    with cluster_module.connect(cluster.address, scene, Progress()) as remote:
        np.testing.assert_equal(blocks(remote), local := blocks(Threads(2)))
    assert len(local) > 1


def test_a_worker_of_another_version_even_if_it_joins_late(cluster, inputs, tmp_path):
    metadata = install(tmp_path / "old") / "danser" / "metadata.txt"
    metadata.write_text(metadata.read_text().replace(f"version={VERSION}", "version=0.0.1"))
    workers = []

    def join():
        workers.extend([] if workers else cluster.add_workers(tmp_path / "old"))

    try:
        for watcher in (Watcher("Reading the library", join), early := Watcher()):
            with pytest.raises(DanserError, match=f"0.0.1 and this computer has {VERSION}"):
                unmix(inputs, tmp_path / "out.tif", Progress(watcher))
    finally:
        cluster.kill(*workers)
    assert "Surveying the image" not in early.stages


def test_a_cluster_that_loses_its_workers_and_then_its_scheduler(packages, tmp_path, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster_module, "_SECONDS_WITHOUT_WORKERS", 0.3)
    with LoopbackCluster(tmp_path) as cluster:
        inputs = CASE.write(tmp_path, scheduler=cluster.address)
        with pytest.raises(DanserError, match="has no workers"):
            unmix(inputs, tmp_path / "out.tif")
        first, second = cluster.add_workers(packages, 2)
        watcher = Watcher("Reading the library", lambda: (first.kill(), second.kill()))
        with pytest.raises(DanserError, match="has no workers"):
            unmix(inputs, tmp_path / "out.tif", Progress(watcher))
        cluster.add_workers(packages)
        watcher = Watcher("Surveying the image", cluster.scheduler.kill)
        with pytest.raises(DanserError, match=r"connection to the Dask scheduler.*was lost"):
            unmix(inputs, tmp_path / "out.tif", Progress(watcher))


@pytest.mark.parametrize("listening", [False, True], ids=["refusing", "silent"])
def test_an_unreachable_scheduler(tmp_path, monkeypatch, listening):
    pytest.importorskip("distributed")
    monkeypatch.setattr(dask_client, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as port:
        port.bind(("127.0.0.1", 0))
        if listening:
            port.listen()
        inputs = CASE.write(tmp_path, scheduler=f"tcp://127.0.0.1:{port.getsockname()[1]}")
        with pytest.raises(DanserError, match="No Dask scheduler answers"):
            unmix(inputs, tmp_path / "out.tif")


def test_without_dask_the_error_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with socket.socket() as port:
        port.bind(("127.0.0.1", 0))
        inputs = CASE.write(tmp_path, scheduler=f"tcp://127.0.0.1:{port.getsockname()[1]}")
        with pytest.raises(DanserError, match="pip install distributed"):
            unmix(inputs, tmp_path / "out.tif")
