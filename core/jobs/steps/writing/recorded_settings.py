"""The parameters of the method that acted in a run, with the values that they took."""

from __future__ import annotations

from ....settings import PAPER_DANSER_SPARSITY, Method, Residue, UnmixingSettings
from ..checks.material_log import ACTIVE_PARAMETERS
from ..selecting import Selection, Unmixing


def plotted_residue(selection: Selection) -> Residue:
    """The automatic line is on the smooth residue, whichever kind was asked for."""
    asked = Residue(selection.request.ranked_by.residue)
    return Residue.SMOOTH if selection.ranking.automatic else asked


def mismatch_parameters(selection: Selection, method: Method) -> dict[str, float | None]:
    """The paper's ε follows from α unless it is set. The default method takes each on its own."""
    given = selection.request.subspace
    is_papers = method == Method.PUBLISHED_DANSER or plotted_residue(selection) == Residue.RMUSIC
    alpha_acts = selection.findings is not None or (is_papers and given.epsilon is None)
    epsilon = given.epsilon if "EPSILON" in ACTIVE_PARAMETERS[method] else None
    return {
        "ALPHA": given.alpha if alpha_acts else None,
        "EPSILON": selection.epsilon if is_papers else epsilon,
    }


def solver_parameters(unmixing: Unmixing, settings: UnmixingSettings) -> dict[str, float]:
    sparsity, findings = unmixing.fit.sparsity, unmixing.selection.findings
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
