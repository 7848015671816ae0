"""Which of a model's materials a result holds, and in what order."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..errors import DanserError
from ..method.mixture import Model
from ..translation import tr


def rank_materials(model: Model, totals: Array) -> Array:
    """Indices of the materials, by falling total over the scene, without those that never occur."""
    ranking = np.lexsort((np.array(model.materials), -totals))
    if not totals.any():
        raise DanserError(
            tr(
                "No pixel fits any mixture of the library's spectra, so check that both are "
                "reflectance, and lower LAMBDA if it is set."
            )
        )
    return ranking[totals[ranking] > 0]


def spectra_of(model: Model, materials: Sequence[str]) -> Array:
    """Indices of the model's spectra that belong to these materials, in their order."""
    labels = np.array(model.spectrum_materials, dtype=object)
    return np.concatenate([np.flatnonzero(labels == name) for name in materials])
