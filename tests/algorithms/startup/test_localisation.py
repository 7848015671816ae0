"""The catalogues are complete, and load by QGIS's locale."""

import re
from string import Formatter

import pytest
from qgis.core import QgsSettings

from danser.algorithms.startup.localisation import load_translation
from danser.core.translation import set_translator, tr
from scripts.translations import CATALOGUES, read_catalogue, source_files, source_strings

REMEDY = "run `python -m scripts.translations`"
each_catalogue = pytest.mark.parametrize(
    "path", sorted(CATALOGUES.glob("*.ts")), ids=lambda p: p.stem
)


@pytest.fixture
def speak(qgis_application):
    def speak(locale):
        QgsSettings().setValue("locale/overrideFlag", True)
        QgsSettings().setValue("locale/userLocale", locale)
        load_translation()

    yield speak
    QgsSettings().remove("locale")
    set_translator(None)


def placeholders(text):
    return {field[1:] for field in Formatter().parse(text) if field[1] is not None}


@each_catalogue
def test_every_string_is_translated(path):
    finished = {text for text, (_, is_finished) in read_catalogue(path).items() if is_finished}
    assert finished == set(source_strings(source_files())), REMEDY


@each_catalogue
def test_translations_keep_placeholders_and_parameter_names(path):
    for text, (translation, _) in read_catalogue(path).items():
        assert placeholders(translation) == placeholders(text), text
        assert all(name in translation for name in re.findall(r"\b[A-Z]+(?:_[A-Z]+)+\b", text)), (
            text
        )


@each_catalogue
def test_the_compiled_catalogue_is_current(path, speak):
    speak(path.stem.partition("_")[2])
    expected = {text: translation for text, (translation, _) in read_catalogue(path).items()}
    assert {text: tr(text) for text in expected} == expected, REMEDY


@pytest.mark.parametrize(("locale", "word"), [("de_AT", "Automatisch"), ("fi", "Automatic")])
def test_the_closest_language_is_used(speak, locale, word):
    speak(locale)
    assert tr("Automatic") == word
    assert tr("In no catalogue") == "In no catalogue"


def test_errors_raised_in_core_are_translated(run, speak, small_scene):
    speak("de")
    message = run.error("prune", **small_scene, CLASS_FIELD="Farbe", OUTPUT="TEMPORARY_OUTPUT")
    assert message.startswith("Die Bibliothek hat kein Attribut „Farbe“")
