import numpy as np
import pytest

from danser.core.spectra.library import Bands
from danser.core.spectra.resampling import band_widths, resample

FINE = np.arange(350.0, 2501)
# Two detectors that overlap, the second repeating one centre of the first.
OVERLAPPING = np.r_[np.arange(400.3, 700, 9.7), 691.3, np.arange(664.1, 1000, 9.6)].round(2)
SENTINEL = Bands(
    np.array([492.4, 559.8, 664.6, 704.1, 740.5, 782.8, 832.8, 864.7, 1613.7, 2202.4]),
    np.array([66.0, 36, 31, 15, 15, 20, 106, 21, 91, 175]),
)


def mineral(wavelengths):
    return 0.3 + wavelengths / 8000 - 0.2 * np.exp(-(((wavelengths - 2200) / 12) ** 2))


def on(nodes, target, values=None):
    values = mineral(nodes) if values is None else values
    return resample(values[:, None], Bands(nodes), target)[:, 0]


def sensed(target):
    """What the bands see, summed directly on a very fine grid."""
    x = np.arange(100, 3000, 0.1)
    response = 0.5 ** ((2 * (x - target.centres[:, None]) / target.widths[:, None]) ** 2)
    return (response * mineral(x)).sum(axis=1) / response.sum(axis=1)


@pytest.mark.parametrize(
    "target", [Bands(np.arange(400.0, 2450, 10), np.full(205, 12.0)), SENTINEL]
)
def test_each_band_is_the_mean_under_its_response(target):
    np.testing.assert_allclose(on(FINE, target), sensed(target), atol=5e-5)


def test_dense_samples_weigh_no_more_than_sparse_ones():
    nodes = np.r_[np.arange(400, 600, 0.2), np.arange(600.0, 800, 8)]
    assert on(nodes, Bands(np.array([600.0]), np.array([60.0])), nodes) == pytest.approx(
        600, abs=0.01
    )


def test_a_library_as_coarse_as_the_image_is_not_blurred_again():
    nodes = np.arange(2100.0, 2300, 10)
    target = Bands(nodes[1:-1] + 1, np.full(18, 10.0))
    np.testing.assert_allclose(on(nodes, target), np.interp(target.centres, nodes, mineral(nodes)))


@pytest.mark.parametrize("decimals", [0, 1, 6])
@pytest.mark.parametrize("bands", [slice(None), slice(5, 50), slice(None, None, -1)])
def test_spectra_on_the_targets_bands_are_unchanged(decimals, bands):
    values = np.random.default_rng(0).random(len(OVERLAPPING))
    target = Bands(OVERLAPPING[bands], np.full(len(OVERLAPPING), 12.0)[bands])
    found = on(OVERLAPPING.round(decimals)[:: bands.step], target, values[:: bands.step])
    np.testing.assert_array_equal(found, values[bands])


def test_a_band_that_was_left_out_of_a_library_on_the_targets_bands_stays_out():
    centres = np.arange(400.0, 700, 10)
    assert np.isnan(on(np.delete(centres, 7), Bands(centres))).nonzero()[0].tolist() == [7]
    assert np.isfinite(on(centres[::2], Bands(centres[:-1]))).all()


def test_nominal_centres_of_wide_bands_are_the_same_bands():
    nominal = np.array([490.0, 560, 665, 705, 740, 783, 842, 865, 1610, 2190])
    np.testing.assert_array_equal(on(nominal, SENTINEL), mineral(nominal))


def test_nothing_is_extrapolated():
    target = Bands(np.array([499.0, 502, 506, 894, 898, 901]), np.full(6, 10.0))
    found = on(np.arange(500.0, 901), target)
    assert np.isfinite(found).tolist() == [False, False, True, True, False, False]


@pytest.mark.parametrize("as_nan", [False, True])
def test_only_narrow_gaps_are_bridged(as_nan):
    gaps = ((FINE > 1340) & (FINE < 1450)) | ((FINE > 750) & (FINE < 775))
    target = Bands(np.array([762.0, 1330, 1345, 1400, 1460]), np.full(5, 10.0))
    found = (
        on(FINE, target, np.where(gaps, np.nan, FINE))
        if as_nan
        else on(FINE[~gaps], target, FINE[~gaps])
    )
    np.testing.assert_allclose(found, [762, 1330, np.nan, np.nan, 1460], atol=0.2)


def test_evenly_spaced_samples_have_no_gaps_however_far_apart():
    nodes = np.arange(400.0, 2501, 100)
    assert on(nodes, Bands(np.array([1234.0]), np.array([10.0])), nodes) == pytest.approx(1234)


def test_missing_widths_follow_the_spacing_but_not_across_gaps():
    centres = np.r_[np.arange(1000.0, 1300, 10), np.arange(1500.0, 1700, 10)]
    assert set(band_widths(Bands(centres))) == {10}
    assert band_widths(Bands(SENTINEL.centres)).max() < 120


def test_nothing_beyond_a_gap_leaks_into_a_band():
    nodes = np.r_[np.arange(1000.0, 1301, 2), np.arange(1400.0, 1500, 2)]
    target = Bands(np.array([1270.0]), np.array([50.0]))
    assert on(nodes, target, np.where(nodes < 1350, 0.2, 0.9)) == pytest.approx(0.2, abs=1e-5)
