import pytest

from danser.core.errors import DanserError
from danser.core.method.overrides import resolve_overrides
from danser.core.settings import MaterialSettings

MATERIALS = ["Kaolinite", "Alunite", "roof, red", "roof", "red", "Kaolinite+Muscovite"]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (" kaolinite ;ALUNITE,", ["Kaolinite", "Alunite"]),
        ("roof, red; Alunite", ["roof, red", "Alunite"]),
        ("roof; red", ["roof", "red"]),
        (["roof", "red", "roof"], ["roof", "red"]),
    ],
)
def test_names_are_matched_whatever_their_case_and_commas(given, expected):
    assert resolve_overrides(MaterialSettings(require=given), MATERIALS) == (expected, [])


@pytest.mark.parametrize(
    ("settings", "complaint"),
    [
        ({"require": "Kaolinit"}, "REQUIRE names 'Kaolinit'.* similar names are: Kaolinite, "),
        ({"forbid": "Alunit"}, "FORBID names 'Alunit'.* similar names are: Alunite"),
        ({"require": "red", "forbid": "RED"}, "both name red"),
        ({"forbid": MATERIALS}, "every material"),
    ],
)
def test_what_cannot_be_obeyed_is_explained(settings, complaint):
    with pytest.raises(DanserError, match=complaint):
        resolve_overrides(MaterialSettings(**settings), MATERIALS)
