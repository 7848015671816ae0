from dataclasses import replace

import numpy as np
import pytest

from danser.core.errors import DanserError
from danser.core.io.libraries import reserve_library, write_library, written_files
from danser.core.io.outputs.staging import Staging
from danser.core.progress import Progress
from danser.core.spectra.common_bands import merge_spectra
from danser.core.spectra.library import Bands, Library
from support.libraries import CENTRES, CLASSES, NAMES, VALUES, read

LIBRARY = Library(tuple(NAMES), {"class": tuple(CLASSES)}, Bands(CENTRES, CENTRES / 50), VALUES)
AWKWARD = [
    "=1+1",
    "-5",
    "@a",
    "'+b",
    "a, {b}",
    "two\nlines",
    'say "x"',
    ";note",
    "#1",
    "石英",
    "a;b;c;d",
    "fwhm",
    "NA",
    "400",
    "name",
    "wavelength",
]
both_formats = pytest.mark.parametrize("name", ["out.csv", "out.sli"])


def assert_reads_back(library, path):
    write_library(library, path)
    found = merge_spectra(read(path), Progress())
    assert (found.names, found.attributes) == (library.names, library.attributes)
    np.testing.assert_array_equal(found.spectra, library.spectra)
    np.testing.assert_allclose(found.bands.centres, library.bands.centres, atol=1e-6)


@both_formats
@pytest.mark.parametrize("seed", range(40))
def test_any_library_reads_back_the_same(tmp_path, name, seed):
    random = np.random.default_rng(seed)
    count, band_count = random.integers(1, 12), random.integers(3, 30)

    def texts():
        return tuple(random.permutation(AWKWARD)[:count].tolist())

    values = random.uniform(-0.02, 1, (band_count, count)) * random.choice([1e-4, 1, 2])
    values[1, 0] = np.nan
    centres = random.uniform(400, 2500, band_count)
    attributes = {
        label: texts() for label in random.choice(["class", "2019", "=x", "id", "'q", "wl"], 2)
    }
    assert_reads_back(Library(texts(), attributes, Bands(centres), values), tmp_path / name)


@both_formats
def test_names_that_look_like_wavelengths_stay_names(tmp_path, name):
    assert_reads_back(replace(LIBRARY, names=("400", "500", "600"), attributes={}), tmp_path / name)


def test_the_csv_has_names_then_attributes_then_wavelengths(tmp_path):
    write_library(LIBRARY, tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_text("utf-8-sig").startswith("name,class,450,520.5,")


def test_spectral_python_opens_the_envi_library(tmp_path):
    envi = pytest.importorskip("spectral.io.envi")
    write_library(replace(LIBRARY, names=("a, {b}", ";two\nlines", "c")), tmp_path / "out.sli")
    opened = envi.open(str(tmp_path / "out.hdr"))
    assert opened.names == ["a; (b)", "two lines", "c"]
    np.testing.assert_array_equal(opened.spectra.T, VALUES)
    np.testing.assert_allclose(
        [opened.bands.centers, opened.bands.bandwidths], [CENTRES, CENTRES / 50]
    )


@pytest.mark.parametrize("other", ["out.csv", "out.hdr"])
def test_an_envi_library_leaves_other_files_of_its_name_alone(tmp_path, other):
    (tmp_path / other).write_text("ENVI\nfile type = ENVI Standard\n")
    for _ in range(2):
        with Staging() as staging:
            reserve_library(staging, tmp_path / "out.sli")(LIBRARY)
    assert "Standard" in (tmp_path / other).read_text()
    assert [spectrum.attributes["class"] for spectrum in read(tmp_path / "out.sli")] == CLASSES


def test_writing_again_replaces_the_old_attributes(tmp_path):
    write_library(LIBRARY, tmp_path / "out.sli")
    assert_reads_back(replace(LIBRARY, attributes={}), tmp_path / "out.sli")
    assert sorted(file.name for file in tmp_path.iterdir()) == ["out.csv", "out.hdr", "out.sli"]


def test_other_extensions_are_refused():
    with pytest.raises(DanserError, match=r"\.csv or \.sli"):
        written_files("out.txt")


def test_the_sidecar_avoids_another_output_and_keeps_its_name_later(tmp_path):
    with Staging() as staging:
        staging.reserve(tmp_path / "out.csv").write_text("residues")
        reserve_library(staging, tmp_path / "out.sli")(LIBRARY)
    (tmp_path / "out.csv").unlink()
    assert_reads_back(replace(LIBRARY, attributes={"site": ("a", "b", "c")}), tmp_path / "out.sli")
