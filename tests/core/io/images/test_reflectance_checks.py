"""Images that hold no reflectance spectra, though nothing in their metadata says so."""

import numpy as np
import pytest
from scipy.spatial import ConvexHull

from support.scenes import CENTRES, integers, listed, load, reflectance, refusal, write_envi

TRUTH = reflectance()


def without_continuum(spectrum):
    points = np.c_[np.r_[CENTRES, CENTRES[[0, -1]]], np.r_[spectrum, 0, 0]]
    hull = np.sort(ConvexHull(points).vertices)[:-2]
    return np.float32(spectrum / np.interp(CENTRES, CENTRES[hull], spectrum[hull]))


@pytest.mark.parametrize(("store", "scale"), [(np.float32, 1), (integers, 10000)])
def test_a_removed_continuum_is_refused_unless_a_scale_is_set(tmp_path, progress, store, scale):
    path = write_envi(tmp_path / "a.img", store(np.apply_along_axis(without_continuum, 0, TRUTH)))
    assert "continuum removal" in refusal(path)
    load(path, progress, scale=scale)
    assert "continuum removal" in progress.warnings[0]


def test_spectra_that_were_divided_by_their_peak_get_a_warning(tmp_path, progress):
    load(write_envi(tmp_path / "a.img", TRUTH / TRUTH.max(axis=0)), progress)
    assert "peak at one value" in progress.warnings[0]


def test_fill_repeated_spectra_and_capped_water_bands_are_no_continuum(tmp_path, progress):
    filled, repeated = TRUTH.copy(), TRUTH.copy()
    filled[[0, -1]], repeated[:, 1:] = 1, TRUTH[:, :1, :1]
    capped = TRUTH.copy()
    capped[47:52] = np.random.default_rng(0).uniform(1, 3, capped[47:52].shape).clip(0, 1.5)
    for stored in (filled, repeated, capped):
        load(write_envi(tmp_path / "a.img", stored), progress)
    assert not progress.warnings


def test_raw_counts_get_a_warning_and_vegetation_gets_none(tmp_path, progress):
    centres = np.linspace(400, 1000, 100)
    response = np.exp(-(((centres - 680) / 190) ** 2))
    red_edge = 0.08 + 1 / (1 + np.exp((715 - centres) / 12))
    for shape, warnings in ((red_edge, 0), (response, 1)):
        stored = integers(reflectance(centres=centres) * shape[:, None, None])
        load(write_envi(tmp_path / "a.img", stored, wavelength=listed(centres)), progress)
        assert ["raw counts" in warning for warning in progress.warnings] == [True] * warnings


def test_a_single_band_is_refused(tmp_path):
    for wavelength in ("{550}", None):
        path = write_envi(tmp_path / "a.img", TRUTH[:1], wavelength=wavelength)
        assert "has a single band" in refusal(path)
    assert "Only one band" in refusal(write_envi(tmp_path / "b.img", TRUTH), exclude="430-2400")
