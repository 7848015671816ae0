import numpy as np
import pytest
from scipy.ndimage import uniform_filter

from danser.core.io.grid import Window
from danser.core.io.images.sampling import evenly_scattered
from danser.core.io.images.scene import open_scene
from danser.core.io.images.scene_source import SceneSource
from support.jobs import make_case, write_image


@pytest.mark.parametrize("share", [0.03, 1 / 8, 0.5, 1])
def test_every_patch_row_and_column_has_its_share_of_the_scattered_pixels(share):
    mask = evenly_scattered(Window(0, 0, 1000, 1000), share)
    for shares in (uniform_filter(mask * 1.0, 32)[16:-16, 16:-16], mask.mean(0), mask.mean(1)):
        np.testing.assert_allclose(shares, share, atol=0.02)
    part = Window(613, 77, 200, 31)
    np.testing.assert_array_equal(evenly_scattered(part, share), mask[part.slices])


@pytest.mark.parametrize("valid_share", [1, 0.6, 0.05])
def test_the_valid_pixels_of_a_large_image_are_estimated(tmp_path, progress, valid_share):
    cube = np.tile(make_case(30, 30).cube, (10, 10))
    valid = np.random.default_rng(0).random((300, 300)) < valid_share
    write_image(tmp_path / "a.tif", np.where(valid, cube, np.nan))
    scene = open_scene(SceneSource(str(tmp_path / "a.tif")), progress)
    assert scene.estimated_count == pytest.approx(valid.sum(), rel=0.05)
