import numpy as np
import pytest

from danser.core.paper.hysime import Subspace
from danser.core.paper.music import measure_residues, mismatch_allowance
from danser.core.settings import Residue, SubspaceSettings
from support.mixtures import coherent_problem


def library_and_subspace(seed):
    library, _ = coherent_problem(seed, spectra=40)
    return library, Subspace(np.linalg.qr(library[:, :3])[0], 0.0)


@pytest.mark.parametrize("epsilon", [0, 0.05, 0.3, 0.6])
@pytest.mark.parametrize("seed", range(3))
def test_residues_equal_the_papers_definitions(seed, epsilon):
    library, subspace = library_and_subspace(seed)
    inside = np.linalg.norm(subspace.basis.T @ library, axis=0)
    outside = np.linalg.norm(library - subspace.basis @ subspace.basis.T @ library, axis=0)
    theta = np.linspace(0, epsilon, 200001)[:, None]
    eta = (np.abs(outside - theta) / (inside + np.sqrt(epsilon**2 - theta**2))).min(axis=0)
    residues = measure_residues(library, subspace, SubspaceSettings(epsilon=epsilon))
    np.testing.assert_allclose(residues.rmusic, eta**2 / (1 + eta**2), atol=1e-8)
    np.testing.assert_allclose(residues.music, outside**2 / (library**2).sum(axis=0), atol=1e-12)
    np.testing.assert_array_equal(residues.of(Residue.MUSIC), residues.music)


def test_ties_at_zero_are_ranked_by_distance():
    residues = measure_residues(*library_and_subspace(0), SubspaceSettings(epsilon=5))
    assert not residues.rmusic.any()
    np.testing.assert_array_equal(residues.order(Residue.RMUSIC), np.argsort(residues.distances))


def test_epsilon_comes_from_the_darkest_spectrum_that_is_not_near_black():
    library = np.ones((100, 4)) * [0.5, 0.1, 0.014, 0]
    assert mismatch_allowance(library, SubspaceSettings(alpha=0.8)) == pytest.approx(0.2 / 1.8)


def test_a_spectrum_of_zeros_has_finite_residues():
    _, subspace = library_and_subspace(0)
    residues = measure_residues(np.zeros((30, 1)), subspace, SubspaceSettings())
    assert np.isfinite([residues.rmusic, residues.music]).all()
