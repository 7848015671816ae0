"""A kept spectrum joins a library, of which nothing is lost."""

import shutil
import zipfile

import numpy as np
import pytest

from danser.core.desktop.keep_spectrum import keep_spectrum
from danser.core.errors import DanserError
from danser.core.io.libraries import read_library, write_library
from danser.core.progress import Progress
from danser.core.spectra.common_bands import match_bands
from danser.core.spectra.library import Bands, Library

NAME = "=Rötel, wet"
ALL = np.arange(420.0, 2400, 10)
BANDS = Bands(ALL[(abs(ALL - 1400) > 60) & (abs(ALL - 1900) > 90)])
FINE = np.arange(350.0, 2500, 2)


def shape(centres, period=300):
    return 0.35 + 0.2 * np.sin(centres / period)


def keep(path, name=NAME):
    return keep_spectrum(name, BANDS, shape(BANDS.centres), str(path), Progress())


def assert_a_run_would_use_it(path, count):
    library = match_bands(read_library(path, Progress()), BANDS, Progress())[0]
    assert len(library) == count and NAME in library.materials(None)
    kept = library.spectra[:, library.names.index(NAME)]
    np.testing.assert_allclose(kept, shape(library.bands.centres), atol=0.003)
    assert len(library.bands) == len(BANDS)


def table(centres=FINE, scale=1, unit=1):
    rows = [["name", "class", "note", *(f"{centre / unit:g}" for centre in centres)]]
    for name, period in (("sand", 500), ("grün", 700)):
        rows.append([name, "x", "dry", *(f"{v:.6g}" for v in scale * shape(centres, period))])
    return rows


def text(rows, delimiter=",", newline="\n"):
    return newline.join(delimiter.join(row) for row in rows) + newline


TABLES = {
    "on the image's bands": text(table(BANDS.centres)).encode(),
    "finer, in µm and percent": text(table(scale=100, unit=1000)).encode(),
    "descending, times 10000": text(table(FINE[::-1], 10000), "\t").encode(),
    "German Excel": text(table(), ";", "\r\n").replace(".", ",").encode("cp1252"),
    "titled, with no last line end": ("Our survey\n\n" + text(table())[:-1]).encode("utf-8-sig"),
    "in columns": text(
        zip(["wavelength", *table()[0][3:]], *([r[0], *r[3:]] for r in table()[1:]))
    ).encode(),
}


@pytest.mark.parametrize("kind", TABLES)
def test_a_table_keeps_every_byte(tmp_path, kind):
    path = tmp_path / "library.csv"
    path.write_bytes(TABLES[kind])
    assert keep(path).endswith("now: 3.")
    assert_a_run_would_use_it(path, 3)
    assert all(map(bytes.startswith, path.read_bytes().splitlines(), TABLES[kind].splitlines()))
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("name", ["new.csv", "new.sli", "folder", "old.zip"])
def test_spectra_gather_in_any_kind_of_library(tmp_path, name):
    path = tmp_path / name
    if name == "folder":
        path.mkdir()
    if name == "old.zip":
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("spectra/table.csv", TABLES["in columns"])
    for each in ("soil", "soil", NAME):
        keep(path, each)
    assert_a_run_would_use_it(path, 5 if name == "old.zip" else 3)
    if name == "old.zip":
        with zipfile.ZipFile(path) as archive:
            assert archive.read("spectra/table.csv") == TABLES["in columns"]


def test_an_envi_library_keeps_its_header_and_attributes(tmp_path):
    path, header = tmp_path / "library.sli", tmp_path / "library.hdr"
    write_library(Library(("a",), {"site": ("b",)}, Bands(FINE), shape(FINE, 900)[:, None]), path)
    header.write_text(header.read_text() + "; a remark\nsensor type = ours\n")
    keep(header)
    assert_a_run_would_use_it(path, 2)
    assert header.read_text().endswith("; a remark\nsensor type = ours\n")
    assert read_library(path, Progress())[0].attributes == {"site": "b"}


def test_the_berlin_library_gets_it_on_its_own_undeclared_scale(data, tmp_path):
    for file in data.glob("potsdam/library_berlin.*"):
        shutil.copyfile(file, tmp_path / file.name)
    keep(tmp_path / "library_berlin.sli", "new")
    *old, new = read_library(tmp_path / "library_berlin.sli", Progress())
    assert (len(old), new.name) == (75, "new")
    assert np.nanmedian(abs(new.values - shape(new.bands.centres))) < 1e-3


@pytest.mark.parametrize(
    ("content", "name", "cause"),
    [
        (text(table()).encode("utf-16"), NAME, "is unchanged"),
        (b"plot,visited\nA,yes\n", NAME, "library.csv"),
        (text(table(np.arange(3000.0, 5000, 10))).encode(), NAME, "do not cover"),
        (text(table()).encode(), " ", "no name"),
    ],
    ids=["UTF-16", "no library", "thermal", "unnamed"],
)
def test_a_refusal_changes_nothing(tmp_path, content, name, cause):
    path = tmp_path / "library.csv"
    path.write_bytes(content)
    with pytest.raises(DanserError, match=cause):
        keep(path, name)
    assert path.read_bytes() == content and list(tmp_path.iterdir()) == [path]


def test_a_spectrum_that_a_run_would_leave_out_is_reported(tmp_path):
    path = tmp_path / "library.csv"
    path.write_bytes(TABLES["in columns"])
    few = Bands(BANDS.centres[:30])
    keep_spectrum(NAME, few, shape(few.centres), str(path), Progress())
    assert "would be left out" in keep(path)
