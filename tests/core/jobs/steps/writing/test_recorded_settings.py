"""The maps record the parameters that acted, and one line on one scale."""

import pytest
from osgeo import gdal

from danser.core.jobs.steps.inputs_and_outputs import Outputs
from danser.core.settings import Method, PruningSettings, Residue, SubspaceSettings
from support.jobs import assert_same_maps, make_case, read_maps, read_table, unmix

TUNABLE = {"ALPHA", "EPSILON", "LAMBDA", "P", "MU", "TAU", "MAX_ITERATIONS", "TOLERANCE", "ROUNDS"}
LOOP = "LAMBDA MAX_ITERATIONS TOLERANCE"
CASE = make_case()


def recorded(path):
    items = gdal.Open(str(path)).GetMetadata().items()
    return {name.removeprefix("DANSER_"): value for name, value in items}


@pytest.mark.parametrize(
    ("method", "pruning", "epsilon", "acting"),
    [
        (Method.DANSER, PruningSettings(), None, f"ALPHA {LOOP} ROUNDS"),
        (Method.DANSER, None, 0.1, f"ALPHA EPSILON {LOOP} ROUNDS"),
        (Method.PUBLISHED_DANSER, None, 0.1, f"EPSILON P MU TAU {LOOP}"),
        (Method.CSR, PruningSettings(Residue.MUSIC, keep=6), None, LOOP),
        (Method.NNLS, PruningSettings(Residue.RMUSIC, keep=6), None, "ALPHA EPSILON"),
        (Method.NNLS, None, 0.1, ""),
    ],
)
def test_only_what_acted_is_recorded(tmp_path, method, pruning, epsilon, acting):
    inputs = CASE.write(tmp_path, subspace=SubspaceSettings(epsilon=epsilon))
    unmix(inputs, tmp_path / "out.tif", pruning=pruning, method=method, max_iterations=5)
    assert TUNABLE.intersection(recorded(tmp_path / "out.tif")) == set(acting.split())


def test_the_automatic_line_is_logged_and_recorded_alike_and_repeats_the_run(tmp_path, debug_log):
    inputs, first, second = CASE.write(tmp_path), tmp_path / "a.tif", tmp_path / "b.tif"
    result = unmix(inputs, Outputs(str(first), str(tmp_path / "residues.csv")))
    settings = recorded(first)
    line = float(settings["CUTOFF_USED"])
    assert (settings["PRUNING"], settings["CUTOFF"]) == ("SMOOTH", "AUTOMATIC")
    assert f"smooth residue of {line:.3g}," in debug_log.text
    # The number that scripts get stays on the scale that they asked for.
    kept = [row for row in read_table(tmp_path / "residues.csv") if row["kept"] == "1"]
    assert result.cutoff_used == max(float(row["residue"]) for row in kept)

    unmix(inputs, second, pruning=PruningSettings(Residue.SMOOTH, line))
    assert_same_maps(read_maps(second), read_maps(first))
