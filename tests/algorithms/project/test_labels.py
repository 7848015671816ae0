"""In the desktop, messages name parameters as the dialog does."""

import pytest

from danser.algorithms.project.labels import with_labels

LABELS = {"MASK": "Mask polygons", "IMAGE_SCALE": "Scale", "OUTPUT": "Abundances", "P": "Exponent"}


@pytest.fixture
def desktop(monkeypatch):
    monkeypatch.setattr("qgis.utils.iface", object())


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("The image's MASK, or IMAGE_SCALE.", "The image's “Mask polygons”, or “Scale”."),
        ("OUTPUT (Abundances) is required.", "“Abundances” is required."),
        ("P is 3.", "“Exponent” is 3."),
        (
            "MASK is 'a MASK b', so set MASK.",
            "“Mask polygons” is 'a MASK b', so set “Mask polygons”.",
        ),
    ],
)
def test_ids_become_labels(message, expected):
    assert with_labels(message, LABELS) == expected


@pytest.mark.parametrize(
    "message", ["/tmp/MASK/a, C:\\OUTPUT and OUTPUT.tif", "Kaolinite P 3%", "GDAL, MASKS, X_MASK"]
)
def test_other_text_is_left_alone(message):
    assert with_labels(message, LABELS) == message


def test_scripts_keep_the_ids(run, small_scene):
    assert "set CLASS_FIELD" in run.error(
        "unmix", **small_scene, CLASS_FIELD="x", OUTPUT="TEMPORARY_OUTPUT"
    )


def test_refusals_the_log_and_the_report_use_labels(desktop, run, small_scene, tmp_path):
    values = {**small_scene, "OUTPUT": tmp_path / "a.tif", "REPORT": tmp_path / "a.html"}
    assert "“Similarity of library and scene (α)”" in run.error("unmix", **values, ALPHA=2)
    assert "set “Library attribute" in run.error("unmix", **values, CLASS_FIELD="x")
    run("unmix", **values, EXCLUDE="5000-6000")
    (message,) = [text for text in run.log.notes + run.log.warnings if "5000-6000" in text]
    assert "“Wavelengths to leave out (nm)”" in message
    report = values["REPORT"].read_text("utf-8")
    assert "“Wavelengths to leave out (nm)”" in report and "<dt>Reflectance image</dt>" in report
    assert "CLASS_FIELD" not in report and "KEPT_COUNT" not in report
