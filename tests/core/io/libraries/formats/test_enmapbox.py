import json
import pickle

import numpy as np
import pytest

from support.libraries import (
    CENTRES,
    NAMES,
    VALUES,
    assert_spectra,
    profile,
    read,
    refusal,
    write_features,
    write_geopackage,
)


@pytest.mark.parametrize("name", ["lib.gpkg", "renamed"])
def test_a_geopackage_gives_profiles_and_attributes(tmp_path, name):
    spectra = read(write_geopackage(tmp_path).rename(tmp_path / name))
    assert_spectra(spectra, names=NAMES)
    assert spectra[2].attributes == {"level": "2"}


def test_pickled_profiles_are_not_loaded(tmp_path):
    assert "old binary form" in refusal(write_geopackage(tmp_path, encode=pickle.dumps))


def test_nulls_and_bad_bands_are_gaps_and_each_sensor_has_its_own_scale(tmp_path, progress):
    features = [
        {"name": None, "profiles": profile(VALUES[:, 0]), "white": profile(np.ones(10))},
        {"name": "none", "profiles": None},
        {
            "name": 7,
            "profiles": json.dumps(profile([2000, np.nan, 3000], CENTRES[:3], bbl=[1, 1, 0])),
        },
    ]
    first, second = read(write_features(tmp_path / "lib.json", features), progress=progress)
    assert_spectra([first], VALUES[:, :1], names=["lib 1"])
    assert_spectra([second], [[0.2], [np.nan], [np.nan]], CENTRES[:3], ["7"])
    assert "only 'profiles'" in progress.warnings[0]
    assert "no spectral profile are left out (1 " in progress.warnings[1]


@pytest.mark.parametrize(
    ("properties", "words"),
    [
        ({"name": "a"}, "no spectral profiles"),
        ({"p": {"y": [1, 2]}}, "no wavelengths"),
        ({"p": {"x": [400], "y": [1, 2]}}, "damaged"),
        ({"p": {"x": [400], "y": ["high"]}}, "damaged"),
    ],
)
def test_features_without_usable_profiles_are_refused(tmp_path, properties, words):
    assert words in refusal(write_features(tmp_path / "a.geojson", [properties]))
