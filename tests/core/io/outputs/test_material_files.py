import pytest

from danser.core.io.outputs.material_files import plan_material_files, safe_stem
from danser.core.io.outputs.staging import Staging


@pytest.mark.parametrize(
    ("name", "stem"),
    [
        ("Alunite GDS84 (K)", "Alunite GDS84 (K)"),
        ("Grünland", "Grünland"),
        ('a<b>:"c/d\\e|f?*', "a_b___c_d_e_f__"),
        ("../up", "_up"),
        ("line\nbreak\0", "line break"),
        ("ends with a dot. ", "ends with a dot"),
        ("...", "material"),
        ("CON", "_CON"),
        ("nul.old", "_nul.old"),
        ("Com1", "_Com1"),
        ("concrete", "concrete"),
        ("x" * 300, "x" * 50),
    ],
)
def test_names_are_made_safe_for_windows(name, stem):
    assert safe_stem(name) == stem


def test_names_stay_distinct_where_case_and_accents_are_folded(tmp_path, progress):
    names = ["a/b", "a:b", "A_B", "a_b_2", "\u00e9", "e\u0301"]
    files, _ = plan_material_files(tmp_path, names, Staging(), progress)
    stems = ["a_b", "a_b_2", "A_B_3", "a_b_2_2", "\u00e9", "\u00e9_2"]
    assert [path.stem for path in files] == stems


def test_names_avoid_other_files_and_other_outputs(tmp_path, progress):
    (tmp_path / "Water.tif").write_text("the analyst's own")
    with Staging() as staging:
        staging.reserve(tmp_path / "soil.tif")
        files, stale = plan_material_files(tmp_path, ["water", "soil"], staging, progress)
    assert [path.name for path in files] == ["water_2.tif", "soil_2.tif"]
    assert stale == []
