import numpy as np
import pytest

from danser.core.solvers.eigen import leading_eigenvectors, principal_axes


def five_directions_and_noise(size):
    random = np.random.default_rng(0)
    signal = random.normal(size=(size, 5)) * [30, 3, 1, 0.3, 0.15] @ random.normal(size=(5, 900))
    return signal + random.normal(size=signal.shape)


@pytest.mark.parametrize(("size", "count"), [(50, 5), (600, 1), (600, 5), (600, 12)])
def test_leading_eigenvectors_are_exact_even_within_the_noise(size, count):
    columns = five_directions_and_noise(size)
    expected = np.linalg.svd(columns, full_matrices=False)[0][:, :count]
    found = leading_eigenvectors(columns @ columns.T, count)
    np.testing.assert_allclose(abs(expected.T @ found), np.eye(count), atol=1e-6)


@pytest.mark.parametrize("size", [50, 600])
def test_principal_axes_have_the_powers_of_the_singular_values(size):
    columns = five_directions_and_noise(size)
    expected = np.linalg.svd(columns, compute_uv=False)[:12][::-1] ** 2
    powers, axes = principal_axes(columns, 12)
    np.testing.assert_allclose(powers[-5:], expected[-5:], rtol=1e-4)
    np.testing.assert_allclose(powers, expected, rtol=0.2)
    np.testing.assert_allclose(((axes.T @ columns) ** 2).sum(axis=1), powers)
