"""What the result must not depend on."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from osgeo import gdal

from danser.core.jobs.prune import run_pruning
from danser.core.jobs.steps.inputs_and_outputs import Outputs
from danser.core.settings import PruningSettings
from support.jobs import (
    LARGE_TILES,
    assert_same_maps,
    make_case,
    maps_of,
    read_maps,
    unmix,
    use_small_blocks,
)

# More pixels than the sample holds, so that choosing the sample matters.
CASE = make_case(height=80, width=90)


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    return maps_of(CASE, tmp_path_factory.mktemp("expected"), threads=1)


@pytest.mark.parametrize(
    "options", [(), LARGE_TILES, ("TILED=YES", "BLOCKXSIZE=32", "BLOCKYSIZE=16")]
)
def test_block_size(tmp_path, monkeypatch, expected, options):
    use_small_blocks(monkeypatch, 600)
    assert_same_maps(maps_of(CASE, tmp_path, options=options), expected)


def test_threads_change_not_one_bit(tmp_path, monkeypatch):
    use_small_blocks(monkeypatch, 600)
    one, two = (maps_of(CASE, tmp_path / str(count), threads=count) for count in (1, 2))
    assert_same_maps(two, one, tolerance=0)


def test_pixel_order(tmp_path, expected):
    order = np.random.default_rng(0).permutation(80 * 90).reshape(80, 90)
    shuffled = replace(CASE, cube=CASE.cube.reshape(40, -1)[:, order])
    moved = {name: values.ravel()[order] for name, values in expected.items()}
    assert_same_maps(maps_of(shuffled, tmp_path), moved)


def test_library_order(tmp_path, expected):
    order = np.random.default_rng(0).permutation(16)
    names = tuple(CASE.names[k] for k in order)
    shuffled = replace(CASE, spectra=CASE.spectra[:, order], names=names)
    assert_same_maps(maps_of(shuffled, tmp_path), expected)


def test_stored_scale(tmp_path, expected):
    in_percent = replace(CASE, spectra=CASE.spectra * 100)
    assert_same_maps(maps_of(in_percent, tmp_path, scale=10000, kind=gdal.GDT_Int16), expected)


def test_another_job_running_in_the_same_process_and_folder(tmp_path, monkeypatch, expected):
    use_small_blocks(monkeypatch, 600)
    other = make_case(shares={3: 2.0, 9: 1.0})
    inputs = [CASE.write(tmp_path / "a"), other.write(tmp_path / "b")]
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(unmix, inputs, [tmp_path / "a.tif", tmp_path / "b.tif"]))
    assert_same_maps(read_maps(tmp_path / "a.tif"), expected)
    assert_same_maps(read_maps(tmp_path / "b.tif"), other.truth, tolerance=0.02)


@pytest.mark.parametrize("name", ["pruned.csv", "pruned.sli"])
def test_pruning_and_unmixing_in_two_steps(tmp_path, progress, name):
    inputs, settings = CASE.write(tmp_path, class_field="group"), PruningSettings(keep=7)
    run_pruning(inputs, settings, Outputs(str(tmp_path / name)), progress)
    unmix(replace(inputs, library=str(tmp_path / name)), tmp_path / "chain.tif", pruning=None)
    unmix(inputs, tmp_path / "whole.tif", pruning=settings)
    assert_same_maps(read_maps(tmp_path / "chain.tif"), read_maps(tmp_path / "whole.tif"), 1e-3)
