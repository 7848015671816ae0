"""How soon a large job answers a cancel, and what its blocks cost on a Dask cluster."""

from __future__ import annotations

import importlib.util
import time
import zipfile
from contextlib import suppress
from functools import partial
from pathlib import Path
from unittest import mock

import numpy as np

import danser
from danser.core.runners.cluster import Cluster
from scripts import package
from scripts.loopback_cluster import LoopbackCluster

from .trials import Quiet

_FILES = ("out.tif", "residues.csv", "spectra.csv", "materials", "top.tif", "fit.tif", "page.html")


class _Clock(Quiet):
    """Notes each stage's longest time without a look at the cancel button, and can press it."""

    def __init__(self, cancel_in: str | None = None, after: float = 0) -> None:
        self.gaps: dict[str, float] = {}
        self.seconds: dict[str, float] = {}
        self.pressed = float("inf")
        self._cancel_in, self._after = cancel_in, after
        self._stage, self._looked = "", time.perf_counter()

    def show_stage(self, name: str) -> None:
        self.is_cancelled()
        self._stage = name
        if name == self._cancel_in:
            self.pressed = time.perf_counter() + self._after

    def is_cancelled(self) -> bool:
        now = time.perf_counter()
        if self._stage:
            self.gaps[self._stage] = max(self.gaps.get(self._stage, 0), now - self._looked)
            self.seconds[self._stage] = self.seconds.get(self._stage, 0) + now - self._looked
        self._looked = now
        return now >= self.pressed


def measure_cancel(image: Path, library: Path, folder: Path, **settings: object) -> dict:
    """By stage, with every output on: the longest wait between checks, and a cancel's delay."""
    outputs = danser.Outputs(*(str(folder / "all" / name) for name in _FILES))
    whole, results = _Clock(), {}
    job = partial(danser.unmix_files, image, library, outputs, **settings)
    job(progress=danser.Progress(whole))
    for stage, seconds in whole.seconds.items():
        clock = _Clock(stage, seconds / 3)
        with suppress(danser.Cancelled):
            job(progress=danser.Progress(clock))
        results[stage] = {
            "seconds": seconds,
            "longest_gap": whole.gaps[stage],
            "cancel_seconds": time.perf_counter() - clock.pressed,
        }
    return results


def measure_cluster(image: Path, library: Path, folder: Path) -> dict:
    """The job on two single-threaded workers, and each pass's mean bytes and time per block."""
    if importlib.util.find_spec("distributed") is None:
        return {}
    with zipfile.ZipFile(package.build(folder=folder)) as archive:
        archive.extractall(folder / "packages")
    with LoopbackCluster(folder) as cluster:
        cluster.add_workers(folder / "packages", 2)
        job = partial(danser.unmix_files, image, library, folder / "cluster.tif")
        results = _weigh_blocks(partial(job, scheduler=cluster.address))
        for name, scheduler in (("Job on workers", cluster.address), ("Job on threads", None)):
            start = time.perf_counter()
            job(scheduler=scheduler)
            results[name] = {"seconds": time.perf_counter() - start}
    return results


def _weigh_blocks(job: partial) -> dict:
    """Run each of the job's tasks here as well, to time it and to weigh what travels."""
    from distributed.protocol import serialize_bytes

    passes: dict[str, list] = {}
    submit = Cluster.submit

    def weigh(cluster: Cluster, task) -> object:
        start = time.process_time()
        result = task.run()
        seconds = time.process_time() - start
        sizes = [len(serialize_bytes(value, compression=False)) for value in (task, result)]
        pixels = sum(window.width * window.height for window in task.batch)
        passes.setdefault(task.function.func.__name__, []).append([pixels, seconds, *sizes])
        return submit(cluster, task)

    with mock.patch.object(Cluster, "submit", weigh):
        job()
    names = ("pixels", "seconds", "bytes_sent", "bytes_returned")
    return {
        function: {"blocks": len(rows), **dict(zip(names, np.mean(rows, axis=0).tolist()))}
        for function, rows in passes.items()
    }
