import numpy as np

from danser.core.method import endmembers
from danser.core.method.mismatch import Kernels, Mismatch
from support.mixtures import simulated


def test_any_number_of_pure_pixels_leave_their_covariance_in_few_columns(monkeypatch):
    evidence = simulated().select().evidence
    pure = evidence.basis @ evidence.coordinates[:, :2000]
    monkeypatch.setattr(endmembers, "_pure_pixels", lambda *_: pure)
    plain = endmembers.from_library(evidence, [0], [0], np.arange(len(evidence.materials)) == 0)
    mismatch = Mismatch(Kernels(evidence.wavelengths), 0.1)
    spread = endmembers.correct(evidence, mismatch, plain, named=1).spread
    assert spread.shape[1] <= 1 + evidence.basis.shape[1]
    found, expected = spread @ spread.T, np.cov(pure)
    np.testing.assert_allclose(found / found.trace(), expected / expected.trace(), atol=1e-12)
