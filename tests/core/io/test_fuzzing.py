"""Whatever a file holds, the project's parsers soon give a result or their own error.

``make fuzz`` tries many more files. One that fails stays in the test's temporary folder.
"""

import signal
from contextlib import suppress

import numpy as np
import pytest

from danser.core.errors import DanserError
from danser.core.io.libraries import library_files
from danser.core.io.points import read_points
from danser.core.progress import Progress
from danser.core.spectra.common_bands import match_bands
from danser.core.spectra.library import Bands
from support import libraries
from support.fuzzing import refusals
from support.libraries import CENTRES, NAMES, read, write_table, write_zip

pytestmark = [
    pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="Windows has no such timer"),
    pytest.mark.filterwarnings("error::RuntimeWarning"),
]


def with_sidecar(folder):
    write_table(folder / "lib.csv", [["name", "class"], *zip(NAMES, libraries.CLASSES)])
    return libraries.write_envi(folder)


def zipped(folder):
    (folder.parent / "tree").mkdir()
    return write_zip(folder / "lib.zip", libraries.write_splib07(folder.parent / "tree"))


WRITERS = {
    **libraries.WRITERS,
    "asd": lambda folder: libraries.write_asd(folder / "a.asd", step=200),
    "sidecar": with_sidecar,
    "zip": zipped,
}


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
def test_libraries(tmp_path, write):
    folder = tmp_path / "in"
    folder.mkdir()
    path = write(folder)

    def parse():
        with suppress(DanserError):
            library_files(path)
        library, _ = match_bands(read(path), Bands(CENTRES + 2), Progress())
        assert np.isfinite(library.spectra).all()

    assert refusals(sorted(file for file in folder.rglob("*") if file.is_file()), parse)


def test_points(tmp_path):
    path = write_table(tmp_path / "a.csv", [["x (m)", "y (m)", "soil"], *libraries.VALUES.tolist()])
    assert refusals([path], lambda: read_points(str(path)))
