import numpy as np
import pytest

from danser.core.method.mixture import Fit, Model
from danser.core.settings import SumToOne

SPECTRA = np.array([[1.0, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]])


def model(sum_to_one):
    return Model(Fit(np.arange(3), SPECTRA, 0), ("b", "a", "b"), ("b", "a"), 0, sum_to_one)


@pytest.mark.parametrize("layout", "CF")
def test_spectra_are_summed_into_materials_and_the_fit_is_described(layout):
    pixels = np.array(np.tile([[0.1], [0.2], [0.5], [0.4]], 3000), np.float32, order=layout)
    found = model(SumToOne.RESCALE).unmix(pixels)
    np.testing.assert_allclose(found.fractions, np.tile([[0.75], [0.25]], 3000), rtol=1e-6)
    np.testing.assert_allclose(found.brightness, 0.8, rtol=1e-6)
    np.testing.assert_allclose(found.rmse, 0.2, rtol=1e-6)
    np.testing.assert_allclose(found.band_squared_error, [0, 0, 0, 3000 * 0.16], atol=0.01)


@pytest.mark.parametrize("sum_to_one", [SumToOne.RESCALE, SumToOne.OFF])
def test_a_pixel_that_nothing_fits_is_nan(sum_to_one):
    assert np.isnan(model(sum_to_one).unmix(-np.ones((4, 1))).fractions).all()
