"""What the named materials cannot explain: featureless filler, and what the library lacks."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..progress import Progress
from ..solvers.blas import matmul, squared_norms
from ..solvers.nnls import NonNegativeSolver
from ..solvers.soft_sum import SoftSumSolver
from .completion import level_misfits
from .endmembers import Endmember
from .evidence import FEWEST_PIXELS, Evidence
from .mismatch import Mismatch, pull_of_the_sum

# Grain size alone changes the depth of features by about 0.3. Any shallower are diluted.
LEAST_CONTRAST = 0.7
CONTRAST_DEVIATION = 0.3

# A pixel is strange if this share of its features, or of its whole signal, is left unexplained.
_STRANGE_FEATURES = 0.12
_STRANGE_LEVEL = 0.02
_STRANGEST = 9.0  # times that; beyond it, a detector would respond to every pixel
_MOST_UNKNOWN = 4
_ABOVE_ERRORS = 8  # times the features that the sensor's errors leave unexplained everywhere
_BLACK = 0.2  # of its materials' brightness; shade leaves a pixel more
_MOST_MEMBERS = 40
_CONTRAST_PIXELS = 600
_SUSPECTS = 400
_ORDINARY = 100


def feature_contrast(evidence: Evidence, mismatch: Mismatch, spectra: Array) -> float:
    """How deep a typical pixel's features are, against a mixture of ``spectra`` as bright as it."""
    count = min(_CONTRAST_PIXELS, evidence.sample_size)
    pixels = matmul(evidence.basis, evidence.coordinates[:, :count])
    pixels /= np.maximum(NonNegativeSolver(spectra).solve(pixels).sum(axis=0), 1e-3)
    pixels, spectra = mismatch.whiten(pixels), mismatch.whiten(spectra)
    usual = float(np.median(NonNegativeSolver(spectra).misfits(pixels)))
    # Where a named material is featureless itself, the pull toward 1 lets it be the filler.
    abundances = SoftSumSolver(spectra, pull_of_the_sum(usual, CONTRAST_DEVIATION)).solve(pixels)[0]
    return float(np.median(abundances.sum(axis=0)))


def unknown_spectra(
    evidence: Evidence,
    mismatch: Mismatch,
    endmembers: Sequence[Endmember],
    at_least: int,
    progress: Progress,
) -> tuple[Array, Array]:
    """The mean spectra of patches that no mixture of the named materials resembles.

    With them comes each one's strangeness: its misfit, in multiples of the most that is excused.
    """
    basis = evidence.basis
    metric = evidence.whitened(mismatch.for_pixels).basis
    pixels = evidence.coordinates
    # Dark pixels are judged on the scale of the rest, or their noise would make them strange.
    sizes = np.array([squared_norms(matmul(metric, pixels)), squared_norms(pixels)])
    sizes = np.maximum(sizes, np.median(sizes, axis=1, keepdims=True))

    def unexplained(spectra: Array, which: Array) -> Array:
        """Two rows: the share of each pixel's features, and of its signal."""
        progress.check()
        some = pixels[:, which]
        features = NonNegativeSolver(matmul(metric, spectra)).misfits(matmul(metric, some))
        abundances, level = level_misfits(spectra, some, evidence.typical_length)
        level[abundances.sum(axis=0) < _BLACK] = evidence.typical_length**2
        return np.array([features, level]) / sizes[:, which]

    # The endmembers alone are enough to clear most pixels.
    known = matmul(basis.T, np.column_stack([each.spectrum for each in endmembers]))
    everywhere = unexplained(known, np.arange(pixels.shape[1]))
    suspects = np.unique(np.argsort(-everywhere, axis=1)[:, :_SUSPECTS])
    members = [each.members[:: len(each.members) // _MOST_MEMBERS + 1] for each in endmembers]
    known = np.hstack([known, matmul(basis.T, evidence.spectra[:, np.concatenate(members)])])
    errors = np.quantile(unexplained(known, np.arange(pixels.shape[1])[:_ORDINARY])[0], 0.25)
    limits = np.array([[max(_STRANGE_FEATURES, _ABOVE_ERRORS * errors)], [_STRANGE_LEVEL]])
    unknown = pixels[:, :0]
    strengths: list[float] = []
    strangeness = (everywhere[:, suspects] / limits).max(axis=0)
    while unknown.shape[1] < _MOST_UNKNOWN:
        if unknown.shape[1] >= at_least:  # further spectra make no pixel stranger
            if np.count_nonzero(strangeness >= 1) < min(FEWEST_PIXELS, len(suspects)):
                break
            suspects = suspects[strangeness >= 1 / 2]
        strangeness = (unexplained(np.hstack([known, unknown]), suspects) / limits).max(axis=0)
        seed = np.argsort(-strangeness)[:FEWEST_PIXELS][-1]
        if strangeness[seed] < 1 and unknown.shape[1] >= at_least:
            break
        certain = len(strengths) < at_least
        strengths.append(_STRANGEST if certain else min(strangeness[seed], _STRANGEST))
        strange = pixels[:, suspects[strangeness >= strangeness[seed] / 2]]
        distances = squared_norms(strange - pixels[:, suspects[[seed]]])
        # Several unknown materials may be strange at once, and only the seed's is wanted.
        alike = distances <= squared_norms(strange - pixels.mean(axis=1, keepdims=True))
        alike[distances.argmin()] = True
        unknown = np.column_stack([unknown, strange[:, alike].mean(axis=1)])
    return matmul(basis, unknown), np.array(strengths)
