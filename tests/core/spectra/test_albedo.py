import numpy as np
from scipy.optimize import brentq

from danser.core.spectra.albedo import to_albedo, to_reflectance


def hapke(albedo):
    """The reflectance factor of isotropic grains, against that of perfect ones."""

    def factor(w):
        h = [(1 + 2 * mu) / (1 + 2 * mu * np.sqrt(1 - w)) for mu in (np.cos(np.pi / 6), 1)]
        return w * h[0] * h[1]

    return factor(albedo) / factor(1)


def test_albedo_inverts_hapkes_model():
    reflectances = np.linspace(0.01, 0.99, 9)
    expected = [brentq(lambda w, r=r: hapke(w) - r, 0, 1) for r in reflectances]
    np.testing.assert_allclose(to_albedo(reflectances), expected, atol=1e-9)
    np.testing.assert_allclose(to_reflectance(np.array(expected)), reflectances, atol=1e-7)


def test_noise_and_glint_stay_finite():
    albedo = to_albedo(np.array([-0.4, -0.01, 0, 1, 1.7], np.float32))
    assert (np.diff(albedo) >= 0).all()
    np.testing.assert_allclose(albedo[2:], [0, 1, 1], atol=1e-6)
