"""The published methods' SRE away from the paper's main setting, one change at a time."""

from __future__ import annotations

import numpy as np

from danser.core.settings import Residue, SimulationSettings

from .trials import PAPER_KEPT, SimulatedTrial, run_all

_METHODS = ("MUSIC-CSR", "RMUSIC-CSR", "Algorithm 1")
# What differs from the paper's scene, and the kept count.
_POINTS = {
    **{f"DMER {dmer}": ({"dmer": dmer}, PAPER_KEPT) for dmer in (15, 20, 25, 30, 35, 40)},
    **{f"{count} materials": ({"material_count": count}, PAPER_KEPT) for count in (4, 12)},
    **{f"SNR {snr}": ({"snr": snr}, PAPER_KEPT) for snr in (25, 45)},
    **{f"{count} kept": ({}, count) for count in (20, 60)},
}


def measure(quick: bool) -> dict:
    """Algorithm 1 is slow, so trials are few. All methods run on the same scenes."""
    seeds = range(1 if quick else 3)
    points = {"20 kept": _POINTS["20 kept"]} if quick else _POINTS
    cases = [
        (SimulationSettings(seed=seed, **changes), count)
        for changes, count in points.values()
        for seed in seeds
    ]
    sres = np.reshape(run_all("Sweeps", _sres, cases), (len(points), len(seeds), -1))
    means = {name: dict(zip(_METHODS, row)) for name, row in zip(points, sres.mean(axis=1))}
    return {"trials": len(seeds), **means}


def _sres(case: tuple[SimulationSettings, int]) -> tuple[float, ...]:
    settings, count = case
    trial = SimulatedTrial(settings)
    by_music, kept = trial.best(Residue.MUSIC, count), trial.best(Residue.RMUSIC, count)
    start = trial.csr(kept)
    return (
        trial.sre(by_music, trial.csr(by_music)),
        trial.sre(kept, start),
        trial.sre(kept, trial.published(kept, start)),
    )
