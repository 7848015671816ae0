"""The model that a run has fitted to its scene, and what that rests on."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...mixture.model import Model
from ...settings import UnmixingSettings
from .layers import SceneMaps
from .results import Material
from .selecting import Selection


@dataclass(frozen=True, eq=False)
class Fit:
    """A model, the library's ``indices`` that it draws on, and those spectra as ``adjusted``."""

    model: Model
    indices: Array
    adjusted: Array
    sparsity: float | None = None


@dataclass(frozen=True, eq=False)
class Unmixing:
    """A fit, with the selection that it rests on and the settings that it was made with."""

    selection: Selection
    settings: UnmixingSettings
    fit: Fit

    def describe(self, maps: SceneMaps) -> tuple[Material, ...]:
        """A material that the default method would not name has no confidence and no rivals."""
        findings, residues = self.selection.findings, self.selection.ranking.smooth
        materials = self.selection.request.materials
        lowest = {materials[k]: float(residues[k]) for k in np.argsort(-residues)}
        named = {name.material: name for name in findings.names} if findings else {}
        return tuple(
            Material(material, mean, None, name.residue, name.confidence, name.rivals)
            if (name := named.get(material))
            else Material(material, mean, residue=lowest[material])
            for material, mean in zip(maps.materials, maps.means.tolist())
        )

    def spectra_in_use(self, materials: Sequence[str]) -> tuple[Array, Array]:
        """The library's indices of these materials' spectra, and those spectra as adjusted."""
        labels = np.array(self.selection.request.materials, dtype=object)[self.fit.indices]
        used = np.concatenate([[], *(np.flatnonzero(labels == m) for m in materials)]).astype(int)
        return self.fit.indices[used], self.fit.adjusted[:, used]
