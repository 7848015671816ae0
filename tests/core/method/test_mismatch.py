import numpy as np
import pytest

from danser.core.method.mismatch import Kernels, Mismatch, chance_residue, likeliest_mismatch
from danser.core.settings import Mismatch as Kind
from support.mixtures import simulated

WAVELENGTHS = np.linspace(400, 2500, 120)
KERNELS = Kernels(WAVELENGTHS)


def covariance(roughness):
    distances = np.sqrt(3) * abs(np.subtract.outer(WAVELENGTHS, WAVELENGTHS)) / 1000
    return ((1 + distances) * np.exp(-distances) + roughness**2 * np.eye(120)) / (1 + roughness**2)


@pytest.mark.parametrize("roughness", [0.01, 0.3, 1000])
def test_whitening_makes_the_mismatch_a_ball(roughness):
    whitener = Mismatch(KERNELS, roughness).whitener
    np.testing.assert_allclose(
        whitener @ covariance(roughness) @ whitener.T, np.eye(120), atol=1e-8
    )


def test_a_spectrum_may_be_more_wrong_only_where_it_has_features():
    dip = 1 - 0.3 * np.exp(-(((WAVELENGTHS - 2200) / 30) ** 2))
    extra = (Mismatch(KERNELS, 0.01).around(dip) - covariance(0.01)).diagonal()
    assert abs(WAVELENGTHS[extra.argmax()] - 2200) < 30
    assert extra[WAVELENGTHS < 1600].max() < 1e-6 * extra.max()


@pytest.mark.parametrize("roughness", [0.01, 0.03, 0.1, 1000])
def test_the_shape_that_made_the_errors_is_the_likeliest(roughness):
    random = np.random.default_rng(0)
    basis = np.linalg.qr(random.standard_normal((120, 6)))[0]
    errors = np.linalg.cholesky(covariance(roughness)) @ random.standard_normal((120, 7))
    spectra = basis @ random.standard_normal((6, 7)) + errors * np.geomspace(0.001, 0.1, 7)
    assert likeliest_mismatch(KERNELS, basis, spectra).roughness == roughness


def test_one_in_so_many_random_directions_is_under_the_line():
    squares = np.random.default_rng(0).standard_normal((200_000, 28)) ** 2
    residues = squares[:, :20].sum(axis=1) / squares.sum(axis=1)
    assert np.mean(residues < chance_residue(50, 20, 8)) == pytest.approx(1 / 50, rel=0.05)


@pytest.mark.parametrize(("kind", "is_ball"), [(Kind.WHITE, True), (Kind.SMOOTH, False)])
def test_a_scene_shows_which_kind_its_library_has(kind, is_ball):
    mismatch = simulated(dmer=15, mismatch=kind).select().findings.mismatch
    assert (mismatch.whiteness > 0.5) == is_ball
