"""Work that a run does not need is left out, and the answer stays the same."""

from dataclasses import replace

import numpy as np
import pytest

from danser.core.jobs.steps import selecting
from danser.core.jobs.steps.inputs_and_outputs import Outputs
from danser.core.jobs.unmix import run_unmixing
from danser.core.progress import Progress
from danser.core.settings import (
    MaterialSettings,
    Method,
    PruningSettings,
    Residue,
    UnmixingSettings,
)
from support.jobs import assert_same_maps, make_case, read_maps, read_table, unmix

NNLS = UnmixingSettings(Method.NNLS)
LINES = [PruningSettings(keep=6), PruningSettings(Residue.MUSIC, cutoff=0.001)]


@pytest.mark.parametrize("pruning", [None, *LINES])
def test_smooth_residues_are_worked_out_only_for_an_output_that_shows_them(tmp_path, pruning):
    inputs = make_case().write(tmp_path)

    def residues(outputs, **options):
        result = run_unmixing(inputs, pruning, NNLS, outputs, Progress(), **options)
        return [material.residue for material in result.materials]

    full, bare = (Outputs(str(tmp_path / name)) for name in ("full.tif", "bare.tif"))
    expected = residues(full)
    assert np.isfinite(expected).all()
    assert np.isnan(residues(bare, return_residues=False)).all()
    assert_same_maps(read_maps(bare.output), read_maps(full.output), 0)
    residues(replace(bare, materials_table=str(tmp_path / "table.csv")), return_residues=False)
    assert [float(row["residue"]) for row in read_table(tmp_path / "table.csv")] == expected


@pytest.mark.parametrize(
    "pruning",
    [PruningSettings(), PruningSettings(keep=4), PruningSettings(Residue.SMOOTH, cutoff=0.5)],
)
def test_what_forbidding_changes_is_found_with_one_ranking(
    tmp_path, monkeypatch, progress, pruning
):
    inputs, output = make_case().write(tmp_path), tmp_path / "out.tif"
    before = {each.name for each in unmix(inputs, output, pruning=pruning).materials}
    rankings, prune = [], selecting.prune
    monkeypatch.setattr(selecting, "prune", lambda *a, **k: rankings.append(a) or prune(*a, **k))
    ruled = replace(inputs, material_settings=MaterialSettings(forbid="m07"))
    after = {each.name for each in unmix(ruled, output, progress, pruning).materials}

    assert len(rankings) == 1
    assert (before ^ after) - {"m07"}
    for words, changed in (("no longer mapped", before - after), ("mapped too", after - before)):
        told = " ".join(text for text in progress.warnings if words in text)
        assert {name for name in before | after if name in told} == changed - {"m07"}
