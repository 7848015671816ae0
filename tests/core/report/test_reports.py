"""What the HTML reports show."""

import base64
import io
from dataclasses import replace
from html.parser import HTMLParser

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.image import imread

from danser.core.evaluation.accuracy import assess
from danser.core.io.outputs.colours import NEUTRAL, material_colours
from danser.core.io.outputs.styles import ABUNDANCE_RAMP, ERROR_RAMP
from danser.core.report import assessment, unmixing
from danser.core.report.choice import Choice
from danser.core.report.content import (
    MaterialSummary,
    PruningSummary,
    ReportContent,
    UnknownSummary,
)
from danser.core.report.material_residues import MaterialResidues
from danser.core.report.pictures import broken_at_gaps
from danser.core.report.themes import BLUE, VERMILION
from danser.core.settings import Residue
from danser.core.spectra.library import Bands, Library

HOSTILE = '<script>alert("$\\x_1$")</script> & 石'


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.texts, self.images, self.links = set(), [], {}, []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        named = dict(attributes)
        self.tags.add(tag)
        self.links += [named[key][:15] for key in ("src", "href") if key in named]
        if tag == "img":
            picture = imread(io.BytesIO(base64.b64decode(named["src"].partition(",")[2])))
            self.images.setdefault(named["alt"], []).append(picture)

    def handle_data(self, data):
        self.texts.append(data)

    def row(self, name, length):
        start = self.texts.index(name) + 1
        return self.texts[start : start + length]


def content(names):
    preview = np.array([[0, 1, np.nan], [1, 1, 1]])
    library = Library(tuple(names[:2]), {}, Bands(np.linspace(400, 900, 40)), np.full((40, 2), 0.2))
    values, nothing = np.array([0, 1e-3, 0.1]), np.zeros(3, bool)
    residues = MaterialResidues.gather(Residue.RMUSIC, ("x", "x", "y"), values, values)
    choice = Choice(values < 0.01, None, nothing, nothing, 1e-3, False)
    return ReportContent(
        image=HOSTILE,
        library="library.csv",
        width=3,
        height=2,
        pixel_count=12345,
        materials=tuple(
            MaterialSummary(name, 0.5 / k, 0.25 / k, 7.5e6 / k, preview if k < 15 else None)
            for k, name in enumerate(names, 1)
        ),
        dominant_preview=np.array([[1, 2, 0], [1, 1, 1]]),
        pruning=PruningSummary(residues, choice),
        library_spectra=library,
        adjusted_spectra=replace(library, spectra=library.spectra + 0.1),
        spectrum_materials=tuple(names[:2]),
        mean_rmse=0.0123,
        band_rmse=np.full(40, 0.01),
        misfit_preview=np.array([[1, 4, np.nan], [4, 4, 30]]),
        settings={"ALPHA": "0.85", "EPSILON": "0.12345678901"},
        notes=("a note",),
        warnings=(f"beware of {HOSTILE}",),
        command=f"qgis_process run -- INPUT='{HOSTILE}'",
    )


@pytest.fixture
def report(tmp_path, progress):
    def write(shown):
        unmixing.write_report(shown, tmp_path / "report.html", progress)
        return Page(tmp_path / "report.html")

    return write


def test_the_report_is_self_contained_and_names_stay_text(report):
    shown = content([HOSTILE, "_soil"])
    page = report(shown)
    assert "script" not in page.tags and set(page.links) == {"data:image/png;"}
    assert page.row(HOSTILE, 4) == ["50.0%", "–", "25.0%", "7.50"] and "Area (km²)" in page.texts
    assert {*shown.warnings, *shown.notes, shown.command, "12\u202f345"} <= set(page.texts)
    assert page.row("EPSILON", 1) == ["0.123457"]
    assert {"Fit error by band", "Fit error by pixel", "Library pruning"} <= set(page.images)
    assert any(text.startswith("1 of 2 materials") for text in page.texts)


