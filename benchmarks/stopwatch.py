"""Time and peak memory of whole jobs in ``qgis_process``, and the time of one read by GDAL."""

from __future__ import annotations

import json
import math
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from osgeo import gdal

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
    """Runs jobs in ``folder``. Each time is the least of some repeats, and memory the most."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.output = folder, folder / "abundances.tif"
        self._environment = QgisProcess(folder / "home").environment
        # As on a user's computer: modules are compiled once, and nothing limits BLAS.
        for name in ("PYTHONDONTWRITEBYTECODE", "OPENBLAS_NUM_THREADS"):
            self._environment.pop(name, None)
        self.start_up = _best([self._time("help", _ALGORITHM) for _ in range(3)])

    def job(self, image: Path, library: Path, repeats: int = 1, **parameters: object) -> dict:
        """The job's time, less QGIS's start-up, and the process's peak memory."""
        values = {"INPUT": image, "LIBRARY": library, "OUTPUT": self.output, **parameters}
        pairs = [f"{name}={value}" for name, value in values.items()]
        runs, start_ups = [], [self.start_up]
        for _ in range(repeats):
            runs.append(self._time("run", _ALGORITHM, "--", *pairs))
            if repeats > 1:  # a start-up timed at a busier moment would flatter the job
                start_ups.append(self._time("help", _ALGORITHM))
        figures, self.start_up = _best(runs), _best(start_ups)
        for name in ("seconds", "cpu_seconds"):
            figures[name] -= self.start_up[name]
        return figures

    def in_reads(self, image: Path, library: Path, repeats: int = 1, **parameters: object) -> dict:
        """The same, and the time as a multiple of one read of the image."""
        figures = self.job(image, library, repeats, **parameters)
        read = read_seconds(image, repeats)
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
def open_bench() -> Iterator[Bench]:
    with tempfile.TemporaryDirectory(prefix="danser-") as name:
        yield Bench(Path(name))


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
