"""How long libraries take to load: two zips against unzipping them, and growth with size."""

from __future__ import annotations

import json
import os
import tempfile
import time
import timeit
import zipfile
from pathlib import Path
from unittest.mock import patch

import numpy as np

from scripts import DATA  # isort: skip

from danser.core.io.libraries import read_library
from danser.core.progress import Progress
from danser.core.spectra.common_bands import match_bands
from danser.core.spectra.library import Bands

SPLIB07 = DATA / "usgs" / "ASCIIdata_splib07a.zip"
CENTRES = np.linspace(400, 2500, 224).round(2)


def measure(quick: bool) -> dict:
    """CPU seconds, each the best of its repeats. ``splib07`` is None where the zip is absent."""
    repeats = 1 if quick else 3
    counts = (250, 2500) if quick else (250, 2500, 25_000)
    with tempfile.TemporaryDirectory() as folder, patch.dict(os.environ, DANSER_CACHE="off"):
        many = _write_zip(Path(folder) / "many.zip", 1100 if quick else 11_000)
        return {
            "splib07": _time_zip(SPLIB07, repeats) if SPLIB07.is_file() else None,
            "many_files": _time_zip(many, repeats),
            "table": [_time_table(Path(folder) / "a.csv", count, repeats) for count in counts],
            "folder": [_time_folder(Path(folder) / str(n), n // 10, repeats) for n in counts],
        }


def _best(work, repeats: int) -> float:
    return min(timeit.repeat(work, timer=time.process_time, number=1, repeat=repeats))


def _write_zip(path: Path, count: int) -> Path:
    """One two-column file for each spectrum."""
    values = np.random.default_rng(0).uniform(0.05, 0.9, (count, len(CENTRES)))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for index, spectrum in enumerate(values):
            lines = map("{:.6f}\t{:.6f}\n".format, CENTRES, spectrum)
            archive.writestr(f"{index}.txt", "".join(lines))
    os.utime(path, (0, 0))  # A file that has only just been written is not cached.
    return path


def _time_zip(path: Path, repeats: int) -> dict:
    def unzip() -> None:
        # Into memory: writing the files too would flatter the ratio.
        with zipfile.ZipFile(path) as archive:
            for member in archive.infolist():
                archive.read(member)

    unzipping = _best(unzip, repeats)
    loading = _best(lambda: read_library(path, Progress()), repeats)
    with tempfile.TemporaryDirectory() as cache, patch.dict(os.environ, DANSER_CACHE=cache):
        recalling = _best(lambda: read_library(path, Progress()), repeats + 1)
    return {
        "unzip_seconds": unzipping,
        "load_seconds": loading,
        "ratio": loading / unzipping,
        "cached_seconds": recalling,
    }


def _time_table(path: Path, count: int, repeats: int) -> dict:
    """One CSV with a spectrum in each row."""
    values = np.random.default_rng(0).uniform(0.05, 0.9, (count, len(CENTRES)))
    header = ",".join(["name", *map(str, CENTRES)])
    formats = ["s%d", *["%.6f"] * len(CENTRES)]
    np.savetxt(path, np.c_[:count, values], formats, ",", header=header, comments="")
    return _time_loading(path, count, repeats)


def _time_folder(folder: Path, count: int, repeats: int) -> dict:
    """One two-column file for each spectrum."""
    folder.mkdir()
    values = np.random.default_rng(0).uniform(0.05, 0.9, (count, len(CENTRES)))
    for index, spectrum in enumerate(values):
        np.savetxt(folder / f"{index}.txt", np.c_[CENTRES, spectrum], "%.6f", "\t")
    return _time_loading(folder, count, repeats)


def _time_loading(path: Path, count: int, repeats: int) -> dict:
    """Reading, and resampling to another sensor."""
    bands = Bands(np.arange(420.0, 2450, 9))
    seconds = _best(
        lambda: match_bands(read_library(path, Progress()), bands, Progress()), repeats + 1
    )
    return {"spectra": count, "seconds": seconds}


if __name__ == "__main__":
    print(json.dumps(measure(quick=False), indent=2))
