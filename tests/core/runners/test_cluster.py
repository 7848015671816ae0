"""Jobs on a real ``dask scheduler`` with ``dask worker`` processes."""

import socket
import sys
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

import danser
from danser.core.errors import Cancelled, DanserError
from danser.core.io.images.scene_source import Clouds, SceneSource
from danser.core.jobs.steps.inputs_and_outputs import Inputs
from danser.core.progress import Progress
from danser.core.runners import cluster as cluster_module
from danser.core.runners import dask_client
from danser.core.settings import MaterialSettings, Method, Mixing
from danser.core.version import VERSION
from scripts import package
from scripts.loopback_cluster import LoopbackCluster, wait_until
from support.jobs import (
    LARGE_TILES,
    Watcher,
    assert_same_maps,
    every_output,
    make_case,
    read_maps,
    unmix,
    use_small_blocks,
    write_image,
)
from support.products import CLOUD, PRODUCTS, TRUTH, write_container
from support.scenes import CENTRES, write_envi, write_tiff
from support.surveys import cut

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


def test_workers_sum_the_same_part_of_a_large_scene(
    cluster, inputs, tmp_path, monkeypatch, debug_log
):
    monkeypatch.setattr("danser.core.jobs.steps.surveying.ENOUGH_TO_SUM", 500)
    unmix(inputs, tmp_path / "out.tif")
    assert "evenly scattered" in debug_log.text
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
    assert "Reading the pixels" not in watcher.stages


def landsat_stack(folder):
    names = [folder / f"LC09_L2SP_193023_20240101_20240102_02_T1_SR_B{k}.TIF" for k in range(1, 8)]
    for name, band, centre in zip(names, TRUTH[::15], CENTRES[::15]):
        write_tiff(name, np.uint16((band[None] + 0.2) / 2.75e-5), [centre])
    gdal.BuildVRT(str(folder / "stack.vrt"), list(map(str, names)), separate=True)
    return folder / "stack.vrt"


def plain_netcdf(folder):
    variables = {
        "/rho": ("wavelength y x", TRUTH),
        "/wavelength": ("wavelength", CENTRES, {"units": "nm"}),
    }
    return write_container(folder / "plain.nc", variables)


READERS = {
    **{name: lambda folder, write=write: write(folder).path for name, write in PRODUCTS.items()},
    "ENVI": lambda folder: write_envi(folder / "a.img", TRUTH, "bil"),
    "Landsat in a VRT": landsat_stack,
    "netCDF": plain_netcdf,
}


def files_of_a_job(inputs, folder, **settings):
    """Every raster's maps and every table's text, with the job's warnings."""
    extras = {"uncertainty": "sd.tif", "residual": "left.tif", "materials_table": "names.csv"}
    outputs = replace(every_output(folder), **{k: str(folder / v) for k, v in extras.items()})
    unmix(inputs, outputs, progress := Progress(), **settings)
    rasters = {path.name: read_maps(path) for path in folder.rglob("*.tif")}
    assert {"abundances.tif", "quality.tif", "sd.tif", "left.tif"} <= set(rasters)
    tables = {path.name: path.read_bytes() for path in folder.glob("*.csv")}
    return rasters, tables, progress.warnings


def assert_same_on_workers_and_threads(cluster, inputs, folder, **settings):
    before = sum(executed(cluster).values())
    remote = files_of_a_job(replace(inputs, scheduler=cluster.address), folder / "a", **settings)
    assert sum(executed(cluster).values()) - before >= 2
    local = files_of_a_job(replace(inputs, scheduler=None), folder / "b", **settings)
    np.testing.assert_equal(remote, local)
    return next(iter(remote[0]["abundances.tif"].values()))


def product_inputs(write, folder, **source):
    """By a relative path, with some of the scene's own pixels as the library."""
    rows = [["name", *CENTRES], *([f"m{k}", *TRUTH[:, k, k]] for k in range(4))]
    (folder / "library.csv").write_text("\n".join(",".join(map(str, row)) for row in rows))
    return Inputs(SceneSource(Path(write(folder)).name, **source), "library.csv")


@pytest.mark.parametrize("reader", READERS)
def test_every_reader_gives_on_workers_what_it_gives_on_threads(
    cluster, tmp_path, monkeypatch, reader
):
    use_small_blocks(monkeypatch, 130)
    monkeypatch.chdir(tmp_path)
    assert_same_on_workers_and_threads(cluster, product_inputs(READERS[reader], tmp_path), tmp_path)


@pytest.mark.parametrize("clouds", Clouds)
def test_workers_leave_clouds_out_or_keep_them(cluster, tmp_path, monkeypatch, clouds):
    use_small_blocks(monkeypatch, 130)
    monkeypatch.chdir(tmp_path)
    inputs = product_inputs(READERS["EnMAP"], tmp_path, clouds=clouds)
    abundances = assert_same_on_workers_and_threads(cluster, inputs, tmp_path)
    assert np.all(np.isnan(abundances[CLOUD]) == (clouds == Clouds.LEAVE_OUT))


@pytest.mark.parametrize("method", Method)
@pytest.mark.parametrize("mixing", Mixing)
def test_so_does_every_method_and_kind_of_mixing(cluster, inputs, tmp_path, method, mixing):
    write_image(inputs.scene.path, CASE.cube[:, :6])
    inputs = replace(inputs, material_settings=MaterialSettings(mixing=mixing))
    assert_same_on_workers_and_threads(cluster, inputs, tmp_path, method=method, max_iterations=20)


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
    assert "Reading the pixels" not in early.stages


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
        watcher = Watcher("Reading the pixels", cluster.scheduler.kill)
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


def test_several_scenes_and_an_applied_model_are_as_on_threads(inputs, tmp_path):
    image = inputs.scene.path
    scenes = [cut(image, tmp_path / "tile.tif", (5, 5, 30, 30)), image]
    fewer = cut(image, tmp_path / "fewer.tif", bandList=list(range(3, 41)))
    smooth = danser.UnmixingSettings(smoothing=0.5)
    for name, scheduler in (("here", None), ("there", inputs.scheduler)):
        out = tmp_path / name
        danser.unmix_scenes(scenes, inputs.library, out, unmixing=smooth, scheduler=scheduler)
        danser.apply_model(fewer, out / "tile.tif", out / "applied.tif", scheduler=scheduler)
    for name in ("mosaic.vrt", "applied.tif"):
        assert_same_maps(read_maps(tmp_path / "there" / name), read_maps(tmp_path / "here" / name))