@pytest.mark.parametrize(("area", "unit", "shown"), [(6e4, "ha", "6.00"), (900.0, "m²", "900.00")])
def test_smaller_areas_have_smaller_units(report, area, unit, shown):
    full = content(["soil", "grass"])
    page = report(replace(full, materials=tuple(replace(m, area=area) for m in full.materials)))
    assert page.row("soil", 4)[-1] == shown and f"Area ({unit})" in page.texts


def test_candidates_are_counted_apart_from_the_materials_used(report):
    full = content(["soil", "grass"])
    everything, used = np.ones(3, bool), np.array([False, False, True])
    choice = replace(full.pruning.choice, candidates=everything, used=used)
    page = report(replace(full, pruning=replace(full.pruning, choice=choice)))
    (lead,) = page.row("Library pruning", 1)
    assert lead.startswith("2 of 2 materials were candidates, and DANSER uses 1 of them.")


def test_maps_have_the_colours_of_the_layers_and_spectra_show_both_curves(report):
    page = report(content(["soil", "grass"]))
    (abundance, spectrum), (dominant,) = page.images["soil"], page.images["Dominant material"]
    for picture, colours in (
        (abundance, ABUNDANCE_RAMP[::4]),
        (dominant, material_colours(["soil", "grass"])),
    ):
        np.testing.assert_allclose(picture[0, :2, :3], list(map(to_rgb, colours)), atol=0.005)
        assert picture[0, :, 3].tolist() == [1, 1, 0]
    library, adjusted = (
        np.argmax(np.sum(abs(spectrum[..., :3] - to_rgb(colour)).max(axis=2) < 0.05, axis=1))
        for colour in (VERMILION, BLUE)
    )
    assert 0 < adjusted < library - 50


def test_the_report_opens_with_what_was_found_and_how_sure_that_is(report):
    full = content(["alunite", "kaolinite", "opal", "talc"])
    unsure = np.full((2, 3), 0.4)
    judged = [
        replace(
            material,
            confidence=chance,
            rivals=("x", "y"),
            deviation=deviation,
            deviation_preview=unsure,
        )
        for material, chance, deviation in zip(full.materials, (0.999, 0.7, 0.2), (0.02, 0.25, 0.1))
    ]
    shown = replace(
        full,
        materials=(*judged, full.materials[3]),
        unidentified=MaterialSummary("Unidentified", 0.12, 0.1, 1e6, unsure),
        dominant_preview=np.array([[5, 1]]),
    )
    page = report(shown)
    assert page.texts.index("Found") < page.texts.index("Warnings")
    found, _, sure, _, left = page.row("Found", 5)
    assert found == "The mean abundances are alunite 50%, kaolinite 25%, opal 17%, talc 12%."
    assert sure.startswith(
        "Identified with high confidence: alunite. Probably right: kaolinite (or x). "
        "Uncertain, because other materials could explain the same pixels: opal (or x). "
        "No confidence was estimated for talc."
    )
    assert "kaolinite, at ± 25%" in sure
    assert left.startswith("12% of the scene") and "4.0 times the noise" in left
    assert page.row("alunite", 6) == ["50.0%", "± 2.0%", "25.0%", "7.50", "> 99%", "x, y"]
    for title, colour in (
        ("Dominant material", NEUTRAL),
        ("Uncertainty of opal", ERROR_RAMP[-1]),
        ("Fit error by pixel", ERROR_RAMP[0]),
    ):
        np.testing.assert_allclose(page.images[title][0][0, 0, :3], to_rgb(colour), atol=0.005)
    assert "Unidentified" in page.images and "Leading materials" not in page.images


def test_materials_that_unidentified_outweighs_are_shown_as_colours(report):
    full = content(["water", "opal", "grass"])
    shares = np.asfortranarray([[0.4, np.nan], [0.0, 0.2]])
    materials = (replace(m, preview=shares * k) for m, k in zip(full.materials, (1, 0.5, 0)))
    rest = MaterialSummary("Unidentified", 0.6, 1.0, 1e6, None)
    page = report(replace(full, materials=tuple(materials), unidentified=rest))
    (picture,) = page.images["Leading materials"]
    np.testing.assert_allclose(picture[0], [(0.5, 0, 1, 1), (0, 0, 0, 0)], atol=0.005)
    assert page.row("Leading materials", 4)[1:] == ["opal", "grass", "water"]


