"""Time and memory of jobs on small scenes that ask for ten times the usual, or more."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

import danser
from danser.core.io.libraries import write_library
from danser.core.jobs.simulate import SimulationRequest, run_simulation
from danser.core.settings import SimulationSettings
from danser.core.spectra.library import Bands, Library

from . import large_scene_files as files
from .responsiveness import measure_cancel
from .stopwatch import Bench, open_bench, print_table, with_ratios
from .trials import USGS, load_library

_KEPT = 2300
_AT_CUPRITE: dict[str, dict] = {
    "automatic": {},
    f"KEEP={_KEPT}": {"KEEP": _KEPT},
    f"KEEP={_KEPT}, smooth residues": {"KEEP": _KEPT, "PRUNING": 2},
    "the same, SUBSPACE_DIMENSION=160": {"KEEP": _KEPT, "PRUNING": 2, "SUBSPACE_DIMENSION": 160},
    f"KEEP={_KEPT}, 10 iterations of CSR": {"KEEP": _KEPT, "METHOD": 2, "MAX_ITERATIONS": 10},
}


def measure(quick: bool) -> dict:
    """``times`` compares a job with the first of its table."""
    with open_bench(quick) as bench:
        cuprite = {
            name: bench.job(files.CUPRITE, files.USGS_ZIP, cached=True, **parameters)
            for name, parameters in list(_AT_CUPRITE.items())[: 2 if quick else None]
        }
        cuprite = with_ratios(cuprite)
        print_table("Cuprite, whole USGS zip", cuprite)
        simulated = with_ratios(_sweep(bench, 2 if quick else 10))
        print_table("The paper's scene", simulated)
        pruning = danser.PruningSettings(keep=_KEPT)
        # The zip would be read again for every stage.
        files.write_grown_library(library := bench.folder / "b.sli", load_library(USGS), 2500)
        stages = measure_cancel(files.CUPRITE, library, bench.folder, pruning=pruning)
        print_table(f"Stage, with KEEP={_KEPT}", stages)
    return {"cuprite": cuprite, "simulated": simulated, "cancel": stages}


def _sweep(bench: Bench, factor: int) -> dict:
    image, library, truth = (bench.folder / name for name in ("a.tif", "a.sli", "truth.sli"))
    usual = load_library(USGS)

    def job(source: Library, materials: int = 8) -> dict:
        write_library(source, truth)
        request = SimulationRequest(str(image), str(library), library=str(truth))
        run_simulation(request, SimulationSettings(material_count=materials), danser.Progress())
        return bench.job(image, library)

    jobs = {"as it is": job(usual)}
    for size in (2500, 2500 * factor):
        files.write_grown_library(library, usual, size)
        jobs[f"{size:,} spectra"] = bench.job(image, library)
    jobs[f"{12 * factor} materials"] = job(usual, 12 * factor)
    jobs[f"{len(usual.bands) * factor:,} bands"] = job(_with_more_bands(usual, factor))
    return jobs


def _with_more_bands(library: Library, factor: int) -> Library:
    order = np.argsort(library.bands.centres)
    known = library.bands.centres[order]
    centres = np.linspace(known[0], known[-1], factor * len(known))
    spectra = np.array([np.interp(centres, known, each[order]) for each in library.spectra.T])
    return replace(library, spectra=spectra.T, bands=Bands(centres, None))
