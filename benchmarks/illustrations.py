"""The paper's three illustrations: residues, row norms of ``C``, and residues at Cuprite."""

from __future__ import annotations

import numpy as np

from danser.core.paper.algorithm1 import active_rows
from danser.core.settings import Residue, SimulationSettings, SumToOne, UnmixingSettings

from .figures import COLOURS, new_figure, save
from .real_scenes import open_real
from .trials import USGS, SimulatedTrial, Trial

_PROMINENT = ("Alunite", "Buddingtonite", "Chalcedony", "Montmorillonite")
_PAPER_CUPRITE_KEPT = 79


def measure(quick: bool) -> dict:
    trial = SimulatedTrial(SimulationSettings(material_count=6))
    _draw_residues("residues", trial, trial.scene.indices, "in the scene")
    return {"active_spectra": _row_norms(trial), "cuprite": _cuprite()}


def _row_norms(trial: SimulatedTrial) -> dict:
    trial.sparsity, trial.csr_sparsity = 0.04, 0.005  # the paper's, for this example
    kept = trial.best(Residue.RMUSIC)
    start = trial.csr(kept)
    model = trial.fit(UnmixingSettings(sum_to_one=SumToOne.OFF))
    found = np.array([trial.truth.names.index(name) for name in model.materials])
    solutions = {
        "RMUSIC-CSR": (kept, start),
        "Algorithm 1": (kept, trial.published(kept, start)),
        "Default": (found, model.unmix(trial.pixels).fractions),
    }
    figure, panels = new_figure(len(solutions), 1, height=2)
    for axes, (name, (indices, abundances)) in zip(panels, solutions.items()):
        for index in trial.scene.indices:
            axes.axvline(index, color="black", linestyle="--", linewidth=0.7)
        axes.stem(indices, np.linalg.norm(abundances, axis=1), basefmt=" ")
        axes.set(title=name, ylabel="Row norm of C", xlim=(0, len(trial.materials)))
    panels[-1].set_xlabel("Spectrum in the library; dashed lines mark the true ones")
    save(figure, "row_norms")
    return {name: len(active_rows(abundances)) for name, (_, abundances) in solutions.items()}


def _cuprite() -> dict:
    trial = open_real("cuprite/pixels_1051.img", USGS).trial()
    marked = np.flatnonzero(np.isin(trial.materials, _PROMINENT))
    _draw_residues("cuprite_residues", trial, marked, ", ".join(_PROMINENT).lower())
    ranks = {kind: np.argsort(trial.residues().order(kind)) + 1 for kind in Residue}
    return {
        "dimension": trial.subspace.dimension,
        "paper_kept": _PAPER_CUPRITE_KEPT,
        "best_rank": {
            kind.name: {name: int(rank[trial.materials == name].min()) for name in _PROMINENT}
            for kind, rank in ranks.items()
        },
    }


def _draw_residues(name: str, trial: Trial, marked: np.ndarray, meaning: str) -> None:
    figure, panels = new_figure(2, 1, height=2.4)
    for axes, kind in zip(panels, (Residue.MUSIC, Residue.RMUSIC)):
        residues = trial.residues().of(kind)
        axes.plot(residues, ".", color=COLOURS[0], ms=4)
        axes.plot(marked, residues[marked], "o", color=COLOURS[3], mfc="none", label=meaning)
        axes.set_yscale("symlog", linthresh=1e-5)
        axes.set(ylabel=f"{kind.name} residue", ylim=(-3e-6, 1))
    panels[0].legend(loc="lower right", fontsize=8)
    panels[1].set_xlabel("Spectrum in the library")
    save(figure, name)
