"""Clicks find the pixel that QGIS draws there."""

import numpy as np
import pytest

from danser.core.io.result_rasters import convert_points
from support.scenes import write_tiff


@pytest.mark.parametrize(
    ("place", "drawn"),
    [(None, (2.5, -1.5)), ((1000.0, 24.0, 18.0, 5000.0, 18.0, -24.0), (1087.0, 5009.0))],
    ids=["on no map", "rotated"],
)
def test_points_convert_both_ways(tmp_path, place, drawn):
    path = write_tiff(tmp_path / "a.tif", np.ones((1, 4, 5)), None, place=place)
    assert convert_points(path, [drawn], to_pixels=True) == [pytest.approx((2.5, 1.5))]
    assert convert_points(path, [(2.5, 1.5)], to_pixels=False) == [pytest.approx(drawn)]
