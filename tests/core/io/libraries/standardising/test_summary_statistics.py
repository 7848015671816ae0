"""Totals, extremes and deviations among spectra."""

import numpy as np
import pytest

from support.libraries import (
    CENTRES,
    NAMES,
    VALUES,
    assert_spectra,
    in_columns,
    in_rows,
    read,
    stacked,
    write_envi,
    write_table,
)

STATISTICS = {"Min": 0.5, "Mean-StdDev": 0.9, "Mean": 1, "Mean+StdDev": 1.05, "Max": 1.1}


def write_plot(path, region, spectrum):
    notes = ["ENVI ASCII Plot File [Tue Feb 03 09:00:00 2015]", "Column 1: Wavelength"]
    notes += [f"Column {k}: {s}: {region}~~{k}##255,0,0" for k, s in enumerate(STATISTICS, 2)]
    numbers = np.c_[CENTRES, np.outer(spectrum, [*STATISTICS.values()])]
    write_table(path, [*(note.split() for note in notes), *numbers.tolist()], delimiter=" ")


@pytest.mark.parametrize(
    ("region", "names"),
    [("{}", NAMES), ("{} [Red] 120 points", NAMES), ("ROI #1", ["plot 0", "plot 1", "plot 2"])],
)
def test_envis_region_statistics_give_one_spectrum_each(tmp_path, progress, region, names):
    for k, name in enumerate(NAMES):
        write_plot(tmp_path / f"plot {k}.txt", region.format(name), VALUES[:, k])
    assert_spectra(read(tmp_path, progress=progress), names=names)
    assert any("are left out: Min: " in note for note in progress.notes)


@pytest.mark.parametrize("form", ["{s}: {n}", "{n}_{s}", "{n} ({s})"])
def test_statistics_are_left_out_of_any_format(tmp_path, form):
    names = [form.format(s=s, n=n) for n in NAMES for s in STATISTICS]
    values = np.kron(VALUES, [*STATISTICS.values()])
    assert_spectra(read(write_envi(tmp_path, values, names=names)), names=NAMES)


def test_extremes_without_their_mean_are_spectra(tmp_path):
    names = ["Glycine max", "soil min", "mean leaf"]
    assert_spectra(read(write_envi(tmp_path, names=names)), names=names)


@pytest.mark.parametrize("label", ["Total", "Grand Total:", "Gesamt", "all", ""])
@pytest.mark.parametrize("turned", [False, True])
def test_a_total_of_spectra_is_left_out(tmp_path, label, turned):
    rows = [*in_rows(), [label, "", *VALUES.sum(axis=1)]]
    assert_spectra(
        read(write_table(tmp_path / "a.csv", zip(*rows) if turned else rows)), names=NAMES
    )


def test_a_total_over_the_wavelengths_is_left_out(tmp_path):
    spectra = read(write_table(tmp_path / "a.csv", [*in_columns(), ["Total", *VALUES.sum(axis=0)]]))
    assert_spectra(spectra, names=NAMES)
    assert spectra[0].attributes == {}


def test_a_total_below_stacked_spectra_is_left_out(tmp_path):
    rows = [*stacked(), ["Total", 3 * CENTRES.sum(), VALUES.sum()]]
    assert_spectra(read(write_table(tmp_path / "a.csv", rows)), names=NAMES)


def test_a_spectrum_that_is_only_called_total_stays(tmp_path):
    assert_spectra(read(write_envi(tmp_path, names=["direct", "diffuse", "total"])))


def test_a_flat_panel_that_happens_to_be_the_sum_of_the_others_stays(tmp_path):
    panels = np.tile([0.1, 0.2, 0.3, 0.6], (len(CENTRES), 1))
    rows = [["wavelength", *"abcd"], *np.c_[CENTRES, panels].tolist()]
    assert_spectra(read(write_table(tmp_path / "a.csv", rows)), panels)
