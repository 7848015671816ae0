import pytest

from support.libraries import (
    VALUES,
    assert_spectra,
    in_columns,
    read,
    refusal,
    write_envi,
    write_sed,
    write_table,
)


def test_fractions_under_a_percent_label_are_warned_of_by_file(tmp_path, progress):
    write_sed(tmp_path).rename(tmp_path / "good.sed")
    write_sed(tmp_path, reflectance=("Reflect. %", 1))
    read(tmp_path, progress=progress)
    (warning,) = progress.warnings
    assert warning.startswith("leaf.sed: The file says that a value of 100 means")


def test_a_dark_file_that_passes_for_fractions_is_warned_of(tmp_path, progress):
    for name, scale in {"grass": 100, "soil": 100, "water": 1.5}.items():
        write_table(tmp_path / f"{name}.csv", in_columns(VALUES * scale))
    read(tmp_path, progress=progress)
    (warning,) = progress.warnings
    assert warning.startswith("water.csv: A value of 1 is assumed")
    assert "but 100 in other files" in warning


def test_a_file_that_contradicts_the_set_scale_is_warned_of(tmp_path, progress):
    for name, scale in {"a": 100, "b": 1, "c": 10_000}.items():
        write_table(tmp_path / f"{name}.csv", in_columns(VALUES * scale))
    read(tmp_path, progress=progress, scale=100)
    (warning,) = progress.warnings
    assert warning.startswith("b.csv, c.csv: The values contradict LIBRARY_SCALE=100")


@pytest.mark.parametrize(("declared", "true"), [(1, 100), (1, 10_000), (100, 10_000), (10_000, 1)])
def test_a_declared_scale_that_is_impossible_is_overruled(tmp_path, progress, declared, true):
    path = write_envi(tmp_path, VALUES * true, reflectance_scale_factor=declared)
    assert_spectra(read(path, progress=progress))
    assert f"scale factor of {declared} is overruled" in progress.warnings[0]
    assert_spectra(read(path, scale=declared), VALUES * true / declared)


def test_a_declared_scale_that_is_only_unlikely_is_kept_with_a_warning(tmp_path, progress):
    path = write_envi(tmp_path, VALUES * 100, reflectance_scale_factor=10_000)
    assert_spectra(read(path, progress=progress), VALUES / 100)
    assert "nearly black" in progress.warnings[0]


def test_counts_are_refused_whatever_scale_is_declared(tmp_path):
    assert "too large" in refusal(write_envi(tmp_path, VALUES * 6e4, reflectance_scale_factor=1))
