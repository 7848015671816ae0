"""Published libraries. Each expected value was looked up in the file's own text or bytes."""

import numpy as np
import pytest

from danser.core.spectra.common_bands import match_bands
from danser.core.spectra.library import Bands
from support.libraries import read, refusal


@pytest.mark.parametrize(
    ("pattern", "count", "wavelength", "value"),
    [
        ("libraries/aster/*conifer*", 1, 304, 0.03961),
        ("libraries/aster/*ps21a*", 1, 2000.32, 0.655478),
        ("libraries/ecostress", 7, 400, 0.465),
        ("libraries/ecostress/water*", 1, 2079.5, 0.019336),
        ("libraries/enmapbox/libraryWithBadBands*", 2, 560, 0.0118),
        ("libraries/enmapbox/speclib*", 5, 418.24, 0.032),
        ("libraries/field/1566060*", 1, 350, 1.922703 / 5.282287),
        ("libraries/field/*-de.sig", 1, 338.5, 0.0625),
        ("libraries/field/darwin*", 1, 350, 0.038833),
        ("libraries/field/*.asd.txt", 1, 350, 0.9837937),
        ("libraries/splib06", 5, 221.1, 0.170871),
        ("libraries/tables/emit*", 5, 385.262512, 0.0144538462),
        ("libraries/tables/excel*", 6, 350, 0.029907192),
        ("libraries/tables/hylite*", 1, 350.5, 0.331814),
        ("libraries/tables/specchio*", 1, 2500, 0.3411119),
        ("libraries/tables/wiser*", 3, 386.880005, 0.9225634),
        ("samson/library.csv", 105, 400.94, 0.054208),
        ("usgs/usgs332.csv", 332, 383.15, 0.041586),
    ],
)
def test_text_libraries_give_their_values(data, pattern, count, wavelength, value):
    spectra = read(next(data.glob(pattern)))
    assert len(spectra) == count
    assert spectra[0].values[spectra[0].bands.centres == wavelength] == pytest.approx([value])


@pytest.mark.parametrize(
    ("name", "count", "field", "label"),
    [
        ("cuprite/usgs_minerals", 481, "class", "Ammonioalunite"),
        ("libraries/envi/USGS_Mineral_Spectral_Library.sli", 481, "class", "Ammonioalunite"),
        ("libraries/envi/usgs_resampHeadwallSWIR", 481, "class", "Ammonioalunite"),
        ("libraries/envi/optimized.sli", 313, "LEVEL_3", "soil"),
    ],
)
def test_envi_libraries_give_their_values_and_classes(data, name, count, field, label):
    spectra = read(data / name)
    stored = np.fromfile(data / name, "<f4").reshape(count, -1)
    np.testing.assert_array_equal([spectrum.values for spectrum in spectra], stored)
    assert spectra[0].attributes[field] == label


def test_a_sidecar_alone_is_no_library(data):
    assert "no spectra" in refusal(data / "libraries/envi/optimized.csv")


@pytest.mark.parametrize(
    "names",
    [
        ("potsdam/library_berlin.sli", "libraries/enmapbox/library_berlin.gpkg"),
        ("libraries/field/*-en.sig", "libraries/field/*-de.sig"),
    ],
)
def test_two_forms_of_one_library_are_equal(data, names):
    first, second = (read(next(data.glob(name))) for name in names)
    assert [s.attributes for s in first] == [s.attributes for s in second]
    np.testing.assert_allclose([s.values for s in first], [s.values for s in second])
    assert 0.1 < np.median(first[0].values) < 0.5


def test_resampling_splib07_agrees_with_usgss_own_convolution(data, progress):
    measured = read(data / "usgs/ASCIIdata_splib07a.zip")
    convolved = {s.name: s for s in read(data / "libraries/envi/s07_AV95_envi.hdr")}
    assert len(measured) == len(convolved) == 2457
    bands = next(iter(convolved.values())).bands
    library, used = match_bands(measured, Bands(bands.centres, bands.widths), progress)
    assert len(library) > 1700
    assert used.sum() > 160
    assert {"Alunite", "Kaolinite", "Lawn_Grass"} <= set(library.attributes["class"])
    theirs = np.array([convolved[name].values[used] for name in library.names]).T
    # Theirs is a little sharper than a Gaussian mean at the narrowest features.
    assert np.all(np.nanquantile(np.abs(library.spectra - theirs), [0.5, 0.99]) < [1e-4, 5e-3])
