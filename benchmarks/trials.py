"""One scene and one library, pruned and unmixed by each of the methods that are compared."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from multiprocessing import get_context
from pathlib import Path

import numpy as np

from danser.core.evaluation.metrics import compare
from danser.core.evaluation.simulation import simulate
from danser.core.io.libraries import read_library
from danser.core.jobs.steps.checks.doubtful_names import warn_of_names
from danser.core.jobs.steps.fitting import fit_model
from danser.core.jobs.steps.scene_model import Fit
from danser.core.jobs.steps.selecting import Request, Selection, finish_pruning, select
from danser.core.mixture.model import Model
from danser.core.paper.algorithm1 import PublishedProblem, solve_published
from danser.core.paper.csr import solve_csr
from danser.core.paper.music import Residues, measure_residues
from danser.core.progress import LogListener, Progress
from danser.core.settings import (
    PAPER_CSR_SPARSITY,
    PAPER_DANSER_SPARSITY,
    MaterialSettings,
    Mixing,
    PruningSettings,
    Residue,
    SimulationSettings,
    SubspaceSettings,
    SumToOne,
    UnmixingSettings,
)
from danser.core.solvers.blas import single_threaded_blas
from danser.core.solvers.nnls import NonNegativeSolver
from danser.core.spectra.albedo import as_mixed
from danser.core.spectra.common_bands import match_bands
from danser.core.spectra.library import Library
from danser.core.spectra.names import UNIDENTIFIED
from danser.core.survey.statistics import SceneStatistics
from danser.core.survey.subspace import estimate_subspace
from scripts import DATA

USGS = DATA / "usgs" / "usgs332.csv"
PAPER_KEPT = 40
AUTOMATIC, DEFAULT = PruningSettings(), UnmixingSettings()


@cache
def load_library(path: Path = USGS) -> Library:
    spectra = read_library(path, Progress())
    return match_bands(spectra, spectra[0].bands, Progress())[0]


class Quiet(LogListener):
    def show_warning(self, message: str) -> None:
        """Trials count their warnings instead."""


class Trial:
    """``pixels`` and ``spectra`` have bands first. ``seed`` picks the sample of pixels."""

    def __init__(
        self,
        pixels: np.ndarray,
        spectra: np.ndarray,
        materials: Sequence[str],
        wavelengths: np.ndarray,
        seed: int = 0,
        mixing: Mixing = Mixing.AREAL,
    ) -> None:
        self.pixels, self.spectra, self.materials = pixels, spectra, np.array(materials)
        self.wavelengths, self.mixing = wavelengths, mixing
        self.progress = Progress(Quiet())
        self.statistics = SceneStatistics.from_pixels(as_mixed(pixels, mixing), seed)
        self.subspace = estimate_subspace(self.statistics, None, self.progress)

    def residues(self, settings: SubspaceSettings | None = None) -> Residues:
        return measure_residues(self.spectra, self.subspace, settings or SubspaceSettings())

    def request(self, pruning: PruningSettings | None = AUTOMATIC, **changes: object) -> Request:
        library = self.spectra, self.materials.tolist(), self.wavelengths
        fields = {"material_settings": MaterialSettings(mixing=self.mixing), **changes}
        return Request(*library, pruning=pruning, **fields)

    def select(self, pruning: PruningSettings | None = AUTOMATIC, **changes: object) -> Selection:
        """``changes`` are further fields of the request."""
        selection = select(self.statistics, self.request(pruning, **changes), self.progress)
        return finish_pruning(selection, self.progress)

    def fit(
        self,
        settings: UnmixingSettings = DEFAULT,
        pruning: PruningSettings | None = AUTOMATIC,
        **changes: object,
    ) -> Fit:
        """The names that the fit rests on are then in ``findings``."""
        request = self.request(pruning, **changes)
        selection = select(self.statistics, request, self.progress)
        unmixing = fit_model(selection, settings, self.progress)
        warn_of_names(unmixing, self.progress)
        self.findings = unmixing.selection.findings
        return unmixing.fit

    def maps(self, model: Model) -> dict[str, np.ndarray]:
        """Each band's abundances, by name."""
        return dict(zip(model.bands, model.unmix(self.pixels).fractions))


class SimulatedTrial(Trial):
    """The paper's scene. Every spectrum is a material of its own, as in the paper's SRE."""

    def __init__(self, settings: SimulationSettings, library: Library | None = None) -> None:
        self.truth = load_library() if library is None else library
        self.scene = simulate(self.truth, settings)
        super().__init__(
            self.scene.pixels,
            self.scene.library.spectra,
            self.truth.names,
            self.truth.bands.centres,
        )
        # The paper's λ for DANSER and CSR; it raises both for its noisiest scenes.
        noisy = settings.snr <= 25
        self.sparsity = 1.0 if noisy else PAPER_DANSER_SPARSITY
        self.csr_sparsity = 0.5 if noisy else PAPER_CSR_SPARSITY

    @property
    def true_maps(self) -> dict[str, np.ndarray]:
        return dict(zip(map(str, self.materials[self.scene.indices]), self.scene.abundances))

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

    def default_sre(self) -> float:
        return self.model_sre(self.fit(UnmixingSettings(sum_to_one=SumToOne.OFF)).model)

    def model_sre(self, model: Model) -> float:
        """An unidentified share counts as one more wrong material."""
        names = [*self.truth.names, UNIDENTIFIED]
        indices = np.array([names.index(name) for name in model.bands])
        return self.sre(indices, model.unmix(self.pixels).fractions)

    def best(self, kind: Residue, count: int = PAPER_KEPT) -> np.ndarray:
        return self.residues().order(kind)[:count]

    def csr(self, kept: np.ndarray) -> np.ndarray:
        pixels = self.pixels.astype(np.float64)
        return solve_csr(pixels, self.spectra[:, kept], self.csr_sparsity, self.progress)

    def problem(self, kept: np.ndarray) -> PublishedProblem:
        pixels, epsilon = self.pixels.astype(np.float64), self.residues().epsilon
        return PublishedProblem(
            pixels, self.spectra[:, kept], epsilon, self.sparsity, UnmixingSettings()
        )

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
