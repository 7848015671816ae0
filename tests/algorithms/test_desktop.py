"""Sittings at the real desktop, on a virtual screen."""

import os
import re
from pathlib import Path

import pytest

from scripts.desktop import is_available, run_in_desktop

pytestmark = pytest.mark.skipif(
    not (is_available() or os.environ.get("CI")), reason="needs qgis and xvfb-run"
)


def test_drag_the_line_and_get_maps_back(simulated_scene, tmp_path):
    files = {"image": simulated_scene["INPUT"], "library": simulated_scene["LIBRARY"]}
    script = Path(__file__).with_name("desktop_session.py")
    seen = run_in_desktop(tmp_path, script, "session", files, locale="de")

    assert seen["whole plot in view"]
    assert seen["number"] == seen["line"] == seen["cutoff used"]
    assert seen["under the line"] == seen["kept"]
    assert set(seen["used"]) == set(seen["bands"]) - {"Unidentified"}
    assert re.findall(r"\d+", seen["count"]) == [str(len(seen[key])) for key in ("used", "kept")]

    (title, layers), image = seen["tree"]
    assert title.endswith(" 1 · scene · library")
    assert image == ["scene", True]
    hidden = [[name, False] for name in (*seen["bands"], "Anpassungsfehler")]
    assert layers[:-1] == [["Vorherrschendes Material", True], *hidden]
    ((_, model_layers),) = seen["model tree"]
    assert len(model_layers) == 8 + 3

    assert seen["left behind"] == []
    assert seen["count after reload"] == "5 von 120 behalten"


@pytest.mark.parametrize(
    ("locale", "screen"), [("en_US", "1280x800"), ("de", "1280x800"), ("de", "1600x1200")]
)
def test_the_dialog_is_no_wider_than_a_small_laptop(simulated_scene, tmp_path, locale, screen):
    files = {"image": simulated_scene["INPUT"], "library": simulated_scene["LIBRARY"]}
    script = Path(__file__).with_name("desktop_session.py")
    seen = run_in_desktop(tmp_path, script, "measure", files, locale=locale, screen_size=screen)
    assert seen["width"] <= 1280
    assert seen["on the screen"] and seen["whole plot in view"]
    assert seen["sideways scrolling"] == 0


def test_a_failed_batch_row_or_panel_leaves_qgis_working(simulated_scene, tmp_path):
    script, files = (
        Path(__file__).with_name("desktop_session.py"),
        {"library": simulated_scene["LIBRARY"]},
    )
    seen = run_in_desktop(tmp_path, script, "failing_session", files)
    assert "so check the path" in seen["batch log"]
    assert seen["algorithms"] == 11
    assert "The algorithms work without it" in seen["warning"]
