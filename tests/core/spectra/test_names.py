import pytest

from danser.core.spectra.names import is_mixture, parts_of


@pytest.mark.parametrize(
    ("material", "parts"),
    [
        ("Kaolinite+Muscovite", ("Kaolinite", "Muscovite")),
        ("soil + grass", ("soil", "grass")),
        ("Dickite (mixture)", ("Dickite",)),
        ("Magnetite+Skarn (rock)", ("Magnetite", "Skarn")),
    ],
)
def test_a_mixture_lists_its_parts(material, parts):
    assert is_mixture(material)
    assert parts_of(material) == parts


@pytest.mark.parametrize("material", ["Kaolinite", "Fe3+ oxide", "Fe2+", "grade A++", ""])
def test_a_pure_material_is_its_own_part(material):
    assert not is_mixture(material)
    assert parts_of(material) == (material,)
