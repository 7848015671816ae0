from support.libraries import VALUES, in_columns, read, write_sed, write_table


def test_fractions_under_a_percent_label_are_warned_of_by_file(tmp_path, progress):
    write_sed(tmp_path).rename(tmp_path / "good.sed")
    write_sed(tmp_path, reflectance=("Reflect. %", 1))
    read(tmp_path, progress=progress)
    assert [warning[:23] for warning in progress.warnings] == ["leaf.sed: The value 100"]


def test_a_dark_file_that_passes_for_fractions_is_warned_of(tmp_path, progress):
    for name, scale in {"grass": 100, "soil": 100, "water": 1.5}.items():
        write_table(tmp_path / f"{name}.csv", in_columns(VALUES * scale))
    read(tmp_path, progress=progress)
    (warning,) = progress.warnings
    assert warning.startswith("water.csv: The value 1 is taken to mean reflectance 1, but 100")


def test_a_file_that_contradicts_the_set_scale_is_warned_of(tmp_path, progress):
    for name, scale in {"a": 100, "b": 1, "c": 10_000}.items():
        write_table(tmp_path / f"{name}.csv", in_columns(VALUES * scale))
    read(tmp_path, progress=progress, scale=100)
    (warning,) = progress.warnings
    assert warning.startswith("b.csv, c.csv: The values contradict LIBRARY_SCALE=100")
