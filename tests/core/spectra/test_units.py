import numpy as np
import pytest

from danser.core.spectra.units import infer_scale, named_unit, to_nanometres, wavelength_unit


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("Wavelength (micrometers)", "µm"),
        ("wl_um", "µm"),
        ("μm", "µm"),
        ("400NM", "nm"),
        ("Wavenumber (cm-1)", "cm⁻¹"),
        ("spectrum", None),
        ("Unknown", None),
        (None, None),
    ],
)
def test_units_are_found_as_whole_words(text, unit):
    assert named_unit(text) == unit


@pytest.mark.parametrize(
    ("centres", "declared", "unit"),
    [
        ([400, 2500], None, "nm"),
        ([0.4, 2.5], None, "µm"),
        ([1.2, 3, 216], None, "µm"),
        ([4e-7, 2.5e-6], None, "m"),
        ([400, 2500], "Micrometers", "nm"),
        ([0.4, 2.5], "Nanometers", "µm"),
        ([8, 9, 10], "µm", "µm"),
        ([4000, 9000], "Wavenumber", "cm⁻¹"),
        (range(1, 300), None, None),
        (range(1, 300), "nm", None),
        ([0, np.nan], "nm", None),
    ],
)
def test_the_size_of_wavelengths_overrules_their_declared_unit(centres, declared, unit):
    assert wavelength_unit(np.array(centres, float), declared) == unit


@pytest.mark.parametrize(
    ("centres", "widths", "unit"),
    [
        ([0.5, 2.0], [0.01, 0.02], "µm"),
        ([0.5, 2.0], [10, 20], "µm"),
        ([500, 2000], [0.01, 0.02], "nm"),
        ([20000, 5000], [400, 50], "cm⁻¹"),
    ],
)
def test_centres_and_widths_become_nanometres(centres, widths, unit):
    bands = to_nanometres(np.array(centres), np.array(widths), unit)
    assert bands.centres.tolist() == [500, 2000]
    assert bands.widths.tolist() == [10, 20]


def test_widths_of_zero_count_as_unknown():
    assert to_nanometres(np.array([500, 600]), np.zeros(2), "nm").widths is None


@pytest.mark.parametrize("scale", [1, 100, 10_000])
def test_spikes_and_gaps_do_not_move_the_scale(scale):
    spectra = np.random.default_rng(0).uniform(0.02, 0.6, (200, 4))
    spectra[50:62] = 400
    spectra[100:150, 0] = np.nan
    assert infer_scale(spectra * scale).value == scale
    assert not infer_scale(spectra * scale).doubtful


@pytest.mark.parametrize(("level", "scale"), [(3, 100), (120, 10_000), (800, 10_000)])
def test_values_that_fit_two_scales_are_doubtful(level, scale):
    inferred = infer_scale(np.full((9, 2), float(level)))
    assert (inferred.value, inferred.doubtful) == (scale, True)


def test_values_beyond_any_scale_have_none():
    assert infer_scale(np.full((9, 2), 5e4)) is None


def test_one_odd_spectrum_among_many_does_not_move_the_scale():
    assert infer_scale(np.c_[np.full((9, 30), 0.4), np.full(9, 900.0)]).value == 1
