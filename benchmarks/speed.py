"""The fast solver and the whole default job against Algorithm 1, on the paper's scene."""

from __future__ import annotations

import sys
from dataclasses import replace

from danser.core.jobs.simulate import SimulationRequest, run_simulation
from danser.core.method.fast_danser import solve_fast
from danser.core.paper.algorithm1 import Problem, Solution, objective, solve_published
from danser.core.progress import Progress
from danser.core.settings import Residue, SimulationSettings

from .stopwatch import open_bench, print_table
from .trials import USGS, SimulatedTrial, timed


def measure(quick: bool) -> dict:
    """Solvers run in plain Python, with all of BLAS's threads; the job in ``qgis_process``."""
    results = {}
    with open_bench() as bench:
        image, library = bench.folder / "scene.tif", bench.folder / "library.csv"
        for seed in range(1 if quick else 2):
            print(f"Speed, scene {seed + 1}", file=sys.stderr, flush=True)
            settings = SimulationSettings(seed=seed)
            figures = _race(SimulatedTrial(settings))
            request = SimulationRequest(str(image), str(library), library=str(USGS))
            run_simulation(request, settings, Progress())
            figures["job_seconds"] = bench.job(image, library, 4)["seconds"]
            figures["job_ratio"] = figures["published_seconds"] / figures["job_seconds"]
            results[f"seed {seed}"] = figures
    print_table("The paper's scene", results)
    return results


def _race(trial: SimulatedTrial) -> dict:
    kept = trial.best(Residue.RMUSIC)
    problem, start = trial.problem(kept), trial.csr(kept)
    published, published_seconds = timed(solve_published, problem, start, Progress())
    target = objective(problem, published)

    def solve(iterations: int) -> Solution:
        settings = replace(problem.settings, max_iterations=iterations)
        limited: Problem = replace(problem, settings=settings)
        return solve_fast(limited, start, Progress())

    final, final_seconds = timed(solve, problem.settings.max_iterations)
    steps = range(1, final.iterations + 1)
    needed = next((n for n in steps if objective(problem, solve(n)) <= target), None)
    seconds = timed(solve, needed)[1] if needed else float("inf")
    return {
        "published_seconds": published_seconds,
        "published_objective": target,
        "fast_seconds_to_match": seconds,
        "fast_iterations_to_match": needed,
        "solver_ratio": published_seconds / seconds,
        "fast_seconds": final_seconds,
        "fast_objective": objective(problem, final),
    }
