"""The paper's unmixing experiments: SRE and run time of its three methods and the default."""

from __future__ import annotations

import time
from functools import partial

import numpy as np

from danser.core.settings import PruningSettings, Residue, SimulationSettings

from .figures import draw_curves
from .trials import PAPER_KEPT, SimulatedTrial, run_all, timed

METHODS = ("MUSIC-CSR", "RMUSIC-CSR", "Algorithm 1", "Default", "Oracle")
_SWEEPS = {
    "DMER (dB)": ("dmer", (15, 20, 25, 30, 35, 40)),
    "Number of materials": ("material_count", (4, 8, 12)),
    "SNR (dB)": ("snr", (25, 35, 45)),
    "Kept count": ("kept", (20, 40, 60)),
}


def measure(quick: bool) -> dict:
    """Algorithm 1 is slow, so trials are few. All methods run on the same scenes."""
    seeds = range(1 if quick else 3)
    sweeps = {"DMER (dB)": ("dmer", (20, 30))} if quick else _SWEEPS

    def cases_at(field: str, value: int) -> list[tuple[SimulationSettings, int]]:
        changes = {field: value}
        kept = changes.pop("kept", PAPER_KEPT)
        return [(SimulationSettings(seed=seed, **changes), kept) for seed in seeds]

    cases = list({c: None for f, values in sweeps.values() for v in values for c in cases_at(f, v)})
    outcomes = dict(zip(cases, run_all("Unmixing", _trial, cases)))

    def means(title: str, figure: str) -> dict:
        field, values = sweeps[title]
        return {
            method: [
                np.mean([outcomes[c][figure][method] for c in cases_at(field, v)]) for v in values
            ]
            for method in outcomes[cases[0]][figure]
        }

    sre = {title: means(title, "sre") for title in sweeps}
    draw_curves("sre", "SRE (dB)", [("", title, sweeps[title][1], sre[title]) for title in sweeps])
    return {
        "trials": len(seeds),
        "values": {title: values for title, (_, values) in sweeps.items()},
        "sre": sre,
        "seconds_by_dmer": means("DMER (dB)", "seconds"),
    }


def _trial(case: tuple[SimulationSettings, int]) -> dict:
    settings, count = case
    trial, on_cpu = SimulatedTrial(settings), partial(timed, clock=time.process_time)
    by_music, kept = trial.best(Residue.MUSIC, count), trial.best(Residue.RMUSIC, count)
    start, csr_seconds = on_cpu(trial.csr, kept)
    published, published_seconds = on_cpu(trial.published, kept, start)
    # The default prunes by itself, except where the kept count is what varies.
    default, default_seconds = on_cpu(
        trial.default_sre, PruningSettings(keep=None if count == PAPER_KEPT else count)
    )
    sres = (
        trial.sre(by_music, trial.csr(by_music)),
        trial.sre(kept, start),
        trial.sre(kept, published),
        default,
        trial.oracle_sre(),
    )
    return {
        "sre": dict(zip(METHODS, sres)),
        "seconds": {
            "CSR": csr_seconds,
            "Algorithm 1": published_seconds,
            "Default": default_seconds,
        },
    }
