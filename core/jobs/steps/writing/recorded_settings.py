"""The settings that a run records in its rasters and its report."""

from __future__ import annotations

from pathlib import PurePath

from ....settings import PAPER_DANSER_SPARSITY, Method, Residue
from ....spectra.class_fields import default_class_field
from ..checks.idle_settings import ACTIVE_PARAMETERS
from ..opening import Matched
from ..scene_model import Unmixing
from ..selecting import Selection


def settings_used(matched: Matched, unmixing: Unmixing) -> dict[str, str]:
    """The value of each parameter that acted, with the automatic ones filled in."""
    inputs, scene = matched.inputs, matched.scene
    settings, selection = unmixing.settings, unmixing.selection
    pruning = selection.request.pruning
    values = {
        "INPUT": PurePath(inputs.scene.path).name,
        "LIBRARY": PurePath(inputs.library).name,
        "CLASS_FIELD": matched.class_field or default_class_field(matched.library),
        "SELECT": inputs.select or None,
        "REJECT": inputs.reject or None,
        "EXCLUDE": inputs.scene.exclude or None,
        "WAVELENGTHS": inputs.scene.wavelengths and PurePath(inputs.scene.wavelengths).name,
        "PIXEL_BOUNDS": tuple(scene.region.bounds) if inputs.scene.areas else None,
        "IMAGE_SCALE": scene.scale,
        "IMAGE_OFFSET": scene.offset or None,
        "CLOUDS": inputs.scene.clouds.name if inputs.scene.clouds else None,
        "LIBRARY_SCALE": inputs.library_scale,
        "REQUIRE": "; ".join(selection.required) or None,
        "FORBID": "; ".join(selection.forbidden) or None,
        "MIXING": unmixing.fit.model.mixing.name,
        **_mismatch_parameters(selection, settings.method),
        "SUBSPACE_DIMENSION": selection.evidence.subspace.dimension,
        "PRUNING": pruning and selection.line_kind.name,
        "CUTOFF": "AUTOMATIC" if pruning and selection.ranking.automatic else None,
        "KEEP": pruning and pruning.keep,
        "CUTOFF_USED": pruning and selection.line_on(selection.line_kind),
        "KEPT_COUNT": int(selection.kept.sum()),
        "METHOD": settings.method.name,
        "SUM_TO_ONE": settings.sum_to_one.name,
        **_solver_parameters(unmixing),
        "DOMINANT_MINIMUM": settings.dominant_minimum,
        "SMOOTHING": settings.smoothing,
    }
    return {name: str(value) for name, value in values.items() if value is not None}


def _mismatch_parameters(selection: Selection, method: Method) -> dict[str, float | None]:
    """The paper's ε follows from α unless it is set. The default method takes each on its own."""
    given = selection.request.subspace
    is_papers = method == Method.PUBLISHED_DANSER or selection.line_kind == Residue.RMUSIC
    alpha_acts = selection.findings is not None or (is_papers and given.epsilon is None)
    epsilon = given.epsilon if "EPSILON" in ACTIVE_PARAMETERS[method] else None
    return {
        "ALPHA": given.alpha if alpha_acts else None,
        "EPSILON": selection.ranking.epsilon if is_papers else epsilon,
    }


def _solver_parameters(unmixing: Unmixing) -> dict[str, float]:
    settings, sparsity = unmixing.settings, unmixing.fit.sparsity
    findings = unmixing.selection.findings
    values = {
        "LAMBDA": PAPER_DANSER_SPARSITY if sparsity is None else sparsity,
        "P": settings.p,
        "MU": settings.mu,
        "TAU": settings.tau,
        "MAX_ITERATIONS": settings.max_iterations,
        "TOLERANCE": settings.tolerance,
    }
    acting = {name: values[name] for name in values if name in ACTIVE_PARAMETERS[settings.method]}
    if findings and settings.method == Method.DANSER:
        acting["ROUNDS"] = findings.rounds
    return acting
