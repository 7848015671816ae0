import csv

import numpy as np
import pytest

from danser.core.io.outputs.tables import unguard, write_table


def written(tmp_path, header, row):
    write_table(tmp_path / "a.csv", header, [row])
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


@pytest.mark.parametrize("text", ["=1+1", "+a", "-a", "@SUM(A1)", "'=a"])
def test_formulas_stay_text_and_can_be_restored(tmp_path, text):
    header, row = written(tmp_path, ["name", text], [text, text])
    assert [header[1], *row] == ["'" + text] * 3
    assert unguard(row[0]) == text


def test_numbers_stay_numbers_but_a_name_is_always_text(tmp_path):
    row = ["-5", "-32.85", np.float64(-0.1), np.nan, 3]
    assert written(tmp_path, "abcde", row)[1] == ["'-5", "-32.85", "-0.1", "", "3"]


@pytest.mark.parametrize(("name", "start"), [("grün", b"\xef\xbb\xbfname"), ("green", b"name")])
def test_only_text_beyond_ascii_gets_a_byte_order_mark(tmp_path, name, start):
    written(tmp_path, ["name"], [name])
    assert (tmp_path / "a.csv").read_bytes().startswith(start)
