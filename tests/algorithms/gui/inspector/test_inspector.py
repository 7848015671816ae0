"""Clicking on the maps of a saved project, in the real desktop."""

import os
from pathlib import Path

import pytest
from osgeo import gdal

from scripts.desktop import is_available, run_in_desktop
from support.jobs import GEOTRANSFORM, make_case, read_maps


@pytest.mark.skipif(not (is_available() or os.environ.get("CI")), reason="needs qgis and xvfb-run")
def test_a_click_names_and_explains_the_pixel(small_scene, tmp_path):
    output = str(tmp_path / "out.tif")
    arguments = {
        "parameters": {**small_scene, "OUTPUT": output},
        "point": gdal.ApplyGeoTransform(GEOTRANSFORM, 7.5, 5.5),
    }
    script = Path(__file__).with_name("inspecting_session.py")
    seen = run_in_desktop(tmp_path / "home", script, "session", arguments, seconds=90)

    stored = {name: values[5, 7] for name, values in read_maps(output).items()}
    leader = max(stored, key=stored.get)
    assert f"{leader} ({list(stored).index(leader) + 1})" in seen["identified"]
    first, moved = seen["first"], seen["moved"]
    assert first["title"].startswith("Column 7, row 5 of Run 1")
    assert first["fractions"] == {name: f"{value:.1%}" for name, value in stored.items()}
    assert first["observed"] == pytest.approx(make_case().cube[:, 5, 7])
    misfit = read_maps(tmp_path / "out_maps" / "quality.tif")["misfit"][5, 7]
    assert f"{misfit:.1f} times the noise" in first["fit"] and not moved["fit"]
    assert seen["uncovered"] == first
    assert seen["legend follows"] and seen["names fit"] and not seen["window grew"]
    assert "no longer at" in moved["message"] and not moved["observed"]
    assert moved["fractions"] == first["fractions"]
    assert seen["located"] == first
    assert not seen["dock is left"]
