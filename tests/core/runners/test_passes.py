import threading

import pytest

from danser.core.errors import Cancelled
from danser.core.io.images.scene import SceneReader, open_scene
from danser.core.io.images.storage.gdal_cube import GdalCube
from danser.core.jobs.steps import layers, mapping
from danser.core.runners import threads
from danser.core.runners.passes import run_pass
from danser.core.runners.threads import Threads, thread_count
from support.jobs import LARGE_TILES, make_case, unmix, use_small_blocks


@pytest.fixture
def scene(tmp_path, monkeypatch, progress):
    use_small_blocks(monkeypatch, 100)
    return open_scene(make_case().write(tmp_path).scene, progress)


def test_blocks_run_side_by_side_arrive_in_order_and_do_not_pile_up(scene, progress):
    together, started, arrived = threading.Barrier(2, timeout=30), [], []

    def work(block, _):
        started.append(block)
        together.wait()

    def consume(window, _):
        threading.Event().wait(0.005)
        assert len(started) - len(arrived) <= 4
        arrived.append(window)

    run_pass(Threads(2), scene, scene.windows(), work, consume, progress)
    assert arrived == scene.windows()


def test_the_parts_of_large_tiles_are_read_in_order_by_one_reader(tmp_path, monkeypatch, progress):
    use_small_blocks(monkeypatch, 100)
    scene = open_scene(make_case().write(tmp_path, options=LARGE_TILES).scene, progress)
    reads, counts, read = [], [], SceneReader.read

    def noted(reader, window):
        reads.append((id(reader), window))
        return read(reader, window)

    monkeypatch.setattr(SceneReader, "read", noted)
    windows = scene.windows()
    run_pass(
        Threads(3),
        scene,
        windows,
        lambda block, _: block.pixels.shape[1],
        lambda _, count: counts.append(count),
        progress,
    )
    assert reads == [(reads[0][0], window) for window in windows]
    assert counts == [window.width * window.height for window in windows]


def test_a_block_under_way_is_cancelled_when_its_pass_ends(scene):
    started = threading.Event()

    def work(_, progress):
        started.set()
        for _ in range(3000):
            progress.check()
            threading.Event().wait(0.01)

    with Threads(1).session(scene, work) as session:
        ticket = session.submit(scene.windows()[:1])
        started.wait(30)
    assert isinstance(ticket.exception(), Cancelled)


def test_large_blocks_get_fewer_threads(scene, monkeypatch):
    monkeypatch.setattr(threads, "_MOST_VALUES_HELD", 3 * (100 * 40 + 3 * 40**2))
    with Threads(8).session(scene, print) as large, Threads(3).session(scene, print) as three:
        assert large.capacity == three.capacity


def test_the_hosts_thread_limit_is_respected_and_a_negative_one_is_none():
    assert thread_count(1) == 1
    assert thread_count(-1) == thread_count(None) == thread_count(1000)


def test_the_maps_of_a_block_are_bounded_however_many_materials_there_are(tmp_path, monkeypatch):
    sizes, unmix_block = [], mapping.unmix_block

    def measured(*arguments):
        result = unmix_block(*arguments)
        sizes.append(result[0].size)
        return result

    monkeypatch.setattr(mapping, "unmix_block", measured)
    monkeypatch.setattr(layers, "FIRST_ABUNDANCE", 3000)
    unmix(make_case().write(tmp_path), tmp_path / "out.tif")
    assert max(sizes) <= 4_000_000 < sum(sizes)


@pytest.mark.parametrize(("block_pixels", "times"), [(None, 1), (100, 3)])
def test_only_a_small_image_is_decoded_just_once(tmp_path, monkeypatch, block_pixels, times):
    if block_pixels:
        use_small_blocks(monkeypatch, block_pixels)
    reads, read = [], GdalCube.read

    def noted(cube, window, bands):
        reads.append(window)
        return read(cube, window, bands)

    monkeypatch.setattr(GdalCube, "read", noted)
    unmix(make_case().write(tmp_path), tmp_path / "out.tif")
    assert len(reads) == times * len(set(reads)) > 0
