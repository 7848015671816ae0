"""Which materials a scene holds: the steps from residues to names and corrected spectra."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..progress import Progress
from ..solvers.blas import squared_norms
from ..solvers.nnls import NonNegativeSolver
from ..translation import tr
from .completion import next_featureless
from .endmembers import Endmember, correct, from_library, level_on_plane, move_to_corners
from .evidence import FEWEST_PIXELS, Evidence
from .mismatch import Mismatch
from .naming import Name, name_directions
from .recursion import find_recursively

_LEAST_SHARE = 0.02
_FEW_PIXELS = 20
_NEARLY_BLACK = 0.1  # of a typical pixel's brightness


@dataclass(frozen=True, eq=False)
class Findings:
    """A name and an endmember for each material found, best first.

    ``residues`` has each spectrum's material's residue, and ``line`` is the residue to beat.
    ``stand_ins`` are look-alikes that were refused, as the library lacks the material itself.
    """

    mismatch: Mismatch
    names: tuple[Name, ...]
    endmembers: tuple[Endmember, ...]
    residues: Array
    line: float
    stand_ins: tuple[str, ...]


def find_materials(
    evidence: Evidence,
    required: Sequence[str],
    allowed: Array,
    forbidden: Sequence[str],
    progress: Progress,
) -> Findings:
    """Name the ``required`` materials, and any that the scene shows among ``allowed`` spectra."""
    allowed = _without_shade(evidence, required, allowed)
    uniform = _of_a_uniform_scene(evidence, allowed)
    required = list(dict.fromkeys([*required, *uniform]))
    recursion = find_recursively(evidence, required, allowed, progress)
    naming = name_directions(evidence, recursion, len(required), allowed, forbidden, progress)
    directions = list(naming.names)

    def endmember_of(material: str) -> Endmember:
        best = [name.spectrum for name in directions if name.material == material]
        named = [name.spectrum for name in directions]
        plain = from_library(evidence, best, named, allowed)
        progress.check()
        return plain if uniform else correct(evidence, recursion.mismatch, plain, len(named))

    # A material that fills several directions goes by the first.
    names = {name.material: name for name in reversed(directions)}
    endmembers = [endmember_of(m) for m in dict.fromkeys(name.material for name in directions)]
    while len(endmembers) < evidence.basis.shape[1]:
        eligible = allowed & ~naming.too_far & ~np.isin(evidence.materials, list(names))
        if not (name := next_featureless(evidence, endmembers, eligible, progress)):
            break
        directions.append(name)
        names[name.material] = name
        endmembers.append(endmember_of(name.material))

    endmembers = move_to_corners(evidence, recursion.mismatch, endmembers)
    endmembers = level_on_plane(evidence, recursion.mismatch, endmembers)
    residues = _by_material(evidence, naming.residues)
    for material, name in names.items():
        own = evidence.materials == material
        if name.reason:
            name = replace(name, residue=float(recursion.residues[own].min()))
        elif material in uniform:
            name = replace(name, reason=tr("explains a scene that varies too little to rank it"))
        names[material], residues[own] = name, name.residue
    found = tuple(names[each.material] for each in endmembers)
    line = recursion.line
    return Findings(recursion.mismatch, found, tuple(endmembers), residues, line, naming.stand_ins)


def _without_shade(evidence: Evidence, required: Sequence[str], allowed: Array) -> Array:
    """A black spectrum is a material only where pixels are nearly black too."""
    darkest = np.sort(squared_norms(evidence.coordinates))[:FEWEST_PIXELS][-1]
    lit = allowed & (~evidence.is_black | np.isin(evidence.materials, required))
    return (
        lit if lit.any() and darkest > (_NEARLY_BLACK * evidence.typical_length) ** 2 else allowed
    )


def _by_material(evidence: Evidence, residues: Array) -> Array:
    groups = np.unique(evidence.materials, return_inverse=True)[1]
    lowest = np.ones(groups.max() + 1)
    np.minimum.at(lowest, groups, residues)
    return lowest[groups]


def _of_a_uniform_scene(evidence: Evidence, allowed: Array) -> list[str]:
    """The materials of a small library, if they explain a scene that has fewer dimensions.

    Where every pixel is much the same mixture, no spectrum lies in the subspace.
    """
    spectra, mean = evidence.spectra[:, allowed], evidence.statistics.mean[:, None]
    varied = evidence.subspace.dimension > 1 and evidence.statistics.pixel_count >= _FEW_PIXELS
    if varied or spectra.shape[1] > len(spectra) / 2:
        return []
    weights = NonNegativeSolver(spectra).solve(mean)[:, 0]
    used = weights > _LEAST_SHARE * weights.sum()
    materials = list(dict.fromkeys(map(str, evidence.materials[allowed][used])))
    misfit = np.mean((mean[:, 0] - spectra @ weights) ** 2)
    # The mean is far less noisy than a pixel, and an exact library does that much better.
    exact = misfit < evidence.noise_variance * max(4 / evidence.statistics.summed_count, 0.02)
    return materials if exact and len(materials) > evidence.basis.shape[1] else []
