"""The paper's example of six spectra: its residues, and what keeps the rows of ``C`` active."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from danser.core.paper.algorithm1 import active_rows, objective, solve_published
from danser.core.settings import (
    PAPER_DANSER_SPARSITY,
    Residue,
    SimulationSettings,
    UnmixingSettings,
)
from danser.core.solvers.nnls import NonNegativeSolver

from .figures import COLOURS, new_figure, save
from .trials import SimulatedTrial, run_all

# The paper's λ for DANSER and CSR in this example only.
EXAMPLE_SPARSITY, _CSR_SPARSITY = 0.04, 0.005
_SCENE = SimulationSettings(material_count=6)


@dataclass(frozen=True)
class Run:
    """The paper's example, but on a tenth of the pixels; λ and μ are scaled to match."""

    sparsity: float = EXAMPLE_SPARSITY
    iterations: int = UnmixingSettings.max_iterations
    pixel_count: int = 500
    from_truth: bool = False
    seed: int = 0


_RUNS = {
    "λ 0.04, all pixels": Run(pixel_count=5000),
    "λ 0.04": Run(),
    "λ 0.04, true start": Run(from_truth=True),
    "λ 0.04, 20,000 iterations": Run(iterations=20_000),
    "λ 0.5": Run(PAPER_DANSER_SPARSITY),
    "λ 0.5, 20,000 iterations": Run(PAPER_DANSER_SPARSITY, iterations=20_000),
    "λ 5": Run(5),
}


def measure(quick: bool) -> dict:
    _draw_residues(SimulatedTrial(_SCENE))
    runs = [replace(run, iterations=50) if quick else run for run in _RUNS.values()]
    return {"Algorithm 1": dict(zip(_RUNS, run_all("Algorithm 1", solve, runs)))}


def solve(run: Run) -> dict:
    trial = SimulatedTrial(replace(_SCENE, seed=run.seed))
    trial.csr_sparsity = _CSR_SPARSITY
    kept = trial.best(Residue.RMUSIC)
    is_true, whole = np.isin(kept, trial.scene.indices), trial.problem(kept)
    problem = replace(
        whole,
        pixels=whole.pixels[:, : run.pixel_count].copy(),
        sparsity=run.sparsity,
        settings=UnmixingSettings(max_iterations=run.iterations),
    )
    if run.from_truth:
        start = np.zeros((len(kept), run.pixel_count))
        start[is_true] = NonNegativeSolver(problem.library[:, is_true]).solve(problem.pixels)
    else:
        start = trial.csr(kept)[:, : run.pixel_count]
    solution = solve_published(problem, start, trial.progress)
    active = active_rows(solution.abundances)
    return {
        "active": len(active),
        "true_and_active": int(is_true[active].sum()),
        "false_share": solution.abundances[~is_true].sum() / solution.abundances.sum(),
        "objective": objective(problem, solution),
        "converged": solution.converged,
    }


def _draw_residues(trial: SimulatedTrial) -> None:
    figure, panels = new_figure(2, 1, height=2.4)
    true = trial.scene.indices
    for axes, kind in zip(panels, (Residue.MUSIC, Residue.RMUSIC)):
        residues = trial.residues().of(kind)
        axes.plot(residues, ".", color=COLOURS[0], ms=4)
        axes.plot(true, residues[true], "o", color=COLOURS[3], mfc="none", label="in the scene")
        axes.set_yscale("symlog", linthresh=1e-5)
        axes.set(ylabel=f"{kind.name} residue", ylim=(-3e-6, 1))
    panels[0].legend(loc="lower right", fontsize=8)
    panels[1].set_xlabel("Spectrum in the library")
    save(figure, "residues")
