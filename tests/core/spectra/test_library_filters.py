import numpy as np
import pytest

from danser.core.errors import DanserError
from danser.core.spectra.library import Bands, Spectrum
from danser.core.spectra.library_filters import match_terms, thin

SPECTRA = [
    Spectrum(name, {"class": material, "Site": site}, Bands(np.ones(1)), np.ones(1))
    for name, material, site in [
        ("GDS84", "Alunite", "north"),
        ("Ammonioalunite [dry]", "Ammonioalunite", "northeast"),
        ("Calcite WS272", "Calcite", ""),
    ]
]


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ("ALUNITE", [0, 1]),
        ("class=alunite", [0]),
        ("site = north*", [0, 1]),
        ("[dry]", [1]),
        ("gds; ws272,", [0, 2]),
        ("", []),
    ],
)
def test_terms_match_names_and_attributes(progress, terms, expected):
    assert np.flatnonzero(match_terms(SPECTRA, terms, progress)).tolist() == expected
    assert not progress.warnings


def test_misspelt_terms_are_pointed_out(progress):
    match_terms(SPECTRA, "calcite, alunit3", progress)
    assert progress.warnings == ["No spectrum matches 'alunit3'."]
    with pytest.raises(DanserError, match="class, site, name"):
        match_terms(SPECTRA, "place=north", progress)


def test_thinning_equals_the_plain_greedy_rule(progress):
    spectra = np.random.default_rng(1).uniform(0.2, 1, (5, 300))
    groups = ["a", "b"] * 150
    units = spectra / np.linalg.norm(spectra, axis=0)
    expected = []
    for k in range(300):
        angles = [np.arccos(units[:, k] @ units[:, j]) for j in expected if groups[j] == groups[k]]
        if np.degrees(min(angles, default=1)) >= 9:
            expected.append(k)
    assert 30 < len(expected) < 270
    assert np.flatnonzero(thin(spectra, 9, groups, progress)).tolist() == expected


def test_a_short_spectrum_does_not_stand_in_for_a_long_one(progress):
    long = np.linspace(0.1, 0.9, 20)
    short = np.where(np.arange(20) < 8, long, np.nan)
    assert thin(np.c_[short, long], 3, ["", ""], progress).tolist() == [True, True]
    assert thin(np.c_[long, short], 3, ["", ""], progress).tolist() == [True, False]
