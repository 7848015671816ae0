"""One scene and one library, pruned and unmixed by each of the methods that are compared."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import cache, cached_property
from multiprocessing import get_context
from pathlib import Path

import numpy as np

from danser.core.evaluation.metrics import compare
from danser.core.evaluation.simulation import simulate
from danser.core.io.libraries import read_library
from danser.core.method.methods import fit_model
from danser.core.method.mixture import Model
from danser.core.method.pruning import Pruning, prune
from danser.core.method.scene_statistics import SceneStatistics
from danser.core.method.subspace import estimate_subspace
from danser.core.paper.algorithm1 import Problem, solve_published
from danser.core.paper.csr import solve_csr
from danser.core.paper.music import Residues, measure_residues
from danser.core.progress import LogListener, Progress
from danser.core.settings import (
    PAPER_CSR_SPARSITY,
    PAPER_DANSER_SPARSITY,
    PruningSettings,
    Residue,
    SimulationSettings,
    SubspaceSettings,
    SumToOne,
    UnmixingSettings,
)
from danser.core.solvers.blas import single_threaded_blas
from danser.core.solvers.nnls import NonNegativeSolver
from danser.core.spectra.common_bands import match_bands
from danser.core.spectra.library import Library
from scripts import DATA

USGS = DATA / "usgs" / "usgs332.csv"
PAPER_KEPT = 40


@cache
def load_library(path: Path = USGS) -> Library:
    spectra = read_library(path, Progress())
    return match_bands(spectra, spectra[0].bands, Progress())[0]


class _Quiet(LogListener):
    def show_warning(self, message: str) -> None:
        """Trials count their warnings instead."""


class Trial:
    """``pixels`` and ``spectra`` have bands first. ``seed`` picks the sample of pixels."""

    def __init__(
        self, pixels: np.ndarray, spectra: np.ndarray, materials: Sequence[str], seed: int = 0
    ) -> None:
        self.pixels, self.spectra, self.materials = pixels, spectra, np.array(materials)
        self.progress = Progress(_Quiet())
        self.statistics = SceneStatistics.from_pixels(pixels, seed)
        self.subspace = estimate_subspace(self.statistics, None, self.progress)

    def residues(self, settings: SubspaceSettings | None = None) -> Residues:
        return measure_residues(self.spectra, self.subspace, settings or SubspaceSettings())

    def prune(self, settings: PruningSettings) -> Pruning:
        scene = self.statistics, self.subspace, SubspaceSettings()
        return prune(self.spectra, self.materials.tolist(), *scene, settings, self.progress)

    @cached_property
    def kept(self) -> np.ndarray:
        """The indices that automatic pruning keeps."""
        return np.flatnonzero(self.prune(PruningSettings()).kept)

    def fit(self, settings: UnmixingSettings, kept: np.ndarray | None = None) -> Model:
        """A model whose indices refer to the whole library. Pruning is automatic by default."""
        kept = self.kept if kept is None else kept
        library = self.spectra[:, kept], self.materials[kept].tolist()
        scene = self.statistics, self.subspace, SubspaceSettings()
        model = fit_model(*library, *scene, settings, self.progress, self.residues().epsilon)
        return replace(model, fit=replace(model.fit, indices=kept[model.fit.indices]))


class SimulatedTrial(Trial):
    """The paper's scene. Every spectrum is a material of its own, as in the paper's SRE."""

    def __init__(self, settings: SimulationSettings, library: Library | None = None) -> None:
        self.truth = load_library() if library is None else library
        self.scene = simulate(self.truth, settings)
        super().__init__(self.scene.pixels, self.scene.library.spectra, self.truth.names)
        # The paper's λ for DANSER and CSR; it raises both for its noisiest scenes.
        noisy = settings.snr <= 25
        self.sparsity = 1.0 if noisy else PAPER_DANSER_SPARSITY
        self.csr_sparsity = 0.5 if noisy else PAPER_CSR_SPARSITY

    def holds_truth(self, kept: np.ndarray) -> bool:
        return bool(np.isin(self.scene.indices, kept).all())

    def sre(self, indices: np.ndarray, abundances: np.ndarray) -> float:
        rows = np.union1d(indices, self.scene.indices)
        reference, estimate = np.zeros((2, len(rows), abundances.shape[1]))
        reference[np.searchsorted(rows, self.scene.indices)] = self.scene.abundances
        estimate[np.searchsorted(rows, indices)] = np.nan_to_num(abundances)
        return compare(reference, estimate).sre

    def oracle_sre(self) -> float:
        """Non-negative least squares on the true, unperturbed spectra."""
        solver = NonNegativeSolver(self.truth.spectra[:, self.scene.indices])
        return self.sre(self.scene.indices, solver.solve(self.pixels))

    def default_sre(self, kept: np.ndarray | None = None) -> float:
        return self.model_sre(self.fit(UnmixingSettings(sum_to_one=SumToOne.OFF), kept))

    def model_sre(self, model: Model) -> float:
        indices = np.array([self.truth.names.index(name) for name in model.materials])
        return self.sre(indices, model.unmix(self.pixels).fractions)

    def best(self, kind: Residue, count: int = PAPER_KEPT) -> np.ndarray:
        return self.residues().order(kind)[:count]

    def csr(self, kept: np.ndarray) -> np.ndarray:
        pixels = self.pixels.astype(np.float64)
        return solve_csr(pixels, self.spectra[:, kept], self.csr_sparsity, self.progress)

    def problem(self, kept: np.ndarray) -> Problem:
        pixels, epsilon = self.pixels.astype(np.float64), self.residues().epsilon
        return Problem(pixels, self.spectra[:, kept], epsilon, self.sparsity, UnmixingSettings())

    def published(self, kept: np.ndarray, start: np.ndarray) -> np.ndarray:
        return solve_published(self.problem(kept), start, self.progress).abundances


def timed(function: Callable, *arguments: object, clock: Callable = time.perf_counter) -> tuple:
    """The function's result, and the seconds that it took."""
    start = clock()
    return function(*arguments), clock() - start


def run_all(title: str, function: Callable, cases: Sequence) -> list:
    """``function`` of each case, on all cores, with a count of those done."""
    results = []
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        for result in pool.map(_on_one_thread, [function] * len(cases), cases):
            results.append(result)
            print(f"\r{title}: {len(results)}/{len(cases)}", end="", file=sys.stderr, flush=True)
    print(file=sys.stderr)
    return results


def _on_one_thread(function: Callable, case: object) -> object:
    with single_threaded_blas():
        return function(case)
