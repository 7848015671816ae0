"""The default method: DANSER chooses the materials, and a refit removes its bias."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import Array
from ...progress import Progress
from ...settings import UnmixingSettings
from ...translation import tr
from ..mixture import Fit
from .adjustment import adjust_spectra
from .ambiguity import report_close_calls, report_replaceable
from .diagnosis import warn_of_stand_ins
from .evidence import Evidence
from .exchange import drop_unneeded, encloses, exchange_spectra, match_brightness
from .rare import add_rare_spectra, ease_ridge
from .sparsity import Selection, select_spectra

_MOST_EXCHANGED = 32  # dimensions; the search grows with the fourth power
# The share of a pixel's energy that each unit of abundance must explain. Without it, a dark
# material takes a large fraction of bright pixels for a slight gain in fit.
_TOLL = 3e-4


def fit_automatically(evidence: Evidence, settings: UnmixingSettings, progress: Progress) -> Fit:
    """Choose and adjust spectra: one per material if that explains the scene, else many."""
    enclosing = _find_enclosing(evidence, settings, progress)
    progress.advance(0.5)
    if enclosing is None:
        progress.info(
            tr(
                "No small set of library spectra explains the scene to within its noise, so each "
                "material is a damped blend of its spectra."
            )
        )
        selection = select_spectra(evidence, settings, progress, by_material=True)
        spectra = evidence.adjusted[:, selection.indices]
    else:
        progress.info(
            tr("The scene is a mixture of {count} library spectra to within its noise.").format(
                count=len(enclosing.indices)
            )
        )
        warn_of_stand_ins(evidence, enclosing.indices, progress)
        selection = enclosing
        if settings.sparsity is not None:
            selection = select_spectra(evidence, settings, progress, by_material=False)
        spectra = adjust_spectra(evidence, selection.indices)
    progress.advance(0.8)
    indices: Array = selection.indices
    if settings.sparsity is None:
        progress.info(
            tr(
                "λ is {sparsity:.3g}: doubled from the noise level until no more materials were "
                "active than the subspace has dimensions."
            ).format(sparsity=selection.sparsity)
        )
        indices, spectra = add_rare_spectra(evidence, indices, spectra, progress)
        if count := len(indices) - len(selection.indices):
            message = tr("Spectra added for small areas that nothing else explains: {count}.")
            progress.info(message.format(count=count))
    if enclosing is not None:
        fit = Fit(indices, spectra, selection.sparsity)
        report_close_calls(evidence, fit, enclosing.indices, progress)
        return fit
    ridge = ease_ridge(evidence, indices, spectra)
    blend = Fit(indices, spectra, selection.sparsity, ridge, _TOLL)
    report_replaceable(evidence, blend, progress)
    return blend


def _find_enclosing(
    evidence: Evidence, settings: UnmixingSettings, progress: Progress
) -> Selection | None:
    """At most one spectrum per dimension that together explain the scene, if there are such."""
    everything = np.arange(len(evidence.groups))
    if evidence.subspace.dimension > _MOST_EXCHANGED or not encloses(evidence, everything):
        return None
    start = select_spectra(evidence, replace(settings, sparsity=None), progress, by_material=False)
    chosen = exchange_spectra(evidence, start.indices, progress)
    if not encloses(evidence, chosen):
        return None
    return Selection(match_brightness(evidence, drop_unneeded(evidence, chosen)), start.sparsity)
