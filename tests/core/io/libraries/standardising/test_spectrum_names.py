import numpy as np
import pytest

from danser.core.progress import Progress
from danser.core.spectra.common_bands import merge_spectra
from support.libraries import CENTRES, VALUES, assert_spectra, read, write_table, write_zip


def write(path, names, classes=None):
    headers = [["wavelength", *names], *([["class", *classes]] if classes else [])]
    return write_table(path, [*headers, *np.c_[CENTRES, VALUES[:, : len(names)]].tolist()])


def library_of(path):
    return merge_spectra(read(path), Progress())


@pytest.mark.parametrize("class_field", [None, "name"])
def test_spectra_that_share_a_name_are_one_material(tmp_path, class_field):
    write(tmp_path / "a.csv", ["grass", "soil", "grass"])
    write(tmp_path / "b.csv", ["grass"])
    library = library_of(tmp_path)
    assert library.names == ("grass", "soil", "grass (2)", "grass (3)")
    assert library.materials(class_field) == ("grass", "soil", "grass", "grass")
    assert library.select([2, 3]).materials(None) == ("grass", "grass")


def test_a_class_outranks_a_shared_name(tmp_path):
    library = library_of(write(tmp_path / "a.csv", ["tile", "tile"], ["roof", "floor"]))
    assert library.materials(None) == ("roof", "floor")
    assert library.materials("name") == ("tile", "tile")


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (["Mean"], ("grass", "soil")),
        (["Reflectance"], ("grass", "soil")),
        (["V1", "V2"], ("grass V1", "grass V2", "soil V1", "soil V2")),
    ],
)
def test_names_that_say_nothing_do_not_join_files(tmp_path, names, expected):
    for file in ("grass.csv", "soil.csv"):
        write(tmp_path / file, names)
    assert library_of(tmp_path).materials(None) == expected


def test_each_namesake_keeps_its_own_values_and_gets_the_name_as_its_class(tmp_path, progress):
    spectra = read(write(tmp_path / "a.csv", ["grass", "soil", "grass"]), progress=progress)
    assert_spectra(spectra, names=["grass", "soil", "grass (2)"])
    assert [spectrum.attributes.get("class") for spectrum in spectra] == ["grass", None, "grass"]
    (note,) = (note for note in progress.notes if "share a name" in note)
    assert note.endswith(": grass.")


def test_files_of_one_name_in_two_zips_are_told_apart_by_the_zip(tmp_path):
    for folder in ("scans", "zips"):
        (tmp_path / folder).mkdir()
    write(tmp_path / "scans/scan.csv", ["Reflectance"])
    for name in ("grass", "soil"):
        write_zip(tmp_path / f"zips/{name}.zip", tmp_path / "scans")
    assert library_of(tmp_path / "zips").materials(None) == ("grass/scan", "soil/scan")
