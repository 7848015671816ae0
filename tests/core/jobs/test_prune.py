"""What the files and numbers of a pruning job hold."""

from dataclasses import replace

import numpy as np
import pytest

from danser.core.errors import DanserError
from danser.core.io.libraries import read_library
from danser.core.jobs.prune import run_pruning
from danser.core.jobs.steps.inputs_and_outputs import Outputs
from danser.core.settings import PruningSettings, Residue
from support.jobs import every_output, make_case, read_table

CASE = make_case()


def test_a_residue_copied_into_the_cutoff_keeps_exactly_that_far(tmp_path, progress):
    inputs = CASE.write(tmp_path)
    outputs = Outputs(str(tmp_path / "pruned.csv"), residues=str(tmp_path / "residues.csv"))
    run_pruning(inputs, PruningSettings(Residue.MUSIC), outputs, progress)
    rows = sorted(read_table(outputs.residues), key=lambda row: int(row["rank"]))
    assert {row["name"] for row in rows[:4]} == set(CASE.truth)
    cutoff = float(rows[5]["residue"])
    result = run_pruning(inputs, PruningSettings(Residue.MUSIC, cutoff), outputs, progress)
    best = {row["name"] for row in rows[:6]}
    assert {spectrum.name for spectrum in read_library(outputs.output, progress)} == best
    assert {row["name"] for row in read_table(outputs.residues) if row["kept"] == "1"} == best
    assert (result.kept_count, result.cutoff_used, result.dimension_used) == (6, cutoff, 4)


def test_a_library_pruned_twice_remembers_how_many_materials_it_first_had(tmp_path, progress):
    inputs = CASE.write(tmp_path)
    for keep in (8, 4):
        output = str(tmp_path / f"best_{keep}.csv")
        run_pruning(inputs, PruningSettings(keep=keep), Outputs(output), progress)
        assert [row["pruned_from"] for row in read_table(output)] == ["16"] * keep
        inputs = replace(inputs, library=output)


def test_pruning_refuses_outputs_that_it_cannot_write(tmp_path, progress):
    with pytest.raises(DanserError, match="only OUTPUT and RESIDUES"):
        run_pruning(CASE.write(tmp_path), PruningSettings(), every_output(tmp_path), progress)


def test_the_table_of_residues_also_lists_spectra_that_could_not_be_used(tmp_path, progress):
    spectra = CASE.spectra.copy()
    spectra[5:, 0] = np.nan
    outputs = Outputs(str(tmp_path / "pruned.csv"), residues=str(tmp_path / "residues.csv"))
    run_pruning(
        replace(CASE, spectra=spectra).write(tmp_path), PruningSettings(), outputs, progress
    )
    *ranked, short = read_table(outputs.residues)
    assert list(short) == list(ranked[0])
    assert [row["name"] for row in ranked] == list(CASE.names[1:])
    assert (short["name"], short["residue"], short["kept"]) == ("m00", "nan", "0")
    assert "too little" in short["reason"]


def test_an_output_may_go_into_the_folder_that_is_the_library(tmp_path, progress):
    inputs, folder = CASE.write(tmp_path), tmp_path / "spectra"
    folder.mkdir()
    (tmp_path / "library.csv").replace(folder / "library.csv")
    outputs = Outputs(str(folder / "pruned.csv"))
    run_pruning(replace(inputs, library=str(folder)), PruningSettings(keep=4), outputs, progress)
    assert not any("lock" in message for message in progress.notes + progress.warnings)
    assert len(read_table(outputs.output)) == 4
