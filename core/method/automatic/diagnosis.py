"""Warnings for a library that cannot explain the scene."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...progress import Progress
from ...solvers.blas import squared_norms
from ...solvers.nnls import NonNegativeSolver
from ...translation import tr
from ..mixture import Abundances, Fit
from .evidence import Evidence

_POOR_SCENE = 0.1  # misfit beyond the noise, as a share of the signal
_POOR_PIXEL = 0.2
_MANY_PIXELS = 0.1
_FAR = 2.5  # times ε
_ODD = 1.5  # times the distance of the other spectra


def warn_if_unexplained(
    evidence: Evidence, fit: Fit, found: Abundances, progress: Progress
) -> None:
    """Judge the fit to the evidence's pixels, and warn of the gravest fault with its figure."""
    signal = squared_norms(evidence.pixels) / len(evidence.pixels)
    excess = np.maximum(found.rmse**2 - evidence.subspace.noise_variance, 0)
    misfit = float(np.sqrt(excess.sum() / signal.sum()))
    poor_share = float(np.mean(excess > _POOR_PIXEL**2 * signal))
    progress.info(
        tr("Beyond the noise, the fit leaves {misfit:.1%} of the signal unexplained.").format(
            misfit=misfit
        )
    )
    if misfit > _POOR_SCENE:
        progress.warn(
            tr(
                "The library cannot explain this scene: the misfit is {misfit:.0%} of the signal, "
                "so add the missing materials or exclude bad bands before trusting the maps."
            ).format(misfit=misfit)
        )
    elif poor_share > _MANY_PIXELS:
        progress.warn(
            tr(
                "The library cannot explain {share:.0%} of the pixels, whose misfit is above "
                "{limit:.0%} of their signal, so look at the QUALITY map for a missing material."
            ).format(share=poor_share, limit=_POOR_PIXEL)
        )
    elif (distance := _typical_distance(evidence, fit)) > max(
        _FAR * evidence.epsilon, evidence.noise_length
    ):
        progress.warn(
            tr(
                "The library may not explain this scene: the spectra used lie {distance:.2g} from "
                "the scene's subspace, where ε allows {epsilon:.2g}, so the materials named may "
                "be stand-ins for missing ones."
            ).format(distance=distance, epsilon=evidence.epsilon)
        )


def warn_of_stand_ins(evidence: Evidence, chosen: Array, progress: Progress) -> None:
    """Name enclosing spectra that lie much farther from the subspace than their fellows."""
    distances = evidence.distances[chosen]
    expected = max(evidence.epsilon, _ODD * np.median(distances), evidence.noise_length)
    for index in chosen[distances > expected]:
        progress.warn(
            tr(
                "{material} may be a stand-in for a material that the library lacks: it lies "
                "{distance:.2g} from the scene's subspace, where {expected:.2g} is the limit."
            ).format(
                material=evidence.materials[index],
                distance=evidence.distances[index],
                expected=expected,
            )
        )


def _typical_distance(evidence: Evidence, fit: Fit) -> float:
    """The distance of the library's spectra from the subspace, weighted by their use."""
    use = NonNegativeSolver(fit.spectra, fit.ridge).solve(evidence.pixels[:, :100]).sum(axis=1)
    return float(use @ evidence.distances[fit.indices] / max(use.sum(), 1e-12))
