"""The whole default job against Algorithm 1, on the paper's scene."""

from __future__ import annotations

import sys

from danser.core.jobs.simulate import SimulationRequest, run_simulation
from danser.core.paper.algorithm1 import solve_published
from danser.core.progress import Progress
from danser.core.settings import Residue, SimulationSettings

from .stopwatch import open_bench, print_table
from .trials import USGS, SimulatedTrial, timed


def measure(quick: bool) -> dict:
    """Algorithm 1 runs in plain Python, with all of BLAS's threads; the job in ``qgis_process``.

    Algorithm 1 is timed once. The job is the best of three, with the library cache off.
    """
    results = {}
    with open_bench(quick) as bench:
        image, library = bench.folder / "scene.tif", bench.folder / "library.csv"
        for seed in range(1 if quick else 2):
            print(f"Speed, scene {seed + 1}", file=sys.stderr, flush=True)
            settings = SimulationSettings(seed=seed)
            figures = _time_algorithm_1(SimulatedTrial(settings))
            request = SimulationRequest(str(image), str(library), library=str(USGS))
            run_simulation(request, settings, Progress())
            figures["job_seconds"] = bench.job(image, library)["seconds"]
            figures["job_ratio"] = figures["published_seconds"] / figures["job_seconds"]
            results[f"seed {seed}"] = figures
    print_table("The paper's scene", results)
    return results


def _time_algorithm_1(trial: SimulatedTrial) -> dict:
    kept = trial.best(Residue.RMUSIC)
    problem, start = trial.problem(kept), trial.csr(kept)
    return {"published_seconds": timed(solve_published, problem, start, Progress())[1]}
