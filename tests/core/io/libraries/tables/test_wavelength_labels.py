"""Wavelengths among other labels, along a header or down a column."""

import numpy as np
import pytest

from support.libraries import NAMES, assert_spectra, made_up, read, refusal, write_table

CENTRES = np.arange(400, 1000, 20)
VALUES = made_up(centres=CENTRES)
either_way = pytest.mark.parametrize("turned", [False, True])


def series(label="{}", values=VALUES, centres=CENTRES):
    return [[label.format(centre), *row] for centre, row in zip(centres, values.tolist())]


@pytest.fixture
def table(tmp_path, turned):
    """Each line is a label and its cells: a column, or a row if the table is turned."""
    return lambda *lines: write_table(tmp_path / "lib.csv", lines if turned else zip(*lines))


@either_way
@pytest.mark.parametrize("label", ["{}", "{}_5nm", "X{}", "soil_visnir.{}_ref"])
@pytest.mark.parametrize("place", ["before", "after"])
@pytest.mark.parametrize(
    "attribute",
    [
        ["Wavelength.Range", "350,2500", "350,2500", "350,2500"],
        ["Peak wavelength (nm)", "700", "705", "710"],
        ["SR8", "0.59", "0.6", "0.7"],
        ["R800", "0.2", "0.3", "0.4"],
        ["NDVI 705 nm", "0.2", "0.3", "0.4"],
    ],
)
def test_an_attribute_does_not_outweigh_or_join_the_run(table, label, place, attribute):
    lines = [attribute, *series(label)] if place == "before" else [*series(label), attribute]
    spectra = read(table(["sample", *NAMES], *lines))
    assert_spectra(spectra, VALUES, CENTRES, NAMES)
    assert spectra[1].attributes[attribute[0]] == attribute[2]


@pytest.mark.parametrize("turned", [False])
@pytest.mark.parametrize("cells", [[700, 705, 710], [700, 700, 700]])
def test_an_attribute_may_even_be_called_wavelength(table, cells):
    spectra = read(table(["sample", *NAMES], ["wavelength", *cells], *series()))
    assert_spectra(spectra, VALUES, CENTRES, NAMES)


@either_way
def test_an_index_beside_a_few_bands_is_an_attribute(table):
    spectra = read(table(["name", *NAMES], ["SR8", 1, 2, 3], *series()[::6]))
    assert_spectra(spectra, VALUES[::6], CENTRES[::6], NAMES)


@either_way
@pytest.mark.parametrize("first", [[1.5, 2.5, 3.5], [51.8, 11.3, 40.9]])
def test_parameters_headed_by_zeros_are_attributes(table, progress, first):
    spectra = read(table([0, *first], ["0.000", 7, 3, 5], *series()), progress=progress)
    assert_spectra(spectra, VALUES, CENTRES, ["lib 1", "lib 2", "lib 3"])
    assert spectra[1].attributes == {"parameter": str(first[1]), "parameter (2)": "3"}
    assert not progress.warnings


@either_way
@pytest.mark.parametrize(("label", "scale"), [("visnir.{}_ref", 1), ("visnir.{}_pcnt", 100)])
def test_reflectance_is_read_beside_a_longer_run_of_absorbance(table, progress, label, scale):
    numbers = np.arange(600, 4000, 20)
    absorbance = series("mir.{}_abs", made_up(centres=numbers), numbers)
    spectra = read(table(["id", 1001, 1002, 1003], *absorbance, *series(label)), progress=progress)
    assert_spectra(spectra, VALUES / scale, CENTRES, ["1001", "1002", "1003"])
    assert "from 'mir.600_abs' on, is left out" in progress.warnings[0]


@either_way
def test_deviations_between_the_values_are_left_out(table):
    pairs = zip(series("R{}"), series("R{}_sd", VALUES / 50))
    assert_spectra(read(table(["name", *NAMES], *sum(pairs, ()))), VALUES, CENTRES, NAMES)


@either_way
def test_two_detectors_make_one_spectrum(table):
    lines = [*series("vnir_{}")[:18], *series("swir_{}")[18:]]
    assert_spectra(read(table(["name", *NAMES], *lines)), VALUES, CENTRES, NAMES)


@pytest.mark.parametrize("turned", [False])
def test_labels_that_say_nothing_of_spectra_are_warned_of_or_refused(table, progress):
    assert_spectra(
        read(table(["name", *NAMES], *series("c{}a")), progress=progress), VALUES, CENTRES
    )
    assert "'c400a' to 'c980a' are read as wavelengths" in progress.warnings[0]
    assert "holds abs" in refusal(table(["name", *NAMES], *series("abs_{}")))
    for numbers in (range(1990, 2020), range(101, 131)):
        assert "no spectra" in refusal(table(["name", *NAMES], *series("n_{}", centres=numbers)))


@either_way
@pytest.mark.parametrize("corner", ["wavelength", "name", ""])
@pytest.mark.parametrize("name", ["plot_{}", "ref_{}_a"])
def test_numbered_names_are_no_wavelengths(table, corner, name):
    names = [name.format(number) for number in range(300, 900, 6)]
    values = made_up(count=len(names), centres=CENTRES)
    assert_spectra(read(table([corner, *names], *series(values=values))), values, CENTRES, names)


@either_way
@pytest.mark.parametrize("label", ["band_{}_{}", "refl_b{}_{}_mean"])
def test_a_label_may_hold_the_bands_number_too(table, label):
    lines = [[label.format(k, line[0]), *line[1:]] for k, line in enumerate(series(), 1)]
    assert_spectra(read(table(["name", *NAMES], *lines)), VALUES, CENTRES, NAMES)


@either_way
def test_many_numbered_indices_are_attributes(table, progress):
    indices = [[f"SR{k}", k, 2, 3] for k in range(1, 12)]
    lines = [["name", *NAMES], *indices, ["clay 2 um", 7, 8, 9], *series()]
    spectra = read(table(*lines), progress=progress)
    assert_spectra(spectra, VALUES, CENTRES, NAMES)
    assert (spectra[0].attributes["SR11"], progress.warnings) == ("11", [])


@either_way
def test_the_numbers_of_many_plots_are_no_wavelengths(table):
    values = made_up(count=200, centres=CENTRES)
    assert_spectra(read(table(["plot", *range(101, 301)], *series(values=values))), values, CENTRES)
