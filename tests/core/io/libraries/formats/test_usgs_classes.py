import pytest

from danser.core.io.libraries.formats.usgs_classes import class_of

SOILS = "SoilsAndMixtures"


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Talc X1", "Talc"),
        ("Muscovite-medlowAl X1", "Muscovite"),
        ("Alunite0.35K+.65Na X1", "Alunite"),
        ("Monazite_REE X1", "Monazite"),
        ("Pyrite X1", "Pyrite"),
        ("Kaol.5+MuscCU91-250A X1", "Kaolinite+Muscovite"),
        ("Calcite.80wt+Kaol_CM9 X1", "Calcite+Kaolinite"),
        ("Gyp.5+Kjar.3+hAlmsc.2 X1", "Gypsum+Jarosite+Muscovite"),
        ("Kaolin/Smect X1", "Kaolinite+Smectite"),
        ("ClinozoisiteEpidote X1", "Clinozoisite+Epidote"),
        ("Hematite 2%+98%Qtz X1", "Hematite+Quartz"),
        ("Dickite+others X1", "Dickite (mixture)"),
        ("Phlogopite_Sand_Mix X1", "Phlogopite (mixture)"),
        ("Pyrite X1 Weath on Tail", "Pyrite (mixture)"),
        ("Magnetite_skarn X1", "Magnetite+Skarn (rock)"),
        ("Basalt_fresh X1", "Basalt (rock)"),
    ],
)
def test_a_title_gives_one_class_with_or_without_its_chapter(title, expected):
    assert class_of(title) == class_of(title, SOILS) == expected


@pytest.mark.parametrize(
    "name", ["Lawn_Grass", "2-Aminopurine", "Pyrene", "Hydroxyl-Apatite", "Lead_White", "P.aus."]
)
def test_other_names_stay(name):
    assert class_of(f"{name} X1") == name


def test_a_soil_is_a_mixture():
    assert class_of("Sand X1", SOILS) == "Sand (mixture)"


def test_a_name_in_two_words_is_joined():
    assert class_of("Sodium Bicarbonate X1") == "Sodium_Bicarbonate"
