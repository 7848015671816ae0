"""Time and peak memory of whole jobs in ``qgis_process``, and the time of one read by GDAL."""

from __future__ import annotations

import json
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

from osgeo import gdal

from danser.core.io.libraries.cache import FOLDER_VARIABLE
from scripts.qgis_process import QgisProcess, find_executable

_ALGORITHM = "danser:pruneandunmix"
# A child inherits its parent's peak memory, so a small process stands in between.
_STOPWATCH = """
import json, resource, subprocess, sys, time
start = time.perf_counter()
finished = subprocess.run(sys.argv[1:], capture_output=True)
seconds, used = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
if finished.returncode:
    sys.exit(finished.stderr.decode(errors="replace"))
unit = 1 if sys.platform == "darwin" else 1024
print(json.dumps([seconds, used.ru_utime + used.ru_stime, used.ru_maxrss * unit / 1e6]))
"""


class Bench:
    """Runs jobs in ``folder``. Each time is the least of ``repeats``, and memory the most."""

    def __init__(self, folder: Path, repeats: int) -> None:
        self.folder, self.output, self.repeats = folder, folder / "abundances.tif", repeats
        self._environment = QgisProcess(folder / "home").environment
        self._cached: set[Path] = set()
        # As on a user's computer: modules are compiled once, and nothing limits BLAS.
        for name in ("PYTHONDONTWRITEBYTECODE", "OPENBLAS_NUM_THREADS"):
            self._environment.pop(name, None)
        self.start_up = _best([self._time("help", _ALGORITHM) for _ in range(3)])

    def job(self, image: Path, library: Path, cached: bool = False, **parameters: object) -> dict:
        """The job's time, less QGIS's start-up, and the process's peak memory.

        The library is parsed in every run, unless it is ``cached`` by a run that is not timed.
        """
        values = {"INPUT": image, "LIBRARY": library, "OUTPUT": self.output, **parameters}
        command = ["run", _ALGORITHM, "--", *(f"{name}={value}" for name, value in values.items())]
        self._environment[FOLDER_VARIABLE] = str(self.folder / "cache") if cached else "off"
        if cached and library not in self._cached:
            self._time(*command)
            self._cached.add(library)
        runs = [self._time(*command) for _ in range(self.repeats)]
        # A start-up timed at a busier moment would flatter the job.
        self.start_up = _best([self.start_up, self._time("help", _ALGORITHM)])
        figures = _best(runs)
        for name in ("seconds", "cpu_seconds"):
            figures[name] -= self.start_up[name]
        return {"library_cache": "filled" if cached else "off", **figures}

    def in_reads(
        self, image: Path, library: Path, cached: bool = False, **parameters: object
    ) -> dict:
        """The same, and the time as a multiple of one read of the image."""
        figures = self.job(image, library, cached, **parameters)
        read = read_seconds(image, self.repeats)
        return {**figures, "read_seconds": read, "reads": figures["seconds"] / read}

    def _time(self, *arguments: str) -> dict:
        command = [sys.executable, "-c", _STOPWATCH, find_executable(), *arguments]
        figures = json.loads(subprocess.check_output(command, env=self._environment))
        return dict(zip(("seconds", "cpu_seconds", "peak_mb"), figures))


def _best(runs: list[dict]) -> dict:
    return {
        name: (max if name == "peak_mb" else min)(run[name] for run in runs) for name in runs[0]
    }


@contextmanager
def open_bench(quick: bool) -> Iterator[Bench]:
    """The best of three runs, or one if ``quick``. Nothing touches the user's library cache."""
    no_cache = mock.patch.dict(os.environ, {FOLDER_VARIABLE: "off"})
    with no_cache, tempfile.TemporaryDirectory(prefix="danser-") as name:
        yield Bench(Path(name), 1 if quick else 3)


def read_seconds(image: Path, repeats: int) -> float:
    """One read as float32: a million pixels to a call or in strips, whichever is faster."""
    times = []
    for pixels in (1_000_000, 32_000) * repeats:
        start = time.perf_counter()
        dataset = gdal.Open(str(image))
        width, height = dataset.RasterXSize, dataset.RasterYSize
        block_height = dataset.GetRasterBand(1).GetBlockSize()[1]
        step = block_height * math.ceil(pixels / width / block_height)
        for top in range(0, height, step):
            dataset.ReadAsArray(0, top, width, min(step, height - top), buf_type=gdal.GDT_Float32)
            dataset.FlushCache()
        times.append(time.perf_counter() - start)
    return min(times)


def with_ratios(jobs: dict) -> dict:
    """``times`` compares each job's seconds with those of the first."""
    first = next(iter(jobs.values()))["seconds"]
    return {name: {**each, "times": each["seconds"] / first} for name, each in jobs.items()}


def print_table(title: str, rows: Mapping[str, Mapping[str, object]]) -> None:
    """In Markdown, with a column for each figure that any row has."""

    def cell(value: object) -> str:
        if not isinstance(value, float):
            return str(value)
        return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"

    columns = list(dict.fromkeys(name for figures in rows.values() for name in figures))
    lines = [[title, *(name.replace("_", " ") for name in columns)], ["---"] * (len(columns) + 1)]
    lines += [[row, *(cell(rows[row].get(name, "")) for name in columns)] for row in rows]
    print("", *(f"| {' | '.join(line)} |" for line in lines), "", sep="\n", flush=True)
