import numpy as np
import pytest

from danser.core.io.libraries import read_library
from danser.core.spectra.class_fields import (
    count_classes,
    sensible_class_field,
    suggest_class_field,
)
from danser.core.spectra.common_bands import merge_spectra
from danser.core.spectra.library import Bands, Library

TRUE, FINER, UNRELATED = "aaaaaabbbbbbcccccc", "aaadddbbbeeecccfff", "xyz" * 6


def library(size=18, **attributes):
    """Three materials of six spectra each."""
    random = np.random.default_rng(0)
    spectra = np.repeat(random.uniform(size=(20, 3)), 6, axis=1) + random.normal(0, 0.01, (20, 18))
    columns = {field: tuple(values) for field, values in attributes.items()}
    names = tuple(f"s{k}" for k in range(18))
    return Library(names, columns, Bands(np.arange(20.0)), spectra).select(np.arange(size))


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ({}, "name"),
        ({"cover": TRUE, "class": UNRELATED}, "class"),
        ({"group": TRUE, "Mineral": FINER}, "Mineral"),
        ({"plot": UNRELATED, "Art": TRUE, "Sorte": FINER}, "Art"),
        ({"instrument": TRUE, "sample_id": TRUE, "plot": UNRELATED}, "name"),
        ({"cover": ["0.5"] * 6 + ["0.7"] * 12, "code": "111111222222333333"}, "code"),
        ({"material": "a" * 18, "species": ["x"] + [""] * 17}, "name"),
    ],
    ids=str,
)
def test_the_attribute_that_names_materials_is_chosen(attributes, expected):
    assert sensible_class_field(library(**attributes)) == expected


def test_a_few_spectra_are_grouped_only_by_a_plain_title():
    assert sensible_class_field(library(9, type=TRUE)) == "name"
    assert sensible_class_field(library(9, material=TRUE)) == "material"


def test_the_log_suggests_only_what_was_not_chosen_and_is_not_the_default(progress):
    suggest_class_field(library(level_1=TRUE), "name", progress)
    suggest_class_field(library(**{"class": FINER, "level_1": TRUE}), None, progress)
    suggest_class_field(library(), None, progress)
    assert not progress.warnings
    suggest_class_field(library(level_1=TRUE), None, progress)
    assert "into 3 classes instead, set CLASS_FIELD to 'level_1'" in progress.warnings[0]


def test_the_berlin_library_is_grouped_by_its_first_level(data, progress):
    berlin = merge_spectra(read_library(data / "potsdam/library_berlin.sli", progress), progress)
    assert count_classes(berlin) == {"level_1": 4, "level_2": 5, "level_3": 6, "name": 75}
    assert sensible_class_field(berlin) == "level_1"
