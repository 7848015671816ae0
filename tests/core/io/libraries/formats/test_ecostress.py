import pytest

from support.libraries import VALUES, assert_spectra, read, refusal, write_ecostress


@pytest.mark.parametrize(
    ("name", "kind", "material"),
    [
        ("Talc Mg_3Si_4O_10(OH)_2", "Mineral", "Talc"),
        ("Alunite (potassium alunite) KAl3", "mineral", "Alunite"),
        ("Goethite alpha Fe^3+O(OH)", "Mineral", "Goethite"),
        ("Spodumene Beta LiAlSi_2O_6", "Mineral", "Spodumene"),
        ("Rose Quartz SiO_2", "Mineral", "Rose Quartz"),
        ("Dry Grass 2", "Vegetation", "Dry Grass 2"),
    ],
)
def test_ecostress_is_in_percent_however_dark_and_classed_by_material(
    tmp_path, name, kind, material
):
    spectra = read(write_ecostress(tmp_path, VALUES / 50, name=name, kind=kind))
    assert_spectra(spectra, VALUES[:, :1] / 50, names=[name])
    assert (spectra[0].attributes["class"], spectra[0].attributes["group"]) == (
        material,
        "Silicate",
    )


@pytest.mark.parametrize(("kind", "scale"), [("Rock", 1), ("soil", 1), ("Water", 100)])
def test_ecostress_rocks_under_one_percent_are_fractions(tmp_path, progress, kind, scale):
    spectra = read(write_ecostress(tmp_path, VALUES / 100, kind=kind), progress=progress)
    assert_spectra(spectra, VALUES[:, :1] / scale)
    assert ("read as fractions" in progress.warnings[0]) == (scale == 1)


def test_ecostress_files_that_are_no_reflectance_are_refused(tmp_path):
    assert "transmittance" in refusal(write_ecostress(tmp_path, quantity="Transmittance"))
    (tmp_path / "a.ancillary.txt").write_text("Name: a\nType: soil\nClass: b\n1 2\n3 4\n")
    assert "describes a sample" in refusal(tmp_path / "a.ancillary.txt")


def test_ecostress_is_truncated_only_if_both_its_count_and_its_end_say_so(tmp_path):
    path = write_ecostress(tmp_path)
    text = path.read_text()
    path.write_text(text.replace("Values: 10", "Values: 12"))
    assert_spectra(read(path), VALUES[:, :1])
    path.write_text("".join(text.splitlines(keepends=True)[:-2]))
    assert "truncated" in refusal(path)