def test_background_and_unknown_materials_are_told_apart(report):
    shown, spectrum = content(["soil", "grass"]), np.linspace(0.1, 0.5, 40)
    unknowns = (
        UnknownSummary(True, 1, 0.5, (), spectrum, None, np.array([[1.0, 0.0]]), "soil"),
        UnknownSummary(False, 1, 0.1, (HOSTILE,), spectrum, spectrum[::-1], np.array([[0.0, 1.0]])),
    )
    rest = MaterialSummary("Unidentified", 0.6, 1.0, 1e6, None)
    page = report(replace(shown, unidentified=rest, unknowns=unknowns))
    (verdict,) = page.row("Unidentified", 1)
    assert "50% is background" in verdict and "10% is unknown material" in verdict
    assert page.row("Unknown material 1", 1)[0].endswith(f"library are {HOSTILE}.")
    assert "It may be soil," in page.row("Background 1", 1)[0]
    for column, name in enumerate(("Background 1", "Unknown material 1")):
        fullest = page.images[f"Map of {name}"][0][0, column, :3]
        np.testing.assert_allclose(fullest, to_rgb(ABUNDANCE_RAMP[-1]), atol=0.005)
    assert "script" not in page.tags


def test_the_verdict_says_what_intimate_fractions_are(report):
    page = report(replace(content(["soil", "grass"]), settings={"MIXING": "INTIMATE"}))
    assert "cross-section" in page.row("Found", 1)[0]


def test_a_method_that_seeks_nothing_unidentified_claims_none(report):
    page = report(replace(content(["soil", "grass"]), seeks_unidentified=False))
    assert page.row("Unidentified", 1)[0].startswith("This method does not look")


def test_many_materials_are_all_listed_but_folded(report):
    names = [f"mineral {k}" for k in range(40)]
    page = report(content(names))
    assert set(names) <= set(page.texts) and "Show the other 20" in page.texts
    assert any("The first 14 materials are shown" in text for text in page.texts)


def test_a_job_without_pruning_map_scale_or_error(report):
    full = content(["soil", "grass"])
    page = report(
        replace(
            full,
            materials=tuple(replace(material, area=None) for material in full.materials),
            pruning=None,
            mean_rmse=0.0,
            band_rmse=np.zeros(40),
            misfit_preview=np.full((1, 500), np.nan),
            warnings=(),
            command="",
        )
    )
    absent = ("Area", "Library pruning", "Warnings", "Repeat")
    assert "Fit error" in page.texts and not [t for t in page.texts if t.startswith(absent)]


def test_curves_break_where_bands_were_left_out():
    centres = np.r_[np.arange(1500, 1800, 10.0), np.arange(1000, 1300, 10.0)]
    x, y = broken_at_gaps(centres, 2 * centres)
    assert np.flatnonzero(np.isnan(y)).tolist() == [30]
    np.testing.assert_array_equal(y, 2 * x)


def test_the_accuracy_report_has_figures_and_a_plot_for_each_material(tmp_path, progress):
    reference = np.array([[0.2, 0.6], [0.5, 0.5]])
    result = assess([HOSTILE, "grass"], [(reference, reference - [[0.1], [0]])])
    assessment.write_report(result, "a against b", tmp_path / "report.html", progress)
    page = Page(tmp_path / "report.html")
    assert page.row(HOSTILE, 6) == ["2", "13.0", "0.100", "0.100", "−0.100", "0.750"]
    assert page.row("grass", 6) == ["2", "∞", "0.000", "0.000", "0.000", "–"]
    assert set(page.images) == {"All materials", HOSTILE, "grass"} and "script" not in page.tags
